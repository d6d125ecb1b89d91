#include "core/schedulers/graph/path_heuristic.hpp"

#include <queue>

namespace batchnet {

PathHeuristic::PathHeuristic(const TimedRule& rule, Equation equation)
    : rule_(rule), equation_(equation), after_(rule.flat().transitionCount(), infiniteCost) {
    const FlatNet& flat = rule.flat();
    using Entry = std::pair<double, PlaceId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    for (const PlaceId place : flat.places()) {
        if (rule.net().places[place].goal > 0) {
            open.emplace(0, place);
        }
    }
    while (!open.empty()) {
        const auto [distance, place] = open.top();
        open.pop();
        for (const TransitionId producer : flat.producers(place)) {
            if (after_[producer] == infiniteCost) {
                after_[producer] = distance;
                for (const Weighted& input : flat.inputs(producer)) {
                    open.emplace(distance + grainsIn(flat.duration(producer), rule), input.place);
                }
            }
        }
    }
}

/// The paper leaves the residual time of a disabled transition open. It is its whole duration.
double PathHeuristic::firstStep(const TimedState& state, TransitionId transition) const {
    const FlatNet& flat = rule_.flat();
    const auto untilDone = [&](TransitionId id, Time delay) {
        return rule_.holds() ? delay + flat.duration(id) : delay;
    };
    if (const Time delay = rule_.delay(state, transition); delay != Time::never()) {
        return grainsIn(untilDone(transition, delay), rule_);
    }
    Time wait;
    for (const Weighted& input : flat.inputs(transition)) {
        for (const TransitionId rival : flat.consumers(input.place)) {
            if (const Time delay = rule_.delay(state, rival); delay != Time::never()) {
                wait = std::max(wait, untilDone(rival, delay));
            }
        }
    }
    return grainsIn(wait, rule_) + grainsIn(flat.duration(transition), rule_);
}

Estimate PathHeuristic::remaining(const TimedState& state, std::span<const PlaceId> places) {
    double longest = 0;
    for (const PlaceId place : places) {
        if (state.counts[place] == 0 || rule_.net().places[place].goal > 0) {
            continue;
        }
        double shortest = infiniteCost;
        for (const TransitionId first : rule_.flat().consumers(place)) {
            if (after_[first] < shortest) {
                const double step = equation_ == Equation::Ten ? firstStep(state, first) : 0;
                shortest = std::min(shortest, after_[first] + step);
            }
        }
        longest = shortest == infiniteCost ? longest : std::max(longest, shortest);
    }
    return {longest};
}

} // namespace batchnet
