#include "core/modelling/monitors.hpp"

#include "core/plant/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace batchnet {
namespace {

/// The operations that need each valve or tank that has downtime.
std::map<ResourceId, std::vector<VertexId>> usersOfServiced(const Plant& plant,
                                                            const ConflictGraph& graph) {
    std::map<ResourceId, std::vector<VertexId>> users;
    for (const VertexId vertex : graph.operations.ids()) {
        for (const StateNeed& need : stepAt(plant, graph.operations[vertex]).states) {
            if (!plant.resources[need.resource].downtime.empty()) {
                users[need.resource].push_back(vertex);
            }
        }
    }
    return users;
}

} // namespace

bool isHeld(const Clique& clique, MonitorRule rule) {
    return clique.isRun && rule == MonitorRule::Held;
}

std::string monitorName(CliqueId clique) {
    return fmt::format("monitor {}", indexOf(clique) + 1);
}

Plant withMonitors(Plant plant, const ConflictGraph& graph, MonitorRule rule) {
    const auto add = [&](Resource resource, const std::vector<VertexId>& users, bool held) {
        resource.implied = true;
        // A label that a user writes has no brackets, so this one is new.
        const std::string label = held ? "[" + resource.name + "]" : "";
        const ResourceId id = plant.resources.add(std::move(resource));
        for (const VertexId user : users) {
            const RecipeRow row = graph.operations[user];
            plant.items[row.item].steps[row.step].terms.push_back({label, {{{id, 1}}}});
        }
    };
    for (const CliqueId id : graph.cliques.ids()) {
        const Clique& clique = graph.cliques[id];
        add({monitorName(id)}, clique.operations, isHeld(clique, rule));
    }
    for (const auto& [id, users] : usersOfServiced(plant, graph)) {
        // There is room for all that can run at once. An operation with a monitor runs singly.
        int room = 0;
        for (const VertexId user : users) {
            room = graph.neighbours[user].empty() ? limits::operations
                                                  : std::min(room + 1, limits::operations);
        }
        const Resource& valve = plant.resources[id];
        add({.name = valve.name + " in service", .capacity = room, .downtime = valve.downtime},
            users, false);
    }
    return plant;
}

void nameMonitors(const Plant& plant, const ConflictGraph& graph, PlantNet& plantNet) {
    std::vector<ResourceId> serviced;
    for (const auto& entry : usersOfServiced(plant, graph)) {
        serviced.push_back(entry.first);
    }
    const auto rename = [&](NodeRole& role) {
        if (!role.resource || indexOf(*role.resource) < plant.resources.size()) {
            return;
        }
        const std::size_t index = indexOf(*role.resource) - plant.resources.size();
        if (index >= graph.cliques.size()) {
            role.resource = serviced[index - graph.cliques.size()];
            return;
        }
        role = {
            .kind = NodeKind::Monitor, .label = role.label, .clique = static_cast<CliqueId>(index)};
    };
    std::ranges::for_each(plantNet.places, rename);
    std::ranges::for_each(plantNet.transitions, rename);
}

} // namespace batchnet
