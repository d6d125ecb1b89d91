// Minimal siphons, which stay empty once empty, and minimal traps, which stay marked once marked.
#pragma once

#include "core/net/flat_net.hpp"
#include "core/search/budget.hpp"

namespace batchnet {

using PlaceSet = std::vector<PlaceId>; ///< Sorted.

struct PlaceSets {
    std::vector<PlaceSet> sets; ///< Sorted.
    bool cut = false;           ///< There are more than were asked for, or the budget ran out.
};

PlaceSets minimalSiphons(const FlatNet& net, std::size_t most, const Budget& budget);
PlaceSets minimalTraps(const FlatNet& net, std::size_t most, const Budget& budget);

/// The union of all the traps among these places.
PlaceSet largestTrapIn(const FlatNet& net, const PlaceSet& places);

} // namespace batchnet
