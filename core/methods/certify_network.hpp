// The gate that every schedule of a resource-task network passes before a user sees it.
#pragma once

#include "core/methods/model.hpp"
#include "core/methods/result.hpp"
#include "core/schedule/network_schedule.hpp"

namespace batchnet {

/// Checks the schedule against `model.network()`, replays it on the net, and values it.
Result certify(const Model& model, Objective objective, const NetworkSchedule& schedule);

} // namespace batchnet
