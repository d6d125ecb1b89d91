// What the parts of the layout share: nodes of either kind, their sizes, and finished blocks.
#pragma once

#include "core/modelling/layout.hpp"

#include <cstddef>
#include <vector>

namespace batchnet::layout {

/// A node is 28 high, with a line of text above it and one below.
constexpr double rowHeight = 66;
constexpr double titleHeight = 20;
constexpr double lanePadding = 8;
constexpr double laneGap = 8;

using Indices = std::vector<std::size_t>;

/// A place or a transition.
struct Node {
    struct Link {
        std::size_t node = 0;
        Arc* arc = nullptr;
    };

    const NodeRole* role = nullptr;
    Point* position = nullptr;
    double width = 0; ///< With its text.
    std::vector<Link> inputs;
    std::vector<Link> outputs;
};

/// The places and then the transitions. They point into `plantNet`, whose geometry is cleared.
std::vector<Node> nodesOf(PlantNet& plantNet);

double textWidth(std::string_view text);

/// A part of the drawing that is laid out from the origin, and then moved as a whole.
struct Block {
    double width = 0;
    double height = 0;
    std::vector<Point*> points;
    std::vector<Lane> lanes;

    void moveBy(Point offset);
};

/// Something to be put on a line.
struct Wish {
    double centre = 0;
    double size = 0;
};

/// The centres nearest to those wished for that keep their order, do not overlap, and lie between
/// 0 and `length`.
std::vector<double> lineUp(const std::vector<Wish>& wishes, double length);

/// The mean of a value over some indices, or `otherwise` if there are none.
template <typename Value>
double meanOf(const Indices& indices, double otherwise, Value value) {
    double sum = 0;
    for (const std::size_t index : indices) {
        sum += value(index);
    }
    return indices.empty() ? otherwise : sum / static_cast<double>(indices.size());
}

} // namespace batchnet::layout
