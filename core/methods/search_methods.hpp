// The graph searches as methods: chooses the net to search, and makes a result of what is found.
#pragma once

#include "core/methods/registry.hpp"
#include "core/schedulers/graph/net_search.hpp"

namespace batchnet {

/// Where the search has no schedule of its own, the result is the best rule's, and says so.
Result solveBySearch(GraphSearch search, const Request& request);

/// What A* proves within the request's budget about a plant that has a schedule of value `known`.
double boundByAStar(const Request& request, double known);

} // namespace batchnet
