#include "ui/planning/plan_layer.hpp"

#include "core/modelling/route.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"
#include "ui/gantt/marks.hpp"
#include "ui/planning/plan_marks.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>

#include <cmath>

namespace batchnet::ui {
namespace {

/// Both in pixels.
constexpr double magnetReach = 4;
constexpr double leastStep = 5;

constexpr QColor roomColour(0, 158, 115);

QColor translucent(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

/// Pushes the chart along while the pointer is beyond its edge.
void scrollBeyond(QScrollBar& bar, double at, double low, double high) {
    constexpr double fastest = 30;
    const double beyond = at - std::min(std::max(at, low), high);
    bar.setValue(bar.value() + qRound(std::clamp(beyond, -fastest, fastest)));
}

struct PlacedBar {
    std::size_t row = 0;
    Time start;
    OperationId operation{};
};

/// By row, and in each by start.
std::vector<PlacedBar> placedBars(const Chart& chart) {
    std::vector<PlacedBar> bars;
    for (std::size_t row = 0; row < chart.rows.size(); ++row) {
        for (const Track& track : chart.rows[row].tracks) {
            for (const Bar& bar : track) {
                if (const auto* id = std::get_if<OperationId>(&bar.subject)) {
                    bars.push_back({row, bar.start, *id});
                }
            }
        }
    }
    std::ranges::stable_sort(bars, {},
                             [](const PlacedBar& bar) { return std::pair(bar.row, bar.start); });
    return bars;
}

} // namespace

PlanLayer::PlanLayer(Document& document, Planner& planner, GanttCanvas& canvas)
    : QWidget(canvas.viewport()), document_(document), planner_(planner), canvas_(canvas) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    canvas.installEventFilter(this);
    canvas.viewport()->installEventFilter(this);
    document.listen<QWidget>(Change::Working, this, &QWidget::update);
    document.listen(Change::Contents | Change::Tables, this, &PlanLayer::endDrag);
}

bool PlanLayer::showsSchedule() const {
    return document_.schedule() != nullptr && canvas_.isEnabled() && !canvas_.chart().ofGame &&
           !canvas_.chart().rows.empty();
}

Time PlanLayer::step() const {
    const Time grain = std::max(document_.contents()->model->routes()->grain, Time::fromTicks(1));
    const double least = leastStep / canvas_.frame().scale;
    if (grain.toDouble() >= least) {
        return grain;
    }
    return grain * ((roundedTime(roundStep(least)).ticks() + grain.ticks() - 1) / grain.ticks());
}

Time PlanLayer::snapped(double time, const std::vector<Time>& magnets) const {
    const auto distance = [&](Time magnet) { return std::abs(magnet.toDouble() - time); };
    if (const auto nearest = std::ranges::min_element(magnets, {}, distance);
        nearest != magnets.end() && distance(*nearest) * canvas_.frame().scale <= magnetReach) {
        return std::max(*nearest, Time());
    }
    const Time unit = step();
    return unit * std::llround(std::clamp(time, 0.0, Time::limit().toDouble()) / unit.toDouble());
}

Time PlanLayer::timeAt(double x) const {
    return snapped(canvas_.frame().timeAt(x), document_.outcome()->events);
}

QString PlanLayer::nowText(Time now) const {
    const std::optional<Calendar>& calendar = canvas_.chart().calendar;
    return "now " + qt(calendar ? timeOfDayText(calendar->dateOf(now)) : timeText(now));
}

bool PlanLayer::gripsNow(QPointF point) const {
    const std::optional<Time> now = planner_.now();
    const ChartFrame& frame = canvas_.frame();
    return now && (nowFlag(frame, *now, nowText(*now), fontMetrics()).contains(point) ||
                   (frame.plot.contains(point) && !operationAt(point) &&
                    std::abs(point.x() - frame.xOf(*now)) <= magnetReach));
}

std::optional<OperationId> PlanLayer::operationAt(QPointF point) const {
    const Bar* bar = canvas_.frame().barAt(canvas_.chart(), point);
    const OperationId* id = bar != nullptr ? std::get_if<OperationId>(&bar->subject) : nullptr;
    return id != nullptr ? std::optional(*id) : std::nullopt;
}

std::size_t PlanLayer::rowAt(double y) const {
    std::size_t row = 0;
    while (row + 1 < canvas_.chart().rows.size() && y >= canvas_.frame().rowBox(row).bottom()) {
        ++row;
    }
    return row;
}

std::optional<UnitChange> PlanLayer::changeTo(std::size_t row) const {
    const Chart& chart = canvas_.chart();
    const auto* from = std::get_if<ResourceId>(&chart.rows[drag_->row].subject);
    const auto* to = std::get_if<ResourceId>(&chart.rows[row].subject);
    if (chart.grouping != Grouping::ByResource || from == nullptr || to == nullptr ||
        std::ranges::count(drag_->operation.resources, *to, &Demand::resource) > 0) {
        return std::nullopt;
    }
    return UnitChange{*from, *to};
}

bool PlanLayer::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (watched == parent() && type == QEvent::Resize) {
        resize(parentWidget()->size());
    }
    if (!event->isInputEvent()) {
        return false;
    }
    if (!showsSchedule() ||
        (drag_ && std::max(drag_->row, drag_->targetRow) >= canvas_.chart().rows.size())) {
        endDrag();
        return false;
    }
    if (type == QEvent::ShortcutOverride && ((drag_ && drag_->hasBegun) || draggedNow_)) {
        // No command may change the chart under the pointer.
        event->accept();
        return true;
    }
    if (type == QEvent::KeyPress) {
        return pressKey(*static_cast<QKeyEvent*>(event));
    }
    if (watched != parent()) {
        return false;
    }
    if (type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick) {
        return press(*static_cast<QMouseEvent*>(event));
    }
    if (type == QEvent::MouseMove) {
        return movePointer(*static_cast<QMouseEvent*>(event));
    }
    return type == QEvent::MouseButtonRelease && release();
}

