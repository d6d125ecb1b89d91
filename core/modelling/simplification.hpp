// Removes the gates and links of a route that do not affect when its operations can run.
#pragma once

#include "core/modelling/route.hpp"

#include <vector>

namespace batchnet {

/// The part of a route that goes into the net.
struct TaskGraph {
    std::vector<TaskId> tasks; ///< In the route's sequence.
    std::vector<Link> links;
};

TaskGraph simplified(const Route& route, const TaskGraph& graph);

} // namespace batchnet
