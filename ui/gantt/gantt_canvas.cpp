#include "ui/gantt/gantt_canvas.hpp"

#include "core/continuous/hybrid/game.hpp"
#include "ui/document/net_text.hpp"
#include "ui/document/reasons.hpp"
#include "ui/gantt/chart_figure.hpp"
#include "ui/gantt/curve_plots.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

/// Due dates up to this many makespans are part of the fitted view; up to `farthestDue`, they
/// can be scrolled to.
constexpr double nearDue = 1.3;
constexpr double farthestDue = 20;

} // namespace

ChartScene sceneOf(const Document& document) {
    const std::optional<Highlight>& chain = litChainOf(document);
    return {document.contents().get(), document.found(), document.selection(),
            chain ? *chain : document.highlight(), document.clock()};
}

GanttCanvas::GanttCanvas(Document& document, GameSession& game)
    : document_(document), game_(game), plots_(std::make_unique<CurvePlots>()) {
    setAccessibleName("Gantt chart");
}

GanttCanvas::~GanttCanvas() = default;

void GanttCanvas::setChart(Chart chart) {
    chart_ = std::move(chart);
    contents_ = document_.contents();
    outcome_ = document_.outcome();
    plots_->forget();
    if (chart_.rows.empty()) {
        return;
    }
    const double end = chart_.end() > Time() ? chart_.end().toDouble() : 1;
    double fitted = end;
    double latest = end;
    for (const Milestone& milestone : chart_.milestones) {
        const double time = milestone.time.toDouble();
        fitted = time <= nearDue * end ? std::max(fitted, time) : fitted;
        latest = time <= farthestDue * end ? std::max(latest, time) : latest;
    }
    setTimes(fitted, latest);
    namesWidth_ = namesWidthOf(chart_, fontMetrics());
    rearrange();
}

void GanttCanvas::rearrange() {
    chart_.ofGame ? arrange() : arrangeKeepingTimes();
}

void GanttCanvas::arrange() {
    const int axisHeight = fontMetrics().height() + (chart_.milestones.empty() ? 7 : 14);
    placeAxis(viewport()->rect().adjusted(namesWidth_, axisHeight, 0, 0));
    fitRows(chart_);
    setContentHeight(frame().tops.back());
}

Printable GanttCanvas::figure() const {
    const QRectF room = frame().plot.adjusted(ChartFrame::margin, 0, -ChartFrame::margin, 0);
    return figureOf(sceneOf(document_), chart_,
                    {frame().timeAt(room.left()), frame().timeAt(room.right())}, font());
}

void GanttCanvas::revealSelection() {
    viewport()->update();
    std::optional<QPointF> first;
    const ChartScene scene = sceneOf(document_);
    // A chain is lit all along the chart, so there only the selected bar counts.
    const bool hasChain = &scene.highlight != &document_.highlight();
    for (std::size_t row = 0; row < chart_.rows.size(); ++row) {
        if (chart_.rows[row].curve && isLit(scene, chart_.rows[row])) {
            const QRectF box = frame().rowBox(row);
            if (frame().plot.contains(box.center())) {
                return;
            }
            first = first.value_or(box.center());
        }
        for (std::size_t track = 0; track < chart_.rows[row].tracks.size(); ++track) {
            const QRectF band = frame().trackBox(chart_, row, track);
            for (const Bar& bar : chart_.rows[row].tracks[track]) {
                if (hasChain ? bar.selection() != scene.selection : !isLit(scene, bar)) {
                    continue;
                }
                if (frame().barBox(bar, band).intersects(frame().plot)) {
                    return;
                }
                first = first.value_or(QPointF(frame().xOf(bar.start), band.center().y()));
            }
        }
    }
    if (first) {
        scrollTo(frame().scroll + *first - frame().plot.center());
    }
}

void GanttCanvas::revealClock() {
    viewport()->update();
    const double x = frame().xOf(document_.clock());
    const bool moved = std::exchange(clock_, document_.clock()) != document_.clock();
    if (moved && (x < frame().plot.left() || x > frame().plot.right())) {
        // A drag pushes the chart along; anything else turns the page.
        const double edge = std::clamp(x, frame().plot.left(), frame().plot.right());
        scrollTo(frame().scroll +
                 QPointF(x - (draggingClock_ ? edge : frame().plot.center().x()), 0));
    }
}