bool PlanLayer::press(const QMouseEvent& event) {
    endDrag();
    cancelled_ = cancelled_ && event.button() != Qt::LeftButton;
    const QPointF point = event.position();
    if (event.button() != Qt::LeftButton) {
        return cancelled_;
    }
    if (gripsNow(point)) {
        draggedNow_ = planner_.now();
        const QRectF& plot = canvas_.frame().plot;
        nowGrip_ =
            point.x() - std::clamp(canvas_.frame().xOf(*draggedNow_), plot.left(), plot.right());
        return true;
    }
    if (const auto id = operationAt(point)) {
        const auto& operation = document_.schedule()->schedule.operations[indexOf(*id)];
        const std::size_t row = rowAt(point.y());
        drag_ = Drag{.operation = operation,
                     .pressedAt = point,
                     .grip = canvas_.frame().timeAt(point.x()) - operation.start.toDouble(),
                     .row = row,
                     .targetRow = row,
                     .start = operation.start};
    }
    return false;
}

bool PlanLayer::movePointer(const QMouseEvent& event) {
    const QPointF point = event.position();
    if (event.buttons() == Qt::NoButton) {
        endDrag();
        cancelled_ = false;
        if (!gripsNow(point) && !operationAt(point)) {
            return false;
        }
        parentWidget()->setCursor(gripsNow(point) ? Qt::SplitHCursor : Qt::OpenHandCursor);
        return true;
    }
    if (drag_ && !drag_->hasBegun &&
        (point - drag_->pressedAt).manhattanLength() >= QApplication::startDragDistance()) {
        beginDrag();
    }
    if (draggedNow_ || (drag_ && drag_->hasBegun)) {
        dragTo(point);
    }
    return drag_ || draggedNow_ || cancelled_;
}

