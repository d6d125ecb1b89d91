#include "core/automata/networks/network_translation.hpp"

#include "core/automata/networks/network_bound.hpp"
#include "core/automata/networks/prices.hpp"
#include "core/automata/traces.hpp"
#include "core/base/text.hpp"
#include "core/plant/network/balance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace batchnet::automata {
namespace {

/// `the state "S1"`, and where it is defined.
std::pair<std::string, std::string> mentionOf(const Network& network, const rtn::Store& store) {
    if (store.state) {
        const rtn::State& state = network.states[*store.state];
        return {"the state " + inQuotes(state.name), rowText("states", state.row)};
    }
    const rtn::Place& place = network.places[*store.place];
    return {"the place " + inQuotes(place.name), rowText("places", place.row)};
}

} // namespace

NetworkTranslation::NetworkTranslation(const Network& network, Objective objective,
                                       const Budget& budget)
    : network_(network), objective_(objective), stores_(rtn::storesOf(network)) {
    system_.rate = objective == Objective::Cost ? 0 : 1;
    system_.grain = grainOf(network);
    system_.timeUnit = network.timeUnit;
    for (const rtn::Resource& resource : network.resources) {
        Automaton automaton{.name = resource.name,
                            .table = resource.row > 0 ? "equipment" : "tasks",
                            .row = resource.row};
        automaton.locations.add({.name = "idle", .isFinal = true});
        system_.automata.add(std::move(automaton));
    }
    for (const rtn::ModeId mode : network.modes.ids()) {
        addMode(mode);
    }
    for (const rtn::StoreId id : stores_.ids()) {
        const rtn::Store& store = stores_[id];
        const double most = !store.capacity  ? 0
                            : budget.spent() ? HUGE_VAL
                                             : mostHeldBy(network, stores_, id);
        if (store.state) {
            addStock(store, store.capacity && most > static_cast<double>(*store.capacity));
        } else {
            addPlace(store, most);
        }
        if (parts_.stores[id].mayFill || store.maxWait) {
            for (const rtn::Share& giver : store.givers) {
                system_.labels[parts_.modes[giver.mode].end].haste = Haste::Forced;
            }
        }
    }
    nameClocks(system_);
}

void NetworkTranslation::addMode(rtn::ModeId id) {
    const rtn::Mode& mode = network_.modes[id];
    const auto owner = static_cast<AutomatonId>(mode.resource);
    const bool isPriced = objective_ == Objective::Cost;
    const std::string name = nameOf(network_, id);
    Automaton& resource = system_.automata[owner];
    const NetworkParts::Mode parts{
        system_.labels.add({.name = "α " + name,
                            .owner = owner,
                            .cost = isPriced ? mode.cost.toDouble() : 0,
                            .duration = mode.duration}),
        system_.labels.add({.name = "φ " + name, .owner = owner, .haste = Haste::Harmless}),
        resource.locations.add({network_.tasks[mode.task].name, mode.duration,
                                isPriced ? network_.resources[mode.resource].rate.toDouble() : 0})};
    resource.edges.push_back({LocationId{}, parts.busy, parts.start, Time(), true});
    resource.edges.push_back({parts.busy, LocationId{}, parts.end, mode.duration});
    parts_.modes.add(parts);
}

void NetworkTranslation::addStock(const rtn::Store& store, bool mayFill) {
    const rtn::State& state = network_.states[*store.state];
    const VariableId stock =
        system_.variables.add({state.name, store.initial, store.leastAtEnd, store.capacity,
                               state.quanta.size, state.quanta.remainder});
    for (const auto& [mode, amount] : store.takers) {
        system_.labels[parts_.modes[mode].start].effects.push_back({stock, amount, false, -amount});
    }
    for (const auto& [mode, amount] : store.givers) {
        system_.labels[parts_.modes[mode].end].effects.push_back({stock, 0, false, amount});
    }
    parts_.stores.add({.stock = stock, .mayFill = mayFill});
}

