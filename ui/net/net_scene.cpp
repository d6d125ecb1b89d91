#include "ui/net/net_scene.hpp"

#include "core/modelling/network_net.hpp"
#include "core/net/geometry.hpp"
#include "core/net/labels.hpp"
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

/// Leaves one item for each of `count` things.
template <typename Item>
void resize(QGraphicsScene& scene, std::vector<Item*>& items, std::size_t count, const auto& make) {
    for (; items.size() > count; items.pop_back()) {
        delete items.back();
    }
    while (items.size() < count) {
        items.push_back(make(items.size()));
        scene.addItem(items.back());
    }
}

/// `roles` is null for a drawn net.
template <typename Item, typename Id, typename Node>
void updateNodes(QGraphicsScene& scene, std::vector<Item*>& items, const IdVector<Id, Node>& before,
                 const IdVector<Id, Node>& nodes, const IdVector<Id, NodeRole>* roles,
                 const Contents& contents) {
    resize(scene, items, nodes.size(), [&](std::size_t index) {
        const auto id = static_cast<Id>(index);
        return new Item(id, roles != nullptr ? tintOf(contents, (*roles)[id].order) : QColor());
    });
    for (const Id id : nodes.ids()) {
        if (indexOf(id) >= before.size() || before[id] != nodes[id]) {
            const std::string caption =
                roles != nullptr ? (*roles)[id].label + " " + (*roles)[id].detail : nodes[id].name;
            items[indexOf(id)]->assign(nodes[id], qt(caption).simplified());
        }
    }
}

/// The last that matches, since it is drawn on top.
template <typename Id>
std::optional<Element> lastWhere(const auto& items, const auto& matches) {
    const auto found = std::find_if(items.rbegin(), items.rend(), matches);
    if (found == items.rend()) {
        return std::nullopt;
    }
    return static_cast<Id>(items.rend() - found - 1);
}

} // namespace

NetScene::NetScene(std::shared_ptr<const Contents> contents, std::shared_ptr<const Drawing> drawing,
                   QObject* parent)
    : QGraphicsScene(parent), contents_(std::move(contents)), drawing_(std::move(drawing)) {
    // Long arcs would land in most cells of a spatial index.
    setItemIndexMethod(NoIndex);
    for (const Lane& lane : drawing_->lanes) {
        addItem(new LaneItem(lane, tintOf(*contents_, lane.order)));
    }
    updateItems({});
    setSceneRect(bounds());
}

QRectF NetScene::bounds() const {
    return itemsBoundingRect().adjusted(-margin, -margin, margin, margin);
}

void NetScene::follow(std::shared_ptr<const Drawing> drawing) {
    const auto before = std::exchange(drawing_, std::move(drawing));
    if (before->net.places.size() > drawing_->net.places.size() ||
        before->net.transitions.size() > drawing_->net.transitions.size()) {
        litNodes_.clear();
    }
    updateItems(before->net);
}

void NetScene::updateItems(const Net& before) {
    const Net& net = drawing_->net;
    const PlantNet* roles = contents_->plantNet();
    updateNodes(*this, places_, before.places, net.places,
                roles != nullptr ? &roles->places : nullptr, *contents_);
    updateNodes(*this, transitions_, before.transitions, net.transitions,
                roles != nullptr ? &roles->transitions : nullptr, *contents_);
    const IdVector<PlaceId, double> full = fullLevels(net);
    for (const PlaceId id : full.ids()) {
        itemOf(id).setFullLevel(full[id]);
    }
    updateArcs(before);
    resize(*this, notes_, net.notes.size(), [](std::size_t) { return new NoteItem; });
    for (std::size_t i = 0; i < notes_.size(); ++i) {
        if (i >= before.notes.size() || before.notes[i] != net.notes[i]) {
            notes_[i]->assign(net.notes[i]);
        }
    }
}

