// Orders the columns of a layered graph from top to bottom, and gives each member its height.
#pragma once

#include <cstddef>
#include <vector>

namespace batchnet::diagram {

/// A block, or the room for a link that passes through a column.
struct Slot {
    std::size_t column = 0;
    double above = 0;
    double below = 0;
    bool isPassage = true;
    std::vector<std::size_t> before; ///< The slots that it is joined to in the column before.
    std::vector<std::size_t> after;
    double y = 0;
};

/// Sets each `y`, so that few links cross and many are level. Blocks keep `gap` between them.
void stackSlots(std::vector<Slot>& slots, double gap);

} // namespace batchnet::diagram
