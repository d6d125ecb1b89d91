// Lays a directed graph out in columns from left to right, with few crossings (Sugiyama's method).
#pragma once

#include "core/diagram/shapes.hpp"

namespace batchnet::diagram {

struct Block {
    Box room;             ///< About the point at which its links meet.
    bool bundles = false; ///< Whether its long links run together for as far as they can.
};

struct Joint {
    std::size_t from = 0;
    std::size_t to = 0;
};

struct Spacing {
    double columns = 0; ///< The least; steep links get more.
    double rows = 0;
};

struct Columns {
    std::vector<Point> centres;
    /// For each joint, the points for `flowThrough`: from the right edge of its source's column to
    /// the left edge of its target's.
    std::vector<std::vector<Point>> ways;
};

/// A joint that closes a cycle with those before it runs back, around its two ends. The effort is
/// bounded, and the same input gives the same layout.
Columns layOutInColumns(std::span<const Block> blocks, std::span<const Joint> joints,
                        Spacing spacing);

} // namespace batchnet::diagram
