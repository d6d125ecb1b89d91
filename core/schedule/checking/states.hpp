// Checks the states of valves and tanks, and the monitors that follow from them.
#pragma once

#include "core/schedule/checking/roster.hpp"

namespace batchnet::checking {

/// For each operation, those at whose end the monitors that it takes were last freed.
using Handovers = std::vector<Indices>;

Handovers checkStates(const Roster& roster, MonitorRule rule, Violations& violations);

} // namespace batchnet::checking
