#include "ui/network/network_canvas.hpp"

#include "core/io/network_sketch.hpp"

#include <QContextMenuEvent>
#include <QPainter>

namespace batchnet::ui {
namespace {

constexpr double drawingMargin = 12;
constexpr double handleRadius = 7;
/// Around a drawing that is being edited, to add to it.
constexpr double workingMargin = 30;

} // namespace

NetworkCanvas::NetworkCanvas(NetworkEditor& editor)
    : SketchCanvas(editor.document()), editor_(editor) {
    setAccessibleName("Network drawing");
    setDragMode(NoDrag);
    viewport()->setMouseTracking(true);
    connect(&editor, &NetworkEditor::redrawn, this, &NetworkCanvas::showDrawing);
    connect(&editor, &NetworkEditor::marked, viewport(), qOverload<>(&QWidget::update));
    connect(&editor, &NetworkEditor::chosenWanted, this, &NetworkCanvas::showChosen);
}

void NetworkCanvas::setTool(ToolKind tool) {
    cancel();
    tool_ = tool;
    handled_.reset();
    viewport()->setCursor(tool ? Qt::CrossCursor : Qt::ArrowCursor);
}

void NetworkCanvas::showDrawing(bool isOtherFile) {
    gesture_.reset();
    handled_.reset();
    pointed_.reset();
    if (isOtherFile || document().diagram() == Arrangement()) {
        frameDrawing();
    } else {
        keepInPlace();
    }
    if (isOtherFile && !editor_.layout().glyphs.empty()) {
        frameLegibly();
        centerOn(sceneRect().left(), sceneRect().center().y());
    }
}

void NetworkCanvas::frameDrawing() {
    if (editor_.layout().glyphs.empty()) {
        setSceneRect(0, 0, 1, 1);
        zoomBy(1 / transform().m11());
    } else {
        setSceneRect(rectOf(editor_.layout().bounds.grown(drawingMargin)));
        frame();
    }
}

/// What the user has put somewhere stays there on the screen, however the drawing grows.
void NetworkCanvas::keepInPlace() {
    const QRectF shown = mapToScene(viewport()->rect()).boundingRect().adjusted(1, 1, -1, -1);
    const QRectF drawn = rectOf(editor_.layout().bounds);
    const QPoint corner = mapFromScene(0, 0);
    zoomBy(1);
    setSceneRect(shown.contains(drawn)
                     ? shown
                     : shown | rectOf(editor_.layout().bounds.grown(workingMargin)));
    scrollBy(mapFromScene(0, 0) - corner);
}

void NetworkCanvas::fitDrawing() {
    frameDrawing();
    if (!editor_.layout().glyphs.empty()) {
        fit();
    }
}

void NetworkCanvas::showChosen() {
    if (const auto id = editor_.chosenPart()) {
        ensureVisible(rectOf(editor_.layout().boxOf(editor_.graph(), *id)), 8, 8);
    }
}

Point NetworkCanvas::handleOf(const diagram::Glyph& glyph) {
    return {glyph.body.high.x + handleRadius + 2, glyph.centre.y};
}

bool NetworkCanvas::isOnHandle(Point point) const {
    return handled_ && lengthOf(point - handleOf(*handled_)) <= handleRadius + 3;
}

std::optional<diagram::Hit> NetworkCanvas::hitAt(Point point) const {
    return editor_.layout().hitAt(point, 5 / transform().m11());
}

Selection NetworkCanvas::subjectAt(QPoint point) const {
    const auto hit = hitAt(inDrawing(point));
    if (!hit) {
        return {};
    }
    const auto faults = editor_.faults().find(editor_.graph()[hit->part].key);
    if (faults == editor_.faults().end()) {
        // The drawing shows the rest of the row, and a tooltip would only cover it.
        const bool isDescribed = !editor_.graph().value(hit->part, "description").empty();
        return isDescribed ? editor_.cellOf(hit->part) : Selection();
    }
    const Problem& worst = faults->second.front();
    return CellRef{worst.table, worst.row, worst.column};
}

std::vector<batchnet::Shape> NetworkCanvas::shapesIn(const diagram::Box& area,
                                                     const Inks& inks) const {
    SketchPad pad{shapesOf(editor_.graph(), editor_.layout(),
                           {inks, editor_.chosen(), editor_.faults(), editor_.moment()}, area)};
    const bool isDragging = gesture_ && gesture_->dragged;
    if (isDragging && gesture_->kind == Gesture::Kind::Band) {
        pad.box(diagram::Box::around(std::array{gesture_->from, gesture_->to}), 0,
                {.ink = inks.accent, .dashed = true}, {});
    } else if (isDragging && gesture_->kind == Gesture::Kind::Join) {
        if (const auto hit = hitAt(gesture_->to); hit && hit->glyph != nullptr) {
            pad.box(hit->glyph->body.grown(4), 6, {inks.accent, 2}, {});
        }
        pad.arrow({gesture_->from, gesture_->to}, {inks.accent, 2});
    } else if (handled_ && !isDragging) {
        const Point centre = handleOf(*handled_);
        pad.circle(centre, handleRadius, {}, inks.accent);
        pad.line({centre + Point{-1.5, -3.5}, centre + Point{2, 0}, centre + Point{-1.5, 3.5}},
                 {inks.paper, 1.8});
    }
    return std::move(pad.shapes);
}

void NetworkCanvas::paintEvent(QPaintEvent* event) {
    SketchCanvas::paintEvent(event);
    if (editor_.layout().glyphs.empty()) {
        QPainter painter(viewport());
        painter.setPen(palette().text().color());
        painter.drawText(viewport()->rect().adjusted(48, 8, -48, -8),
                         Qt::AlignCenter | Qt::TextWordWrap,
                         "Double-click for the first state: a material, such as a feed.\n"
                         "Drag the arrow beside it for the task that takes it, and the task's "
                         "arrow for what that gives.\n"
                         "Then give the feed a stock, and the product a demand.");
    }
}

void NetworkCanvas::contextMenuEvent(QContextMenuEvent* event) {
    const auto id = editor_.chosenPart();
    Q_EMIT menuWanted(
        event->reason() == QContextMenuEvent::Keyboard && id
            ? viewport()->mapToGlobal(inViewport(editor_.layout().boxOf(editor_.graph(), *id).high))
            : event->globalPos());
}

} // namespace batchnet::ui
