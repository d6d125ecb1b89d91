#include "ui/gantt/time_area.hpp"

#include <QScrollBar>
#include <QWheelEvent>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

/// Keeps the chart's width in pixels within a scroll bar's range.
constexpr double greatestZoom = 10'000;

} // namespace

TimeArea::TimeArea() {
    setFrameShape(NoFrame);
    viewport()->setMouseTracking(true);
    horizontalScrollBar()->setSingleStep(40);
    verticalScrollBar()->setSingleStep(20);
}

void TimeArea::setTimes(double fitted, double latest) {
    fitted_ = fitted > 0 ? fitted : 1;
    latest_ = std::max(latest, fitted_);
}

void TimeArea::placeAxis(const QRectF& plot) {
    frame_.plot = plot;
    const double room = std::max(plot.width() - 2 * ChartFrame::margin, 1.0);
    frame_.scale = zoom_ * room / fitted_;
    const double end = zoom_ > 1 ? latest_ : 0;
    horizontalScrollBar()->setPageStep(static_cast<int>(room));
    horizontalScrollBar()->setRange(0, std::max(0, qRound(end * frame_.scale - room)));
}

void TimeArea::setContentHeight(int height) {
    const int shown = viewport()->height() - static_cast<int>(frame_.plot.top());
    verticalScrollBar()->setPageStep(shown);
    verticalScrollBar()->setRange(0, std::max(0, height - shown));
    scrollContentsBy(0, 0);
}

void TimeArea::arrangeKeepingTimes() {
    const double scale = frame_.scale;
    const QPointF scroll = frame_.scroll;
    arrange();
    if (zoom_ > 1) {
        zoom_ = std::clamp(zoom_ * scale / frame_.scale, 1.0, greatestZoom);
        arrange();
        scrollTo(scroll);
    }
}

void TimeArea::zoomAt(double factor, double x) {
    const double time = frame_.timeAt(x);
    zoom_ = std::clamp(zoom_ * factor, fitted_ / latest_, greatestZoom);
    arrange();
    scrollTo(frame_.scroll + QPointF(frame_.xOf(time) - x, 0));
}

void TimeArea::fit() {
    zoom_ = 1;
    arrange();
}

void TimeArea::scrollTo(QPointF scroll) {
    horizontalScrollBar()->setValue(qRound(scroll.x()));
    verticalScrollBar()->setValue(qRound(scroll.y()));
}

void TimeArea::scrollContentsBy(int /*dx*/, int /*dy*/) {
    frame_.scroll = QPointF(horizontalScrollBar()->value(), verticalScrollBar()->value());
    viewport()->update();
}

void TimeArea::wheelEvent(QWheelEvent* event) {
    const QPoint turn = event->angleDelta();
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        zoomAt(std::pow(1.25, turn.y() / 120.0), event->position().x());
    } else if (event->modifiers().testFlag(Qt::ShiftModifier) ||
               verticalScrollBar()->maximum() == 0) {
        scrollTo(frame_.scroll - QPointF(turn.x() + turn.y(), 0));
    } else {
        QAbstractScrollArea::wheelEvent(event);
    }
}

} // namespace batchnet::ui
