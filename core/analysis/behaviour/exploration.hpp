// Builds the reachability graph, or Karp and Miller's coverability graph.
#pragma once

#include "core/analysis/behaviour/marking_graph.hpp"

namespace batchnet::behaviour {

/// Firings from a state that leave more in `place`, and no less anywhere.
struct Pump {
    Index from = 0;
    std::vector<TransitionId> loop;
    PlaceId place{};
};

struct Exploration {
    MarkingGraph graph;
    std::string cutBecause;
    std::optional<Index> deadlock; ///< The first, as are the others.
    std::optional<Index> target;
    std::optional<Pump> pump;
};

/// Whether a marking is the target, or could be for some value of each `omega`.
bool matches(const Counts& marking, const Target& target);

/// An unbounded net is followed only a little further than its pump, in search of witnesses.
Exploration reachabilityOf(const Net& net, const FlatNet& flat, const PlaceBounds& bounds,
                           const BehaviourOptions& options);

/// A place that inhibits, or has a capacity, never gets `omega`. If such a place is unbounded, the
/// graph is cut.
Exploration coverabilityOf(const Net& net, const FlatNet& flat, const PlaceBounds& bounds,
                           const BehaviourOptions& options);

} // namespace batchnet::behaviour
