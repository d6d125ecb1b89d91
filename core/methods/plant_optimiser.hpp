// Runs the optimiser on a plant: rules for a start, then engines on all the threads.
#pragma once

#include "core/methods/registry.hpp"
#include "core/schedulers/optimiser/local_searches.hpp"

namespace batchnet {

/// The one search on every thread, under that name; or with none, the whole portfolio.
Result optimisePlant(std::optional<optimiser::LocalSearch> search, std::string_view name,
                     const Request& request);

} // namespace batchnet
