// A capacity is a second place, which counts the room that is left. A batch's outputs arrive with a
// claim that must be settled from that room in the same instant. So a batch that starts then can
// still make the room, and material passes through a full state. What can never overflow has no
// such place.
#include "core/modelling/network_net.hpp"
#include "core/plant/network/stores.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace batchnet {
namespace {

using Bag = std::map<PlaceId, TokenCount>;

class NetworkNetBuilder {
public:
    explicit NetworkNetBuilder(const Network& network)
        : network_(network), stateNeedsRoom_(network.states.size()),
          placeNeedsRoom_(network.places.size()) {
        const rtn::Stores stores = rtn::storesOf(network);
        const auto mayOverflow = rtn::mayOverflow(network, stores);
        for (const rtn::StoreId id : stores.ids()) {
            if (stores[id].state) {
                stateNeedsRoom_[*stores[id].state] = mayOverflow[id];
            } else {
                placeNeedsRoom_[*stores[id].place] = mayOverflow[id];
            }
        }
    }

    NetworkNet build() {
        std::ranges::for_each(network_.states, [&](const rtn::State& state) { addState(state); });
        std::ranges::for_each(network_.places, [&](const rtn::Place& place) { addTokens(place); });
        for (const rtn::ResourceId id : network_.resources.ids()) {
            addResource(id);
        }
        for (const rtn::ModeId id : network_.modes.ids()) {
            addMode(id);
        }
        return std::move(built_);
    }

private:
    std::string unique(const std::string& name) {
        std::string own = name;
        for (int copy = 2; !names_.insert(own).second; ++copy) {
            own = name + " #" + std::to_string(copy);
        }
        return own;
    }

    PlaceId addPlace(Place place, const RowOrigin& origin) {
        place.name = unique(place.name);
        built_.places.add(origin);
        built_.isApart.add(false);
        return built_.net.places.add(std::move(place));
    }

    PlaceId addApart(Place place, const RowOrigin& origin) {
        const PlaceId id = addPlace(std::move(place), origin);
        built_.isApart[id] = true;
        return id;
    }

    /// A place whose tokens must be taken in the instant in which they arrive.
    PlaceId addUrgent(std::string name, const RowOrigin& origin, TokenCount tokens = 0) {
        return addPlace(
            {.name = std::move(name), .tokens = Tokens(tokens), .maxWait = Time(), .goal = 0},
            origin);
    }

    TransitionId addTransition(Transition transition, const RowOrigin& origin,
                               std::optional<rtn::ModeId> mode, const Bag& inputs,
                               const Bag& outputs) {
        transition.name = unique(transition.name);
        built_.transitions.add(origin);
        built_.modes.add(mode);
        const TransitionId id = built_.net.transitions.add(std::move(transition));
        for (const auto& [place, weight] : inputs) {
            built_.net.arcs.push_back({place, id, ArcKind::Input, weight});
        }
        for (const auto& [place, weight] : outputs) {
            built_.net.arcs.push_back({place, id, ArcKind::Output, weight});
        }
        return id;
    }

    void addState(const rtn::State& state) {
        const rtn::StateId id = built_.stocks.add({});
        stateRooms_.add({});
        if (state.unlimited) {
            return;
        }
        const RowOrigin origin{"states", state.row};
        const rtn::Quanta& quanta = state.quanta;
        if (quanta.capacity == 0 && quanta.demand == 0) {
            built_.stocks[id] = addUrgent(state.name, origin);
            return;
        }
        Place stock{.name = state.name, .tokens = Tokens(quanta.stock)};
        if (quanta.demand > 0) {
            stock.goal = quanta.demand;
            stock.goalIsMinimum = true;
        }
        built_.stocks[id] = addPlace(std::move(stock), origin);
        if (stateNeedsRoom_[id]) {
            stateRooms_[id] = addApart(
                {.name = state.name + " room", .tokens = Tokens(*quanta.capacity - quanta.stock)},
                origin);
        }
    }

    void addTokens(const rtn::Place& place) {
        const RowOrigin origin{"places", place.row};
        const TokenCount marked = place.marked ? 1 : 0;
        const bool waits = place.minWait > Time();
        Place ready{.name = place.name, .tokens = Tokens(waits ? 0 : marked)};
        if (place.maxWait) {
            ready.maxWait = *place.maxWait - place.minWait;
            ready.goal = 0;
        }
        const rtn::PlaceId id = built_.tokens.add(addPlace(std::move(ready), origin));
        built_.isApart[built_.tokens[id]] = place.marked && !waits;
        entries_.add(waits ? addUrgent(place.name + " given", origin, marked) : built_.tokens[id]);
        built_.waits.add({});
        if (waits) {
            built_.waits[id] =
                addTransition({.name = place.name + " wait", .duration = place.minWait}, origin, {},
                              {{entries_[id], 1}}, {{built_.tokens[id], 1}});
        }
        placeRooms_.add({});
        if (place.maxWait != Time() && placeNeedsRoom_[id]) {
            placeRooms_[id] =
                addApart({.name = place.name + " room", .tokens = Tokens(1 - marked)}, origin);
        }
    }

