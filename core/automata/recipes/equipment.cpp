#include "core/automata/recipes/equipment.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::automata {
namespace {

struct Turnover {
    std::int64_t change = 0; ///< Of what is free.
    const Claim* freed = nullptr;
    const Claim* taken = nullptr;
};

std::map<ResourceId, Turnover> turnoversOf(std::span<const Use> freed, std::span<const Use> taken) {
    std::map<ResourceId, Turnover> turnovers;
    for (const Use& use : freed) {
        for (const Demand demand : use.demands()) {
            turnovers[demand.resource].change += demand.amount;
            turnovers[demand.resource].freed = use.claim;
        }
    }
    for (const Use& use : taken) {
        for (const Demand demand : use.demands()) {
            turnovers[demand.resource].change -= demand.amount;
            turnovers[demand.resource].taken = use.claim;
        }
    }
    return turnovers;
}

} // namespace

Equipment::Equipment(const Jobs& jobs, System& system, Trace& calendar)
    : plant_(jobs.plant), system_(system), units_(plant_.resources.size()) {
    for (const auto& [product, route] : jobs.routes.byProduct) {
        for (const Claim& claim : route.claims) {
            for (const Demands& alternative : claim.alternatives) {
                for (const Demand demand : alternative) {
                    units_[demand.resource].setups.try_emplace(claim.takers);
                }
            }
        }
    }
    for (const ResourceId id : units_.ids()) {
        const Resource& resource = plant_.resources[id];
        if (units_[id].setups.empty()) {
            continue;
        }
        if (resource.capacity == 1) {
            addAutomaton(id);
        }
        if (resource.capacity > 1 || !resource.downtime.empty()) {
            units_[id].free = system_.variables.add({"free " + resource.name, resource.capacity});
        }
        if (!resource.downtime.empty()) {
            addDowntime(id, calendar);
        }
    }
}

void Equipment::addAutomaton(ResourceId id) {
    const Resource& resource = plant_.resources[id];
    Automaton automaton{.name = resource.name, .table = resource.implied ? "" : "resources"};
    automaton.locations.add({.name = "idle", .isFinal = true});
    for (auto& [takers, setup] : units_[id].setups) {
        std::vector<std::string_view> items;
        for (const ItemId item : takers) {
            items.emplace_back(plant_.items[item].name);
        }
        setup.busy = automaton.locations.add({join(items, "/")});
        if (!resource.changeovers.empty()) {
            setup.idle =
                automaton.locations.add({.name = "after " + join(items, "/"), .isFinal = true});
        }
    }
    units_[id].automaton = system_.automata.add(std::move(automaton));
}

void Equipment::addDowntime(ResourceId id, Trace& calendar) {
    const Resource& resource = plant_.resources[id];
    const auto owner = static_cast<AutomatonId>(system_.automata.size());
    Automaton automaton{
        .name = resource.name + " downtime", .kind = AutomatonKind::Downtime, .table = "downtime"};
    const auto stayUntil = [&](Time time, bool isUp) {
        const std::int64_t all = resource.capacity;
        const LabelId label = system_.labels.add(
            {.name =
                 fmt::format("{} {} at {}", resource.name, isUp ? "down" : "up", time.toString()),
             .owner = owner,
             .effects = {{*units_[id].free, isUp ? all : 0, false, isUp ? -all : all}},
             .haste = isUp ? Haste::Choice : Haste::Forced});
        const LocationId from = automaton.locations.add(
            {.name = isUp ? "up" : "down", .invariant = time, .isFinal = true});
        automaton.edges.push_back({from, static_cast<LocationId>(indexOf(from) + 1), label, time});
        calendar.push_back({label, time});
    };
    for (const Downtime& period : resource.downtime) {
        stayUntil(period.start, true);
        stayUntil(period.end, false);
    }
    automaton.locations.add({.name = "up", .isFinal = true});
    system_.automata.add(std::move(automaton));
}

bool Equipment::haveRoom(std::span<const Use> uses) const {
    return std::ranges::all_of(turnoversOf(uses, {}), [&](const auto& entry) {
        return entry.second.change <= plant_.resources[entry.first].capacity;
    });
}

bool Equipment::canHandOver(std::span<const Use> freed, std::span<const Use> taken) const {
    return std::ranges::all_of(turnoversOf(freed, taken), [&](const auto& entry) {
        const Turnover& turnover = entry.second;
        return turnover.freed == nullptr || turnover.taken == nullptr ||
               changeoverTime(plant_.resources[entry.first], turnover.freed->takers,
                              turnover.taken->takers) == Time();
    });
}

std::size_t Equipment::attach(LabelId label, std::span<const Use> freed,
                              std::span<const Use> taken) {
    std::size_t edges = 0;
    for (const auto& [id, turnover] : turnoversOf(freed, taken)) {
        if (units_[id].free && turnover.change != 0) {
            system_.labels[label].effects.push_back({*units_[id].free,
                                                     std::max<std::int64_t>(-turnover.change, 0),
                                                     false, turnover.change});
        }
        if (units_[id].automaton) {
            edges += addEdges(id, label, turnover.freed, turnover.taken);
        }
    }
    return edges;
}

std::size_t Equipment::addEdges(ResourceId id, LabelId label, const Claim* freed,
                                const Claim* taken) {
    const Unit& unit = units_[id];
    std::vector<Edge>& edges = system_.automata[*unit.automaton].edges;
    if (freed != nullptr) {
        const Setup setup = unit.setups.at(freed->takers);
        const LocationId to = taken != nullptr ? unit.setups.at(taken->takers).busy : setup.idle;
        edges.push_back({setup.busy, to, label, Time(), taken == nullptr});
        return 1;
    }
    const LocationId busy = unit.setups.at(taken->takers).busy;
    edges.push_back({LocationId{}, busy, label});
    if (plant_.resources[id].changeovers.empty()) {
        return 1;
    }
    for (const auto& [takers, setup] : unit.setups) {
        edges.push_back(
            {setup.idle, busy, label, changeoverTime(plant_.resources[id], takers, taken->takers)});
    }
    return 1 + unit.setups.size();
}

} // namespace batchnet::automata
