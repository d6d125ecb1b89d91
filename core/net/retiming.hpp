// Moves firings as early as their tokens allow.
#pragma once

#include "core/net/flat_net.hpp"

namespace batchnet {

/// A search fires in sequence, so a firing may wait for one that it has nothing to do with. This
/// takes those waits out. The firings must be legal under holding durations once sorted by start,
/// and the net must have no waiting limit, inhibitor arc or capacity. The result is sorted by
/// start.
std::vector<Firing> earliestFirings(const Net& net, std::vector<Firing> firings);

} // namespace batchnet
