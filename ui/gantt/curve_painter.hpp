// Paints a curve's row of a Gantt chart: its name and scale, the curve, and its value at the
// cursor.
#pragma once

#include "ui/gantt/chart_frame.hpp"

class QPainter;
class QPalette;

namespace batchnet::ui {

class CurveDrawer;

/// The row at `index` has a curve.
void paintCurveRow(QPainter& painter, CurveDrawer& plots, const Chart& chart,
                   const ChartFrame& frame, std::size_t index, const QPalette& palette);
void paintValueAt(QPainter& painter, Time clock, const Chart& chart, const ChartFrame& frame,
                  std::size_t index, const QPalette& palette);

} // namespace batchnet::ui
