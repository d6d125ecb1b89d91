// Plays a firing sequence on a net, to see whether the net allows it.
#pragma once

#include "core/net/net.hpp"

#include <optional>
#include <span>
#include <string>

namespace batchnet {

/// A sentence on the first thing that goes wrong. Empty if the firings are legal in this order,
/// with their amounts, and reach the goal.
std::optional<std::string> replayFailure(const Net& net, std::span<const Firing> firings);

/// The makespan of firings that replay.
Time makespanOf(const Net& net, std::span<const Firing> firings);

} // namespace batchnet
