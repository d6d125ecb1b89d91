// Best-first search: Dijkstra's algorithm or A*, by the space's estimates.
#pragma once

#include "core/search/state_space.hpp"

#include <queue>

namespace batchnet {

template <StateSpace Space>
SearchOutcome<typename Space::State> bestFirst(Space& space, const SearchLimits& limits) {
    using Node = typename Exploration<Space>::Node;
    struct Entry {
        double cost = 0;
        std::int32_t height = 0; ///< The negated depth: among equals, dive towards a goal.
        float tie = 0;
        StateId id{};
        auto operator<=>(const Entry&) const = default;
    };
    Exploration<Space> graph(space, limits);
    std::priority_queue<Entry, std::deque<Entry>, std::greater<>> open;
    Entry parent;
    int patience = 100'000;
    const auto enqueue = [&](const Node& node) {
        open.push({std::max(parent.cost, node.estimate.cost), parent.height - 1,
                   static_cast<float>(node.estimate.tie), node.id});
    };

    auto& outcome = graph.outcome();
    for (graph.start(enqueue); !open.empty() && open.top().cost < outcome.cost &&
                               !graph.mustStop(open.size() * sizeof(Entry));) {
        // A path at the ceiling is known already, and there may be no end of states that equal it.
        if (open.top().cost >= limits.ceiling * (1 - 1e-11) && --patience == 0) {
            outcome.end = SearchEnd::GaveUp;
            break;
        }
        parent = open.top();
        open.pop();
        if (graph.isWorthExpanding({{parent.cost}, parent.id})) {
            graph.expand(parent.id, enqueue);
        }
    }
    outcome.bound = open.empty() ? outcome.cost : std::min(outcome.cost, open.top().cost);
    return graph.finish();
}

} // namespace batchnet
