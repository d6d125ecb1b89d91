#include "core/plant/network/stores.hpp"

#include <algorithm>
#include <map>
#include <queue>

namespace batchnet::rtn {

Stores storesOf(const Network& network) {
    Stores stores;
    IdVector<StateId, StoreId> ofState(network.states.size());
    for (const StateId id : network.states.ids()) {
        if (const State& state = network.states[id]; !state.unlimited) {
            ofState[id] = stores.add({.state = id,
                                      .initial = state.quanta.stock,
                                      .capacity = state.quanta.capacity,
                                      .leastAtEnd = state.quanta.demand,
                                      .mostAtEnd = state.quanta.capacity});
        }
    }
    IdVector<PlaceId, StoreId> ofPlace;
    for (const PlaceId id : network.places.ids()) {
        const Place& place = network.places[id];
        ofPlace.add(stores.add({.place = id,
                                .initial = place.marked ? 1 : 0,
                                .capacity = 1,
                                .mostAtEnd = place.maxWait ? 0 : 1,
                                .minWait = place.minWait,
                                .maxWait = place.maxWait}));
    }
    for (const ModeId id : network.modes.ids()) {
        const Mode& mode = network.modes[id];
        for (const Portion& input : mode.inputs) {
            stores[ofState[input.state]].takers.push_back({id, input.quanta});
        }
        for (const Portion& output : mode.outputs) {
            stores[ofState[output.state]].givers.push_back({id, output.quanta});
        }
        for (const Signal& signal : network.tasks[mode.task].takes) {
            stores[ofPlace[signal.place]].takers.push_back({id, 1});
        }
        for (const Signal& signal : network.tasks[mode.task].gives) {
            stores[ofPlace[signal.place]].givers.push_back({id, 1});
        }
    }
    return stores;
}

IdVector<ModeId, Time> earliestStarts(const Network& network, const Stores& stores) {
    IdVector<ModeId, int> lacking(network.modes.size());
    IdVector<ModeId, Time> ready(network.modes.size());
    IdVector<ModeId, std::vector<StoreId>> filled(network.modes.size());
    for (const StoreId id : stores.ids()) {
        for (const auto& [mode, amount] : stores[id].takers) {
            lacking[mode] += amount > stores[id].initial ? 1 : 0;
            ready[mode] = std::max(ready[mode], stores[id].minWait);
        }
        for (const Share& giver : stores[id].givers) {
            filled[giver.mode].push_back(id);
        }
    }
    using Arrival = std::pair<Time, StoreId>;
    std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals;
    IdVector<ModeId, Time> starts(network.modes.size(), Time::never());
    const auto startIfReady = [&](ModeId mode) {
        if (lacking[mode] == 0) {
            starts[mode] = ready[mode];
            for (const StoreId store : filled[mode]) {
                const Time time =
                    ready[mode] + network.modes[mode].duration + stores[store].minWait;
                arrivals.emplace(std::min(time, Time::limit()), store);
            }
        }
    };
    for (const ModeId mode : network.modes.ids()) {
        startIfReady(mode);
    }
    for (IdVector<StoreId, bool> reached(stores.size()); !arrivals.empty();) {
        const auto [time, store] = arrivals.top();
        arrivals.pop();
        if (reached[store]) {
            continue;
        }
        reached[store] = true;
        for (const auto& [mode, amount] : stores[store].takers) {
            if (amount > stores[store].initial) {
                ready[mode] = std::max(ready[mode], time);
                --lacking[mode];
                startIfReady(mode);
            }
        }
    }
    return starts;
}

LinearProgram balanceProgram(const Network& network, const Stores& stores) {
    LinearProgram program;
    for (const Time start : earliestStarts(network, stores)) {
        program.variables.push_back(
            {.isWhole = true, .most = start == Time::never() ? std::optional(0.0) : std::nullopt});
    }
    for (const Store& store : stores) {
        std::map<std::size_t, double> gains;
        for (const auto& [mode, amount] : store.givers) {
            gains[indexOf(mode)] += static_cast<double>(amount);
        }
        for (const auto& [mode, amount] : store.takers) {
            gains[indexOf(mode)] -= static_cast<double>(amount);
        }
        LinearProgram::Row& row = program.rows.emplace_back();
        row.terms.assign(gains.begin(), gains.end());
        row.least = static_cast<double>(store.leastAtEnd - store.initial);
        if (store.mostAtEnd) {
            row.most = static_cast<double>(*store.mostAtEnd - store.initial);
        }
    }
    return program;
}

/// A store holds no more than it would if the running batches had not started. Those that have
/// ended leave no store below 0.
IdVector<StoreId, bool> mayOverflow(const Network& network, const Stores& stores) {
    constexpr std::size_t mostModesForPrograms = 120;
    LinearProgram program = balanceProgram(network, stores);
    for (const StoreId id : stores.ids()) {
        program.rows[indexOf(id)].least = -static_cast<double>(stores[id].initial);
        program.rows[indexOf(id)].most.reset();
    }
    IdVector<StoreId, bool> may(stores.size());
    for (const StoreId id : stores.ids()) {
        const Store& store = stores[id];
        may[id] = store.capacity && !store.givers.empty();
        if (may[id] && store.maxWait != Time() && network.modes.size() <= mostModesForPrograms) {
            LinearProgram fullest = program;
            for (const auto& [mode, gain] : program.rows[indexOf(id)].terms) {
                fullest.variables[mode].cost = -gain;
            }
            const std::optional<double> loss = fullest.solve(0).bound;
            may[id] = !loss || -*loss * (1 + 1e-6) >
                                   static_cast<double>(*store.capacity - store.initial) + 0.5;
        }
    }
    return may;
}

} // namespace batchnet::rtn
