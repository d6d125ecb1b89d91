#include "core/modelling/occupancy.hpp"

#include <algorithm>
#include <map>

namespace batchnet {

IdVector<TransitionId, std::vector<PlaceId>> occupancyOf(const PlantNet& plantNet) {
    const Net& net = plantNet.net;
    IdVector<PlaceId, std::vector<PlaceId>> unitsIn(net.places.size());
    std::map<ResourceId, PlaceId> placeOf;
    for (const Conservation& conservation : plantNet.conservations) {
        const auto unit = std::ranges::find_if(conservation.weights, [&](const auto& term) {
            const NodeKind kind = plantNet.places[term.first].kind;
            return kind == NodeKind::Resource || kind == NodeKind::Monitor;
        });
        if (unit == conservation.weights.end()) {
            continue;
        }
        if (const auto resource = plantNet.places[unit->first].resource) {
            placeOf[*resource] = unit->first;
        }
        for (const auto& term : conservation.weights) {
            unitsIn[term.first].push_back(unit->first);
        }
    }

    // The tokens of a running transition are in its outputs, or still in its inputs.
    const ArcKind side = net.durations == DurationRule::Holding ? ArcKind::Output : ArcKind::Input;
    IdVector<TransitionId, std::vector<PlaceId>> units(net.transitions.size());
    for (const Arc& arc : net.arcs) {
        if (arc.kind == side && plantNet.transitions[arc.transition].kind == NodeKind::Operation) {
            std::ranges::copy(unitsIn[arc.place], std::back_inserter(units[arc.transition]));
        }
    }
    for (const TransitionId id : net.transitions.ids()) {
        const std::optional<ResourceId> resource = plantNet.transitions[id].resource;
        if (resource && placeOf.contains(*resource) && net.transitions[id].duration > Time()) {
            units[id].push_back(placeOf[*resource]);
        }
        std::ranges::sort(units[id]);
        units[id].erase(std::ranges::unique(units[id]).begin(), units[id].end());
    }
    return units;
}

} // namespace batchnet
