#include "ui/net/net_canvas.hpp"

#include "core/net/geometry.hpp"
#include "ui/common/theme.hpp"
#include "ui/net/net_scene.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QScrollBar>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

/// In pixels of the screen.
constexpr double room = 400;
constexpr double closestDots = 12;
constexpr double blankScale = 1.25;

} // namespace

NetCanvas::NetCanvas(Document& document) : Canvas(document) {
    setAccessibleName("Net");
    connect(&document, &Document::changed, this, &NetCanvas::follow);
}

void NetCanvas::follow(Changes changes) {
    if (changes.testFlag(Change::Drawing)) {
        delete std::exchange(scene_, nullptr);
        if (isVisible()) {
            buildScene();
        }
        return;
    }
    if (scene_ == nullptr) {
        return;
    }
    if (changes.testFlag(Change::Layout)) {
        scene_->follow(document().drawing());
        makeRoom();
    }
    if (changes.testFlag(Change::Selected)) {
        scene_->light(document().highlight(), document().picked());
        revealSelection();
    }
    if (changes.testFlag(Change::Edit)) {
        Q_EMIT itemsChanged();
    }
}

void NetCanvas::buildScene() {
    if (scene_ != nullptr || !document().drawing()) {
        return;
    }
    scene_ = new NetScene(document().contents(), document().drawing(), this);
    setScene(scene_);
    frameLegibly();
    centerOn(scene_->sceneRect().topLeft());
    if (scene_->items().empty()) {
        zoomBy(blankScale / transform().m11());
        scene_->setSceneRect({{}, QSizeF(maximumViewportSize()) / blankScale / 1.01});
    }
    scene_->light(document().highlight(), document().picked());
    revealSelection();
    Q_EMIT itemsChanged();
}

void NetCanvas::revealSelection() {
    const auto& lit = scene_->litNodes();
    const auto inView = [this](const NodeItem* node) {
        return viewport()->rect().intersects(
            mapFromScene(node->sceneBoundingRect()).boundingRect());
    };
    if (isVisible() && !lit.empty() && std::ranges::none_of(lit, inView)) {
        centerOn(lit.front());
    }
}

void NetCanvas::fitNet() {
    if (scene_ != nullptr) {
        scene_->setSceneRect(scene_->bounds());
    }
    fit();
}

void NetCanvas::makeRoom() {
    const double scale = transform().m11();
    const QRectF visible = mapToScene(viewport()->rect()).boundingRect();
    const QRectF needed = scene_->bounds() | visible;
    if (sceneRect().contains(needed.adjusted(-1, -1, 1, 1))) {
        return;
    }
    // From now on the zoom no longer follows the size of the scene.
    zoomBy(1);
    const QPoint origin = mapFromScene(QPointF());
    const double extra = room / scale;
    scene_->setSceneRect(needed.adjusted(-extra, -extra, extra, extra));
    horizontalScrollBar()->setValue(-origin.x());
    verticalScrollBar()->setValue(-origin.y());
}

void NetCanvas::setPlaying(bool playing) {
    if (std::exchange(playing_, playing) != playing) {
        viewport()->update();
        Q_EMIT playingChanged(playing);
    }
}

void NetCanvas::setGridShown(bool shown) {
    gridShown_ = shown;
    viewport()->update();
}

Selection NetCanvas::subjectAt(QPoint point) const {
    if (scene_ == nullptr || document().contents()->net() == nullptr) {
        return {};
    }
    const QPointF at = mapToScene(point);
    const Element element = scene_->elementAt({at.x(), at.y()}, 0).value_or(ArcId{});
    if (const auto* place = std::get_if<PlaceId>(&element)) {
        return *place;
    }
    const auto* transition = std::get_if<TransitionId>(&element);
    return transition != nullptr ? Selection(*transition) : Selection();
}

void NetCanvas::showEvent(QShowEvent* event) {
    Canvas::showEvent(event);
    buildScene();
    if (scene_ != nullptr) {
        revealSelection();
    }
}

void NetCanvas::mousePressEvent(QMouseEvent* event) {
    pressPoint_ = event->pos();
    Canvas::mousePressEvent(event);
}

void NetCanvas::mouseReleaseEvent(QMouseEvent* event) {
    const Selection subject = subjectAt(event->pos());
    const auto* transition = std::get_if<TransitionId>(&subject);
    if (playing_ && transition != nullptr && event->button() == Qt::LeftButton &&
        (event->pos() - pressPoint_).manhattanLength() < QApplication::startDragDistance()) {
        // NOLINTNEXTLINE(bugprone-parent-virtual-call): ends the drag, but selects nothing.
        QGraphicsView::mouseReleaseEvent(event);
        Q_EMIT transitionClicked(*transition);
    } else {
        Canvas::mouseReleaseEvent(event);
    }
}

void NetCanvas::drawBackground(QPainter* painter, const QRectF& exposed) {
    if (!gridShown_ || playing_ || gridStep * transform().m11() < closestDots) {
        return;
    }
    const Point first = onGrid({exposed.left(), exposed.top()});
    const auto columns = static_cast<int>(exposed.width() / gridStep) + 2;
    const auto rows = static_cast<int>(exposed.height() / gridStep) + 2;
    QPolygonF dots;
    for (int i = 0; i < columns * rows; ++i) {
        const int row = i / columns;
        dots << qt(first) + QPointF(i % columns, row) * gridStep;
    }
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing, false);
    painter->setPen(QPen(ink(palette(), 0.35), 0));
    painter->drawPoints(dots);
    painter->restore();
}

void NetCanvas::drawForeground(QPainter* painter, const QRectF& /*exposed*/) {
    if (overlay_ && !playing_) {
        painter->save();
        overlay_(*painter);
        painter->restore();
    }
}

} // namespace batchnet::ui
