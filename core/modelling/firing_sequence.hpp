// Spells a plan out as firings of the plant's net.
#pragma once

#include "core/modelling/built_net.hpp"
#include "core/modelling/plan.hpp"

#include <vector>

namespace batchnet {

/// With the changeovers and the downtime, in the order of firing. Throws `std::out_of_range` if
/// the plan runs a task in a way that the net has no transition for.
std::vector<Firing> firingsOf(const Plant& plant, const Routes& routes, const BuiltNet& built,
                              const Plan& plan);

} // namespace batchnet
