#include "ui/recipe/recipe_canvas.hpp"

#include "ui/common/theme.hpp"
#include "ui/recipe/hints.hpp"
#include "ui/recipe/hold_tool.hpp"
#include "ui/recipe/item_tool.hpp"
#include "ui/recipe/operation_tool.hpp"
#include "ui/recipe/precedence_tool.hpp"
#include "ui/recipe/prompt_box.hpp"
#include "ui/recipe/recipe_painter.hpp"
#include "ui/recipe/sub_item_tool.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>

#include <algorithm>
#include <utility>

namespace batchnet::ui {

using recipe::Mark;
using recipe::Piece;

RecipeCanvas::RecipeCanvas(RecipeEditor& editor) : Canvas(editor.document()), editor_(editor) {
    setAccessibleName("Recipe drawing");
    setScene(new QGraphicsScene(this));
    setAlignment(Qt::AlignLeft | Qt::AlignTop);
    setViewportUpdateMode(FullViewportUpdate);
    setDragMode(NoDrag);
    viewport()->setMouseTracking(true);
    scroller_.setInterval(30);
    connect(&scroller_, &QTimer::timeout, this, &RecipeCanvas::scrollWithDrag);
    connect(&editor, &RecipeEditor::redrawn, this, &RecipeCanvas::showDrawing);
    connect(&editor, &RecipeEditor::marked, viewport(), qOverload<>(&QWidget::update));
    connect(&editor, &RecipeEditor::pieceWanted, this, &RecipeCanvas::showChosen);
    connect(&editor, &RecipeEditor::prompted, this, &RecipeCanvas::prompt);
    connect(&document(), &Document::changed, this, [this](Changes changes) {
        if (changes.testFlag(Change::File)) {
            isFresh_ = true;
            showDrawing();
        }
    });
}

void RecipeCanvas::showDrawing() {
    endDrag(false);
    hovered_ = pressed_ = nullptr;
    hoveredLane_.reset();
    // With room below, for a double-click that adds an item.
    setSceneRect(rectOf(editor_.diagram().bounds).adjusted(-14, -14, 24, 50));
    if (isVisible() && std::exchange(isFresh_, false)) {
        const double room = maximumViewportSize().width() - verticalScrollBar()->sizeHint().width();
        zoomBy(std::clamp((room - 4) / sceneRect().width(), 0.8, 1.0) / transform().m11());
        centerOn(sceneRect().topLeft());
    }
}

void RecipeCanvas::showChosen() {
    if (const Mark* mark = editor_.chosenMark()) {
        // Of a frame or a band that is wider than the view, the beginning.
        QRectF rect = rectOf(mark->area);
        rect.setWidth(std::min(rect.width(), 300.0));
        ensureVisible(rect, 14, 14);
    }
}

void RecipeCanvas::prompt(const RecipePrompt& prompt, const Piece& piece) {
    const Mark* chosen = editor_.chosenMark();
    const std::size_t lane = chosen != nullptr ? chosen->lane : 0;
    const Mark* mark = editor_.diagram().markOf(piece, lane);
    // A value that is not set has no mark yet.
    if (mark == nullptr && piece.kind == Piece::Kind::Wait) {
        mark = editor_.diagram().markOf(piece.as(Piece::Kind::Link), lane);
    }
    mark = mark != nullptr ? mark : chosen;
    if (mark == nullptr || piece.kind == Piece::Kind::Nothing) {
        box_ = new PromptBox(*this, {viewport()->width() / 2, 20}, editor_, prompt);
        return;
    }
    recipe::Spot spot = mark->area.centre();
    if (mark->isBox() || mark->look == Mark::Look::Frame) {
        spot = {mark->area.x + 50, mark->area.y + 14};
    }
    ensureVisible(spot.x, spot.y, 1, 1, 60, 24);
    box_ = new PromptBox(*this, mapFromGlobal(onScreen(spot)), editor_, prompt);
}

QPoint RecipeCanvas::onScreen(recipe::Spot spot) const {
    return viewport()->mapToGlobal(mapFromScene(spot.x, spot.y));
}

recipe::Spot RecipeCanvas::spotAt(QPoint point) const {
    const QPointF spot = mapToScene(point);
    return {spot.x(), spot.y()};
}

const Mark* RecipeCanvas::markAt(QPoint point) const {
    return editor_.diagram().markAt(spotAt(point));
}

Selection RecipeCanvas::subjectAt(QPoint point) const {
    const Mark* mark = markAt(point);
    if (mark == nullptr) {
        return {};
    }
    if (const auto fault = editor_.faults().find(mark->piece); fault != editor_.faults().end()) {
        return CellRef{fault->second.table, fault->second.row, fault->second.column};
    }
    return mark->piece.item.empty() || mark->piece.kind == Piece::Kind::Orders
               ? editor_.selectionOf(mark->piece)
               : Selection();
}

std::unique_ptr<DragTool> RecipeCanvas::toolFor(const Mark& mark, recipe::Spot spot) const {
    if (mark.look == Mark::Look::Outlet) {
        return std::make_unique<SubItemTool>(editor_, mark);
    }
    if (mark.look == Mark::Look::Port) {
        return std::make_unique<PrecedenceTool>(editor_, mark);
    }
    if (mark.look == Mark::Look::Title) {
        return std::make_unique<ItemTool>(editor_, editor_.diagram().lanes[mark.lane]);
    }
    if (mark.piece.kind == Piece::Kind::Unit || mark.piece.kind == Piece::Kind::Hold) {
        return std::make_unique<HoldTool>(editor_, mark.piece, spot);
    }
    if (const Mark* box = editor_.diagram().boxAt(spot)) {
        return std::make_unique<OperationTool>(editor_, *editor_.book().operation(box->piece.row));
    }
    return nullptr;
}

void RecipeCanvas::beginDrag(std::unique_ptr<DragTool> tool) {
    tool_ = std::move(tool);
    setFocus();
    scroller_.start();
}

void RecipeCanvas::dragTo(QPoint point) {
    if (tool_) {
        pointer_ = viewport()->mapFromGlobal(point);
        landing_ = viewport()->rect().contains(pointer_) ? tool_->aim(spotAt(pointer_))
                                                         : Landing{"Drag it into the drawing."};
        editor_.say(landing_.hint);
        viewport()->update();
    }
}

void RecipeCanvas::endDrag(bool drops) {
    if (!tool_) {
        return;
    }
    tool_.reset();
    scroller_.stop();
    viewport()->update();
    editor_.say({});
    if (const Landing landing = std::exchange(landing_, {}); drops && landing.drop) {
        landing.drop();
    }
}

void RecipeCanvas::scrollWithDrag() {
    constexpr int edge = 12;
    const auto scroll = [](QScrollBar* bar, int at, int size) {
        const int before = bar->value();
        bar->setValue(before + (at < edge ? -edge : at > size - edge ? edge : 0));
        return bar->value() != before;
    };
    // Not from the palette's side, where each of its drags begins.
    if (pointer_.x() >= 0 && (scroll(horizontalScrollBar(), pointer_.x(), viewport()->width()) ||
                              scroll(verticalScrollBar(), pointer_.y(), viewport()->height()))) {
        dragTo(viewport()->mapToGlobal(pointer_));
    }
}

void RecipeCanvas::hover(QPoint point) {
    const Mark* mark = markAt(point);
    if (std::exchange(hovered_, mark) == mark) {
        return;
    }
    if (const auto lane = mark != nullptr ? std::optional(mark->lane) : std::nullopt;
        std::exchange(hoveredLane_, lane) != lane) {
        viewport()->update();
    }
    const bool connects =
        mark != nullptr && (mark->look == Mark::Look::Outlet || mark->look == Mark::Look::Port);
    viewport()->setCursor(connects ? Qt::CrossCursor : Qt::ArrowCursor);
    if (!box_) {
        editor_.say(mark != nullptr ? hintFor(editor_.book(), *mark) : QString());
    }
}

void RecipeCanvas::mousePressEvent(QMouseEvent* event) {
    if (tool_) {
        endDrag(false);
        return;
    }
    pressedAt_ = event->pos();
    hasAdded_ = false;
    pans_ = event->button() == Qt::MiddleButton;
    if (pans_) {
        return;
    }
    const Mark* mark = markAt(event->pos());
    pressed_ = event->button() == Qt::LeftButton ? mark : nullptr;
    pans_ = event->button() == Qt::LeftButton && mark == nullptr;
    if (mark == nullptr) {
        editor_.choose({});
    } else {
        editor_.choose(mark->look == Mark::Look::Plus ? Piece::ofItem(mark->piece.item)
                                                      : mark->piece,
                       mark->lane);
    }
}

void RecipeCanvas::mouseMoveEvent(QMouseEvent* event) {
    if (pressed_ != nullptr &&
        (event->pos() - pressedAt_).manhattanLength() >= QApplication::startDragDistance()) {
        std::unique_ptr<DragTool> tool =
            toolFor(*std::exchange(pressed_, nullptr), spotAt(pressedAt_));
        pans_ = tool == nullptr;
        if (tool) {
            beginDrag(std::move(tool));
        }
    }
    if (tool_) {
        dragTo(viewport()->mapToGlobal(event->pos()));
    } else if (pans_ && event->buttons() != Qt::NoButton) {
        scrollBy(std::exchange(pressedAt_, event->pos()) - event->pos());
    } else {
        hover(event->pos());
    }
}

void RecipeCanvas::mouseReleaseEvent(QMouseEvent* event) {
    pans_ = false;
    const Mark* clicked = std::exchange(pressed_, nullptr);
    if (tool_) {
        dragTo(viewport()->mapToGlobal(event->pos()));
        endDrag(true);
    } else if (clicked != nullptr && clicked->look == Mark::Look::Plus) {
        const std::string item = clicked->piece.item;
        hasAdded_ = true;
        editor_.addOperation(item, editor_.book().item(item)->operations.size());
    } else if (clicked != nullptr && clicked->piece.kind == Piece::Kind::Link) {
        Q_EMIT opened();
    }
}

void RecipeCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    // The first click of the two may have added an operation, whose name is now being typed.
    if (event->button() != Qt::LeftButton || std::exchange(hasAdded_, false)) {
        return;
    }
    const Mark* mark = markAt(event->pos());
    if (mark == nullptr) {
        editor_.addItem();
    } else if (mark->look == Mark::Look::Frame) {
        const recipe::ItemLane lane = editor_.diagram().lanes[mark->lane];
        editor_.addOperation(lane.item, lane.positionAt(spotAt(event->pos()).x));
    } else if (mark->look != Mark::Look::Plus) {
        editor_.choose(mark->piece, mark->lane);
        Q_EMIT opened();
    }
}

