// From an order of labels to their times, and from times to an order.
#pragma once

#include "core/automata/flat_system.hpp"

namespace batchnet::automata {

/// The earliest run that takes the labels in this order, which some run does. Times are longest
/// paths, so an invariant can make an earlier label wait.
Trace earliestTrace(const FlatSystem& flat, std::span<const LabelId> labels);

/// Sorts moves by time, and those of one instant so that each is enabled in turn where it can be.
Trace inRunningOrder(const System& system, Trace moves);

} // namespace batchnet::automata
