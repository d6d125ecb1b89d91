// Small nets for tests, written a transition at a time.
#pragma once

#include "core/net/net.hpp"

#include <string_view>

namespace batchnet::test {

/// The node of that name, which is added if the net lacks it.
PlaceId placeNamed(Net& net, std::string_view name);
TransitionId transitionNamed(Net& net, std::string_view name);

/// Reads lines such as `load 3: raw 2*crew !stop -> mixed crew`, a transition with its duration,
/// and `raw = 2@10 goal 0 wait 5 capacity 3`, a place. `!` marks an inhibitor arc.
Net netOf(std::string_view text);

} // namespace batchnet::test