void PlanLayer::beginDrag() {
    drag_->hasBegun = true;
    parentWidget()->setCursor(Qt::ClosedHandCursor);
    finding_.start(
        [this, model = *document_.contents()->model, baseline = planner_.baseline(),
         operation = drag_->operation](const Job::Context&) {
            return [this, rooms = roomsFor(model, baseline,
                                           positionIn(baseline.schedule, operation).value())] {
                rooms_ = rooms;
                drag_->knowsRooms = true;
                update();
            };
        },
        // The drop meets the same fault, and tells it.
        [](const Problems&) {});
}

void PlanLayer::dragTo(QPointF point) {
    const ChartFrame& frame = canvas_.frame();
    scrollBeyond(*canvas_.horizontalScrollBar(), point.x(), frame.plot.left(), frame.plot.right());
    update();
    if (draggedNow_) {
        draggedNow_ = timeAt(point.x() - nowGrip_);
        return;
    }
    scrollBeyond(*canvas_.verticalScrollBar(), point.y(), frame.plot.top(), frame.plot.bottom());
    const std::size_t row = rowAt(point.y());
    drag_->targetRow = changeTo(row) ? row : drag_->row;
    const Room* room = roomAfter(rooms_, changeTo(row));
    const Time duration =
        room != nullptr ? room->duration : drag_->operation.end - drag_->operation.start;
    std::vector<Time> magnets;
    for (const Track& track : canvas_.chart().rows[drag_->targetRow].tracks) {
        for (const Bar& bar : track) {
            magnets.insert(magnets.end(), {bar.start, bar.end, bar.start - duration});
        }
    }
    if (room != nullptr) {
        for (const auto [first, last] : room->starts) {
            magnets.insert(magnets.end(), {first, last});
        }
    }
    const double time = frame.timeAt(point.x()) - drag_->grip;
    const Time own = drag_->operation.start;
    drag_->start =
        std::abs(time - own.toDouble()) * frame.scale <= magnetReach ? own : snapped(time, magnets);
}

bool PlanLayer::release() {
    const std::optional<Drag> drag = drag_ && drag_->hasBegun ? drag_ : std::nullopt;
    const std::optional<UnitChange> change = drag ? changeTo(drag->targetRow) : std::nullopt;
    const std::optional<Time> now = draggedNow_;
    endDrag();
    if (now) {
        planner_.setNow(now);
    } else if (drag && (change || drag->start != drag->operation.start)) {
        planner_.drop(drag->operation, drag->start, change);
    }
    return std::exchange(cancelled_, false);
}

void PlanLayer::endDrag() {
    if (draggedNow_ || (drag_ && drag_->hasBegun)) {
        cancelled_ = true;
        parentWidget()->unsetCursor();
        update();
    }
    finding_.abandon();
    drag_.reset();
    draggedNow_.reset();
    rooms_.clear();
}

bool PlanLayer::pressKey(const QKeyEvent& event) {
    const int key = event.key();
    if (draggedNow_ || (drag_ && drag_->hasBegun)) {
        if (key == Qt::Key_Escape) {
            endDrag();
        }
        return true;
    }
    const bool isArrow = key >= Qt::Key_Left && key <= Qt::Key_Down;
    if ((event.modifiers() & ~Qt::KeypadModifier) != Qt::NoModifier ||
        (key != Qt::Key_Home && (!isArrow || !planner_.selected()))) {
        return false;
    }
    selectNeighbour(key);
    return true;
}

void PlanLayer::selectNeighbour(int key) {
    const std::vector<PlacedBar> bars = placedBars(canvas_.chart());
    // An operation has a bar in the row of each of its resources.
    const auto isOwn = [&](const PlacedBar& bar) {
        return Selection(bar.operation) == document_.selection();
    };
    auto own = std::ranges::find_if(
        bars, [&](const PlacedBar& bar) { return bar.row == keyRow_ && isOwn(bar); });
    own = own != bars.end() ? own : std::ranges::find_if(bars, isOwn);
    auto next = own;
    if (key == Qt::Key_Home || own == bars.end()) {
        next = bars.begin();
    } else if (key == Qt::Key_Left) {
        next -= own != bars.begin() && own[-1].row == own->row ? 1 : 0;
    } else if (key == Qt::Key_Right) {
        next += own + 1 != bars.end() && own[1].row == own->row ? 1 : 0;
    } else {
        next = std::ranges::min_element(bars, {}, [&](const PlacedBar& bar) {
            const bool isBeyond = key == Qt::Key_Up ? bar.row < own->row : bar.row > own->row;
            return std::tuple(!isBeyond, std::max(bar.row, own->row) - std::min(bar.row, own->row),
                              std::max(bar.start - own->start, own->start - bar.start));
        });
    }
    if (next != bars.end()) {
        keyRow_ = next->row;
        document_.select(next->operation);
    }
}

