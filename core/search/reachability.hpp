// Cost-optimal reachability, as in Subbiah et al., Algorithm 1: a waiting list in some order, a
// passed list, and the best cost so far to prune by.
#pragma once

#include "core/search/search_order.hpp"
#include "core/search/state_space.hpp"

#include <deque>
#include <tuple>

namespace batchnet {

/// Calls `improved(outcome)` for each better path, and ends at one that costs no more
/// than `floor`.
template <StateSpace Space, typename Improved>
SearchOutcome<typename Space::State> cheapestReach(Space& space, const SearchLimits& limits,
                                                   SearchOrder order, double floor,
                                                   Improved improved) {
    using Node = typename Exploration<Space>::Node;
    struct Entry {
        Node node;
        std::int32_t depth = 0;
    };
    const auto comesLater = [order](const Entry& a, const Entry& b) {
        const auto rankOf = [order](const Entry& entry) {
            const Estimate estimate =
                order == SearchOrder::DepthFirst ? Estimate() : entry.node.estimate;
            return std::tuple(order == SearchOrder::BestFirst ? estimate.cost : 0, -entry.depth,
                              estimate.cost, estimate.tie, entry.node.id);
        };
        return rankOf(a) > rankOf(b);
    };

    Exploration<Space> graph(space, limits);
    auto& outcome = graph.outcome();
    std::deque<Entry> waiting;
    Entry parent;
    const auto enqueue = [&](Node node) {
        node.estimate.cost = std::max(node.estimate.cost, parent.node.estimate.cost);
        waiting.push_back({node, parent.depth + 1});
        std::ranges::push_heap(waiting, comesLater);
    };
    double best = infiniteCost;
    double toBeat = infiniteCost;
    const auto noteGoal = [&] {
        if (outcome.cost < toBeat) {
            constexpr double rounding = 1e-13; // Equal sums may differ by that share.
            best = outcome.cost;
            improved(graph.finish());
            outcome.cost = toBeat = best * (1 - rounding);
        }
    };

    graph.start(enqueue);
    for (noteGoal(); !waiting.empty() && toBeat > floor; noteGoal()) {
        if (graph.isWorthExpanding(waiting.front().node) &&
            graph.mustStop(waiting.size() * sizeof(Entry))) {
            break;
        }
        std::ranges::pop_heap(waiting, comesLater);
        parent = waiting.back();
        waiting.pop_back();
        if (graph.isWorthExpanding(parent.node)) {
            graph.expand(parent.node.id, enqueue);
        }
    }
    outcome.bound = best;
    for (const Entry& entry : waiting) {
        if (toBeat > floor && graph.isWorthExpanding(entry.node)) {
            outcome.bound = std::min(outcome.bound, entry.node.estimate.cost);
        }
    }
    outcome.cost = best;
    return graph.finish();
}

} // namespace batchnet
