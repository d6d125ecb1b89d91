#include "core/diagram/network_marks.hpp"

#include <algorithm>

namespace batchnet::diagram {

Faults faultsOf(const NetworkGraph& graph, const Problems& problems) {
    Faults faults;
    for (const Problem& problem : problems) {
        std::optional<PartId> id = graph.partAt({problem.table, problem.row, problem.column});
        if (!id) {
            continue;
        }
        const Part& part = graph[*id];
        Keys keys{graph[part.kind == Part::Kind::Mode ? *part.to : *id].key};
        if (part.kind == Part::Kind::Arc && (problem.column == "from" || problem.column == "to")) {
            const Part& end = graph[*(problem.column == "from" ? part.from : part.to)];
            keys.insert(end.kind == Part::Kind::Unknown ? end.key : part.key);
        }
        for (const std::string& key : keys) {
            faults[key].push_back(problem);
        }
    }
    for (auto& [key, own] : faults) {
        std::ranges::stable_sort(own, {}, &Problem::severity);
    }
    return faults;
}

NetworkMoment momentOf(const NetworkGraph& graph, const Network& network,
                       const NetworkSchedule& schedule, Time time) {
    NetworkMoment moment;
    IdVector<rtn::StateId, std::int64_t> gained(network.states.size());
    IdVector<rtn::PlaceId, std::int64_t> given(network.places.size());
    const auto count = [&](const auto& portions, const auto& signals, int sign) {
        for (const rtn::Portion& portion : portions) {
            gained[portion.state] += sign * portion.quanta;
        }
        for (const rtn::Signal& signal : signals) {
            given[signal.place] += sign;
        }
    };
    for (const rtn::Batch& batch : schedule.batches) {
        if (batch.start > time) {
            continue;
        }
        const rtn::Mode& mode = network.modes[batch.mode];
        count(mode.inputs, network.tasks[mode.task].takes, -1);
        if (batch.end <= time) {
            count(mode.outputs, network.tasks[mode.task].gives, 1);
        } else if (const auto id = graph.partAt("tasks", mode.row)) {
            const double share = (time - batch.start).toDouble() / mode.duration.toDouble();
            for (const auto part : {id, graph[*id].from, graph[*id].to}) {
                moment.running.try_emplace(graph[part.value_or(*id)].key, share);
            }
        }
    }
    for (const rtn::StateId id : network.states.ids()) {
        if (const rtn::State& state = network.states[id]; !state.unlimited) {
            moment.stocks[state.name] =
                (state.stock + state.quanta.size * Rational(gained[id])).toString();
        }
    }
    for (const rtn::PlaceId id : network.places.ids()) {
        if (given[id] + (network.places[id].marked ? 1 : 0) > 0) {
            moment.tokens.insert(network.places[id].name);
        }
    }
    return moment;
}

} // namespace batchnet::diagram
