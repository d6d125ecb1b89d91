#include "ui/editor/net_editor.hpp"

#include "core/base/text.hpp"
#include "core/net/fields.hpp"
#include "core/net/labels.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"
#include "ui/editor/inline_box.hpp"
#include "ui/net/net_canvas.hpp"
#include "ui/net/net_scene.hpp"

#include <QCoreApplication>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStatusTipEvent>
#include <QToolTip>

#include <cmath>

namespace batchnet::ui {
namespace {

/// In pixels of the screen.
constexpr double clickSlack = 6;
constexpr int dragDistance = 5;

Point pointOf(QPointF point) {
    return {point.x(), point.y()};
}

QRectF boundsOf(const Preview& preview) {
    QRectF bounds;
    const auto cover = [&](const std::optional<Point>& point) {
        constexpr double reach = nodeRadius + 2;
        bounds |=
            point ? QRectF(point->x - reach, point->y - reach, 2 * reach, 2 * reach) : QRectF();
    };
    std::ranges::for_each(preview.arc, cover);
    std::ranges::for_each(std::array{preview.place, preview.transition, preview.handle}, cover);
    if (preview.band) {
        cover(preview.band->first);
        cover(preview.band->second);
    }
    return bounds;
}

void paintArc(QPainter& painter, std::vector<Point> line, bool inhibits) {
    const Point way = directionOf(line.back() - line[line.size() - 2]);
    line.front() = line.front() + directionOf(line[1] - line[0]) * nodeRadius;
    line.back() = line.back() - way * nodeRadius;
    for (std::size_t i = 1; i < line.size(); ++i) {
        painter.drawLine(qt(line[i - 1]), qt(line[i]));
    }
    const Point base = line.back() - way * 7;
    if (inhibits) {
        painter.drawEllipse(qt(line.back()), 4, 4);
    } else {
        painter.drawPolyline(
            QPolygonF({qt(base + leftOf(way) * 4), qt(line.back()), qt(base - leftOf(way) * 4)}));
    }
}

void paintPreview(QPainter& painter, const Preview& preview, const QPalette& palette) {
    QColor wash = palette.highlight().color();
    painter.setPen(QPen(wash, preview.band ? 0 : 1.4));
    wash.setAlpha(40);
    painter.setBrush(wash);
    if (preview.band) {
        painter.drawRect(QRectF(qt(preview.band->first), qt(preview.band->second)));
    }
    if (preview.place) {
        painter.drawEllipse(qt(*preview.place), nodeRadius, nodeRadius);
    }
    if (preview.place && preview.continuous) {
        painter.drawEllipse(qt(*preview.place), innerRadius, innerRadius);
    }
    if (preview.transition) {
        const Point half{preview.continuous ? boxHalfWidth : transitionHalfWidth, nodeRadius};
        painter.drawRect(QRectF(qt(*preview.transition - half), qt(*preview.transition + half)));
    }
    if (preview.arc.size() > 1) {
        paintArc(painter, preview.arc, preview.inhibits);
    }
    if (preview.handle) {
        painter.translate(qt(*preview.handle));
        painter.setBrush(palette.highlight());
        painter.drawEllipse(QPointF(), 5.5, 5.5);
        painter.setPen(QPen(palette.base(), 1.3));
        painter.drawLine(QPointF(-3.5, 0), QPointF(3, 0));
        painter.drawPolyline(QPolygonF({{0.5, -2.8}, {3.3, 0}, {0.5, 2.8}}));
    }
}

std::optional<Point> directionOfKey(int key) {
    switch (key) {
    case Qt::Key_Left:
        return Point{-1, 0};
    case Qt::Key_Right:
        return Point{1, 0};
    case Qt::Key_Up:
        return Point{0, -1};
    case Qt::Key_Down:
        return Point{0, 1};
    default:
        return std::nullopt;
    }
}

} // namespace

NetEditor::NetEditor(Document& document, NetCanvas& canvas)
    : QObject(&canvas), document_(document), canvas_(canvas) {
    canvas.installEventFilter(this);
    canvas.viewport()->installEventFilter(this);
    canvas.viewport()->setMouseTracking(true);
    canvas.setOverlay(
        [this](QPainter& painter) { paintPreview(painter, preview_, canvas_.palette()); });
    document.listen(Change::Layout | Change::Drawing, this, &NetEditor::interrupt);
    connect(&canvas, &NetCanvas::playingChanged, this, [this] {
        interrupt();
        setCursor();
    });
}

void NetEditor::setTool(std::shared_ptr<Tool> tool, Qt::CursorShape cursor) {
    if (box_) {
        box_->finish(true);
    }
    interrupt();
    tool_ = std::move(tool);
    cursor_ = cursor;
    setCursor();
}

void NetEditor::setCursor() {
    const bool pans = !tool_ || canvas_.playing();
    canvas_.setDragMode(pans ? QGraphicsView::ScrollHandDrag : QGraphicsView::NoDrag);
    canvas_.viewport()->setCursor(pans ? Qt::OpenHandCursor : cursor_);
}

void NetEditor::setGrid(bool on) {
    grid_ = on;
    canvas_.setGridShown(on);
}

void NetEditor::interrupt() {
    if (acting_) {
        return;
    }
    if (box_) {
        box_->finish(false);
    }
    if (tool_) {
        tool_->reset();
    }
    pressedAt_.reset();
    preview({});
}

bool NetEditor::editing() const {
    return tool_ && !canvas_.playing();
}

Point NetEditor::snapped(Point point) const {
    return grid_ ? onGrid(point) : Point{std::round(point.x), std::round(point.y)};
}

Point NetEditor::focusPoint() const {
    return pointOf(canvas_.mapToScene(hoveredAt_.value_or(canvas_.viewport()->rect().center())));
}

void NetEditor::preview(const Preview& preview) {
    if (preview != preview_) {
        canvas_.updateScene({boundsOf(preview_), boundsOf(preview)});
        preview_ = preview;
    }
}

void NetEditor::editInPlace(const Element& element, Point at) {
    const NetScene& scene = *canvas_.netScene();
    const auto* place = std::get_if<PlaceId>(&element);
    const auto* transition = std::get_if<TransitionId>(&element);
    const bool onRemark = (place != nullptr && scene.itemOf(*place).hasRemarkAt(qt(at))) ||
                          (transition != nullptr && scene.itemOf(*transition).hasRemarkAt(qt(at)));
    editField(element, onRemark ? 1 : 0);
}

void NetEditor::editField(const Element& element, std::size_t index) {
    const bool isNote = std::holds_alternative<NoteId>(element);
    if (!isNote && !document_.isDrawn()) {
        return;
    }
    const Net& net = document_.drawing()->net;
    const Fields fields = fieldsOf(net, element);
    const Field& field = *fields[std::min(index, fields.size() - 1)];
    const auto* arc = std::get_if<ArcId>(&element);
    QPointF anchor = arc != nullptr ? canvas_.netScene()->itemOf(*arc).weightCentre()
                                    : qt(positionOf(net, element));
    if (isNode(element)) {
        anchor.ry() += (index == 0 ? 1 : -1) * (nodeRadius + labelHeight * 0.75);
    }
    const auto accept = [this, element, &field](const std::string& text) {
        std::optional<Refusal> refusal;
        document_.edit("Change the " + qt(field.name).toLower(), [&](Net& edited, Elements&) {
            refusal = field.write(edited, element, text);
        });
        return refusal;
    };
    document_.pick({element});
    preview({});
    canvas_.ensureVisible({anchor, QSizeF()}, 10, 10);
    box_ = new InlineBox(*canvas_.viewport(), canvas_.mapFromScene(anchor),
                         qt(field.read(net, element)), isNote, accept);
    box_->setPlaceholderText(qt(field.name));
}

void NetEditor::writeNote(Point at) {
    const auto accept = [this, at](const std::string& text) {
        if (!trim(text).empty()) {
            document_.edit("Add a note", [&](Net& net, Elements& picked) {
                picked = {addNote(net, {std::string(trim(text)), at})};
            });
        }
        return std::nullopt;
    };
    box_ = new InlineBox(*canvas_.viewport(), canvas_.mapFromScene(qt(at)), {}, true, accept);
    box_->setPlaceholderText("Shift+Enter starts a new line");
}

void NetEditor::tell(const QString& message) {
    QStatusTipEvent event(message);
    QCoreApplication::sendEvent(canvas_.window(), &event);
}

Pointer NetEditor::pointerAt(QPoint point, Qt::KeyboardModifiers modifiers) const {
    const Point at = pointOf(canvas_.mapToScene(point));
    const double slack = clickSlack / canvas_.transform().m11();
    // A drag needs only the nodes, which are far quicker to search.
    return {at,
            pressedAt_ && dragged_ ? nodeNear(document_.drawing()->net, at, nodeRadius + slack)
                                   : canvas_.netScene()->elementAt(at, slack),
            slack, modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier), dragged_};
}

