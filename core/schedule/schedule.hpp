// A schedule: when each operation of each batch runs, and on what.
#pragma once

#include "core/plant/plant.hpp"

#include <vector>

namespace batchnet {

struct ScheduledOperation {
    OrderId order{};
    ItemId item{};
    StepId step{};
    std::vector<int> batches; ///< The order's batches that it serves, from 1.
    int copy = 1;             ///< Numbers the instances of `item` within one batch, depth first.
    Time start;
    Time end; ///< The end of processing, not of a wait in the unit.
    Demands resources;
    bool pinned = false; ///< Replanning keeps its start and its resources.
    bool actual = false; ///< Its times were measured, so its duration need not be the recipe's.
    bool operator==(const ScheduledOperation&) const = default;
};

struct Schedule {
    std::vector<ScheduledOperation> operations;
    bool operator==(const Schedule&) const = default;
};

} // namespace batchnet
