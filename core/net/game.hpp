// The token game as a person plays it: a trace of firings, a position in it and a clock, all of
// which can move both ways. It plays untimed, or under the net's own duration rule.
#pragma once

#include "core/net/timed_rule.hpp"

#include <memory>

namespace batchnet {

struct Unfolding;

struct Trace {
    bool timed = true; ///< If not, every time is 0.
    std::vector<Firing> firings;
    Time clock; ///< Counts only where time has passed since the last firing.
    /// The firings from this one on can repeat for ever.
    std::optional<std::size_t> loopFrom;
    bool operator==(const Trace&) const = default;
};

/// Whether the net has a duration or a time stamp.
bool isTimed(const Net& net);

class Game {
public:
    /// Throws `InputError` where amounts cannot be evaluated.
    Game(Net net, bool timed);
    Game(const Game&) = delete;
    Game& operator=(const Game&) = delete;

    /// Of an untimed game, without durations, stamps and waiting limits.
    const Net& net() const { return net_; }
    /// Where the net has variable amounts, the rule and the state's residuals know the transitions
    /// of its unfolding. The next two translate; the amount must be one that is allowed.
    const TimedRule& rule() const { return rule_; }
    TransitionId inRule(Occurrence occurrence) const;
    Occurrence occurrenceOf(TransitionId ofRule) const;
    bool timed() const { return trace_.timed; }

    const std::vector<Firing>& firings() const { return trace_.firings; }
    std::optional<std::size_t> loopFrom() const { return trace_.loopFrom; }
    /// How many of the firings have happened.
    std::size_t position() const { return position_; }
    bool atEnd() const { return position_ == firings().size(); }
    Time clock() const { return clock_; }
    /// Its times count from the clock.
    const TimedState& state() const { return state_; }
    /// Tokens that are available have the stamp 0.
    Tokens tokens(PlaceId place) const;

    Trace trace() const;
    /// What has happened, up to the clock.
    Trace past() const;

    /// When the tokens now in the net let the transition fire, whatever the waiting limits say;
    /// `Time::never()` if they do not, or if it does not allow the amount.
    Time earliest(Occurrence occurrence) const;
    /// With any amount.
    Time earliest(TransitionId transition) const;
    /// The time that the clock may not pass before a waiting token is taken, or `Time::never()`.
    Time deadline() const;
    /// When a token next becomes available or a duration runs out, if the clock can get there.
    std::optional<Time> nextEvent() const;
    bool canFire(Occurrence occurrence) const;
    bool canFire(TransitionId transition) const;
    /// The amounts with which it can fire, now or later, the least first. For a transition without
    /// an `Amount` that is 0, or nothing.
    std::vector<TokenCount> amounts(TransitionId transition) const;
    /// The amount to offer: the trace's if the transition comes next in it and can fire so,
    /// otherwise the greatest of those that can fire soonest, or the least if none can fire.
    Occurrence suggested(TransitionId transition) const;

    /// Fires as early as it can, which it must be able to. Later firings are forgotten, unless
    /// this is the next of them.
    void fire(Occurrence occurrence);
    /// With the `suggested` amount.
    void fire(TransitionId transition);
    /// Forgets the firings that have not happened.
    void truncate();
    /// Fires each as early as it can. Stops at the first that cannot, and says how many did.
    std::size_t fireAll(std::span<const Occurrence> occurrences);
    /// The transitions are those of `rule()`, as in a witness.
    std::size_t fireAll(std::span<const TransitionId> transitions);
    /// Starts again with a trace that is legal, and stays at its start.
    void load(Trace trace);
    /// The transition that comes next in the trace, or in its loop.
    std::optional<TransitionId> upcoming() const;

    /// To just after that many firings.
    void seek(std::size_t position);
    /// To the moment of a firing, which has yet to happen.
    void seekBefore(std::size_t index);
    /// All firings up to that time have then happened. It stops at a deadline.
    void setClock(Time time);
    /// Lets time pass and fires nothing, so at most up to the next firing or a deadline.
    void waitUntil(Time time);

private:
    Time instantAt(std::size_t index) const { return instantOf(net_, trace_.firings[index]); }
    Time earliestInRule(TransitionId transition) const;
    std::optional<Occurrence> upcomingOccurrence() const;
    void advanceTo(Time time);
    void replayNext();

    Net net_;
    std::shared_ptr<const Unfolding> unfolding_; ///< Null without variable amounts.
    TimedRule rule_;
    Trace trace_;
    std::size_t loopLength_ = 0;
    std::size_t position_ = 0;
    Time clock_;
    TimedState state_;
    /// The state after every `stride_` firings, so that going back replays only a few.
    std::vector<TimedState> checkpoints_;
    std::size_t stride_;
};

std::vector<TransitionId> transitionsOf(std::span<const Firing> firings);
std::vector<Occurrence> occurrencesOf(std::span<const Firing> firings);

} // namespace batchnet