bool GanttCanvas::gripsClock(QPointF point) const {
    constexpr double reach = 5;
    if (chart_.rows.empty() || point.x() < frame().plot.left()) {
        return false;
    }
    return point.y() < frame().plot.top()
               ? frame().subjectAt(chart_, point) == Selection()
               : frame().curveAt(chart_, point) != nullptr &&
                     std::abs(point.x() - frame().xOf(document_.clock())) <= reach;
}

void GanttCanvas::dragClockTo(double x) {
    if (chart_.ofGame) {
        std::vector<Time> events{Time()};
        if (const Game* game = game_.game()) {
            events.push_back(game->nextEvent().value_or(Time()));
            for (const Firing& firing : game->firings()) {
                events.insert(events.end(), {firing.start, firing.end});
            }
        } else if (const HybridGame* hybrid = game_.hybridGame()) {
            events.push_back(hybrid->nextEvent().value_or(Time()));
            for (const HybridMove& move : hybrid->moves()) {
                events.push_back(move.time);
            }
        }
        // Any further, and the axis would grow under the pointer.
        game_.setClock(std::min(frame().timeNear(x, events), chart_.extent));
    } else if (document_.found() != nullptr) {
        document_.setClock(frame().timeNear(x, document_.outcome()->events));
    }
}

void GanttCanvas::clickAt(QPointF point) {
    if (frame().curveAt(chart_, point) != nullptr) {
        dragClockTo(point.x());
        return;
    }
    const Bar* found = frame().barAt(chart_, point);
    // A copy, since a move of the game may replace the chart.
    const std::optional<Bar> bar = found != nullptr ? std::optional(*found) : std::nullopt;
    document_.select(frame().subjectAt(chart_, point));
    // The game itself follows the selection of an operation or a firing of the schedule.
    if (bar && bar->firing && game_.game() != nullptr &&
        *bar->firing < game_.game()->firings().size()) {
        game_.seekBefore(*bar->firing);
    } else if (bar && !bar->batch && (bar->isBaseline || bar->activity != Activity::Busy)) {
        game_.setClock(bar->start);
    }
}

QString GanttCanvas::tooltipAt(QPointF point) const {
    if (const Curve* curve = frame().curveAt(chart_, point)) {
        const Time time = std::min(frame().timeNear(point.x(), {}), chart_.end());
        return tooltipOf(describeCurve(*contents_, *curve, time));
    }
    const Bar* bar = frame().barAt(chart_, point);
    if (bar != nullptr && bar->batch) {
        return tooltipOf(describeBatch(*contents_, *chart_.hybrid, *bar->batch));
    }
    if (bar != nullptr && bar->transition && bar->firing && game_.game() != nullptr) {
        const std::vector<Firing>& firings = game_.game()->firings();
        // The chart of a long trace lags behind it.
        return *bar->firing < firings.size()
                   ? tooltipOf(describeFiring(*contents_, firings, *bar->firing))
                   : QString();
    }
    const Selection subject = frame().subjectAt(chart_, point);
    return subject == Selection() ? QString() : tooltipOf(document_, subject);
}

bool GanttCanvas::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip || chart_.rows.empty() || !isEnabled()) {
        return QAbstractScrollArea::viewportEvent(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), tooltipAt(help->pos()), viewport(),
                       QRect(help->pos() - QPoint(4, 4), QSize(9, 9)));
    return true;
}

void GanttCanvas::paintEvent(QPaintEvent* /*event*/) {
    if (!chart_.rows.empty()) {
        QPainter painter(viewport());
        const Selection nothing;
        const Highlight unlit;
        const ChartScene earlier{contents_.get(), outcome_ ? &outcome_->result : nullptr, nothing,
                                 unlit, document_.clock()};
        ChartScene scene =
            contents_ == document_.contents() && isEnabled() ? sceneOf(document_) : earlier;
        scene.plots = plots_.get();
        paintChart(painter, scene, chart_, frame(), palette());
    }
}

void GanttCanvas::resizeEvent(QResizeEvent* /*event*/) {
    rearrange();
}

void GanttCanvas::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = event->position();
    scrollAtPress_ = frame().scroll;
    draggingClock_ = event->button() == Qt::LeftButton && gripsClock(pressedAt_);
    if (draggingClock_) {
        dragClockTo(pressedAt_.x());
    }
}

void GanttCanvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF moved = event->position() - pressedAt_;
    if (event->buttons() == Qt::NoButton) {
        viewport()->setCursor(gripsClock(event->position()) ? Qt::SplitHCursor : Qt::ArrowCursor);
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
