// Large neighbourhood search from the incumbent, on the whole plant or window by window.
#pragma once

#include "core/base/random.hpp"
#include "core/schedulers/optimiser/incumbent.hpp"
#include "core/schedulers/optimiser/pace.hpp"

namespace batchnet::optimiser {

/// Walks on its own, a little uphill too, until another engine has a better solution.
std::unique_ptr<Engine> neighbourhoodSearch(const FlatPlant& flat, Incumbent& incumbent,
                                            Random random);

/// For long horizons: improves one excerpt after another. Threads can work on different ones.
std::unique_ptr<Engine> windowSearch(const FlatPlant& flat, Incumbent& incumbent, Random random);

} // namespace batchnet::optimiser
