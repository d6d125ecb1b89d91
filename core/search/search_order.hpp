// The orders in which a reachability search can take nodes from its waiting list.
#pragma once

#include <array>
#include <string_view>

namespace batchnet {

enum class SearchOrder {
    Mixed, ///< The deepest node, and of those the cheapest.
    DepthFirst,
    BestFirst,
};

inline constexpr std::array<std::string_view, 3> searchOrderNames{"mixed", "depth-first",
                                                                  "best-first"};

constexpr std::string_view nameOf(SearchOrder order) {
    return searchOrderNames.at(static_cast<std::size_t>(order));
}

} // namespace batchnet
