// Adds nodes and arcs to a generated net, keeping names unique and the size within its limit.
#pragma once

#include "core/modelling/plant_net.hpp"

#include <map>
#include <string>
#include <unordered_map>

namespace batchnet {

using Bag = std::map<PlaceId, TokenCount>;

class NetWriter {
public:
    explicit NetWriter(PlantNet& target) : target_(target) {}

    /// These throw `NetTooLarge`.
    PlaceId addPlace(Place place, NodeRole role);
    TransitionId addTransition(Transition transition, NodeRole role, const Bag& inputs,
                               const Bag& outputs);

private:
    std::string uniqueName(std::string name);

    PlantNet& target_;
    std::unordered_map<std::string, int> uses_;
};

} // namespace batchnet
