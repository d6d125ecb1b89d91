// The dispatching rules as methods, and the method that picks the best of them.
#pragma once

#include "core/methods/registry.hpp"
#include "core/schedulers/rules.hpp"

namespace batchnet {

Result solveByRule(const Rule& rule, const Request& request);

/// Of equally good schedules, gives that of the first rule, whatever the number of threads.
Result solveByBestRule(const Request& request);

/// That share of the time limit from now on, for work that an optimiser does first. Counted
/// iterations may have no limit, so it is then ten seconds at most.
Budget preludeOf(const Request& request, double share);

} // namespace batchnet
