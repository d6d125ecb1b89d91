// Replays a plan on its hybrid net. It reads only the two, and shares no code with the searches or
// the token game.
#pragma once

#include "core/continuous/hybrid/plan.hpp"

namespace batchnet {

/// A sentence on the first thing that the net does not allow, up to the plan's horizon. A
/// transition stands still where the plan gives it no rate.
std::optional<std::string> replayFailure(const Net& net, const HybridPlan& plan);

} // namespace batchnet