/// Within an instant each resource may add a token, so there are urgent locations for those. The
/// clock stays with the oldest token, and all the others are new.
void NetworkTranslation::addPlace(const rtn::Store& store, double most) {
    const rtn::Place& place = network_.places[*store.place];
    std::set<rtn::ResourceId> givers;
    for (const rtn::Share& giver : store.givers) {
        givers.insert(network_.modes[giver.mode].resource);
    }
    const double inAnInstant =
        static_cast<double>(givers.size()) + (place.maxWait == Time() ? 0 : 1);
    const int room = std::max(1, static_cast<int>(std::min(most, inAnInstant)));

    const auto locationOf = [&](int tokens) {
        return static_cast<LocationId>(place.marked && tokens < 2 ? 1 - tokens : tokens);
    };
    Automaton automaton{
        .name = place.name, .kind = AutomatonKind::Place, .table = "places", .row = place.row};
    automaton.locations.truncate(room + 1);
    automaton.locations[locationOf(0)] = {.name = "empty", .isFinal = true};
    automaton.locations[locationOf(1)] = {
        .name = "filled", .invariant = place.maxWait, .isFinal = !place.maxWait};
    std::vector<int> counts(room + 1);
    for (int tokens = 1; tokens <= room; ++tokens) {
        counts[indexOf(locationOf(tokens))] = tokens;
        if (tokens > 1) {
            automaton.locations[locationOf(tokens)] = {.name = fmt::format("{} tokens", tokens),
                                                       .isUrgent = true};
        }
        for (const rtn::Share& giver : store.givers) {
            automaton.edges.push_back({locationOf(tokens - 1), locationOf(tokens),
                                       parts_.modes[giver.mode].end, Time(), tokens == 1});
        }
        for (const rtn::Share& taker : store.takers) {
            automaton.edges.push_back({locationOf(tokens), locationOf(tokens - 1),
                                       parts_.modes[taker.mode].start, place.minWait, tokens > 1});
        }
    }
    parts_.stores.add({.place = system_.automata.add(std::move(automaton)),
                       .tokens = std::move(counts),
                       .mayFill = most > 1});
}

SearchProblem NetworkTranslation::problem(const Budget& budget) const {
    SearchProblem problem{system_, hazards(), leeways()};
    NetworkParts parts = parts_;
    const auto enough = enoughBatches(network_, budget);
    for (const rtn::ModeId mode : enough.ids()) {
        if (enough[mode]) {
            const VariableId quota = problem.system.variables.add({"", *enough[mode]});
            problem.system.labels[parts.modes[mode].start].effects.push_back({quota, 1, false, -1});
            parts.modes[mode].quota = quota;
        }
    }
    problem.remaining = networkBound(network_, stores_, std::move(parts), objective_, budget);
    return problem;
}

Hazards NetworkTranslation::hazards() const {
    for (const rtn::StoreId id : stores_.ids()) {
        const rtn::Store& store = stores_[id];
        if (store.maxWait || parts_.stores[id].mayFill) {
            const auto [name, row] = mentionOf(network_, store);
            return {
                fmt::format("{} {}{}", name, store.maxWait ? "limits a wait" : "can be full", row)};
        }
    }
    return {};
}

/// In a gap, a batch must cost nothing, and take nothing that has another use.
Leeways NetworkTranslation::leeways() const {
    IdVector<rtn::ModeId, bool> isFree(network_.modes.size(), objective_ != Objective::Cost);
    for (const rtn::Store& store : stores_) {
        const bool isContested = std::ranges::any_of(store.takers, [&](const rtn::Share& taker) {
            const rtn::Mode& own = network_.modes[taker.mode];
            const rtn::Mode& first = network_.modes[store.takers.front().mode];
            return store.leastAtEnd > 0 || own.task != first.task ||
                   own.batchSize != first.batchSize;
        });
        for (const rtn::Share& taker : store.takers) {
            isFree[taker.mode] = isFree[taker.mode] && !isContested;
        }
    }
    Leeways leeways(system_.labels.size(), Leeway::Nudge);
    for (const rtn::ModeId id : isFree.ids()) {
        const NetworkParts::Mode& mode = parts_.modes[id];
        if (system_.labels[mode.end].haste == Haste::Forced) {
            leeways[mode.start] = Leeway::None;
        } else if (isFree[id]) {
            leeways[mode.start] = Leeway::Gap;
        }
    }
    return leeways;
}

NetworkSchedule NetworkTranslation::scheduleOf(const Trace& trace) const {
    IdVector<LabelId, std::optional<rtn::ModeId>> started(system_.labels.size());
    for (const rtn::ModeId mode : parts_.modes.ids()) {
        started[parts_.modes[mode].start] = mode;
    }
    NetworkSchedule schedule;
    for (const Move& move : trace) {
        if (const std::optional<rtn::ModeId> mode = started[move.label]) {
            schedule.batches.push_back(
                {*mode, move.time, move.time + network_.modes[*mode].duration});
        }
    }
    sortByStart(schedule);
    return schedule;
}

Trace NetworkTranslation::traceOf(const NetworkSchedule& schedule) const {
    Trace moves;
    for (const rtn::Batch& batch : schedule.batches) {
        moves.push_back({parts_.modes[batch.mode].start, batch.start});
        moves.push_back({parts_.modes[batch.mode].end, batch.end});
    }
    return inRunningOrder(system_, std::move(moves));
}

} // namespace batchnet::automata
