// Turns states into resources, so that routes, the net and the rules need to know nothing of them.
#pragma once

#include "core/modelling/conflicts.hpp"
#include "core/modelling/plant_net.hpp"

namespace batchnet {

/// The plant with more resources after its own, all `implied`: a monitor for each clique, and then
/// one that carries the downtime of each valve or tank that has any.
Plant withMonitors(Plant plant, const ConflictGraph& graph, MonitorRule rule);

/// Makes the roles in the net of `withMonitors(plant, ...)` speak of `plant` alone.
void nameMonitors(const Plant& plant, const ConflictGraph& graph, PlantNet& plantNet);

/// Whether a batch holds the clique's monitor from its first operation to its last.
bool isHeld(const Clique& clique, MonitorRule rule);

/// `monitor 1` for the first clique.
std::string monitorName(CliqueId clique);

} // namespace batchnet
