// Timed automata as a model for UPPAAL, with the queries for a schedule and the least makespan.
#pragma once

#include "core/automata/system.hpp"

#include <string>

namespace batchnet {

/// The XML document. Costs are left out. Throws `InputError` where a time or an amount is beyond
/// UPPAAL's integers.
std::string uppaalOf(const automata::System& system);

} // namespace batchnet
