// Reads a schedule from a firing sequence. Tokens are anonymous, so this is where they get their
// batch numbers.
#pragma once

#include "core/modelling/built_net.hpp"
#include "core/schedule/schedule.hpp"

#include <span>

namespace batchnet {

/// The firings must reach the goal. Empty if no numbering was found, which can happen only where a
/// batch forks and joins again.
std::optional<Schedule> recoverSchedule(const Plant& plant, const Routes& routes,
                                        const BuiltNet& built, std::span<const Firing> firings);

/// Whether every schedule of the plant is a game on its net, so that a proof on the net is one for
/// the plant.
bool netHasEverySchedule(const Plant& plant, const Routes& routes);

} // namespace batchnet
