#include "core/modelling/net_writer.hpp"

#include "core/modelling/variants.hpp"

#include <fmt/core.h>

namespace batchnet {

std::string NetWriter::uniqueName(std::string name) {
    if (uses_.size() >= maxNetNodes) {
        throw NetTooLarge(fmt::format("it would have more than {} nodes", maxNetNodes));
    }
    const int use = ++uses_[name];
    if (use > 1) {
        return uniqueName(fmt::format("{} ({})", name, use));
    }
    return name;
}

PlaceId NetWriter::addPlace(Place place, NodeRole role) {
    place.name = uniqueName(std::move(place.name));
    target_.places.add(std::move(role));
    target_.expectedTokens.add(place.tokens.count());
    return target_.net.places.add(std::move(place));
}

TransitionId NetWriter::addTransition(Transition transition, NodeRole role, const Bag& inputs,
                                      const Bag& outputs) {
    transition.name = uniqueName(std::move(transition.name));
    target_.transitions.add(std::move(role));
    const TransitionId id = target_.net.transitions.add(std::move(transition));
    for (const auto& [place, weight] : inputs) {
        target_.net.arcs.push_back({place, id, ArcKind::Input, weight});
    }
    for (const auto& [place, weight] : outputs) {
        target_.net.arcs.push_back({place, id, ArcKind::Output, weight});
    }
    return id;
}

} // namespace batchnet
