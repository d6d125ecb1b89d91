// Gu et al.'s Algorithm 1: the hybrid net of a line, with the nodes of each of its parts.
#pragma once

#include "core/modelling/compiled_net.hpp"
#include "core/net/hybrid_form.hpp"
#include "core/plant/line.hpp"

namespace batchnet {

struct LineNet {
    struct UnitNodes {
        PlaceId idle{};
        PlaceId busy{}; ///< Stamped with the range of the cycle time.
        TransitionId start{};
        TransitionId finish{};
    };

    CompiledNet compiled;
    IdVector<BatchUnitId, UnitNodes> units;
    /// The level counts from the tank's lower limit, and the space up to its upper one.
    IdVector<TankId, TankPlaces> tanks;
    IdVector<FlowStageId, TransitionId> stages;
    IdVector<BatchQueueId, PlaceId> queues;
    PlaceId delivered{};
};

/// With positions.
LineNet lineNetOf(const Line& line);

/// Material runs from left to right, and parts that work side by side stand above each other.
void layOut(const Line& line, LineNet& lineNet);

} // namespace batchnet
