// Lower bounds on a plant's objectives, from critical paths and the workloads of resources.
#pragma once

#include "core/modelling/route.hpp"
#include "core/schedule/objectives.hpp"

namespace batchnet {

/// No schedule has a smaller value.
double lowerBound(const Plant& plant, const Routes& routes, Objective objective);

} // namespace batchnet
