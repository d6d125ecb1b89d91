// Paints the part of a Gantt chart that shows in a viewport. The command line paints with it too,
// so it uses neither widgets nor the `Document`: what it shows comes in the `ChartScene`.
#pragma once

#include "ui/gantt/chart_frame.hpp"

class QPainter;
class QPalette;

namespace batchnet::ui {

class CurveDrawer;

/// What a chart's bars refer to, and what is marked among them.
struct ChartScene {
    const Contents* contents = nullptr;
    const Result* result = nullptr; ///< May be null for a game's chart.
    const Selection& selection;
    const Highlight& highlight;
    Time clock;
    CurveDrawer* plots = nullptr; ///< Needed for a chart with curves.
};

ChartScene sceneOf(const Document& document);

/// Whether a bar belongs to the scene's selection.
bool isLit(const ChartScene& scene, const Bar& bar);
/// The same for a row with a curve.
bool isLit(const ChartScene& scene, const Row& row);

/// `chart` shows the scene's result.
void paintChart(QPainter& painter, const ChartScene& scene, const Chart& chart,
                const ChartFrame& frame, const QPalette& palette);

} // namespace batchnet::ui
