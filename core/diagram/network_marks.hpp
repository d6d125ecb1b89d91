// What is marked on the drawing of a network: its faults, and what it is doing at some time.
#pragma once

#include "core/base/problem.hpp"
#include "core/diagram/network_graph.hpp"
#include "core/schedule/network_schedule.hpp"

namespace batchnet::diagram {

/// By the parts' keys, errors first.
using Faults = std::map<std::string, Problems>;

Faults faultsOf(const NetworkGraph& graph, const Problems& problems);

/// By the parts' keys.
struct NetworkMoment {
    std::map<std::string, std::string> stocks; ///< Of all states but the unlimited ones.
    /// Tasks, modes and resources, with the share of the batch that is done.
    std::map<std::string, double> running;
    Keys tokens; ///< The places that hold one.
};

/// After all that happens at that time. The graph and the network are of the same tables.
NetworkMoment momentOf(const NetworkGraph& graph, const Network& network,
                       const NetworkSchedule& schedule, Time time);

} // namespace batchnet::diagram
