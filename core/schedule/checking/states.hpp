// Checks the states of valves and tanks, and the monitors that follow from them.
#pragma once

#include "core/schedule/checking/roster.hpp"

namespace batchnet::checking {

void checkStates(const Roster& roster, MonitorRule rule, Violations& violations);

} // namespace batchnet::checking
