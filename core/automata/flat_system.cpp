#include "core/automata/flat_system.hpp"

#include <algorithm>
#include <utility>

namespace batchnet::automata {

const FlatEdge* Party::edgeFrom(LocationId location) const {
    const auto edge = std::ranges::find(edges, location, &FlatEdge::from);
    return edge == edges.end() ? nullptr : &*edge;
}

FlatSystem::FlatSystem(const System& source) : system(source), labels(source.labels.size()) {
    for (const AutomatonId id : system.automata.ids()) {
        addAutomaton(id);
        findHorizons(id);
    }
    IdVector<AutomatonId, bool> awaited(system.automata.size());
    for (const Label& label : system.labels) {
        if (label.after) {
            awaited[label.after->automaton] = true;
        }
    }
    for (const LabelId id : labels.ids()) {
        const Label& label = system.labels[id];
        labels[id].duration = label.duration ? grainsOf(*label.duration) : unbounded;
        labels[id].enablesOthers =
            label.duration.value_or(Time()) == Time() || awaited[label.owner] ||
            std::ranges::any_of(label.effects, [](const Effect& each) { return each.change > 0; });
    }
    for (const VariableId id : system.variables.ids()) {
        if (system.variables[id].capacity) {
            capped.push_back(id);
        }
    }
}

void FlatSystem::addAutomaton(AutomatonId id) {
    const Automaton& automaton = system.automata[id];
    auto& own = locations[locations.add({})];
    for (const Location& location : automaton.locations) {
        const Time stay = location.invariant.value_or(Time());
        own.add({.invariant = location.invariant ? grainsOf(stay) : unbounded,
                 .mayEndEarly = location.invariant.has_value(),
                 .isFinal = location.isFinal,
                 .isUrgent = location.isUrgent,
                 .cost = location.rate * stay.toDouble()});
    }
    if (const Location& first = *automaton.locations.begin(); first.rate > 0) {
        meters.push_back({id, first.rate * system.grain.toDouble(), grainsOf(first.rateFrom)});
    }
    for (std::size_t position = 0; position < automaton.edges.size(); ++position) {
        const Edge& edge = automaton.edges[position];
        const Label& label = system.labels[edge.label];
        std::vector<Party>& parties = labels[edge.label].parties;
        if (parties.empty() || parties.back().automaton != id) {
            parties.push_back({id});
        }
        parties.back().edges.push_back(
            {edge.from, edge.to, grainsOf(edge.guard), edge.resets, position});
        own[edge.from].offersChoice |= label.haste == Haste::Choice;
        own[edge.from].mayEndEarly &= label.haste == Haste::Harmless;
        if (label.owner == id) {
            own[edge.from].owned.push_back(edge.label);
        }
    }
}

void FlatSystem::findHorizons(AutomatonId id) {
    auto& own = locations[id];
    const std::vector<Edge>& edges = system.automata[id].edges;
    for (FlatLocation& location : own) {
        location.horizon = location.invariant == unbounded ? 0 : unbounded;
    }
    for (bool changed = true; std::exchange(changed, false);) {
        for (const Edge& edge : edges) {
            const Grains later = edge.resets ? 0 : own[edge.to].horizon;
            const Grains horizon = std::max(grainsOf(edge.guard), later);
            changed |= horizon > own[edge.from].horizon;
            own[edge.from].horizon = std::max(own[edge.from].horizon, horizon);
            own[edge.from].mayEndEarly &= later == 0;
        }
    }
}

Configuration FlatSystem::initial() const {
    Configuration where{IdVector<AutomatonId, LocationId>(locations.size())};
    for (const Variable& variable : system.variables) {
        where.values.add(variable.initial);
    }
    return where;
}

bool FlatSystem::allows(const Configuration& where, LabelId label) const {
    for (const Effect& effect : system.labels[label].effects) {
        const std::int64_t value = where.values[effect.variable];
        if (value < effect.least || (effect.exactly && value > effect.least)) {
            return false;
        }
    }
    return std::ranges::all_of(labels[label].parties, [&](const Party& party) {
        return party.edgeFrom(where.locations[party.automaton]) != nullptr;
    });
}

void FlatSystem::take(Configuration& where, LabelId label) const {
    for (const Effect& effect : system.labels[label].effects) {
        where.values[effect.variable] += effect.change;
    }
    for (const Party& party : labels[label].parties) {
        LocationId& location = where.locations[party.automaton];
        const FlatEdge* edge = party.edgeFrom(location);
        location = edge != nullptr ? edge->to : party.edges.front().to;
    }
}

std::optional<VariableId> FlatSystem::overfull(const Configuration& where) const {
    const auto found = std::ranges::find_if(
        capped, [&](VariableId id) { return where.values[id] > *system.variables[id].capacity; });
    return found == capped.end() ? std::nullopt : std::optional(*found);
}

bool FlatSystem::isUrgent(const Configuration& where) const {
    for (const AutomatonId id : locations.ids()) {
        if (locationOf(where, id).isUrgent) {
            return true;
        }
    }
    return overfull(where).has_value();
}

bool FlatSystem::isGoal(const Configuration& where) const {
    for (const AutomatonId id : locations.ids()) {
        if (!locationOf(where, id).isFinal) {
            return false;
        }
    }
    for (const VariableId id : system.variables.ids()) {
        if (where.values[id] < system.variables[id].goal) {
            return false;
        }
    }
    return !overfull(where);
}

} // namespace batchnet::automata
