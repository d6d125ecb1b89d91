// Gu et al.'s Definitions 3 and 4 over a `HybridState`: what is enabled, and what firing and the
// passing of time do.
#pragma once

#include "core/continuous/hybrid/game.hpp"
#include "core/continuous/hybrid/system.hpp"

namespace batchnet::hybrid {

class FiringRule {
public:
    /// Both must outlive the rule.
    FiringRule(const Net& net, const System& system) : net_(net), system_(system) {}

    HybridState initial() const;
    /// Null for a transition of the other kind.
    const Event* eventOf(TransitionId transition) const;
    const Stream* streamOf(TransitionId transition) const;

    /// When those tokens are all available; `Time::never()` if they are not there.
    Time availableAt(const HybridState& state, std::span<const Weighted> tokens) const;
    Time deadline(const HybridState& state, PlaceId place) const;
    /// Of all the places, and the horizon.
    Time deadline(const HybridState& state) const;
    bool isOpen(const HybridState& state, const Stream& stream) const;
    bool isEmpty(const HybridState& state, const Level& level) const;
    /// Whether a level is enough for an event, give or take the rounding of times to ticks.
    bool holds(const HybridState& state, const Level& level, double quantity) const;

    /// When a token next comes of age or a level runs out, or `Time::never()`.
    Time nextChange(const HybridState& state) const;
    /// When the event can fire with the settings left alone, or `Time::never()`.
    Time earliest(HybridState state, const Event& event) const;

    /// Adds what flows to `record`, if there is one. Deadlines are the caller's concern.
    void advance(HybridState& state, Time time, std::vector<FlowPeriod>* record = nullptr) const;
    /// At the clock, and unchecked.
    void apply(HybridState& state, const HybridMove& move) const;

private:
    std::vector<double> flowsOf(const HybridState& state) const;
    void settleRates(HybridState& state) const;
    Time nextComingOfAge(const HybridState& state) const;
    /// When a level next runs out, unless that is as good as `ignored`.
    Time nextEmptying(const HybridState& state, Time ignored) const;

    const Net& net_;
    const System& system_;
};

/// Whether each of the places has fewer tokens than its weight.
bool isBelow(const HybridState& state, std::span<const Weighted> ceilings);

} // namespace batchnet::hybrid
