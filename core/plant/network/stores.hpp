// States and places seen alike: as whole numbers that batches take from and give to.
#pragma once

#include "core/base/linear_program.hpp"
#include "core/plant/network.hpp"

namespace batchnet::rtn {

/// The states that are not unlimited, in their order, and then the places.
enum class StoreId : std::int32_t {};

struct Share {
    ModeId mode{};
    std::int64_t amount = 0; ///< Above 0.
};

struct Store {
    std::optional<StateId> state; ///< One of these two is set.
    std::optional<PlaceId> place;
    std::int64_t initial = 0;
    std::optional<std::int64_t> capacity;
    std::int64_t leastAtEnd = 0;
    std::optional<std::int64_t> mostAtEnd;
    Time minWait;
    std::optional<Time> maxWait;
    std::vector<Share> takers;
    std::vector<Share> givers;
};

using Stores = IdVector<StoreId, Store>;
Stores storesOf(const Network& network);

/// No batch of a mode starts sooner. `Time::never()` for one that can never start.
IdVector<ModeId, Time> earliestStarts(const Network& network, const Stores& stores);

/// Has a variable for the batches of each mode, and a row for what each store gains by the end.
LinearProgram balanceProgram(const Network& network, const Stores& stores);

/// False for a store that could never pass its capacity, even if no capacity were kept.
IdVector<StoreId, bool> mayOverflow(const Network& network, const Stores& stores);

} // namespace batchnet::rtn
