// Sorts things that depend on each other, and spells out the cycles that prevent it.
#pragma once

#include <cstddef>
#include <vector>

namespace batchnet {

struct Dependency {
    std::size_t from = 0;
    std::size_t to = 0;
    int row = 0; ///< The table row that makes it, if any.
};

struct DependencyOrder {
    /// All nodes. Unless it is on a cycle, each comes after every node that it leads to.
    std::vector<std::size_t> nodes;
    /// One cycle for each group of nodes that all lead to each other.
    std::vector<std::vector<Dependency>> cycles;
};

DependencyOrder sortDependencies(std::size_t nodeCount, const std::vector<Dependency>& edges);

} // namespace batchnet
