// Runs one graph search on a timed net with a goal.
#pragma once

#include "core/schedulers/graph/deliveries.hpp"
#include "core/schedulers/graph/heuristic.hpp"
#include "core/search/beam.hpp"

#include <functional>

namespace batchnet {

/// The last two are column searches, by the number of firings and by the work that is left.
enum class GraphSearch { Dijkstra, AStar, Fbs, DtergFbs, DepthColumns, WorkColumns };

inline bool isBeam(GraphSearch search) {
    return search == GraphSearch::Fbs || search == GraphSearch::DtergFbs;
}

struct NetSearch {
    GraphSearch search = GraphSearch::AStar;
    DurationRule durations = DurationRule::Holding;
    std::vector<Conservation> invariants;
    Deliveries deliveries;
    Heuristic heuristic = Heuristic::Workload;
    BeamWidths widths;
    SearchLimits limits; ///< Its ceiling is in the net's unit of time, as are the costs below.
    /// False for a recipe plant, whose lots are fixed.
    bool mayDealInAmounts = false;
    std::function<void(std::vector<Firing>)> improved; ///< For the column searches.
};

struct NetFindings {
    SearchEnd end = SearchEnd::Finished;
    std::optional<std::vector<Firing>> firings; ///< Under the search's durations.
    double cost = 0;
    double bound = 0; ///< Infinite if an exact search has found that nothing is within its ceiling.
    std::uint64_t expanded = 0;
    std::uint64_t stored = 0;
    bool metLimit = false; ///< Some paths passed the limit on time or on tokens.
};

/// The workload bound at the initial marking, or for a net that deals in amounts its price bound;
/// 0 where it shows that the goal is out of reach.
Time workloadBoundOf(const Net& net, std::vector<Conservation> invariants,
                     const Budget& budget = {});

NetFindings searchNet(const Net& net, NetSearch request);

} // namespace batchnet
