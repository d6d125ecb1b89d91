// Anytime column search: the open states lie in columns by how far on they are, and each pass
// expands the best few of every column. It finds a path as soon as a beam does, and better ones
// with each wider pass. As it forgets nothing, it ends with a proof.
#pragma once

#include "core/search/state_space.hpp"

#include <map>
#include <queue>

namespace batchnet {

/// `columnOf(node, parentColumn)` places a state. `improved(outcome)` gets each better path.
template <StateSpace Space, typename ColumnOf, typename Improved>
SearchOutcome<typename Space::State> columnSearch(Space& space, const SearchLimits& limits,
                                                  ColumnOf columnOf, Improved improved) {
    using Node = typename Exploration<Space>::Node;
    using Column = std::priority_queue<Node, std::deque<Node>, std::greater<>>;
    constexpr std::size_t widest = 1024;
    Exploration<Space> graph(space, limits);
    auto& outcome = graph.outcome();
    std::map<std::int64_t, Column> columns;
    std::int64_t current = 0;
    const auto enqueue = [&](const Node& node) { columns[columnOf(node, current)].push(node); };
    const auto mustStop = [&] {
        return graph.mustStop(graph.stored() * sizeof(Node) + columns.size() * 1000);
    };

    double reported = infiniteCost;
    graph.start(enqueue);
    for (std::size_t width = 1; !columns.empty() && !mustStop();
         width = std::min(width + 1 + width / 2, widest)) {
        // Where columns have no end, a pass must still have one.
        std::size_t newColumns = 1000 * width + columns.size();
        for (auto at = columns.begin(); at != columns.end() && newColumns-- > 0 && !mustStop();) {
            Column& column = at->second;
            current = at->first;
            for (std::size_t left = width; left > 0 && !column.empty() && !mustStop();) {
                const Node node = column.top();
                column.pop();
                if (graph.isWorthExpanding(node)) {
                    graph.expand(node.id, enqueue);
                    --left;
                }
            }
            at = column.empty() ? columns.erase(at) : std::next(at);
        }
        if (outcome.cost < reported) {
            reported = outcome.cost;
            improved(graph.finish());
        }
    }
    outcome.bound = outcome.cost;
    for (const auto& entry : columns) {
        outcome.bound = std::min(outcome.bound, entry.second.top().estimate.cost);
    }
    return graph.finish();
}

} // namespace batchnet
