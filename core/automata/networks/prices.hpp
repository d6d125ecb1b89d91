// Linear programs that give each store of a network a price. A bound from prices holds for any
// stocks, so a search solves each program only once.
#pragma once

#include "core/plant/network/stores.hpp"

namespace batchnet::automata {

using Prices = IdVector<rtn::StoreId, double>;
using ModeWeights = IdVector<rtn::ModeId, double>;

/// Prices at which no batch gains value, and the store's is 1. Empty if there are none, or the
/// network is too large.
std::optional<Prices> conservedPrices(const Network& network, const rtn::Stores& stores,
                                      rtn::StoreId store);

/// The most that a store could hold without its capacity; may be infinite.
double mostHeldBy(const Network& network, const rtn::Stores& stores, rtn::StoreId store);

/// Prices at which no batch gains more than its weight, and the demand is worth most. So the
/// batches that meet a demand weigh at least what is lacking is worth.
std::optional<Prices> pricesWithin(const rtn::Stores& stores, const ModeWeights& weights);

/// For each mode, the share that its resource has in the bottleneck. Those of all resources sum
/// to 1. Empty as above.
std::optional<ModeWeights> bottleneckOf(const Network& network, const rtn::Stores& stores);

} // namespace batchnet::automata
