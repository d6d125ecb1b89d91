// Paints curves on Qt Charts into the rows of a Gantt chart, whose time axis they thereby share.
#pragma once

#include "ui/document/curves.hpp"

#include <QPalette>
#include <QPen>
#include <QPixmap>

#include <map>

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

class CurvePlots {
public:
    CurvePlots();
    ~CurvePlots();

    /// `times` are those at the edges of `row`. On a widget it keeps the picture, so that the
    /// cursor moves over a long curve as quickly as over a short one.
    void paint(QPainter& painter, const Curve& curve, const QRectF& row, Range times,
               const QPalette& palette);
    /// For when the curves that were painted may be gone.
    void forget() { pictures_.clear(); }

private:
    class Plotter;
    struct Picture {
        Range times;
        QColor ground;
        QPixmap pixmap;
    };

    std::unique_ptr<Plotter> plotter_; ///< Made for the first curve.
    std::map<const Curve*, Picture> pictures_;
};

} // namespace batchnet::ui
