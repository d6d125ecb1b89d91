#include "core/net/node_kinds.hpp"

#include "core/base/problem.hpp"
#include "core/net/amounts.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

constexpr TokenCount usualAmount = 10;

void makeFixed(Net& net, TransitionId id) {
    Transition& transition = net.transitions[id];
    std::optional<Evaluation> greatest;
    try {
        if (const std::optional<Amount>& amount = transition.amount) {
            greatest = AmountEvaluator(net, id).at(amount->most);
            transition.duration = greatest->duration;
        }
    } catch (const InputError&) {
        greatest.reset(); // An expression without a value leaves a weight of 1.
    }
    std::size_t index = 0;
    for (Arc& arc : net.arcs) {
        if (arc.transition == id) {
            arc.weight =
                greatest ? std::max<TokenCount>(greatest->arcs[index++].weight, 1) : arc.weight;
            arc.expression.clear();
        }
    }
    transition.amount.reset();
    transition.rates.reset();
}

void makeVariable(Net& net, TransitionId id) {
    for (const ArcKind kind : {ArcKind::Input, ArcKind::Output}) {
        const auto matches = [&](const Arc& arc) {
            return arc.transition == id && arc.kind == kind;
        };
        if (std::ranges::count_if(net.arcs, matches) == 1) {
            Arc& arc = *std::ranges::find_if(net.arcs, matches);
            arc.expression = arc.weight == 1 ? "n" : std::to_string(arc.weight) + " * n";
            arc.weight = 1;
        }
    }
    net.transitions[id].amount = Amount{.most = usualAmount};
}

} // namespace

TransitionKind kindOf(const Transition& transition) {
    if (transition.rates) {
        return TransitionKind::Continuous;
    }
    return transition.amount ? TransitionKind::Variable : TransitionKind::Fixed;
}

std::optional<std::string> whyNoFlow(const Net& net) {
    if (hasAmounts(net)) {
        return "A net with variable transitions cannot have continuous nodes. Make them fixed "
               "first.";
    }
    if (net.durations == DurationRule::Enabling) {
        return "Continuous nodes need holding durations. Change the net's durations first.";
    }
    return std::nullopt;
}

std::optional<std::string> setContinuous(Net& net, PlaceId place, bool continuous) {
    Place& node = net.places[place];
    if (node.level.has_value() == continuous) {
        return std::nullopt;
    }
    if (continuous) {
        if (auto refusal = whyNoFlow(net)) {
            return refusal;
        }
        if (node.goal || node.capacity || node.maxWait || node.minWait > Time()) {
            return "A continuous place has no goal, capacity or waits. Clear them first.";
        }
    }
    const double level = node.level.value_or(static_cast<double>(node.tokens.count()));
    node.tokens = Tokens(continuous ? 0 : std::llround(level));
    node.level = continuous ? std::optional(level) : std::nullopt;
    node.delivered = false;
    for (Arc& arc : net.arcs) {
        if (arc.place == place && arc.quantity && !continuous) {
            arc.weight = std::max<TokenCount>(std::llround(*arc.quantity), 1);
            arc.quantity.reset();
        }
    }
    return std::nullopt;
}

std::optional<std::string> setKind(Net& net, TransitionId transition, TransitionKind kind) {
    if (kindOf(net.transitions[transition]) == kind) {
        return std::nullopt;
    }
    Net changed = net;
    makeFixed(changed, transition);
    if (kind == TransitionKind::Variable) {
        if (isHybrid(changed)) {
            return "A net with continuous nodes cannot have variable transitions. Make them "
                   "discrete first.";
        }
        makeVariable(changed, transition);
    } else if (kind == TransitionKind::Continuous) {
        if (auto refusal = whyNoFlow(changed)) {
            return refusal;
        }
        changed.transitions[transition].duration = Time();
        changed.transitions[transition].rates = Range{0, 1};
    }
    net = std::move(changed);
    return std::nullopt;
}

bool isContinuous(const Net& net, const Element& node) {
    const auto* place = std::get_if<PlaceId>(&node);
    return place != nullptr ? net.places[*place].level.has_value()
                            : net.transitions[std::get<TransitionId>(node)].rates.has_value();
}

void makeContinuous(Net& net, const Element& node) {
    if (const auto* place = std::get_if<PlaceId>(&node)) {
        setContinuous(net, *place, true);
    } else {
        setKind(net, std::get<TransitionId>(node), TransitionKind::Continuous);
    }
}

} // namespace batchnet
