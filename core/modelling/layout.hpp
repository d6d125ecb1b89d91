// Lays out a generated net from its structure: a lane for each recipe, time from left to right,
// and the resources apart.
#pragma once

#include "core/modelling/plant_net.hpp"

#include <string>
#include <vector>

namespace batchnet {

/// A titled band behind the nodes of one recipe, or of the resources.
struct Lane {
    std::string title;
    std::optional<OrderId> order; ///< Empty for a band of resources.
    Point topLeft;
    Point bottomRight;
};

/// Sets the position of every node, and bends arcs around nodes in their way.
std::vector<Lane> layOut(const Plant& plant, PlantNet& plantNet);

} // namespace batchnet
