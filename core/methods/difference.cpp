#include "core/methods/difference.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/methods/network_methods.hpp"
#include "core/schedulers/attributes.hpp"
#include "core/schedulers/dispatcher.hpp"
#include "core/schedulers/net_player.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace batchnet {
namespace {

void observe(const Model& model, const SeededRule& side, const Budget& budget,
             const DecisionObserver& observer) {
    const auto require = [&](const auto& found) {
        if (const Failure* failure = std::get_if<Failure>(&found)) {
            throw InputError(
                Problem{.cause = fmt::format("The rule {} gives no schedule. {}",
                                             inQuotes(side.rule.name), failure->reason)});
        }
    };
    const Random random(side.seed);
    if (model.plant() != nullptr) {
        require(dispatch(*model.monitored(), *model.routes(), side.rule, random, budget, observer));
    } else if (model.network() != nullptr) {
        const Result result =
            dispatchNetwork(model, Objective::Makespan, side.rule, random, budget, observer);
        if (!result.found()) {
            require(std::variant<Failure>(Failure{false, result.reason}));
        }
    } else {
        require(play(*model.ordinaryNet(), side.rule, random, budget, {}, observer));
    }
}

using Start = std::pair<Time, std::vector<std::int64_t>>;

/// The candidates are left out, since a large plant has too many to keep.
std::vector<Start> startsOf(const Model& model, const SeededRule& side, const Budget& budget) {
    std::vector<Start> starts;
    observe(model, side, budget,
            [&](const Decision& each) { starts.emplace_back(each.time, each.outcome); });
    return starts;
}

/// Those from `first` on that share its time.
std::span<const Start> roundAt(std::span<const Start> starts, std::size_t first) {
    const auto rest = starts.subspan(first);
    return {rest.begin(), std::ranges::find_if(rest, [&](const Start& each) {
                return each.first != rest[0].first;
            })};
}

/// The first of `own` that `other` lacks or, failing that, the first that comes at another turn.
std::size_t firstOfItsOwn(std::span<const Start> own, std::span<const Start> other) {
    const std::set<Start> others(other.begin(), other.end());
    auto found = std::ranges::find_if(own, [&](const Start& s) { return !others.contains(s); });
    found = found != own.end() ? found : std::ranges::mismatch(own, other).in1;
    return std::min<std::size_t>(found - own.begin(), own.size() - 1);
}

std::string nameOf(const Model& model, const Contender& contender) {
    if (const auto* transition = std::get_if<TransitionId>(&contender.subject)) {
        return model.ordinaryNet()->transitions[*transition].name;
    }
    const auto& [id, batch, item, step] = std::get<BatchOperation>(contender.subject);
    const Plant& plant = *model.plant();
    const Order& order = plant.orders[id];
    return fmt::format("{} #{} · {}{}", order.name, batch,
                       item == order.item ? "" : plant.items[item].name + " ",
                       plant.items[item].steps[step].name);
}

RuleView viewOf(const Model& model, const SeededRule& side, std::size_t position,
                const Budget& budget) {
    Decision decision;
    std::size_t count = 0;
    observe(model, side, budget, [&](const Decision& each) {
        if (count++ == position) {
            decision = each;
        }
    });
    const std::size_t chosen = decision.contenders.at(decision.chosen).rank.position;
    std::ranges::sort(decision.contenders, {}, &Contender::rank);
    std::vector<Candidate> candidates(decision.contenders.size());
    std::ranges::transform(decision.contenders, candidates.begin(), &Contender::candidate);
    Random unused(0);
    const Contest contest = contestOf(candidates, unused, decision.grain);

    RuleView view{side.rule.name, side.rule.summary, decision.time};
    for (const Contender& contender : decision.contenders) {
        const Rank& rank = contender.rank;
        SeenCandidate seen{contender.subject, nameOf(model, contender), rank.position == chosen};
        if (!rank.undated) {
            // Adding 0 takes the sign off a negative zero.
            seen.priority =
                (side.rule.inGrains ? contest.inUnits(rank.priority) : rank.priority) + 0.0;
        }
        for (const Attribute& attribute : attributes()) {
            if (attribute.isShown) {
                const bool known = !attribute.needsDueDate || contender.candidate.untilDue;
                seen.values.push_back(
                    known ? std::optional(attribute.valueOf(contender.candidate, contest))
                          : std::nullopt);
            }
        }
        view.candidates.push_back(std::move(seen));
    }
    return view;
}

} // namespace

const SeenCandidate& RuleView::chosen() const {
    return *std::ranges::find_if(candidates, &SeenCandidate::chosen);
}

std::optional<Difference> firstDifference(const Model& model, const SeededRule& first,
                                          const SeededRule& second, const Budget& budget) {
    const std::vector<Start> firsts = startsOf(model, first, budget);
    const std::vector<Start> seconds = startsOf(model, second, budget);
    for (std::size_t agreed = 0; agreed < std::min(firsts.size(), seconds.size());) {
        const auto ours = roundAt(firsts, agreed);
        const auto theirs = roundAt(seconds, agreed);
        if (std::multiset<Start>(ours.begin(), ours.end()) ==
            std::multiset<Start>(theirs.begin(), theirs.end())) {
            agreed += ours.size();
            continue;
        }
        Difference difference{
            .agreed = agreed,
            .views = {viewOf(model, first, agreed + firstOfItsOwn(ours, theirs), budget),
                      viewOf(model, second, agreed + firstOfItsOwn(theirs, ours), budget)}};
        for (const Attribute& attribute : attributes()) {
            if (attribute.isShown) {
                difference.attributes.push_back(attribute.name);
            }
        }
        return difference;
    }
    return std::nullopt;
}

} // namespace batchnet
