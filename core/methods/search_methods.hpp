// The graph searches as methods: chooses the net to search, and makes a result of what is found.
#pragma once

#include "core/methods/registry.hpp"
#include "core/schedulers/graph/net_search.hpp"

namespace batchnet {

/// Where the search has no schedule of its own, the result is the best rule's, and says so.
Result solveBySearch(GraphSearch search, const Request& request);

/// What A* proves within the request's budget about a plant that has a schedule of value `known`.
double boundByAStar(const Request& request, double known);

/// For a drawn net: an exact search for a makespan below `known`, which may be infinite. The result
/// has a schedule only if it found one, and the bound that it proved.
Result improveBySearch(GraphSearch search, const Request& request, double known);

// The steps of `solveBySearch`, for methods with a search of their own.
NetSearch netSearchFor(GraphSearch search, const Request& request);
/// Empty where a plant's tokens cannot be told apart as batches.
std::optional<Result> resultOfSearch(const Model& model, Objective objective,
                                     std::vector<Firing> firings);
/// A sentence on why the search ended, or nothing.
std::string noteOn(const NetFindings& findings, GraphSearch search, const Request& request);

} // namespace batchnet
