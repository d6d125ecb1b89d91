#include "ui/gantt/gantt_canvas.hpp"

#include "ui/document/description.hpp"
#include "ui/gantt/chart_painter.hpp"

#include <QApplication>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>
#include <QWheelEvent>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

/// Keeps the chart's width in pixels within a scroll bar's range.
constexpr double greatestZoom = 10'000;
/// Due dates up to this many makespans are part of the fitted view; up to `farthestDue`, they
/// can be scrolled to.
constexpr double nearDue = 1.3;
constexpr double farthestDue = 20;
constexpr int widestNames = 200;

} // namespace

GanttCanvas::GanttCanvas(Document& document, GameSession& game) : document_(document), game_(game) {
    setAccessibleName("Gantt chart");
    setFrameShape(NoFrame);
    viewport()->setMouseTracking(true);
    horizontalScrollBar()->setSingleStep(40);
    verticalScrollBar()->setSingleStep(20);
}

void GanttCanvas::setChart(Chart chart) {
    chart_ = std::move(chart);
    contents_ = document_.contents();
    outcome_ = document_.outcome();
    if (chart_.rows.empty()) {
        return;
    }
    const Time end = std::max(chart_.makespan, chart_.extent);
    const double makespan = end > Time() ? end.toDouble() : 1;
    fitted_ = latest_ = makespan;
    for (const Milestone& milestone : chart_.milestones) {
        const double time = milestone.time.toDouble();
        fitted_ = time <= nearDue * makespan ? std::max(fitted_, time) : fitted_;
        latest_ = time <= farthestDue * makespan ? std::max(latest_, time) : latest_;
    }
    namesWidth_ = fontMetrics().horizontalAdvance(chart_.calendar ? "Wed 28 May" : "Time (min)");
    for (const Row& row : chart_.rows) {
        namesWidth_ = std::max(namesWidth_, fontMetrics().horizontalAdvance(row.name));
    }
    namesWidth_ = std::min(namesWidth_, widestNames) + 18;
    rearrange();
}

void GanttCanvas::rearrange() {
    const double scale = frame_.scale;
    const QPointF scroll = frame_.scroll;
    arrange();
    if (zoom_ > 1 && !chart_.ofGame) {
        zoom_ = std::clamp(zoom_ * scale / frame_.scale, 1.0, greatestZoom);
        arrange();
        scrollTo(scroll);
    }
}

void GanttCanvas::arrange() {
    const int axisHeight = fontMetrics().height() + (chart_.milestones.empty() ? 7 : 14);
    frame_.plot = viewport()->rect().adjusted(namesWidth_, axisHeight, 0, 0);
    frame_.fitRows(chart_, fontMetrics().height());
    const double room = std::max(frame_.plot.width() - 2 * ChartFrame::margin, 1.0);
    frame_.scale = zoom_ * room / fitted_;

    const double end = zoom_ > 1 ? latest_ : 0;
    const auto height = static_cast<int>(frame_.plot.height());
    horizontalScrollBar()->setPageStep(static_cast<int>(room));
    horizontalScrollBar()->setRange(0, std::max(0, qRound(end * frame_.scale - room)));
    verticalScrollBar()->setPageStep(height);
    verticalScrollBar()->setRange(0, std::max(0, frame_.tops.back() - height));
    viewport()->update();
}

void GanttCanvas::zoomBy(double factor) {
    zoomAt(factor, frame_.plot.center().x());
}

void GanttCanvas::zoomAt(double factor, double x) {
    const double time = frame_.timeAt(x);
    zoom_ = std::clamp(zoom_ * factor, fitted_ / latest_, greatestZoom);
    arrange();
    scrollTo(frame_.scroll + QPointF(frame_.xOf(time) - x, 0));
}

void GanttCanvas::fit() {
    zoom_ = 1;
    arrange();
}

void GanttCanvas::revealSelection() {
    viewport()->update();
    std::optional<QPointF> first;
    for (std::size_t row = 0; row < chart_.rows.size(); ++row) {
        for (std::size_t track = 0; track < chart_.rows[row].tracks.size(); ++track) {
            const QRectF band = frame_.trackBox(chart_, row, track);
            for (const Bar& bar : chart_.rows[row].tracks[track]) {
                if (!isLit(sceneOf(document_), bar)) {
                    continue;
                }
                if (frame_.barBox(bar, band).intersects(frame_.plot)) {
                    return;
                }
                first = first.value_or(QPointF(frame_.xOf(bar.start), band.center().y()));
            }
        }
    }
    if (first) {
        scrollTo(frame_.scroll + *first - frame_.plot.center());
    }
}

