// The clause-learning solver on the whole plant, which proves optima and infeasibility.
#pragma once

#include "core/base/random.hpp"
#include "core/schedulers/optimiser/incumbent.hpp"
#include "core/schedulers/optimiser/pace.hpp"

namespace batchnet::optimiser {

/// Whether a search of the flat plant covers every schedule that the tables allow. It does not
/// where the net is stricter, or where batches could be grouped into lots in other ways.
bool coversEverySchedule(const FlatPlant& flat);

/// Looks for a better solution than the incumbent's until there is none.
std::unique_ptr<Engine> exactSearch(const FlatPlant& flat, Incumbent& incumbent, Random random);

} // namespace batchnet::optimiser
