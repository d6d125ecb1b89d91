#include "core/modelling/resource_blocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace batchnet {
namespace {

using TakerSets = std::set<std::vector<ItemId>>;

IdVector<ResourceId, TakerSets> takersOf(const Plant& plant, const Routes& routes) {
    IdVector<ResourceId, TakerSets> takers(plant.resources.size());
    for (const auto& product : routes.byProduct) {
        for (const Claim& claim : product.second.claims) {
            for (const Demands& alternative : claim.alternatives) {
                for (const Demand demand : alternative) {
                    takers[demand.resource].insert(claim.takers);
                }
            }
        }
    }
    return takers;
}

bool needsChangeovers(const Resource& resource, const TakerSets& takers) {
    return !resource.changeovers.empty() && std::ranges::any_of(takers, [&](const auto& from) {
        return std::ranges::any_of(
            takers, [&](const auto& to) { return changeoverTime(resource, from, to) > Time(); });
    });
}

std::string namesOf(const Plant& plant, const std::vector<ItemId>& items) {
    std::string names;
    for (const ItemId item : items) {
        names += (names.empty() ? "" : "/") + plant.items[item].name;
    }
    return names;
}

SetupNodes buildSetup(const Plant& plant, ResourceId id, const TakerSets& takers,
                      NetWriter& writer) {
    const Resource& resource = plant.resources[id];
    const auto role = [&](const std::string& label) {
        return NodeRole{.kind = NodeKind::Changeover, .resource = id, .label = label};
    };
    const auto addPlace = [&](const std::string& label, TokenCount tokens) {
        return writer.addPlace({resource.name + " " + label, Tokens(tokens)}, role(label));
    };
    const auto addChange = [&](const std::string& label, Time duration, PlaceId from, PlaceId to) {
        return writer.addTransition({resource.name + " " + label, duration}, role(label),
                                    {{from, 1}}, {{to, 1}});
    };

    SetupNodes setup{addPlace("unused", 1)};
    for (const std::vector<ItemId>& items : takers) {
        const std::string names = namesOf(plant, items);
        SetupNodes::State state{.ready = addPlace("ready for " + names, 0),
                                .after = addPlace("after " + names, 0),
                                .number = setup.states.size()};
        state.firstUse = addChange("first " + names, {}, setup.unused, state.ready);
        setup.states.emplace(items, state);
    }
    for (auto& [from, source] : setup.states) {
        for (const auto& [to, target] : setup.states) {
            source.changeTo.push_back(addChange(namesOf(plant, from) + " to " + namesOf(plant, to),
                                                changeoverTime(resource, from, to), source.after,
                                                target.ready));
        }
    }
    return setup;
}

/// A token that may not wait forces the whole capacity out of the plant, on time.
DowntimeNodes buildDowntime(const Resource& resource, ResourceId id, PlaceId free, Downtime period,
                            NetWriter& writer) {
    const auto role = [&](const std::string& label) {
        return NodeRole{.kind = NodeKind::Downtime, .resource = id, .label = label};
    };
    const std::string label =
        fmt::format("down {} to {}", period.start.toString(), period.end.toString());
    const std::string name = resource.name + " " + label;
    DowntimeNodes nodes;
    nodes.due = writer.addPlace({name + " due", Tokens(1, period.start), Time()}, role("due"));
    nodes.over = writer.addPlace({name + " over"}, role("over"));
    nodes.transition = writer.addTransition({name, period.end - period.start}, role(label),
                                            {{nodes.due, 1}, {free, resource.capacity}},
                                            {{nodes.over, 1}, {free, resource.capacity}});
    return nodes;
}

} // namespace

IdVector<ResourceId, ResourceNodes> buildResources(const Plant& plant, const Routes& routes,
                                                   NetWriter& writer) {
    IdVector<ResourceId, ResourceNodes> nodes;
    const IdVector<ResourceId, TakerSets> takers = takersOf(plant, routes);
    for (const ResourceId id : plant.resources.ids()) {
        const Resource& resource = plant.resources[id];
        nodes.add({resource.states.empty() || !takers[id].empty()});
        if (nodes[id].exists) {
            nodes[id].free = writer.addPlace({resource.name, Tokens(resource.capacity)},
                                             {.resource = id, .label = resource.name});
        }
    }
    for (const ResourceId id : plant.resources.ids()) {
        const Resource& resource = plant.resources[id];
        if (takers[id].empty()) {
            continue;
        }
        if (needsChangeovers(resource, takers[id])) {
            nodes[id].setup = buildSetup(plant, id, takers[id], writer);
        }
        for (const Downtime period : resource.downtime) {
            nodes[id].downtime.push_back(
                buildDowntime(resource, id, nodes[id].free, period, writer));
        }
    }
    return nodes;
}

} // namespace batchnet
