// What can happen next in a hybrid net's token game, what stops its clock, and playing on.
#pragma once

#include "core/continuous/hybrid/game.hpp"
#include "core/net/prospects.hpp"

namespace batchnet {

/// The choices are discrete transitions. It stands at its `Goal` at the horizon, and is `Overdue`
/// while a token stops the clock that nothing can take.
Prospects prospectsOf(const HybridGame& game);

/// A sentence on the first time so far that a flow was below its least rate. Else empty.
std::string firstBreachIn(const HybridGame& game);

/// A sentence or two on what is amiss or else what comes next, and on the throughput.
std::string summaryOf(const HybridGame& game, const Prospects& prospects);

/// Runs the clock through the trace and beyond it, up to a deadline. With `chance`, it goes on to
/// fire one of the soonest transitions whenever one can fire, but at most a few dozen.
void playUntil(HybridGame& game, Time time, Random* chance);

/// A period in which one sees the net at work: its horizon, or else a few of its stamps.
Time paceOf(const Net& net);

} // namespace batchnet
