#include "ui/net/net_canvas.hpp"

#include "ui/document/description.hpp"
#include "ui/net/net_scene.hpp"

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

NetCanvas::NetCanvas(Document& document) : document_(document) {
    setAccessibleName("Net");
    setFrameShape(NoFrame);
    setRenderHint(QPainter::Antialiasing);
    setDragMode(ScrollHandDrag);
    // The items take no events; the canvas selects them itself.
    setInteractive(false);
    document.listen(Change::Drawing, this, &NetCanvas::replaceScene);
    document.listen(Change::Selected, this, &NetCanvas::followSelection);
}

void NetCanvas::replaceScene() {
    delete std::exchange(scene_, nullptr);
    if (isVisible()) {
        buildScene();
    }
}

void NetCanvas::buildScene() {
    if (scene_ == nullptr && document_.drawing()) {
        scene_ = new NetScene(*document_.contents(), *document_.drawing(), this);
        setScene(scene_);
        framing_ = Framing::Legible;
        frame();
        centerOn(scene_->sceneRect().topLeft());
    }
    followSelection();
}

void NetCanvas::followSelection() {
    if (scene_ == nullptr) {
        return;
    }
    scene_->light(document_.highlight());
    const auto& lit = scene_->litNodes();
    const auto inView = [this](const NodeItem* node) {
        return viewport()->rect().contains(mapFromScene(node->pos()));
    };
    if (!lit.empty() && std::ranges::none_of(lit, inView)) {
        centerOn(lit.front());
    }
}

double NetCanvas::scaleOfWhole() const {
    const QSizeF room = maximumViewportSize() - QSize(2, 2);
    const QSizeF net = sceneRect().size();
    return std::clamp(std::min(room.width() / net.width(), room.height() / net.height()), 1e-6,
                      largestFit);
}

void NetCanvas::frame() {
    if (scene_ != nullptr && framing_ != Framing::Free) {
        setScale(std::max(scaleOfWhole(), framing_ == Framing::Legible ? legibleScale : 0));
    }
}

void NetCanvas::setScale(double scale) {
    setTransform(QTransform::fromScale(scale, scale));
}

void NetCanvas::zoomBy(double factor) {
    framing_ = Framing::Free;
    setScale(std::clamp(transform().m11() * factor, std::min(scaleOfWhole(), legibleScale),
                        greatestScale));
}

void NetCanvas::fit() {
    framing_ = Framing::Whole;
    frame();
}

Selection NetCanvas::subjectAt(QPoint point) const {
    for (QGraphicsItem* item : items(point)) {
        if (const auto* node = qgraphicsitem_cast<NodeItem*>(item)) {
            return node->subject();
        }
    }
    return {};
}

bool NetCanvas::viewportEvent(QEvent* event) {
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

void NetCanvas::showEvent(QShowEvent* event) {
    QGraphicsView::showEvent(event);
    buildScene();
}

void NetCanvas::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    frame();
}

void NetCanvas::wheelEvent(QWheelEvent* event) {
    if (!event->modifiers().testFlag(Qt::ControlModifier)) {
        QGraphicsView::wheelEvent(event);
        return;
    }
    const QPoint pointer = event->position().toPoint();
    const QPointF anchor = mapToScene(pointer);
    zoomBy(std::pow(1.2, event->angleDelta().y() / 120.0));
    const QPoint drift = mapFromScene(anchor) - pointer;
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() + drift.x());
    verticalScrollBar()->setValue(verticalScrollBar()->value() + drift.y());
}

void NetCanvas::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = event->pos();
    QGraphicsView::mousePressEvent(event);
}

void NetCanvas::mouseReleaseEvent(QMouseEvent* event) {
    QGraphicsView::mouseReleaseEvent(event);
    if (event->button() == Qt::LeftButton &&
        (event->pos() - pressedAt_).manhattanLength() < QApplication::startDragDistance()) {
        document_.select(subjectAt(event->pos()));
    }
}

} // namespace batchnet::ui
