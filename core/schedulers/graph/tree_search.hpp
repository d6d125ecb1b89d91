// The pruned tree on a timed net with a goal, ranked by the cost of equation 4.
#pragma once

#include "core/net/place_weights.hpp"
#include "core/schedulers/graph/net_search.hpp"
#include "core/search/pruned_tree.hpp"

namespace batchnet {

struct TreeFindings {
    NetFindings search;                     ///< Its end and its counts.
    std::vector<std::vector<Firing>> plans; ///< The best first.
    std::size_t depth = 0;                  ///< Less than was asked for if it had to start again.
    std::size_t leastDepth = 0;             ///< See `TreeOutcome`, as for the next.
    std::uint64_t retreats = 0;
};

/// `request` is that for a beam search.
TreeFindings searchTree(const Net& net, NetSearch request, TreeShape shape,
                        const PlaceWeights& weights);

} // namespace batchnet
