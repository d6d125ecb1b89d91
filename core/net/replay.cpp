#include "core/net/replay.hpp"

#include "core/net/token_game.hpp"

#include <fmt/core.h>

namespace batchnet {

std::optional<std::string> replayFailure(const Net& net, std::span<const Firing> firings) {
    TokenGame game(net);
    for (const Firing& firing : firings) {
        const Transition& transition = net.transitions[firing.transition];
        if (const auto obstacle = game.obstacle(firing.transition, firing.start)) {
            return fmt::format("'{}' cannot fire at {}: {}.", transition.name,
                               firing.start.toString(), *obstacle);
        }
        if (game.fire(firing.transition, firing.start) != firing) {
            return fmt::format("'{}' takes {}, so a firing at {} does not end at {}.",
                               transition.name, transition.duration.toString(),
                               firing.start.toString(), firing.end.toString());
        }
    }
    if (const auto shortfall = game.shortfall()) {
        return fmt::format("The firings do not reach the goal: {}.", *shortfall);
    }
    return std::nullopt;
}

Time makespanOf(const Net& net, std::span<const Firing> firings) {
    TokenGame game(net);
    for (const Firing& firing : firings) {
        game.fire(firing.transition, firing.start);
    }
    return game.makespan();
}

} // namespace batchnet