void NetScene::updateArcs(const Net& before) {
    const Net& net = drawing_->net;
    const auto presence =
        arcs_.size() < net.arcs.size() ? presences() : std::vector<ArcItem::Presence>();
    resize(*this, arcs_, net.arcs.size(), [&](std::size_t i) { return new ArcItem(presence[i]); });
    const std::vector<double> shifted = std::exchange(shifts_, arcShifts(net));
    const std::vector<Point> centres = labelCentres(net, shifts_);
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
        const Arc& arc = net.arcs[i];
        if (i >= before.arcs.size() || before.arcs[i] != arc || shifted[i] != shifts_[i] ||
            arcs_[i]->weightCentre() != qt(centres[i]) ||
            halfWidthOf(before.transitions[arc.transition]) !=
                halfWidthOf(net.transitions[arc.transition]) ||
            before.places[arc.place].position != net.places[arc.place].position ||
            before.transitions[arc.transition].position !=
                net.transitions[arc.transition].position) {
            arcs_[i]->assign(net, arc, shifts_[i], centres[i]);
        }
    }
}

std::vector<ArcItem::Presence> NetScene::presences() const {
    using Presence = ArcItem::Presence;
    const Net& net = drawing_->net;
    const PlantNet* roles = contents_->plantNet();
    const auto servesMonitor = [roles](const Arc& arc) {
        return roles != nullptr && roles->places[arc.place].clique.has_value();
    };
    const NetworkNet* network = contents_->model ? contents_->model->networkNet() : nullptr;
    const auto servesResource = [&](const Arc& arc) {
        return servesMonitor(arc) || (network != nullptr && network->isApart[arc.place]) ||
               (roles != nullptr && roles->places[arc.place].resource);
    };
    const Presence faint = std::ranges::count_if(net.arcs, servesResource) > mostFaintArcs
                               ? Presence::Hidden
                               : Presence::Faint;
    const Presence soft =
        std::ranges::count_if(net.arcs, servesMonitor) > mostSoftArcs ? faint : Presence::Soft;
    std::vector<Presence> all;
    for (const Arc& arc : net.arcs) {
        const Presence presence = servesResource(arc) ? faint : Presence::Plain;
        all.push_back(servesMonitor(arc) ? soft : presence);
    }
    return all;
}

std::optional<Element> NetScene::elementAt(Point point, double slack) const {
    const Net& net = drawing_->net;
    if (const auto node = nodeNear(net, point, std::max(nodeRadius + 2, slack))) {
        return node;
    }
    std::optional<Element> found;
    for (const ArcId id : IdRange<ArcId>(arcs_.size())) {
        const ArcItem& item = itemOf(id);
        const Arc& arc = net.arcs[indexOf(id)];
        if (item.isFaint() || !item.boundingRect().contains(qt(point))) {
            continue;
        }
        const bool onWeight = item.hasLabelAt(qt(point));
        const double gap =
            onWeight ? 0 : nearestOn(courseOf(net, arc, shifts_[indexOf(id)]), point).distance;
        if (gap <= slack) {
            slack = gap;
            found = id;
        }
    }
    const auto labelled = [&](const NodeItem* node) {
        return node->hasCaptionAt(qt(point)) || node->hasRemarkAt(qt(point));
    };
    found = found ? found : lastWhere<PlaceId>(places_, labelled);
    found = found ? found : lastWhere<TransitionId>(transitions_, labelled);
    return found ? found : lastWhere<NoteId>(notes_, [&](const NoteItem* note) {
        return note->sceneBoundingRect().contains(qt(point));
    });
}

void NetScene::light(const Highlight& highlight, const Elements& picked) {
    const Net& net = drawing_->net;
    litNodes_.clear();
    const auto lightNodes = [&](const auto& ids, const auto& lit) {
        for (const auto id : ids) {
            itemOf(id).setLit(lit.contains(id) || picked.contains(id));
            if (itemOf(id).isLit()) {
                litNodes_.push_back(&itemOf(id));
            }
        }
    };
    lightNodes(net.places.ids(), highlight.places);
    lightNodes(net.transitions.ids(), highlight.transitions);
    for (const ArcId id : IdRange<ArcId>(arcs_.size())) {
        using enum ArcItem::Emphasis;
        const Arc& arc = net.arcs[indexOf(id)];
        // Among several picked nodes, the arcs that a copy would take.
        const bool lit = highlight.places.contains(arc.place) ||
                         highlight.transitions.contains(arc.transition) ||
                         (picked.contains(arc.place) && picked.contains(arc.transition));
        itemOf(id).setEmphasis(picked.contains(id) ? Picked : (lit ? Lit : None));
    }
    for (const NoteId id : IdRange<NoteId>(notes_.size())) {
        itemOf(id).setLit(picked.contains(id));
    }
}

} // namespace batchnet::ui