    void addResource(rtn::ResourceId id) {
        const rtn::Resource& resource = network_.resources[id];
        const RowOrigin origin =
            resource.row != 0
                ? RowOrigin{"equipment", resource.row}
                : RowOrigin{"tasks",
                            (*std::ranges::find(network_.modes, id, &rtn::Mode::resource)).row};
        built_.resources.add(
            addApart({.name = resource.name, .tokens = Tokens(1), .goal = 1}, origin));
        built_.conservations.push_back(
            {"resource " + resource.name, {{built_.resources[id], 1}}, 1});
    }

    void addMode(rtn::ModeId id) {
        const rtn::Mode& mode = network_.modes[id];
        const rtn::Task& task = network_.tasks[mode.task];
        Bag inputs{{built_.resources[mode.resource], 1}};
        Bag outputs = inputs;
        Bag freed;
        Bag filled;
        const auto add = [](Bag& bag, std::optional<PlaceId> place, TokenCount count) {
            if (place) {
                bag[*place] += count;
            }
        };
        for (const auto& [state, quanta] : mode.inputs) {
            add(inputs, built_.stocks[state], quanta);
            add(freed, stateRooms_[state], quanta);
        }
        for (const auto& [state, quanta] : mode.outputs) {
            add(outputs, built_.stocks[state], quanta);
            add(filled, stateRooms_[state], quanta);
        }
        for (const rtn::Signal& signal : task.takes) {
            add(inputs, built_.tokens[signal.place], 1);
            add(freed, placeRooms_[signal.place], 1);
        }
        for (const rtn::Signal& signal : task.gives) {
            add(outputs, entries_[signal.place], 1);
            add(filled, placeRooms_[signal.place], 1);
        }

        const RowOrigin origin{"tasks", mode.row};
        const std::string name = nameOf(network_, id);
        NetworkNet::Steps steps;
        if (!freed.empty()) {
            const PlaceId started = addUrgent(name + " started", origin);
            freed[started] = 1;
            steps.start = addTransition({.name = name + " start"}, origin, id, inputs, freed);
            inputs = {{started, 1}};
            built_.conservations[indexOf(mode.resource)].weights.emplace_back(started, 1);
        }
        if (!filled.empty()) {
            const PlaceId done = addUrgent(name + " done", origin);
            outputs[done] = filled[done] = 1;
        }
        steps.run = addTransition({.name = name,
                                   .duration = mode.duration,
                                   .unit = network_.resources[mode.resource].name,
                                   .caption = task.name},
                                  origin, id, inputs, outputs);
        if (!filled.empty()) {
            steps.store = addTransition({.name = name + " store"}, origin, id, filled, {});
        }
        built_.steps.add(steps);
    }

    const Network& network_;
    NetworkNet built_;
    std::set<std::string> names_;
    IdVector<rtn::StateId, bool> stateNeedsRoom_;
    IdVector<rtn::PlaceId, bool> placeNeedsRoom_;
    IdVector<rtn::StateId, std::optional<PlaceId>> stateRooms_;
    IdVector<rtn::PlaceId, std::optional<PlaceId>> placeRooms_;
    IdVector<rtn::PlaceId, PlaceId> entries_; ///< Where a place's token arrives.
};

} // namespace

NetworkNet netOf(const Network& network) {
    return NetworkNetBuilder(network).build();
}

std::vector<Firing> firingsOf(const Network& network, const NetworkNet& net,
                              const NetworkSchedule& schedule) {
    std::vector<Firing> firings;
    const auto fire = [&](std::optional<TransitionId> transition, Time time) {
        if (transition) {
            firings.push_back(
                {*transition, time, time + net.net.transitions[*transition].duration});
        }
    };
    for (const rtn::PlaceId place : network.places.ids()) {
        if (network.places[place].marked) {
            fire(net.waits[place], Time());
        }
    }
    for (const rtn::Batch& batch : schedule.batches) {
        fire(net.steps[batch.mode].start, batch.start);
        fire(net.steps[batch.mode].run, batch.start);
        for (const rtn::Signal& signal : network.tasks[network.modes[batch.mode].task].gives) {
            fire(net.waits[signal.place], batch.end);
        }
    }
    // Last in their instant, when all the room has been made.
    for (const rtn::Batch& batch : schedule.batches) {
        fire(net.steps[batch.mode].store, batch.end);
    }
    std::ranges::stable_sort(firings, {}, &Firing::start);
    return firings;
}

NetworkSchedule scheduleOf(const NetworkNet& net, std::span<const Firing> firings) {
    NetworkSchedule schedule;
    for (const Firing& firing : firings) {
        const std::optional<rtn::ModeId> mode = net.modes[firing.transition];
        if (mode && net.steps[*mode].run == firing.transition) {
            schedule.batches.push_back({*mode, firing.start, firing.end});
        }
    }
    sortByStart(schedule);
    return schedule;
}

} // namespace batchnet
