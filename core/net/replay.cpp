#include "core/net/replay.hpp"

#include "core/net/timed_rule.hpp"
#include "core/net/token_game.hpp"
#include "core/net/unfolding.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

/// Plays under enabling durations, where a transition fires at the end of its `Firing`.
class EnablingGame {
public:
    explicit EnablingGame(const Net& net) : rule_(net, net.durations), state_(rule_.initial()) {}

    std::optional<std::string> obstacle(TransitionId transition, Time time) const {
        const Time delay = rule_.delay(state_, transition);
        if (time < clock_) {
            return fmt::format("the clock is already at {}", clock_.toString());
        }
        if (delay == Time::never()) {
            return "it is not enabled";
        }
        if (time - clock_ < delay) {
            return fmt::format("it must stay enabled until {}", (clock_ + delay).toString());
        }
        if (rule_.flat().overflow(transition,
                                  [&](PlaceId place) { return state_.counts[place]; })) {
            return fmt::format("a place would pass the limit of {} tokens", maxTokenCount);
        }
        return std::nullopt;
    }

    Firing fire(TransitionId transition, Time time) {
        rule_.advance(state_, time - std::exchange(clock_, time));
        rule_.fire(state_, transition);
        return {transition, time - rule_.flat().duration(transition), time};
    }

    Time makespan() const { return clock_; }

    std::optional<std::string> shortfall() const {
        for (const PlaceId id : state_.counts.ids()) {
            if (auto failure = shortfallOf(rule_.net().places[id], state_.counts[id])) {
                return failure;
            }
        }
        return std::nullopt;
    }

private:
    TimedRule rule_;
    TimedState state_;
    Time clock_;
};

template <typename Game>
std::optional<std::string> failureIn(const Net& net, std::span<const Firing> firings) {
    Game game(net);
    for (const Firing& firing : firings) {
        const Transition& transition = net.transitions[firing.transition];
        const Time time = instantOf(net, firing);
        if (const auto obstacle = game.obstacle(firing.transition, time)) {
            return fmt::format("'{}' cannot fire at {}: {}.", transition.name, time.toString(),
                               *obstacle);
        }
        if (game.fire(firing.transition, time) != firing) {
            return fmt::format("'{}' takes {}, so a firing from {} does not end at {}.",
                               transition.name, transition.duration.toString(),
                               firing.start.toString(), firing.end.toString());
        }
    }
    if (const auto shortfall = game.shortfall()) {
        return fmt::format("The firings do not reach the goal: {}.", *shortfall);
    }
    return std::nullopt;
}

} // namespace

std::optional<std::string> replayFailure(const Net& net, std::span<const Firing> firings) {
    for (const Firing& firing : firings) {
        if (const auto fault = amountFault(net, {firing.transition, firing.amount})) {
            return fmt::format("'{}' {}.", net.transitions[firing.transition].name, *fault);
        }
    }
    if (hasAmounts(net)) {
        const Unfolding unfolding(net);
        return replayFailure(unfolding.net, unfolding.unfolded({firings.begin(), firings.end()}));
    }
    return net.durations == DurationRule::Holding ? failureIn<TokenGame>(net, firings)
                                                  : failureIn<EnablingGame>(net, firings);
}

Time makespanOf(const Net& net, std::span<const Firing> firings) {
    if (net.durations == DurationRule::Enabling) {
        return firings.empty() ? Time() : firings.back().end;
    }
    if (hasAmounts(net)) {
        const Unfolding unfolding(net);
        return makespanOf(unfolding.net, unfolding.unfolded({firings.begin(), firings.end()}));
    }
    TokenGame game(net);
    for (const Firing& firing : firings) {
        game.fire(firing.transition, firing.start);
    }
    return game.makespan();
}

} // namespace batchnet
