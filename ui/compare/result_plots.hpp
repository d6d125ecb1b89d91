// The charts of a comparison. Each shows the rows that have a schedule, in their order.
#pragma once

#include "ui/compare/compare_session.hpp"

namespace batchnet::ui {

class Plot;

void drawBars(Plot& plot, const ResultRows& all, Measure measure);
/// Makespan against tardiness or, where nothing can be late, against the next best thing.
void drawTradeOff(Plot& plot, const ResultRows& all);
/// A box for each method that ran with several seeds, against the best of the others.
void drawSeeds(Plot& plot, const ResultRows& all);
void drawWorkInProgress(Plot& plot, const ResultRows& all);

} // namespace batchnet::ui
