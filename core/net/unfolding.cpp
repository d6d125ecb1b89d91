#include "core/net/unfolding.hpp"

#include "core/base/problem.hpp"

#include <algorithm>

namespace batchnet {

bool needsUnfolding(const Net& net) {
    return hasAmounts(net) ||
           std::ranges::any_of(net.arcs, [](const Arc& arc) { return !arc.expression.empty(); });
}

Unfolding::Unfolding(const Net& original) : net(original) {
    TokenCount count = 0;
    for (const Transition& transition : original.transitions) {
        count += transition.amount ? choiceCount(*transition.amount) : 0;
    }
    requireFewAmounts(count, "The transitions have");

    net.transitions = {};
    net.arcs.clear();
    Problems problems;
    for (const TransitionId id : original.transitions.ids()) {
        families.add({});
        try {
            unfold(original, id);
        } catch (const InputError& error) {
            problems.push_back(error.problems().front());
        }
    }
    if (!problems.empty()) {
        throw InputError(std::move(problems));
    }
}

void Unfolding::unfold(const Net& original, TransitionId id) {
    const AmountEvaluator evaluator(original, id);
    Transition plain = original.transitions[id];
    const Amount bounds = std::exchange(plain.amount, std::nullopt).value_or(Amount{0, 0});
    for (TokenCount amount = bounds.least; amount <= bounds.most; amount += bounds.step) {
        Evaluation evaluation = evaluator.at(amount);
        plain.name = nameOf(original, {id, amount});
        plain.duration = evaluation.duration;
        families[id].push_back(net.transitions.add(plain));
        origins.add({id, amount});
        for (Arc& arc : evaluation.arcs) {
            if (arc.weight > 0 || arc.kind == ArcKind::Inhibitor) {
                arc.transition = families[id].back();
                net.arcs.push_back(std::move(arc));
            }
        }
    }
}

std::optional<TransitionId> Unfolding::find(Occurrence occurrence) const {
    const auto found = std::lower_bound(origins.begin(), origins.end(), occurrence);
    if (found == origins.end() || *found != occurrence) {
        return std::nullopt;
    }
    return static_cast<TransitionId>(found - origins.begin());
}

Firing Unfolding::folded(const Firing& firing) const {
    const Occurrence& origin = origins[firing.transition];
    return {origin.transition, firing.start, firing.end, origin.amount};
}

std::vector<Firing> Unfolding::folded(std::vector<Firing> firings) const {
    for (Firing& firing : firings) {
        firing = folded(firing);
    }
    return firings;
}

std::vector<Firing> Unfolding::unfolded(std::vector<Firing> firings) const {
    for (Firing& firing : firings) {
        firing.transition = *find({firing.transition, std::exchange(firing.amount, 0)});
    }
    return firings;
}

} // namespace batchnet
