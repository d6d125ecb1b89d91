// Runs the optimiser on a drawn net: rules for a start, then local and graph searches.
#pragma once

#include "core/methods/registry.hpp"
#include "core/schedulers/optimiser/local_searches.hpp"

namespace batchnet {

/// The one search on every thread, under that name; or with none, annealing beside the beam search
/// and A*.
Result optimiseNet(std::optional<optimiser::LocalSearch> search, std::string_view name,
                   const Request& request);

} // namespace batchnet