void GanttCanvas::revealClock() {
    viewport()->update();
    const double x = frame_.xOf(document_.clock());
    const bool moved = std::exchange(clock_, document_.clock()) != document_.clock();
    if (moved && (x < frame_.plot.left() || x > frame_.plot.right())) {
        // A drag pushes the chart along; anything else turns the page.
        const double edge = std::clamp(x, frame_.plot.left(), frame_.plot.right());
        scrollTo(frame_.scroll +
                 QPointF(x - (draggingClock_ ? edge : frame_.plot.center().x()), 0));
    }
}

bool GanttCanvas::isOnAxis(QPointF point) const {
    return !chart_.rows.empty() && point.y() < frame_.plot.top() &&
           point.x() >= frame_.plot.left() && frame_.subjectAt(chart_, point) == Selection();
}

void GanttCanvas::dragClockTo(double x) {
    if (chart_.ofGame) {
        std::vector<Time> events{Time(), game_.game()->nextEvent().value_or(Time())};
        for (const Firing& firing : game_.game()->firings()) {
            events.insert(events.end(), {firing.start, firing.end});
        }
        // Any further, and the axis would grow under the pointer.
        game_.setClock(std::min(frame_.timeNear(x, events), chart_.extent));
    } else if (document_.found() != nullptr) {
        document_.setClock(frame_.timeNear(x, document_.outcome()->events));
    }
}

void GanttCanvas::clickAt(QPointF point) {
    const Bar* found = frame_.barAt(chart_, point);
    // A copy, since a move of the game may replace the chart.
    const std::optional<Bar> bar = found != nullptr ? std::optional(*found) : std::nullopt;
    document_.select(frame_.subjectAt(chart_, point));
    // The game itself follows the selection of an operation or a firing of the schedule.
    if (bar && bar->firing && *bar->firing < game_.game()->firings().size()) {
        game_.seekBefore(*bar->firing);
    } else if (bar && (bar->isBaseline || bar->activity != Activity::Busy)) {
        game_.setClock(bar->start);
    }
}

void GanttCanvas::scrollTo(QPointF scroll) {
    horizontalScrollBar()->setValue(qRound(scroll.x()));
    verticalScrollBar()->setValue(qRound(scroll.y()));
}

bool GanttCanvas::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip || chart_.rows.empty() || !isEnabled()) {
        return QAbstractScrollArea::viewportEvent(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    const Selection subject = frame_.subjectAt(chart_, help->pos());
    QToolTip::showText(help->globalPos(),
                       subject == Selection() ? QString() : tooltipOf(document_, subject),
                       viewport(), QRect(help->pos() - QPoint(4, 4), QSize(9, 9)));
    return true;
}

void GanttCanvas::paintEvent(QPaintEvent* /*event*/) {
    if (!chart_.rows.empty()) {
        QPainter painter(viewport());
        const Selection nothing;
        const Highlight unlit;
        const ChartScene earlier{contents_.get(), outcome_ ? &outcome_->result : nullptr, nothing,
                                 unlit, document_.clock()};
        paintChart(painter, contents_ == document_.contents() ? sceneOf(document_) : earlier,
                   chart_, frame_, palette());
    }
}

void GanttCanvas::resizeEvent(QResizeEvent* /*event*/) {
    rearrange();
}

void GanttCanvas::scrollContentsBy(int /*dx*/, int /*dy*/) {
    frame_.scroll = QPointF(horizontalScrollBar()->value(), verticalScrollBar()->value());
    viewport()->update();
}

void GanttCanvas::wheelEvent(QWheelEvent* event) {
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        zoomAt(std::pow(1.25, event->angleDelta().y() / 120.0), event->position().x());
    } else if (event->modifiers().testFlag(Qt::ShiftModifier) ||
               verticalScrollBar()->maximum() == 0) {
        scrollTo(frame_.scroll - QPointF(event->angleDelta().x() + event->angleDelta().y(), 0));
    } else {
        QAbstractScrollArea::wheelEvent(event);
    }
}

void GanttCanvas::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = event->position();
    scrollAtPress_ = frame_.scroll;
    draggingClock_ = event->button() == Qt::LeftButton && isOnAxis(pressedAt_);
    if (draggingClock_) {
        dragClockTo(pressedAt_.x());
    }
}

void GanttCanvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF moved = event->position() - pressedAt_;
    if (event->buttons() == Qt::NoButton) {
        viewport()->setCursor(isOnAxis(event->position()) ? Qt::SplitHCursor : Qt::ArrowCursor);
    } else if (draggingClock_) {
        dragClockTo(event->position().x());
    } else if (panning_ || moved.manhattanLength() >= QApplication::startDragDistance()) {
        panning_ = true;
        viewport()->setCursor(Qt::ClosedHandCursor);
        scrollTo(scrollAtPress_ - moved);
    }
}

void GanttCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (std::exchange(draggingClock_, false)) {
        return;
    }
    viewport()->unsetCursor();
    if (!std::exchange(panning_, false) && event->button() == Qt::LeftButton &&
        !chart_.rows.empty()) {
        clickAt(event->position());
    }
}

} // namespace batchnet::ui
