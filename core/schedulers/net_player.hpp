// Schedules any timed net with a goal by a dispatching rule: plays the token game, lets the rule
// settle each conflict, and backs up from deadlocks and broken waiting limits.
#pragma once

#include "core/net/net.hpp"
#include "core/schedulers/failure.hpp"
#include "core/schedulers/rules.hpp"

#include <variant>

namespace batchnet {

std::variant<std::vector<Firing>, Failure> play(const Net& net, const Rule& rule, Random random,
                                                const Budget& budget);

} // namespace batchnet
