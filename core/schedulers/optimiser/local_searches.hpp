// The searches that Gradišar and Mušič name, over any landscape.
#pragma once

#include "core/schedulers/optimiser/landscape.hpp"
#include "core/schedulers/optimiser/pace.hpp"

#include <memory>

namespace batchnet::optimiser {

enum class LocalSearch { RuleSearch, Anneal, Tabu, Genetic };

/// Annealing has cooled, and stops, at the share `span` of the whole time.
std::unique_ptr<Engine> engineFor(LocalSearch search, std::unique_ptr<Landscape> landscape,
                                  Random random, double span = 1);

} // namespace batchnet::optimiser
