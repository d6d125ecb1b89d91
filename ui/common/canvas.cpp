#include "ui/common/canvas.hpp"

#include "ui/document/description.hpp"

#include <QApplication>
#include <QScrollBar>
#include <QToolTip>
#include <QWheelEvent>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

constexpr double legibleScale = 0.62;
constexpr double largestFit = 1.5;
constexpr double greatestScale = 6;

} // namespace

Canvas::Canvas(Document& document) : document_(document) {
    setFrameShape(NoFrame);
    setRenderHint(QPainter::Antialiasing);
    setDragMode(ScrollHandDrag);
    // The items take no events; the canvas selects them itself.
    setInteractive(false);
}

void Canvas::frameLegibly() {
    framing_ = Framing::Legible;
    frame();
}

double Canvas::scaleOfWhole() const {
    const QSizeF room = maximumViewportSize() - QSize(2, 2);
    const QSizeF whole = sceneRect().size();
    return std::clamp(std::min(room.width() / whole.width(), room.height() / whole.height()), 1e-6,
                      largestFit);
}

void Canvas::frame() {
    if (scene() != nullptr && framing_ != Framing::Free) {
        setScale(std::max(scaleOfWhole(), framing_ == Framing::Legible ? legibleScale : 0));
    }
}

void Canvas::setScale(double scale) {
    setTransform(QTransform::fromScale(scale, scale));
}

void Canvas::zoomBy(double factor) {
    framing_ = Framing::Free;
    setScale(std::clamp(transform().m11() * factor, std::min(scaleOfWhole(), legibleScale),
                        greatestScale));
}

void Canvas::fit() {
    framing_ = Framing::Whole;
    frame();
}

bool Canvas::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QGraphicsView::viewportEvent(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    const Selection subject = subjectAt(help->pos());
    QToolTip::showText(help->globalPos(),
                       subject == Selection() ? QString() : tooltipOf(document_, subject),
                       viewport(), QRect(help->pos() - QPoint(8, 8), QSize(17, 17)));
    return true;
}

void Canvas::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    frame();
}

void Canvas::wheelEvent(QWheelEvent* event) {
    if (!event->modifiers().testFlag(Qt::ControlModifier)) {
        QGraphicsView::wheelEvent(event);
        return;
    }
    const QPoint pointer = event->position().toPoint();
    const QPointF anchor = mapToScene(pointer);
    zoomBy(std::pow(1.2, event->angleDelta().y() / 120.0));
    scrollBy(mapFromScene(anchor) - pointer);
}

void Canvas::scrollBy(QPoint pixels) {
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() + pixels.x());
    verticalScrollBar()->setValue(verticalScrollBar()->value() + pixels.y());
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = event->pos();
    QGraphicsView::mousePressEvent(event);
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    QGraphicsView::mouseReleaseEvent(event);
    if (event->button() == Qt::LeftButton &&
        (event->pos() - pressedAt_).manhattanLength() < QApplication::startDragDistance()) {
        document_.select(subjectAt(event->pos()));
    }
}

} // namespace batchnet::ui
