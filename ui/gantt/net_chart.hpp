// The charts of all that is not a plant with recipes: drawn nets, networks, lines and hybrid nets.
#pragma once

#include "ui/document/curves.hpp"
#include "ui/gantt/chart.hpp"

namespace batchnet {
struct HybridPlan;
}

namespace batchnet::ui {

/// Whether the model's chart can have a row for each unit, and not only for each transition.
bool hasUnits(const Contents& contents);

/// A row for each, below the bars.
void addCurves(Chart& chart, const Curves& curves);

/// The result must have found something. The chart has no curves.
Chart netChartOf(const Contents& contents, const Result& result, Grouping grouping);
/// A game's firings, with those of the `schedule` below them if that is not null.
Chart netChartOf(const Contents& contents, std::span<const Firing> firings, const Result* schedule,
                 Grouping grouping);
/// What has happened in a hybrid net's game.
Chart netChartOf(const Contents& contents, const HybridPlan& past, Grouping grouping);

} // namespace batchnet::ui
