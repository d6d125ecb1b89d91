#include "core/plant/dependencies.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

#include <algorithm>
#include <numeric>

namespace batchnet {
namespace {

/// Tarjan's algorithm numbers each component after all those that it leads to.
std::vector<std::size_t> componentsOf(std::size_t nodeCount, const std::vector<Dependency>& edges) {
    boost::adjacency_list<> graph(nodeCount);
    for (const Dependency& edge : edges) {
        boost::add_edge(edge.from, edge.to, graph);
    }
    std::vector<std::size_t> components(nodeCount);
    boost::strong_components(graph, components.data());
    return components;
}

/// Follows `next` from `node` until it comes round, and returns the round.
std::vector<Dependency> cycleFrom(std::size_t node, const std::vector<const Dependency*>& next,
                                  std::vector<bool>& visited) {
    for (; !visited[node]; node = next[node]->to) {
        visited[node] = true;
    }
    std::vector<Dependency> cycle{*next[node]};
    while (cycle.back().to != node) {
        cycle.push_back(*next[cycle.back().to]);
    }
    return cycle;
}

} // namespace

DependencyOrder sortDependencies(std::size_t nodeCount, const std::vector<Dependency>& edges) {
    const std::vector<std::size_t> components = componentsOf(nodeCount, edges);
    DependencyOrder order{.nodes = std::vector<std::size_t>(nodeCount)};
    std::iota(order.nodes.begin(), order.nodes.end(), 0);
    std::ranges::sort(order.nodes, {},
                      [&](std::size_t node) { return std::pair(components[node], node); });

    std::vector<const Dependency*> next(nodeCount); // An edge that stays within the component.
    for (const Dependency& edge : edges) {
        if (components[edge.from] == components[edge.to]) {
            next[edge.from] = &edge;
        }
    }
    std::vector<bool> visited(nodeCount);
    std::vector<bool> spelled(nodeCount);
    for (const std::size_t node : order.nodes) {
        if (next[node] != nullptr && !spelled[components[node]]) {
            spelled[components[node]] = true;
            order.cycles.push_back(cycleFrom(node, next, visited));
        }
    }
    return order;
}

} // namespace batchnet
