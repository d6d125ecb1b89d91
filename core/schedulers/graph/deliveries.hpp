// An objective as the goal places of a net see it.
#pragma once

#include "core/modelling/plant_net.hpp"
#include "core/schedule/objectives.hpp"

namespace batchnet {

/// Places that reach their goal together, and cost `weight` for each unit of time after `due`.
struct Delivery {
    std::vector<PlaceId> places;
    double weight = 1;
    Time due;
};

/// Empty for the makespan; otherwise one for each order that can cost anything.
using Deliveries = std::optional<std::vector<Delivery>>;

Deliveries deliveriesOf(const Plant& plant, const PlantNet& plantNet, Objective objective);

} // namespace batchnet
