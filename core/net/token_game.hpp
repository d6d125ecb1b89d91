// The token game under holding durations: a firing takes the oldest available tokens, and the
// tokens that it creates stay unavailable for the transition's duration.
#pragma once

#include "core/net/flat_net.hpp"

#include <optional>
#include <string>

namespace batchnet {

class TokenGame {
public:
    /// Starts from the initial marking. `net` must outlive the game.
    explicit TokenGame(const Net& net);

    Time clock() const { return clock_; }
    const Tokens& tokens(PlaceId place) const { return marking_[place]; }

    /// The first time, from the clock on, at which the tokens now in the net enable the
    /// transition; `Time::never()` if they do not.
    Time earliest(TransitionId transition) const;
    /// The time that the clock may not pass before a waiting token is taken, or `Time::never()`.
    Time deadline() const;

    /// Why the transition cannot fire at `time`; empty if it can. Of the waiting limits, this sees
    /// only those on the tokens that it would take.
    std::optional<std::string> obstacle(TransitionId transition, Time time) const;
    Firing fire(TransitionId transition, Time time);

    /// When the tokens that the goal asks for are all available, and no earlier than the clock.
    Time makespan() const;
    /// Why the goal is not reached; empty if it is, with no waiting limit broken by `makespan()`.
    std::optional<std::string> shortfall() const;

private:
    Time deadline(PlaceId place) const;
    std::string overdue(PlaceId place) const;

    const Net* net_;
    FlatNet flat_;
    IdVector<PlaceId, Tokens> marking_;
    Time clock_;
};

} // namespace batchnet
