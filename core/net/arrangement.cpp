#include "core/net/arrangement.hpp"

namespace batchnet {
namespace {

Arrangement::ArcKey keyOf(const Net& net, const Arc& arc) {
    return {net.places[arc.place].name, net.transitions[arc.transition].name, arc.kind};
}

bool hasMovedEnd(const Net& net, const Arc& arc, const Arrangement& arrangement) {
    return arrangement.places.contains(net.places[arc.place].name) ||
           arrangement.transitions.contains(net.transitions[arc.transition].name);
}

void place(auto& nodes, const std::map<std::string, Point>& positions) {
    for (auto& node : nodes) {
        if (const auto found = positions.find(node.name); found != positions.end()) {
            node.position = found->second;
        }
    }
}

void record(const auto& automatic, const auto& drawn, std::map<std::string, Point>& positions) {
    for (const auto id : drawn.ids()) {
        if (drawn[id].position == automatic[id].position) {
            positions.erase(drawn[id].name);
        } else {
            positions[drawn[id].name] = *drawn[id].position;
        }
    }
}

} // namespace

Net arranged(Net automatic, const Arrangement& arrangement) {
    if (arrangement == Arrangement()) {
        return automatic;
    }
    place(automatic.places, arrangement.places);
    place(automatic.transitions, arrangement.transitions);
    for (Arc& arc : automatic.arcs) {
        if (const auto found = arrangement.bends.find(keyOf(automatic, arc));
            found != arrangement.bends.end()) {
            arc.bends = found->second;
        } else if (hasMovedEnd(automatic, arc, arrangement)) {
            arc.bends.clear();
        }
    }
    automatic.notes = arrangement.notes;
    return automatic;
}

Arrangement arrangementOf(const Net& automatic, const Net& drawn, Arrangement earlier) {
    record(automatic.places, drawn.places, earlier.places);
    record(automatic.transitions, drawn.transitions, earlier.transitions);
    for (std::size_t i = 0; i < drawn.arcs.size(); ++i) {
        const Arc& arc = drawn.arcs[i];
        if (hasMovedEnd(drawn, arc, earlier) ? !arc.bends.empty()
                                             : arc.bends != automatic.arcs[i].bends) {
            earlier.bends[keyOf(drawn, arc)] = arc.bends;
        } else if (!earlier.bends.empty()) {
            earlier.bends.erase(keyOf(drawn, arc));
        }
    }
    earlier.notes = drawn.notes;
    return earlier;
}

} // namespace batchnet
