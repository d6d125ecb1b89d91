#include "ui/net/net_scene.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <algorithm>

namespace batchnet::ui {
namespace {

/// More faint arcs than this merge into a haze, so they then show only when lit.
constexpr std::ptrdiff_t mostFaintArcs = 400;
/// So few arcs to monitors can be followed by eye, and say how the conflicts are resolved.
constexpr std::ptrdiff_t mostSoftArcs = 40;
constexpr double margin = 6;

QColor tintOf(const Contents& contents, std::optional<OrderId> order) {
    return order ? productColour(contents.products[*order]) : QColor();
}

/// `role` is null for a drawn net.
template <typename Item>
Item* itemOf(const Contents& contents, auto id, const auto& node, const NodeRole* role) {
    if (role == nullptr) {
        return new Item(id, node, qt(node.name), {});
    }
    return new Item(id, node, qt(role->label + " " + role->detail).trimmed(),
                    tintOf(contents, role->order));
}

} // namespace

NetScene::NetScene(const Contents& contents, const Drawing& drawing, QObject* parent)
    : QGraphicsScene(parent), placeArcs_(drawing.net.places.size()),
      transitionArcs_(drawing.net.transitions.size()) {
    // Long arcs would land in most cells of a spatial index.
    setItemIndexMethod(NoIndex);
    const Net& net = drawing.net;
    const PlantNet* roles = contents.plantNet();
    for (const Lane& lane : drawing.lanes) {
        addItem(new LaneItem(lane, tintOf(contents, lane.order)));
    }
    for (const PlaceId id : net.places.ids()) {
        places_.add(itemOf<PlaceItem>(contents, id, net.places[id],
                                      roles != nullptr ? &roles->places[id] : nullptr));
        addItem(places_[id]);
    }
    for (const TransitionId id : net.transitions.ids()) {
        transitions_.add(
            itemOf<TransitionItem>(contents, id, net.transitions[id],
                                   roles != nullptr ? &roles->transitions[id] : nullptr));
        addItem(transitions_[id]);
    }
    addArcs(contents, net);
    setSceneRect(itemsBoundingRect().adjusted(-margin, -margin, margin, margin));
}

void NetScene::addArcs(const Contents& contents, const Net& net) {
    using Presence = ArcItem::Presence;
    const PlantNet* roles = contents.plantNet();
    const auto servesMonitor = [roles](const Arc& arc) {
        return roles != nullptr && roles->places[arc.place].clique.has_value();
    };
    const auto servesResource = [&](const Arc& arc) {
        return servesMonitor(arc) || (roles != nullptr && roles->places[arc.place].resource);
    };
    const Presence faint = std::ranges::count_if(net.arcs, servesResource) > mostFaintArcs
                               ? Presence::Hidden
                               : Presence::Faint;
    const Presence soft =
        std::ranges::count_if(net.arcs, servesMonitor) > mostSoftArcs ? faint : Presence::Soft;
    for (const Arc& arc : net.arcs) {
        const Presence presence = servesResource(arc) ? faint : Presence::Plain;
        auto* item = new ArcItem(arc, *places_[arc.place], *transitions_[arc.transition],
                                 servesMonitor(arc) ? soft : presence);
        addItem(item);
        placeArcs_[arc.place].push_back(item);
        transitionArcs_[arc.transition].push_back(item);
    }
}

void NetScene::light(const Highlight& highlight) {
    const auto setAll = [this](bool lit) {
        std::ranges::for_each(litNodes_, [lit](NodeItem* node) { node->setLit(lit); });
        std::ranges::for_each(litArcs_, [lit](ArcItem* arc) { arc->setLit(lit); });
    };
    const auto gather = [this](const auto& ids, const auto& nodes, const auto& arcs) {
        for (const auto id : ids) {
            litNodes_.push_back(nodes[id]);
            litArcs_.insert(litArcs_.end(), arcs[id].begin(), arcs[id].end());
        }
    };
    setAll(false);
    litNodes_.clear();
    litArcs_.clear();
    gather(highlight.places, places_, placeArcs_);
    gather(highlight.transitions, transitions_, transitionArcs_);
    setAll(true);
}

} // namespace batchnet::ui
