// A curve's scale, pens and points in its row of a Gantt chart, and how it is drawn on paper.
#pragma once

#include "ui/document/curves.hpp"

#include <QPalette>
#include <QPen>

class QPainter;

namespace batchnet::ui {

QColor colourOf(Curve::Kind kind);
QPen limitPen(const QPalette& palette);
QPen demandPen();

/// Where a curve's values fall in its row. It does not change with the times in view.
class CurveScale {
public:
    CurveScale(const Curve& curve, const QRectF& row);

    double yOf(double value) const { return bottom_ - (value - shown_.least) * pixels_; }
    double valueAt(double y) const { return shown_.least + (bottom_ - y) / pixels_; }
    /// A limit far above the curve is left out, since it would flatten it.
    bool shows(std::optional<double> value) const { return value && *value <= shown_.most; }
    /// The values to write beside it, at least `gap` pixels apart: the demand and the limits first.
    std::vector<double> marks(const Curve& curve, double gap) const;

private:
    Range shown_;
    double bottom_;
    double pixels_; ///< For each unit.
};

/// The part of a curve between two times, with at most four points to each of so many columns.
QList<QPointF> visiblePoints(const Curve& curve, Range times, double columns);

/// With more points than this to a pixel, the line is thin and not smoothed.
inline constexpr double denseCurve = 0.4;

/// Draws with nothing but the painter, and so without a window.
class CurveDrawer {
public:
    virtual ~CurveDrawer() = default;

    /// `times` are those at the edges of `row`.
    virtual void paint(QPainter& painter, const Curve& curve, const QRectF& row, Range times,
                       const QPalette& palette);
};

} // namespace batchnet::ui
