// A simple layered placement for drawn and imported nets that come without positions.
#pragma once

#include "core/net/net.hpp"

namespace batchnet {

/// Gives a position to each node that has none, in columns by distance from the marked places and
/// below the nodes that have one. Positions that are all the same count as none.
void placeNodes(Net& net);

} // namespace batchnet
