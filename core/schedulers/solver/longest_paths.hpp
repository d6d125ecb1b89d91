// Raises bounds along long chains of arcs before a search. The solver would get there too, but when
// many arcs take effect at once, its effort is cubic in their number.
#pragma once

#include "core/schedulers/solver/solver.hpp"

#include <map>

namespace batchnet::solver {

/// For each side, the sides that are at least so much greater.
using Arcs = std::map<Side, std::vector<std::pair<Side, Value>>>;

/// Raises no side by more than `mostRise`. Only cycles call for more than one sweep.
void followLongestPaths(Solver& solver, Arcs arcs, Value mostRise);

} // namespace batchnet::solver
