// Paints curves on Qt Charts into the rows of a Gantt chart, whose time axis they thereby share.
#pragma once

#include "ui/gantt/curve_drawing.hpp"

#include <QPixmap>

#include <map>

namespace batchnet::ui {

class CurvePlots : public CurveDrawer {
public:
    CurvePlots();
    ~CurvePlots() override;

    /// `times` are those at the edges of `row`. On a widget it keeps the picture, so that the
    /// cursor moves over a long curve as quickly as over a short one.
    void paint(QPainter& painter, const Curve& curve, const QRectF& row, Range times,
               const QPalette& palette) override;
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
