// Checks the times within each batch: release, sequence, precedences and waiting limits.
#pragma once

#include "core/schedule/checking/roster.hpp"

namespace batchnet::checking {

/// For each operation, those of no duration that must come before it at the instant it starts.
using Forerunners = std::vector<Indices>;

Forerunners checkTiming(const Roster& roster, Violations& violations);

} // namespace batchnet::checking
