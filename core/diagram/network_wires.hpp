// Leads the arcs and dashed lines of a network between its nodes, and places the fractions.
#pragma once

#include "core/diagram/network_layout.hpp"

namespace batchnet::diagram {

/// Adds the wires to a layout that has its glyphs. An arc keeps the way that is proposed for it,
/// unless a node is in it.
void addWires(const NetworkGraph& graph, NetworkLayout& layout,
              IdVector<PartId, std::vector<Point>> proposed);

} // namespace batchnet::diagram
