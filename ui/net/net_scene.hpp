// The items of one drawn net, and which of them are lit.
#pragma once

#include "ui/document/contents.hpp"
#include "ui/net/net_items.hpp"

#include <QGraphicsScene>

namespace batchnet::ui {

class NetScene : public QGraphicsScene {
public:
    NetScene(const Contents& contents, const Drawing& drawing, QObject* parent);

    /// Lights these nodes and their arcs, and no others.
    void light(const Highlight& highlight);
    const std::vector<NodeItem*>& litNodes() const { return litNodes_; }

private:
    void addArcs(const Contents& contents, const Net& net);

    IdVector<PlaceId, NodeItem*> places_;
    IdVector<TransitionId, NodeItem*> transitions_;
    IdVector<PlaceId, std::vector<ArcItem*>> placeArcs_;
    IdVector<TransitionId, std::vector<ArcItem*>> transitionArcs_;
    std::vector<NodeItem*> litNodes_;
    std::vector<ArcItem*> litArcs_;
};

} // namespace batchnet::ui
