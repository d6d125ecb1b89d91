#include "ui/net/net_canvas.hpp"

#include "ui/net/net_scene.hpp"

#include <algorithm>

namespace batchnet::ui {

NetCanvas::NetCanvas(Document& document) : Canvas(document) {
    setAccessibleName("Net");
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
    if (scene_ == nullptr && document().drawing()) {
        scene_ = new NetScene(*document().contents(), *document().drawing(), this);
        setScene(scene_);
        frameLegibly();
        centerOn(scene_->sceneRect().topLeft());
    }
    followSelection();
}

void NetCanvas::followSelection() {
    if (scene_ == nullptr) {
        return;
    }
    scene_->light(document().highlight());
    const auto& lit = scene_->litNodes();
    const auto inView = [this](const NodeItem* node) {
        return viewport()->rect().contains(mapFromScene(node->pos()));
    };
    if (!lit.empty() && std::ranges::none_of(lit, inView)) {
        centerOn(lit.front());
    }
}

Selection NetCanvas::subjectAt(QPoint point) const {
    for (QGraphicsItem* item : items(point)) {
        if (const auto* node = qgraphicsitem_cast<NodeItem*>(item)) {
            return node->subject();
        }
    }
    return {};
}

void NetCanvas::showEvent(QShowEvent* event) {
    Canvas::showEvent(event);
    buildScene();
}

} // namespace batchnet::ui
