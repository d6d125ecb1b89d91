// The methods for lines and drawn hybrid nets.
#pragma once

#include "core/methods/registry.hpp"

namespace batchnet {

/// Gu et al.'s Algorithm 2, with backing up.
Method regionsMethod();

/// `best` for a hybrid net: the greatest throughput, with an upper bound.
Result optimiseHybrid(const Request& request);

} // namespace batchnet