void RecipeCanvas::contextMenuEvent(QContextMenuEvent* event) {
    const Mark* mark = editor_.chosenMark();
    Q_EMIT menuWanted(event->reason() == QContextMenuEvent::Keyboard && mark != nullptr
                          ? onScreen({mark->area.x + 20, mark->area.y + 20})
                          : event->globalPos());
}

bool RecipeCanvas::event(QEvent* event) {
    // During a drag, no key is a command.
    if (event->type() == QEvent::ShortcutOverride && tool_) {
        event->accept();
        return true;
    }
    if (event->type() == QEvent::Show && isFresh_) {
        QMetaObject::invokeMethod(
            this,
            [this] {
                showDrawing();
                showChosen();
            },
            Qt::QueuedConnection);
    }
    return Canvas::event(event);
}

void RecipeCanvas::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const recipe::Diagram& diagram = editor_.diagram();
    const recipe::Spot step{key == Qt::Key_Left    ? -1.0
                            : key == Qt::Key_Right ? 1.0
                                                   : 0.0,
                            key == Qt::Key_Up     ? -1.0
                            : key == Qt::Key_Down ? 1.0
                                                  : 0.0};
    const bool isArrow = step.x != 0 || step.y != 0;
    if (tool_) {
        if (key == Qt::Key_Escape) {
            endDrag(false);
        }
        return;
    }
    if (diagram.marks.empty() || (!isArrow && key != Qt::Key_Period && key != Qt::Key_Comma)) {
        Canvas::keyPressEvent(event);
        return;
    }
    const Mark* from = editor_.chosenMark();
    const Mark* to = diagram.marks.data();
    if (from != nullptr && isArrow) {
        // From a box's parts as from the box, and from a frame as from its title.
        if (from->piece.isOfOperation()) {
            from = diagram.markOf(Piece::ofOperation(from->piece.row), from->lane);
        }
        to = diagram.neighbourOf(from->look == Mark::Look::Frame ? from[1] : *from, step);
    } else if (from != nullptr) {
        to = diagram.nextTo(*from, key == Qt::Key_Period);
    }
    if (to != nullptr) {
        editor_.choose(to->piece, to->lane);
        editor_.say(hintFor(editor_.book(), *to));
        showChosen();
    }
}

