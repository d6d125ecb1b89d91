// Which units and monitors each transition of a plant's net keeps busy while it runs.
#pragma once

#include "core/modelling/plant_net.hpp"

namespace batchnet {

/// Each unit or monitor is given as its place. It is read from the conservations, since a held
/// unit has no arc to most of the operations that run in it.
IdVector<TransitionId, std::vector<PlaceId>> occupancyOf(const PlantNet& plantNet);

} // namespace batchnet
