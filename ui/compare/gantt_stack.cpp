#include "ui/compare/gantt_stack.hpp"

#include "core/io/text_reports.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"
#include "ui/gantt/chart_painter.hpp"
#include "ui/gantt/net_chart.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include <algorithm>
#include <cmath>
#include <ranges>

namespace batchnet::ui {
namespace {

constexpr int headingHeight = 22;

const ScheduledOperation* operationOf(const ResultRow& row, const Bar& bar) {
    return bar.operation ? &row.result->checked->schedule.operations[indexOf(*bar.operation)]
                         : nullptr;
}

/// Empty for a plant's bar.
std::string transitionOf(const ResultRow& row, const Bar& bar) {
    return bar.transition ? row.contents->net()->transitions[*bar.transition].name : std::string();
}

std::string_view activityOf(const Bar& bar) {
    if (bar.activity == Activity::Busy) {
        return {};
    }
    return bar.batch ? heldCaption : captionOf(bar.activity);
}

/// Hybrid plans differ as much in their rates and levels as in their bars.
Chart chartOf(const ResultRow& row) {
    Chart chart = chartOf(*row.contents, *row.result, Grouping::ByResource);
    if (chart.hybrid) {
        addCurves(chart, curvesOf(*chart.hybrid));
    }
    return chart;
}

QString tipOf(const ResultRow& row, const Chart& chart, const Bar& bar) {
    const auto text = [&](Time time) {
        return chart.calendar ? shortText(chart.calendar->dateOf(time)) : timeText(time);
    };
    QString what = bar.captions.value(0, qt(transitionOf(row, bar)));
    if (const ScheduledOperation* operation = operationOf(row, bar)) {
        what = captionsOf(*row.contents->plant(), *operation, Grouping::ByResource).constFirst();
    }
    QStringList lines{what, qt(activityOf(bar)),
                      qt(text(bar.start) + " to " + text(bar.end) + ", by " + row.name)};
    lines.removeAll(QString());
    return plainTip(lines.join('\n'));
}

} // namespace

GanttStack::GanttStack() {
    setAccessibleName("Stacked Gantt charts");
    QFont small = font();
    small.setPixelSize(QFontInfo(font()).pixelSize() - 1);
    setFont(small);
}

void GanttStack::setRows(const ResultRows& rows) {
    std::vector<Layer> before = std::exchange(layers_, {});
    end_ = {};
    plots_.forget();
    for (const ResultRow& row : rows) {
        const auto same = std::ranges::find(before, row.result,
                                            [](const Layer& layer) { return layer.row.result; });
        layers_.push_back({row, same != before.end() ? std::move(same->chart) : chartOf(row)});
        end_ = std::max(end_, layers_.back().chart.end());
    }
    setTimes(end_.toDouble(), end_.toDouble());
    lit_.clear();
    light(pinned_);
    arrange();
}

void GanttStack::arrange() {
    int names = 0;
    for (const Layer& layer : layers_) {
        names = std::max(names, namesWidthOf(layer.chart, fontMetrics()));
    }
    placeAxis(QRectF(names, fontMetrics().height() + 14, viewport()->width() - names, 0));

    const int shown = viewport()->height() - static_cast<int>(frame().plot.top());
    height_ = 0;
    for (Layer& layer : layers_) {
        layer.top = height_;
        layer.frame.plot.setHeight(std::floor(shown / static_cast<double>(layers_.size())) -
                                   headingHeight);
        layer.frame.fitRows(layer.chart, fontMetrics().height() - 3);
        height_ += headingHeight + layer.frame.tops.back();
    }
    setContentHeight(height_);
}

void GanttStack::place(int height, int scroll) {
    for (Layer& layer : layers_) {
        const double top = frame().plot.top() + layer.top + headingHeight - scroll;
        const double first = std::max(top, frame().plot.top() + headingHeight);
        const double last = std::min<double>(top + layer.frame.tops.back(), height);
        layer.frame.plot = {frame().plot.left(), first, frame().plot.width(),
                            std::max(last - first, 0.0)};
        layer.frame.scale = frame().scale;
        layer.frame.scroll = {frame().scroll.x(), first - top};
    }
}

void GanttStack::scrollContentsBy(int dx, int dy) {
    TimeArea::scrollContentsBy(dx, dy);
    place(viewport()->height(), verticalScrollBar()->value());
}

void GanttStack::goTo(const Difference& difference) {
    const Contents& contents = *layers_.front().row.contents;
    pinned_.clear();
    for (const RuleView& view : difference.views) {
        if (const auto* batch = std::get_if<BatchOperation>(&view.chosen().subject)) {
            pinned_.emplace(contents.plant()->orders[batch->order].name, batch->batch);
        } else {
            pinned_.emplace(view.chosen().name, 0);
        }
    }
    light(pinned_);
    clock_ = difference.time();
    constexpr double legibleBars = 25;
    std::size_t bars = 0;
    for (const Row& row : layers_.front().chart.rows) {
        bars = std::max(bars, row.tracks.front().size());
    }
    zoomBy(std::max(1.0, static_cast<double>(bars) / legibleBars / zoom()));
    horizontalScrollBar()->setValue(
        qRound(clock_.toDouble() * frame().scale - frame().plot.width() / 3));
}

void GanttStack::unpin() {
    pinned_.clear();
    light({});
}

void GanttStack::light(const Traces& traces) {
    if (std::exchange(lit_, traces) == traces) {
        return;
    }
    for (Layer& layer : layers_) {
        layer.lit = {};
        const Contents& contents = *layer.row.contents;
        if (!layer.row.result->checked) {
            for (const TransitionId id : contents.net()->transitions.ids()) {
                if (traces.contains({contents.net()->transitions[id].name, 0})) {
                    layer.lit.transitions.insert(id);
                }
            }
            continue;
        }
        const auto& operations = layer.row.result->checked->schedule.operations;
        for (const auto& [order, batch] : traces) {
            for (const OperationId id : IdRange<OperationId>(operations.size())) {
                const ScheduledOperation& operation = operations[indexOf(id)];
                if (std::ranges::count(operation.batches, batch) > 0 &&
                    contents.plant()->orders[operation.order].name == order) {
                    layer.lit.operations.insert(id);
                }
            }
        }
    }
    viewport()->update();
}

std::pair<const GanttStack::Layer*, const Bar*> GanttStack::barAt(QPointF point) const {
    for (const Layer& layer : layers_) {
        if (const Bar* bar = layer.frame.barAt(layer.chart, point)) {
            return {&layer, bar};
        }
    }
    return {};
}

GanttStack::Traces GanttStack::tracesAt(QPointF point) const {
    Traces traces;
    if (const auto [layer, bar] = barAt(point); bar != nullptr) {
        if (const ScheduledOperation* operation = operationOf(layer->row, *bar)) {
            for (const int batch : operation->batches) {
                traces.emplace(layer->row.contents->plant()->orders[operation->order].name, batch);
            }
        } else if (!layer->row.result->checked) {
            traces.emplace(transitionOf(layer->row, *bar), 0);
        }
    }
    return traces;
}

void GanttStack::moveCursorTo(QPointF point) {
    std::vector<Time> events;
    if (const Bar* bar = barAt(point).second) {
        events = {bar->start, bar->end};
    }
    clock_ = std::min(frame().timeNear(point.x(), events), end_);
    viewport()->update();
}

void GanttStack::paintHeading(QPainter& painter, const Layer& layer,
                              const QPalette& palette) const {
    const QRectF box(0, layer.frame.plot.top() - headingHeight, frame().plot.right(),
                     headingHeight);
    painter.fillRect(box, ink(palette, 0.1));
    QStringList figures;
    const Result& result = *layer.row.result;
    if (result.objective == Objective::Throughput || result.objective == Objective::Cost) {
        figures << qt(nameOf(result.objective)) + " " + qt(rounded(result.value));
    }
    for (const Measure measure : {Measure::Makespan, Measure::Tardiness, Measure::Changeover}) {
        const auto score = layer.row.scores.find(measure);
        if (!result.hybrid && score != layer.row.scores.end() &&
            (score->second > 0 || figures.empty())) {
            figures << infoOf(measure).key + qt(" " + scoreText(layer.row.scores, measure));
        }
    }
    QFont bold = font();
    bold.setBold(true);
    const QString name = QFontMetrics(bold).elidedText(qt(layer.row.name), Qt::ElideMiddle, 400);
    painter.setPen(palette.text().color());
    painter.setFont(bold);
    painter.drawText(box.adjusted(8, 0, 0, 0), Qt::AlignVCenter | Qt::TextSingleLine, name);
    painter.setFont(font());
    painter.drawText(box.adjusted(QFontMetrics(bold).horizontalAdvance(name) + 24, 0, 0, 0),
                     Qt::AlignVCenter, figures.join("  ·  "));
}

void GanttStack::paintLayers(QPainter& painter, const QPalette& palette) const {
    const Selection none;
    const auto paint = [&](const Layer& layer, ChartFrame part) {
        // Each chart comes with an axis above it, which what is painted next covers.
        const double shift = part.plot.top() - frame().plot.top();
        part.plot.translate(0, -shift);
        painter.save();
        painter.translate(0, shift);
        painter.setFont(font());
        painter.fillRect(QRectF(QPointF(), part.plot.bottomRight()), palette.base());
        paintChart(
            painter,
            {layer.row.contents.get(), layer.row.result.get(), none, layer.lit, clock_, &plots_},
            layer.chart, part, palette);
        painter.restore();
    };
    for (const Layer& layer : std::views::reverse(layers_)) {
        if (layer.frame.plot.height() > 0) {
            paint(layer, layer.frame);
        }
    }
    for (const Layer& layer : layers_) {
        if (layer.frame.plot.height() > 0) {
            paintHeading(painter, layer, palette);
        }
    }
    paint(layers_.front(), frame());
}

QSize GanttStack::wholeSize() const {
    return {viewport()->width(), static_cast<int>(frame().plot.top()) + height_};
}

void GanttStack::paintWhole(QPainter& painter, const QPalette& palette) {
    place(wholeSize().height(), 0);
    paintLayers(painter, palette);
    scrollContentsBy(0, 0);
}

void GanttStack::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    if (layers_.empty()) {
        painter.drawText(viewport()->rect(), Qt::AlignCenter,
                         "Tick the results to show in the list at the left.");
    } else {
        paintLayers(painter, palette());
    }
}

bool GanttStack::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave) {
        light(pinned_);
    } else if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        const auto [layer, bar] = barAt(help->pos());
        QToolTip::showText(help->globalPos(),
                           bar != nullptr ? tipOf(layer->row, layer->chart, *bar) : QString(),
                           viewport(), QRect(help->pos() - QPoint(4, 4), QSize(9, 9)));
        return true;
    }
    return QAbstractScrollArea::viewportEvent(event);
}

void GanttStack::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void GanttStack::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && event->position().x() >= frame().plot.left()) {
        if (event->position().y() > frame().plot.top()) {
            pinned_ = tracesAt(event->position());
            light(pinned_);
        }
        moveCursorTo(event->position());
    }
}

void GanttStack::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton)) {
        moveCursorTo(event->position());
        return;
    }
    const Traces traces = tracesAt(event->position());
    light(traces.empty() ? pinned_ : traces);
}

} // namespace batchnet::ui
