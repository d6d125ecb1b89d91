// What is worked out once about a resource-task network, for every search on it.
#pragma once

#include "core/plant/network/balance.hpp"
#include "core/plant/network/stores.hpp"
#include "core/schedule/objectives.hpp"

namespace batchnet::rtn {

struct Facts {
    /// `source` must outlive them.
    Facts(const Network& source, Objective aim, const Budget& budget);

    std::int64_t grainsIn(Time time) const { return time.ticks() / grain.ticks(); }
    std::int64_t lengthOf(ModeId mode) const { return grainsIn(network.modes[mode].duration); }
    /// The batches of `balance`, or 0 where it has none.
    std::int64_t plannedBatches() const;

    const Network& network;
    Objective objective;
    Time grain;
    Stores stores;
    IdVector<ModeId, std::vector<StoreId>> filled; ///< The stores that each mode gives to.
    IdVector<ModeId, Time> earliest;
    Balance balance; ///< The numbers of batches that suit the objective.
    /// The longest chain of batches that each mode starts, in grains and in batches.
    IdVector<ModeId, double> workLeft;
    IdVector<ModeId, double> batchesLeft;
};

} // namespace batchnet::rtn
