// A surface with a time axis that zooms and scrolls: what the Gantt chart with its curves and the
// stacked charts have in common.
#pragma once

#include "ui/gantt/chart_frame.hpp"

#include <QAbstractScrollArea>

namespace batchnet::ui {

class TimeArea : public QAbstractScrollArea {
public:
    const ChartFrame& frame() const { return frame_; }

    void zoomBy(double factor) { zoomAt(factor, frame_.plot.center().x()); }
    void fit();

protected:
    TimeArea();

    /// Lays everything out for the viewport's size and the zoom, by the three members below.
    virtual void arrange() = 0;
    void placeAxis(const QRectF& plot);
    void fitRows(const Chart& chart) { frame_.fitRows(chart, fontMetrics().height()); }
    /// Of all that scrolls up and down below the axis.
    void setContentHeight(int height);

    /// `fitted` fills the plot at a zoom of 1, and `latest` is the last time to scroll to.
    void setTimes(double fitted, double latest);
    double zoom() const { return zoom_; }
    /// Arranges anew, so that whoever has zoomed in goes on seeing the same times.
    void arrangeKeepingTimes();
    void scrollTo(QPointF scroll);

    void scrollContentsBy(int dx, int dy) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    /// Keeps the time under `x` where it is.
    void zoomAt(double factor, double x);

    ChartFrame frame_;
    double fitted_ = 1;
    double latest_ = 1;
    double zoom_ = 1;
};

} // namespace batchnet::ui
