// A drawn net as a landscape: a list of transitions gives each firing its priority over its rivals.
#pragma once

#include "core/net/net.hpp"
#include "core/schedulers/optimiser/landscape.hpp"

#include <functional>
#include <memory>

namespace batchnet::optimiser {

/// `firings` reach the goal, and give the first list. `found` gets each sequence that ends sooner
/// than all before it.
std::unique_ptr<Landscape> landscapeOf(const Net& net, const std::vector<Firing>& firings,
                                       std::function<void(std::vector<Firing>, Time)> found);

} // namespace batchnet::optimiser
