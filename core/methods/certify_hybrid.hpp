// Turns a hybrid plan into a result, once it has passed the checks.
#pragma once

#include "core/continuous/hybrid/plan.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"
#include "core/schedule/line_checker.hpp"

namespace batchnet {

/// Whether the model is a line or a drawn hybrid net.
bool isHybrid(const Model& model);

/// Throws `InputError` unless the net is well-formed, and has a horizon and something to deliver.
void requirePlannable(const Net& net);

/// The plan replays on the net and, for a line, passes the checker; otherwise the result says so.
Result certifyHybrid(const Model& model, HybridPlan plan);

/// The batches and flows of a plan that replays on a line's net. Batches are by start.
LineSchedule lineScheduleOf(const Model& model, const HybridPlan& plan);
/// The way back, for a schedule that has passed with that verdict.
HybridPlan hybridPlanOf(const Model& model, const LineSchedule& schedule,
                        const LineVerdict& verdict);

} // namespace batchnet
