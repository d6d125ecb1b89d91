// A lower bound on what a recipe plant still costs: the longest path through its jobs, and for the
// makespan also the work that is left for each resource and each set of alternatives.
#pragma once

#include "core/automata/recipes/recipe_parts.hpp"
#include "core/automata/translation.hpp"

namespace batchnet::automata {

/// The arguments must outlive it.
RemainingCost recipeBound(const Jobs& jobs, const RecipeParts& parts, const System& system);

} // namespace batchnet::automata
