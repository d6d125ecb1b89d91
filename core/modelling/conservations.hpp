// Says, from the plant alone, which weighted sums of tokens its net must keep constant.
#pragma once

#include "core/modelling/built_net.hpp"

namespace batchnet {

/// One for each resource, changeover state and downtime, and enough routes to cover every order's
/// places. None is read from the arcs, so they are a test of the arcs.
std::vector<Conservation> conservationsOf(const Plant& plant, const Routes& routes,
                                          const BuiltNet& built);

} // namespace batchnet
