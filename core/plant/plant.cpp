#include "core/plant/plant.hpp"

#include <algorithm>

namespace batchnet {

Time changeoverTime(const Resource& resource, ItemId from, ItemId to) {
    using Sides = std::pair<std::optional<ItemId>, std::optional<ItemId>>;
    const auto sidesOf = [](const Changeover& row) { return Sides(row.from, row.to); };
    for (const Sides& sides : {Sides(from, to), Sides(from, {}), Sides({}, to), Sides()}) {
        const auto row = std::ranges::lower_bound(resource.changeovers, sides, {}, sidesOf);
        if (row != resource.changeovers.end() && sidesOf(*row) == sides) {
            return row->duration;
        }
        if (from == to) {
            break; // A `*` never matches from an item to itself.
        }
    }
    return {};
}

void addDemand(Demands& demands, Demand demand) {
    const auto at = std::ranges::lower_bound(demands, demand.resource, {}, &Demand::resource);
    if (at != demands.end() && at->resource == demand.resource) {
        at->amount += demand.amount;
    } else {
        demands.insert(at, demand);
    }
}

std::string describe(const Plant& plant, const Demands& demands) {
    std::string text;
    for (const Demand& demand : demands) {
        text += text.empty() ? "" : ", ";
        text += demand.amount == 1 ? "" : std::to_string(demand.amount) + " x ";
        text += plant.resources[demand.resource].name;
    }
    return text;
}

} // namespace batchnet
