// The token game of a hybrid net, under Gu et al.'s Definitions 3 and 4: a trace of moves, a
// position in it and a clock, all of which can move both ways.
#pragma once

#include "core/continuous/hybrid/plan.hpp"

#include <memory>

namespace batchnet {

namespace hybrid {
struct System;
}

struct HybridState {
    Time clock;
    /// A token is available from its stamp plus the place's `minWait`. Empty for a continuous
    /// place.
    IdVector<PlaceId, Tokens> tokens;
    IdVector<PlaceId, double> levels; ///< 0 for a discrete place.
    /// What each continuous transition is set to; at first its least rate, or its greatest if the
    /// least is 0.
    IdVector<TransitionId, double> settings;
    /// What flows. A transition that its discrete places disable stands still, and one that draws
    /// on an empty place (a dry tank, or the space of a full one) slows to what reaches that place.
    IdVector<TransitionId, double> rates;
};

/// A firing or, with a rate, a new setting.
struct HybridMove {
    Time time;
    TransitionId transition{};
    std::optional<double> rate;
    bool operator==(const HybridMove&) const = default;
};

class HybridGame {
public:
    /// Throws `InputError` unless the net is well-formed: see `hybridFaultsOf`.
    explicit HybridGame(Net net);

    const Net& net() const { return net_; }
    const HybridState& state() const { return state_; }
    Time clock() const { return state_.clock; }
    /// How many of a place's tokens are available now.
    TokenCount available(PlaceId place) const;
    /// What the delivered places have gained so far.
    double throughput() const;

    const std::vector<HybridMove>& moves() const { return moves_; }
    /// How many of the moves have happened.
    std::size_t position() const { return position_; }
    bool atEnd() const { return position_ == moves_.size(); }

    /// When a discrete transition can first fire if no other move is made, as tokens come of age
    /// and levels change; `Time::never()` if not by the deadline, and for a continuous transition.
    Time earliest(TransitionId transition) const;
    bool canFire(TransitionId transition) const { return earliest(transition) != Time::never(); }
    /// A sentence on why a transition cannot fire now, or flows slower than it is set to. Else
    /// empty.
    std::string obstacle(TransitionId transition) const;
    /// A sentence for each flow that an empty place holds below its least rate, and for each token
    /// that stops the clock. A plan allows neither.
    std::vector<std::string> alarms() const;

    /// The time that the clock may not pass: a token's greatest wait, or the horizon. May be never.
    Time deadline() const;
    /// The next time at which a token comes of age, a place runs empty, a transition becomes able
    /// to fire, the next move is due or the deadline comes. Empty if the clock cannot or need not
    /// move.
    std::optional<Time> nextEvent() const;

    /// Fires as early as it can, which it must be able to. Later moves are forgotten, unless this
    /// is the next of them.
    void fire(TransitionId transition);
    /// From now on, and kept within the transition's range. Later moves are forgotten. Settings of
    /// one transition in a row at one time are one move.
    void setRate(TransitionId transition, double rate);
    /// Forgets the moves that have not happened.
    void truncate();

    /// Starts again with the moves of a plan that the checker has passed, and stays at its start.
    void load(const HybridPlan& plan);
    /// The same for moves that `moves()` gave for this net.
    void load(std::vector<HybridMove> moves);
    /// To just after that many moves: undo is `seek(position() - 1)`, and 0 is the start.
    void seek(std::size_t position);
    /// Forwards or back; all moves up to that time have then happened. It stops at a deadline.
    /// Cheap enough for every frame of an animation.
    void setClock(Time time);
    /// Lets time pass and makes no move, so at most up to the next move or a deadline.
    void waitUntil(Time time);

    /// What has happened up to the clock, which is its horizon, with the rates that really flowed.
    HybridPlan past() const;

private:
    void replayNext();
    void record(const HybridMove& move);

    Net net_;
    std::shared_ptr<const hybrid::System> system_;
    std::vector<HybridMove> moves_;
    std::size_t position_ = 0;
    HybridState state_;
    /// The state after every so many moves, so that going back replays only a few.
    std::vector<HybridState> checkpoints_;
};

} // namespace batchnet
