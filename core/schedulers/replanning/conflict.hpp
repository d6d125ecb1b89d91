// Narrows the constraints of a plant without a schedule down to a few that cannot hold together.
#pragma once

#include "core/schedulers/replanning/constraints.hpp"
#include "core/schedulers/replanning/repair.hpp"

namespace batchnet::replanning {

/// All of them together must have no solution, and neither has the result. Where the budget
/// suffices, none of it can be spared. The anchor only helps to find solutions quickly.
std::vector<Constraint> leastConflict(const Constraints& constraints, const Anchor& anchor,
                                      const Budget& budget);

} // namespace batchnet::replanning
