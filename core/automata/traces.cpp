#include "core/automata/traces.hpp"

#include "core/schedulers/time_network.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

namespace batchnet::automata {

Trace earliestTrace(const FlatSystem& flat, std::span<const LabelId> labels) {
    const System& system = flat.system;
    TimeNetwork network;
    const auto require = [&](NodeId from, NodeId to, Time lag) {
        if (from != to && !network.require(from, to, lag)) {
            throw std::logic_error("A path through the zones has no times.");
        }
    };
    Configuration where = flat.initial();
    NodeId last = network.add({});
    IdVector<AutomatonId, NodeId> resets(system.automata.size(), last);
    const auto stayUntil = [&](AutomatonId id, NodeId node) {
        if (const auto& invariant = system.automata[id].locations[where.locations[id]].invariant) {
            require(node, resets[id], -*invariant);
        }
    };

    for (const LabelId label : labels) {
        const NodeId node = network.add({});
        require(last, node, Time());
        if (flat.isUrgent(where)) {
            require(node, last, Time());
        }
        for (const Party& party : flat.labels[label].parties) {
            const AutomatonId id = party.automaton;
            const FlatEdge& edge = *party.edgeFrom(where.locations[id]);
            require(resets[id], node, system.grain * edge.guard);
            stayUntil(id, node);
            resets[id] = edge.resets ? node : resets[id];
        }
        flat.take(where, label);
        last = node;
    }
    for (const AutomatonId id : system.automata.ids()) {
        stayUntil(id, last);
    }

    Trace trace;
    trace.reserve(labels.size());
    for (const LabelId label : labels) {
        trace.push_back({label, network[static_cast<NodeId>(trace.size() + 1)].time});
    }
    return trace;
}

Trace inRunningOrder(const System& system, Trace moves) {
    // Releases come first, then what gives its unit back at once, then what keeps it.
    std::ranges::stable_sort(moves, {}, [&](const Move& move) {
        const Label& label = system.labels[move.label];
        return std::tuple(move.time, label.haste == Haste::Choice, label.duration != Time());
    });
    const FlatSystem flat(system);
    Configuration where = flat.initial();
    for (auto next = moves.begin(); next != moves.end(); ++next) {
        const auto later = std::ranges::upper_bound(next, moves.end(), next->time, {}, &Move::time);
        const auto enabled = std::find_if(
            next, later, [&](const Move& move) { return flat.allows(where, move.label); });
        if (enabled != later) {
            std::rotate(next, enabled, enabled + 1);
        }
        flat.take(where, next->label);
    }
    return moves;
}

} // namespace batchnet::automata
