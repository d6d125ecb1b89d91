// Both firing rules over states whose times count from now, so that equal states compare equal.
// Enabling durations follow Zhou et al.: infinite server, enabling memory, residual times.
#pragma once

#include "core/net/flat_net.hpp"

#include <optional>
#include <string>

namespace batchnet {

/// Under holding durations, `count` tokens of a place that are available after `left`. Under
/// enabling durations, `count` enablings of a transition that may fire after `left`.
struct Residual {
    std::int32_t node = 0;
    Time left;
    TokenCount count = 0;
    auto operator<=>(const Residual&) const = default;
};

struct TimedState {
    Counts counts;
    /// Sorted. What has run out is left out, except for tokens with a waiting limit, whose `left`
    /// goes on below 0.
    std::vector<Residual> residuals;
    bool operator==(const TimedState&) const = default;
};

class TimedRule {
public:
    /// `net` must outlive the rule, and fit `durations`: see `beyondEnabling`.
    TimedRule(const Net& net, DurationRule durations);

    const Net& net() const { return *net_; }
    const FlatNet& flat() const { return flat_; }
    bool holds() const { return durations_ == DurationRule::Holding; }
    bool hasLimits() const { return hasLimits_; }
    /// The greatest time that divides all the net's times.
    Time grain() const { return grain_; }

    TimedState initial() const;
    /// How many times over the tokens, available or not, enable the transition.
    TokenCount degree(const Counts& counts, TransitionId transition) const;
    /// How long until the transition can fire; `Time::never()` if it lacks tokens.
    Time delay(const TimedState& state, TransitionId transition) const;
    /// How long until a place has that many available tokens, which it must hold.
    Time delay(const TimedState& state, PlaceId place, TokenCount count) const;
    /// How long time may pass before a waiting token must be taken, or `Time::never()`.
    Time deadline(const TimedState& state) const;
    /// How long until the tokens of the goal are available. Empty if the marking is not the goal,
    /// or if a waiting limit runs out first.
    std::optional<Time> untilGoal(const TimedState& state) const;

    void advance(TimedState& state, Time time) const;
    /// The transition's delay must be 0.
    void fire(TimedState& state, TransitionId transition) const;

    /// The residuals of a place or a transition, least first.
    template <typename Id>
    static std::span<const Residual> residualsOf(const TimedState& state, Id node) {
        return residualsAt(state, static_cast<std::int32_t>(node));
    }

private:
    static std::span<const Residual> residualsAt(const TimedState& state, std::int32_t node);
    bool isLimited(std::int32_t node) const;
    void fireHolding(TimedState& state, TransitionId transition) const;
    void fireEnabling(TimedState& state, TransitionId transition) const;

    const Net* net_;
    FlatNet flat_;
    DurationRule durations_;
    bool hasLimits_ = false;
    Time grain_;
    std::vector<PlaceId> goal_; ///< The places that have one.
    /// The transitions whose degree depends on each place.
    IdVector<PlaceId, std::vector<TransitionId>> readers_;
};

/// A sentence on the first place with a time stamp or a waiting limit, which have no meaning under
/// enabling durations. Empty if there is none.
std::optional<std::string> beyondEnabling(const Net& net);

} // namespace batchnet
