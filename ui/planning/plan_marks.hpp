// How pins, actual times, what has moved and the "now" line look in the Gantt chart.
#pragma once

#include "ui/gantt/chart_frame.hpp"

class QPainter;
class QPalette;

namespace batchnet::ui {

/// A badge on each bar that is pinned, has actual times, has moved or is new. The `selected` one
/// also shows where it was.
void paintPlanMarks(QPainter& painter, const Chart& chart, const ChartFrame& frame,
                    const Result& result, std::optional<std::size_t> selected,
                    const QPalette& palette);

/// The flag on the axis, by which the line is dragged.
QRectF nowFlag(const ChartFrame& frame, Time now, const QString& text, const QFontMetrics& metrics);
void paintNow(QPainter& painter, const ChartFrame& frame, Time now, const QString& text,
              const QPalette& palette);

/// From one time to another, which may be `Time::never()`, cut off a little outside the plot.
QRectF periodBox(const ChartFrame& frame, Time from, Time to, const QRectF& band);

} // namespace batchnet::ui
