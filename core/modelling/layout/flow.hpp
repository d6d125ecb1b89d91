// Draws the subnet of one order: its recipes as lanes, with the flow from left to right.
#pragma once

#include "core/modelling/layout/block.hpp"

namespace batchnet::layout {

/// `members` are the nodes of the order, sorted; there is at least one.
Block flowBlock(const Plant& plant, OrderId order, const std::vector<Node>& nodes,
                const Indices& members);

} // namespace batchnet::layout
