// Sorts the nodes of one order into recipes and columns, so that every arc spans one column.
#pragma once

#include "core/modelling/layout/block.hpp"

namespace batchnet::layout {

/// A node, or the room for an arc that passes through a column.
struct Cell {
    const Node* node = nullptr;
    std::size_t recipe = 0;
    std::size_t column = 0;
    double y = 0;
    Indices before; ///< The cells that it is joined to in the column before.
    Indices after;
};

/// The cells of one copy of an item. The order's own nodes count as its product's.
struct Recipe {
    ItemId item{};
    int copy = 1;
    std::size_t firstColumn = 0;
    std::vector<Indices> stacks; ///< For each column from the first, its cells from the top.

    std::size_t lastColumn() const { return firstColumn + stacks.size() - 1; }
    double height() const; ///< Of its highest stack.
};

struct Track {
    Arc* arc = nullptr;
    Indices cells; ///< From its source to its target.
};

struct Layers {
    std::vector<Cell> cells;
    std::vector<Recipe> recipes; ///< Sub-items come before what they go into.
    std::vector<Track> tracks;
    std::size_t columnCount = 0;
};

/// `members` are all the nodes of one order; the arcs between them form no cycle. Each stack is in
/// an order with few crossings, and each cell's `y` is measured from the top of its recipe.
Layers layersOf(const std::vector<Node>& nodes, const Indices& members, ItemId product);

} // namespace batchnet::layout
