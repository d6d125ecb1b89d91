#include "core/net/flat_net.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace batchnet {

FlatNet::FlatNet(const Net& net)
    : starts_{0}, consumers_(net.places.size()), producers_(net.places.size()) {
    IdVector<TransitionId, std::vector<const Arc*>> arcsOf(net.transitions.size());
    for (const Arc& arc : net.arcs) {
        arcsOf[arc.transition].push_back(&arc);
    }
    for (const TransitionId t : net.transitions.ids()) {
        durations_.add(net.transitions[t].duration);
        std::array<std::map<PlaceId, TokenCount>, listsPerTransition> lists;
        auto& [taken, given, changed, ceiling] = lists;
        const auto lower = [](TokenCount& limit, TokenCount to) { limit = std::min(limit, to); };
        for (const Arc* arc : arcsOf[t]) {
            if (arc->kind == ArcKind::Inhibitor) {
                lower(ceiling.try_emplace(arc->place, arc->weight).first->second, arc->weight);
            } else {
                const bool input = arc->kind == ArcKind::Input;
                (input ? taken : given)[arc->place] += arc->weight;
                changed[arc->place] += input ? -arc->weight : arc->weight;
            }
        }
        std::erase_if(changed, [](const auto& entry) { return entry.second == 0; });
        for (const auto& [place, change] : changed) {
            if (const auto capacity = net.places[place].capacity; capacity && change > 0) {
                const TokenCount limit = *capacity - change + 1;
                lower(ceiling.try_emplace(place, limit).first->second, limit);
            }
        }
        for (const auto& entries : lists) {
            for (const auto& [place, weight] : entries) {
                entries_.push_back({place, weight});
            }
            starts_.push_back(entries_.size());
        }
        for (const auto& entry : taken) {
            consumers_[entry.first].push_back(t);
        }
        for (const auto& entry : given) {
            producers_[entry.first].push_back(t);
        }
    }
}

} // namespace batchnet