void PlanLayer::paintRooms(QPainter& painter) const {
    const ChartFrame& frame = canvas_.frame();
    if (document_.highlight().operations.empty()) {
        // A selection has made the bars pale already.
        painter.fillRect(frame.plot, translucent(palette().base().color(), 130));
    }
    const auto [first, last] = frame.visibleRows();
    for (std::size_t row = first; row < last; ++row) {
        const std::optional<UnitChange> change = changeTo(row);
        const Room* room = change || row == drag_->row ? roomAfter(rooms_, change) : nullptr;
        if (room == nullptr) {
            continue;
        }
        painter.setPen(roomColour);
        painter.setBrush(translucent(roomColour, 70));
        for (const auto [from, to] : room->starts) {
            painter.drawRect(periodBox(frame, from, to == Time::never() ? to : to + room->duration,
                                       frame.rowBox(row).adjusted(0, 0, 0, -1)));
        }
    }
}

void PlanLayer::paintDragged(QPainter& painter) const {
    const ChartFrame& frame = canvas_.frame();
    const Contents& contents = *document_.contents();
    const ScheduledOperation& operation = drag_->operation;
    const Room* room = roomAfter(rooms_, changeTo(drag_->targetRow));
    const bool isRefused = drag_->knowsRooms && (room == nullptr || !admits(*room, drag_->start));
    const Time duration = room != nullptr ? room->duration : operation.end - operation.start;
    const QRectF box = periodBox(frame, drag_->start, drag_->start + duration,
                                 frame.rowBox(drag_->targetRow).adjusted(0, 2, 0, -2));
    const QColor edge = isRefused ? colourOf(Severity::Error) : palette().text().color();
    painter.setPen(QPen(edge, 2, isRefused ? Qt::DotLine : Qt::SolidLine));
    painter.setBrush(
        translucent(barColour(contents.products[operation.order]), isRefused ? 90 : 230));
    painter.drawRect(box);

    const QString text =
        qt(momentText(contents, drag_->start)) + (isRefused ? ": not possible" : "");
    QRectF label(0, 0, fontMetrics().horizontalAdvance(text) + 10, fontMetrics().height() + 2);
    label.moveTo(
        std::max(std::min(box.left(), frame.plot.right() - label.width()), frame.plot.left()),
        std::max(box.top() - label.height() - 2, 0.0));
    painter.setClipping(false);
    painter.fillRect(label, edge);
    painter.setPen(textOn(edge));
    painter.drawText(label, Qt::AlignCenter, text);
}

void PlanLayer::paintEvent(QPaintEvent* /*event*/) {
    const Chart& chart = canvas_.chart();
    if (chart.rows.empty() || chart.ofGame) {
        return;
    }
    QPainter painter(this);
    if (const std::optional<Time> now = draggedNow_ ? draggedNow_ : planner_.now()) {
        paintNow(painter, canvas_.frame(), *now, nowText(*now), palette());
    }
    if (!showsSchedule()) {
        return;
    }
    if (document_.working()) {
        paintPlanMarks(painter, chart, canvas_.frame(), *document_.found(), planner_.selected(),
                       palette());
    }
    if (drag_ && drag_->hasBegun && std::max(drag_->row, drag_->targetRow) < chart.rows.size()) {
        painter.setClipRect(canvas_.frame().plot);
        paintRooms(painter);
        paintDragged(painter);
    }
}

} // namespace batchnet::ui
