// Schedules any timed net with a goal by a dispatching rule: plays the token game, lets the rule
// settle each conflict, and backs up from deadlocks and broken waiting limits.
#pragma once

#include "core/net/timed_rule.hpp"
#include "core/schedulers/decision.hpp"
#include "core/schedulers/failure.hpp"
#include "core/schedulers/rules.hpp"

#include <variant>

namespace batchnet {

/// Under enabling durations, `running` gives the residual times at the start, where they are not
/// the whole durations. `warnings` learns if a search had to choose the amounts for the rule.
std::variant<std::vector<Firing>, Failure>
play(const Net& net, const Rule& rule, Random random, const Budget& budget,
     const std::optional<std::vector<Residual>>& running = {},
     const DecisionObserver& observer = {}, std::vector<std::string>* warnings = nullptr);

} // namespace batchnet
