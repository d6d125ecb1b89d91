#include "core/automata/history.hpp"

#include "core/automata/flat_system.hpp"

#include <algorithm>

namespace batchnet::automata {

History::History(const System& system, const Trace& trace)
    : visits_(system.automata.size(), {Visit()}) {
    for (const Variable& variable : system.variables) {
        readings_.add({{Time(), variable.initial}});
    }
    const FlatSystem flat(system);
    for (const Move& move : trace) {
        for (const Party& party : flat.labels[move.label].parties) {
            std::vector<Visit>& visits = visits_[party.automaton];
            const FlatEdge* found = party.edgeFrom(visits.back().location);
            const FlatEdge& edge = found != nullptr ? *found : party.edges.front();
            visits.push_back(
                {move.time, edge.to, edge.position, edge.resets ? move.time : visits.back().reset});
        }
        for (const Effect& effect : system.labels[move.label].effects) {
            std::vector<Reading>& readings = readings_[effect.variable];
            readings.push_back({move.time, readings.back().value + effect.change});
        }
    }
}

Snapshot History::at(Time time) const {
    const auto lastOf = [&](const auto& entries) {
        return *std::prev(std::partition_point(entries.begin() + 1, entries.end(),
                                               [&](const auto& e) { return e.time <= time; }));
    };
    Snapshot snapshot;
    for (const std::vector<Visit>& visits : visits_) {
        const Visit visit = lastOf(visits);
        snapshot.automata.add({visit.location, time - visit.reset, visit.edge, visit.time});
    }
    for (const std::vector<Reading>& readings : readings_) {
        snapshot.values.add(lastOf(readings).value);
    }
    return snapshot;
}

} // namespace batchnet::automata
