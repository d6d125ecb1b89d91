// A lower bound on what a network still costs: the soonest that each lacking state can be made, and
// the work that the demand leaves for each resource, each loop of a token, and the bottleneck.
#pragma once

#include "core/automata/networks/network_translation.hpp"

namespace batchnet::automata {

/// The network and its stores must outlive it.
RemainingCost networkBound(const Network& network, const rtn::Stores& stores, NetworkParts parts,
                           Objective objective, const Budget& budget);

} // namespace batchnet::automata