bool NetEditor::explainArc(const QHelpEvent& event) const {
    const NetScene* scene = canvas_.netScene();
    const std::optional<Element> element =
        scene != nullptr ? pointerAt(event.pos(), {}).element : std::nullopt;
    const auto* arc = element ? std::get_if<ArcId>(&*element) : nullptr;
    if (arc == nullptr || scene->itemOf(*arc).label().isEmpty()) {
        return false;
    }
    QToolTip::showText(event.globalPos(),
                       plainTip(qt(inscriptionOf(document_.drawing()->net.arcs[indexOf(*arc)]))),
                       canvas_.viewport(), QRect(event.pos() - QPoint(8, 8), QSize(17, 17)));
    return true;
}

bool NetEditor::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::ToolTip && watched == canvas_.viewport()) {
        return explainArc(*static_cast<QHelpEvent*>(event));
    }
    if (!event->isInputEvent() && event->type() != QEvent::Leave) {
        return false;
    }
    if (canvas_.netScene() == nullptr) {
        return false;
    }
    if (watched == &canvas_) {
        const bool isKey =
            event->type() == QEvent::KeyPress || event->type() == QEvent::ShortcutOverride;
        return isKey && canvas_.hasFocus() && takeKey(*static_cast<QKeyEvent*>(event));
    }
    switch (event->type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
    case QEvent::MouseButtonRelease:
    case QEvent::MouseMove:
        if (const auto& mouse = *static_cast<QMouseEvent*>(event); !pan(mouse)) {
            if (!editing()) {
                return false;
            }
            useTool(mouse);
        }
        return true;
    case QEvent::ContextMenu:
        offerMenu(static_cast<QContextMenuEvent*>(event)->pos());
        return true;
    case QEvent::Leave:
        hoveredAt_.reset();
        preview({});
        return false;
    default:
        return false;
    }
}