void RecipeCanvas::drawBackground(QPainter* painter, const QRectF& exposed) {
    paintRecipes(*painter, exposed, palette(), editor_, hoveredLane_);
}

void RecipeCanvas::paintEvent(QPaintEvent* event) {
    Canvas::paintEvent(event);
    QPainter painter(viewport());
    painter.setRenderHint(QPainter::Antialiasing);
    if (editor_.diagram().lanes.empty()) {
        painter.setPen(palette().text().color());
        painter.drawText(viewport()->rect().adjusted(48, 8, -48, -8),
                         Qt::AlignCenter | Qt::TextWordWrap, firstSteps());
    }
    painter.save();
    paintItemNames(painter, viewport()->rect(), viewportTransform(), palette(), editor_.diagram());
    painter.restore();
    if (tool_) {
        paintDrag(painter);
    }
}

void RecipeCanvas::paintDrag(QPainter& painter) const {
    const QColor accent = palette().highlight().color();
    QColor wash = accent;
    wash.setAlpha(50);
    painter.setPen(QPen(accent, 2));
    painter.setBrush(wash);
    if (landing_.target) {
        painter.drawRoundedRect(viewportTransform().mapRect(rectOf(*landing_.target)), 3, 3);
    }
    if (const auto& origin = tool_->origin()) {
        painter.drawLine(mapFromScene(origin->x, origin->y), pointer_);
    }
    const QColor fill = landing_.drop ? accent : ink(palette(), 0.5);
    const QRect label(pointer_ + QPoint(12, 14),
                      fontMetrics().size(Qt::TextSingleLine, tool_->caption()) + QSize(14, 4));
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawRoundedRect(label, 5, 5);
    painter.setPen(textOn(fill));
    painter.drawText(label, Qt::AlignCenter | Qt::TextSingleLine, tool_->caption());
}

} // namespace batchnet::ui
