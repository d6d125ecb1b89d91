// What a firing waited for, under holding durations.
#pragma once

#include "core/net/net.hpp"

#include <span>

namespace batchnet {

struct Readiness {
    Time time;                 ///< When the tokens that it takes were all available.
    std::vector<PlaceId> last; ///< The places whose tokens came only then; none for time 0.
};

/// Of the last of these firings, which must replay on the net. The net has no variable amounts.
Readiness readinessOf(const Net& net, std::span<const Firing> firings);

} // namespace batchnet
