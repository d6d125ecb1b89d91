// Schedules a plant by a dispatching rule. The clock moves from conflict to conflict, as in the
// token game; the rule chooses among the operations that can start and be seen through.
#pragma once

#include "core/modelling/plan.hpp"
#include "core/schedulers/decision.hpp"
#include "core/schedulers/failure.hpp"
#include "core/schedulers/rules.hpp"
#include "core/search/budget.hpp"

#include <variant>

namespace batchnet {

std::variant<Plan, Failure> dispatch(const Plant& plant, const Routes& routes, const Rule& rule,
                                     Random random, const Budget& budget,
                                     const DecisionObserver& observer = {});

} // namespace batchnet
