#include "core/net/net.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {

std::string_view nameOf(DurationRule rule) {
    return rule == DurationRule::Holding ? "holding" : "enabling";
}

Time instantOf(const Net& net, const Firing& firing) {
    return net.durations == DurationRule::Holding ? firing.start : firing.end;
}

std::optional<std::string> shortfallOf(const Place& place, TokenCount count) {
    if (meetsGoal(place, count)) {
        return std::nullopt;
    }
    return fmt::format("'{}' holds {} where the goal is {}{}", place.name, count,
                       place.goalIsMinimum ? "at least " : "", *place.goal);
}

bool hasAmounts(const Net& net) {
    return std::ranges::any_of(net.transitions,
                               [](const Transition& t) { return t.amount.has_value(); });
}

bool isHybrid(const Net& net) {
    return std::ranges::any_of(net.places, [](const Place& p) { return p.level.has_value(); }) ||
           std::ranges::any_of(net.transitions,
                               [](const Transition& t) { return t.rates.has_value(); });
}

bool hasGoal(const Net& net) {
    return std::ranges::any_of(net.places, [](const Place& p) { return p.goal.has_value(); });
}

TokenCount initialTokenCount(const Net& net) {
    TokenCount count = 0;
    for (const Place& place : net.places) {
        count += place.tokens.count();
    }
    return count;
}

} // namespace batchnet