bool NetEditor::pan(const QMouseEvent& event) {
    hoveredAt_ = event.pos();
    const bool goesDown = event.isBeginEvent() || event.type() == QEvent::MouseButtonDblClick;
    if (goesDown && (event.button() == Qt::MiddleButton || !tool_)) {
        canvas_.makeRoom();
    }
    if (event.button() == Qt::MiddleButton) {
        pannedFrom_ = goesDown ? std::optional(event.pos()) : std::nullopt;
        return true;
    }
    if (!pannedFrom_) {
        return false;
    }
    const QPoint by = *std::exchange(pannedFrom_, event.pos()) - event.pos();
    canvas_.horizontalScrollBar()->setValue(canvas_.horizontalScrollBar()->value() + by.x());
    canvas_.verticalScrollBar()->setValue(canvas_.verticalScrollBar()->value() + by.y());
    return true;
}

void NetEditor::useTool(const QMouseEvent& event) {
    if (box_ && event.type() == QEvent::MouseButtonPress) {
        box_->finish(true);
    }
    const QScopedValueRollback acting(acting_, true);
    const auto pointer = [&] { return pointerAt(event.pos(), event.modifiers()); };
    if (event.type() == QEvent::MouseMove) {
        if (!pressedAt_) {
            tool_->hover(pointer());
        } else if (dragged_ || (event.pos() - *pressedAt_).manhattanLength() >= dragDistance) {
            dragged_ = true;
            tool_->drag(pointer());
            if (!canvas_.viewport()->rect().contains(event.pos())) {
                canvas_.makeRoom();
                canvas_.ensureVisible({canvas_.mapToScene(event.pos()), QSizeF()}, 0, 0);
            }
        }
    } else if (event.button() != Qt::LeftButton) {
        return;
    } else if (event.type() == QEvent::MouseButtonRelease) {
        const Pointer last = pointer();
        if (std::exchange(pressedAt_, std::nullopt)) {
            tool_->release(last);
        }
    } else {
        dragged_ = false;
        if (event.type() == QEvent::MouseButtonPress || !tool_->doubleClick(pointer())) {
            pressedAt_ = event.pos();
            tool_->press(pointer());
        }
    }
}

bool NetEditor::takeKey(QKeyEvent& event) {
    const bool busy = editing() && tool_->busy();
    if (event.type() == QEvent::ShortcutOverride) {
        // Otherwise Esc is the key for Stop.
        event.setAccepted(busy && event.key() == Qt::Key_Escape);
        return event.isAccepted();
    }
    if (event.key() == Qt::Key_Escape) {
        if (busy) {
            const QScopedValueRollback acting(acting_, true);
            tool_->cancel();
        } else {
            Q_EMIT escaped();
        }
        interrupt();
        return true;
    }
    const std::optional<Point> way = directionOfKey(event.key());
    if (!way || !editing() || document_.picked().empty()) {
        return false;
    }
    const Point by = *way * (event.modifiers().testFlag(Qt::ShiftModifier) ? 1 : gridStep);
    const auto nudge = [&](Net& net, Elements& picked) {
        moveElements(net, picked, by);
        if (!document_.isDrawn()) {
            straightenBorder(net, picked);
        }
    };
    document_.edit("Move", nudge, Document::repeatedGesture);
    return true;
}

void NetEditor::offerMenu(QPoint point) {
    if (canvas_.playing()) {
        return;
    }
    interrupt();
    const std::optional<Element> element = pointerAt(point, {}).element;
    if (element && !document_.picked().contains(*element)) {
        document_.pick({*element});
    }
    Q_EMIT menuWanted(canvas_.viewport()->mapToGlobal(point));
}

} // namespace batchnet::ui
