// A run of a hybrid net: when its discrete transitions fire, and how fast the others flow.
#pragma once

#include "core/net/net.hpp"

#include <span>

namespace batchnet {

/// A period in which a continuous transition keeps one rate.
struct FlowPeriod {
    TransitionId transition{};
    Time start;
    Time end;
    double rate = 0;
    bool operator==(const FlowPeriod&) const = default;
};

/// Gu et al.'s Definition 7: a period in which no token moves and no rate changes.
struct RegionalState {
    Time start;
    Time end;
    /// The tokens of each discrete place, and the level of each continuous one as the period ends,
    /// before anything fires then.
    IdVector<PlaceId, double> marking;
    IdVector<TransitionId, double> rates; ///< 0 for a discrete transition.
};

struct HybridPlan {
    Time horizon;
    std::vector<Firing> firings;   ///< In the order of firing.
    std::vector<FlowPeriod> flows; ///< By transition, then time. Each one's cover the horizon.
    std::vector<RegionalState> regionalStates; ///< They cover the horizon, and none is empty.
    double throughput = 0;
};

/// Joins neighbouring periods of one rate, and works out the regional states and the throughput.
/// Checks nothing.
HybridPlan hybridPlanOf(const Net& net, Time horizon, std::vector<Firing> firings,
                        std::vector<FlowPeriod> flows);

/// The position of the state that holds at that time; of the last one from the horizon on. There
/// must be one.
std::size_t regionalStateAt(std::span<const RegionalState> states, Time time);

/// How often the rates change, and by how much in all.
struct RateChanges {
    std::size_t count = 0;
    double total = 0;
};
RateChanges rateChangesOf(const HybridPlan& plan);

} // namespace batchnet
