#include "core/continuous/hybrid/plan.hpp"

#include "core/net/hybrid_form.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

std::vector<FlowPeriod> joined(std::vector<FlowPeriod> flows) {
    std::ranges::sort(
        flows, {}, [](const FlowPeriod& flow) { return std::pair(flow.transition, flow.start); });
    std::vector<FlowPeriod> result;
    for (const FlowPeriod& flow : flows) {
        if (!result.empty() && result.back().transition == flow.transition &&
            result.back().end == flow.start && result.back().rate == flow.rate) {
            result.back().end = flow.end;
        } else if (flow.end > flow.start) {
            result.push_back(flow);
        }
    }
    return result;
}

/// Without the noise of sums, and of times that are rounded to ticks.
double tidied(double value) {
    constexpr double decimals = 1e6;
    return std::round(value * decimals) / decimals + 0.0;
}

/// That noise grows with a sum over many periods.
double tidiedSum(double value) {
    constexpr double decimals = 1e3;
    const double plain = std::round(value * decimals) / decimals + 0.0;
    return std::abs(value - plain) <= 5e-9 * std::abs(value) ? plain : tidied(value);
}

} // namespace

HybridPlan hybridPlanOf(const Net& net, Time horizon, std::vector<Firing> firings,
                        std::vector<FlowPeriod> flows) {
    HybridPlan plan{horizon, std::move(firings), joined(std::move(flows))};
    IdVector<TransitionId, std::vector<std::pair<PlaceId, double>>> changes(net.transitions.size());
    for (const Arc& arc : net.arcs) {
        if (arc.kind != ArcKind::Inhibitor &&
            (net.places[arc.place].level || !net.transitions[arc.transition].rates)) {
            changes[arc.transition].emplace_back(
                arc.place, arc.kind == ArcKind::Input ? -quantityOf(arc) : quantityOf(arc));
        }
    }
    RegionalState state{.rates = IdVector<TransitionId, double>(net.transitions.size())};
    for (const Place& place : net.places) {
        state.marking.add(place.level.value_or(static_cast<double>(place.tokens.count())));
    }
    const auto move = [&](TransitionId transition, double times) {
        for (const auto& [place, change] : changes[transition]) {
            state.marking[place] += change * times;
        }
    };

    std::vector<FlowPeriod> byStart = plan.flows;
    std::ranges::sort(byStart, {}, &FlowPeriod::start);
    auto firing = plan.firings.begin();
    auto flow = byStart.begin();
    for (;; state.start = state.end) {
        for (; firing != plan.firings.end() && firing->start <= state.start; ++firing) {
            move(firing->transition, 1);
        }
        for (; flow != byStart.end() && flow->start <= state.start; ++flow) {
            state.rates[flow->transition] = flow->rate;
        }
        if (state.start >= horizon) {
            break;
        }
        state.end = std::min({horizon, firing != plan.firings.end() ? firing->start : horizon,
                              flow != byStart.end() ? flow->start : horizon});
        for (const TransitionId id : net.transitions.ids()) {
            move(id, state.rates[id] * (state.end - state.start).toDouble());
        }
        plan.regionalStates.push_back(state);
        for (double& value : plan.regionalStates.back().marking) {
            value = std::max(0.0, tidied(value));
        }
    }
    for (const PlaceId place : deliveredPlacesOf(net)) {
        plan.throughput += state.marking[place] - *net.places[place].level;
    }
    plan.throughput = tidiedSum(plan.throughput);
    return plan;
}

std::size_t regionalStateAt(std::span<const RegionalState> states, Time time) {
    const auto after = std::ranges::upper_bound(states, time, {}, &RegionalState::end);
    return std::min<std::size_t>(after - states.begin(), states.size() - 1);
}

RateChanges rateChangesOf(const HybridPlan& plan) {
    RateChanges changes;
    for (std::size_t i = 1; i < plan.flows.size(); ++i) {
        if (plan.flows[i].transition == plan.flows[i - 1].transition) {
            ++changes.count;
            changes.total += std::abs(plan.flows[i].rate - plan.flows[i - 1].rate);
        }
    }
    changes.total = tidied(changes.total);
    return changes;
}

} // namespace batchnet
