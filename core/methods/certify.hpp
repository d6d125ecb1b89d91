// Turns what a scheduler found into a result, once the checker and the net have both accepted it.
#pragma once

#include "core/methods/model.hpp"
#include "core/methods/result.hpp"
#include "core/modelling/plan.hpp"
#include "core/schedulers/failure.hpp"

#include <vector>

namespace batchnet {

/// What is not accepted becomes a result without a schedule, whose reason names the fault.
Result certify(const Model& model, Objective objective, const Plan& plan);
/// Only the checker sees this one, so the result has no firings.
Result certify(const Model& model, Objective objective, Schedule schedule);
Result certify(const Model& model, Objective objective, Schedule schedule,
               std::vector<Firing> firings);
Result certify(const Model& model, Objective objective, std::vector<Firing> firings);
Result certify(const Model& model, Objective objective, const Failure& failure);

} // namespace batchnet
