// Where a chart's rows and times fall in a viewport, and what lies under a point of it.
#pragma once

#include "ui/gantt/chart.hpp"

#include <QRectF>

class QFontMetrics;

namespace batchnet::ui {

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
double roundStep(double least);
/// The nearest time of at most six decimals, and at least the smallest of those above 0.
Time roundedTime(double time);

/// What the names of a chart's rows need, left of the plot.
int namesWidthOf(const Chart& chart, const QFontMetrics& metrics);

struct ChartFrame {
    static constexpr int margin = 10;     ///< Before time 0 and after the end.
    static constexpr int scaleWidth = 30; ///< For the numbers left of a curve.

    QRectF plot;              ///< The viewport without the axis above and the names at the left.
    double scale = 1;         ///< Pixels for each unit of time.
    QPointF scroll;           ///< In pixels.
    std::vector<int> tops{0}; ///< Of each row, and the bottom of the last, from the first's top.

    /// Makes the rows fill the plot, within what can be read. Curves get what the bars leave.
    void fitRows(const Chart& chart, int textHeight);

    double xOf(double time) const { return plot.left() + margin + time * scale - scroll.x(); }
    double xOf(Time time) const { return xOf(time.toDouble()); }
    double timeAt(double x) const { return (x - xOf(0.0)) / scale; }

    /// The first row that shows, and the one after the last.
    std::pair<std::size_t, std::size_t> visibleRows() const;
    QRectF rowBox(std::size_t row) const;
    QRectF trackBox(const Chart& chart, std::size_t row, std::size_t track) const;
    /// Cut off a little outside the plot, and at least a pixel wide.
    QRectF barBox(const Bar& bar, const QRectF& track) const;
    /// On the axis.
    QPointF centreOf(const Milestone& milestone) const;

    /// The event within a few pixels of `x`, or else a round time there.
    Time timeNear(double x, const std::vector<Time>& events) const;

    /// Null where there is none.
    const Bar* barAt(const Chart& chart, QPointF point) const;
    const Curve* curveAt(const Chart& chart, QPointF point) const;
    Selection subjectAt(const Chart& chart, QPointF point) const;
};

} // namespace batchnet::ui
