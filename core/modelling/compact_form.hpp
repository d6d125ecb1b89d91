// Zhou et al.'s compact net has one transition for each operation, under enabling durations. It is
// the simplified net under the other firing rule, and right only for a plant that asks no more.
#pragma once

#include "core/base/problem.hpp"
#include "core/modelling/route.hpp"

namespace batchnet {

/// The rows that the compact net cannot express; empty if there are none.
Problems beyondCompactForm(const Plant& plant, const Routes& routes);

} // namespace batchnet
