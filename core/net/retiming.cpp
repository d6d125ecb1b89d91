#include "core/net/retiming.hpp"

#include <algorithm>

namespace batchnet {

std::vector<Firing> earliestFirings(const Net& net, std::vector<Firing> firings) {
    const FlatNet flat(net);
    IdVector<PlaceId, Tokens> marking;
    for (const Place& place : net.places) {
        marking.add(place.tokens);
    }
    std::ranges::stable_sort(firings, {}, &Firing::start);
    for (Firing& firing : firings) {
        firing.start = {};
        for (const auto& [place, weight] : flat.inputs(firing.transition)) {
            firing.start = std::max(firing.start, marking[place].availableAt(weight));
            marking[place].take(weight);
        }
        firing.end = firing.start + flat.duration(firing.transition);
        for (const auto& [place, weight] : flat.outputs(firing.transition)) {
            marking[place].add(weight, firing.end);
        }
    }
    std::ranges::stable_sort(firings, {}, &Firing::start);
    return firings;
}

} // namespace batchnet
