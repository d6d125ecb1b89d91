#include "core/schedulers/graph/deliveries.hpp"

namespace batchnet {

Deliveries deliveriesOf(const Plant& plant, const PlantNet& plantNet, Objective objective) {
    if (objective == Objective::Makespan) {
        return std::nullopt;
    }
    std::vector<Delivery> deliveries;
    for (const Order& order : plant.orders) {
        const bool isTardiness = objective == Objective::Tardiness;
        deliveries.push_back({.weight = isTardiness && !order.due ? 0 : order.weight,
                              .due = isTardiness ? order.due.value_or(Time()) : Time()});
    }
    for (const PlaceId place : plantNet.places.ids()) {
        if (const std::optional<OrderId> order = plantNet.places[place].order) {
            deliveries[indexOf(*order)].places.push_back(place);
        }
    }
    std::erase_if(deliveries, [](const Delivery& d) { return d.weight == 0 || d.places.empty(); });
    return deliveries;
}

} // namespace batchnet
