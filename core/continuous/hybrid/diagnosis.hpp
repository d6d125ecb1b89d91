// Says why a hybrid net has no plan, and when that shows.
#pragma once

#include "core/continuous/hybrid/region_space.hpp"

namespace batchnet::hybrid {

/// For a net whose relaxation is infeasible.
std::string whyInfeasible(const Net& drawn, const SearchNet& net, const Budget& budget);

/// What stops a search at the furthest region that it reached.
std::string whyStalled(const Net& drawn, const SearchNet& net, const Region& furthest);

/// A sentence for each step whose batch is larger than a tank that it needs, and for each tank that
/// jams.
std::vector<std::string> misfitsOf(const Net& drawn, const SearchNet& net);

} // namespace batchnet::hybrid
