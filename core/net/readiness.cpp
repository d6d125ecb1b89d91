#include "core/net/readiness.hpp"

#include "core/net/flat_net.hpp"

namespace batchnet {

Readiness readinessOf(const Net& net, std::span<const Firing> firings) {
    const FlatNet flat(net);
    IdVector<PlaceId, Tokens> marking;
    for (const Place& place : net.places) {
        marking.add(place.tokens);
    }
    for (const Firing& firing : firings.first(firings.size() - 1)) {
        for (const auto& [place, weight] : flat.inputs(firing.transition)) {
            marking[place].take(weight);
        }
        for (const auto& [place, weight] : flat.outputs(firing.transition)) {
            marking[place].add(weight, firing.end);
        }
    }
    Readiness readiness;
    for (const auto& [place, weight] : flat.inputs(firings.back().transition)) {
        const Time time = marking[place].availableAt(weight) + net.places[place].minWait;
        if (time > readiness.time) {
            readiness = {time, {place}};
        } else if (time == readiness.time && time > Time()) {
            readiness.last.push_back(place);
        }
    }
    return readiness;
}

} // namespace batchnet
