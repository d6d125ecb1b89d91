// The dispatching rules as methods, and the method that picks the best of them.
#pragma once

#include "core/methods/registry.hpp"
#include "core/schedulers/rules.hpp"

namespace batchnet {

Result solveByRule(const Rule& rule, const Request& request);

/// Of equally good schedules, gives that of the first rule, whatever the number of threads.
Result solveByBestRule(const Request& request);

} // namespace batchnet
