#include "core/continuous/hybrid/search_net.hpp"

#include "core/analysis/verifier.hpp"
#include "core/continuous/hybrid/jams.hpp"
#include "core/net/hybrid_form.hpp"

#include <numeric>
#include <set>

namespace batchnet::hybrid {
namespace {

using StepsByPlace = IdVector<PlaceId, std::vector<std::size_t>>;

StepsByPlace giversOf(const SearchNet& net) {
    StepsByPlace givers(net.sites.size());
    for (std::size_t at = 0; at < net.steps.size(); ++at) {
        for (const Weighted& output : net.steps[at].outputs) {
            givers[output.place].push_back(at);
        }
    }
    return givers;
}

void findTakers(SearchNet& net) {
    for (Site& site : net.sites) {
        site.takers.clear();
    }
    for (std::size_t at = 0; at < net.steps.size(); ++at) {
        for (const Need& need : net.steps[at].inputs) {
            net.sites[need.place].takers.push_back(at);
        }
    }
}

/// Returns each store's position among the system's levels.
std::vector<std::size_t> addStores(const Net& drawn, const System& system, SearchNet& net) {
    std::vector<std::size_t> kept;
    IdVector<PlaceId, std::size_t> storeOf(drawn.places.size());
    for (std::size_t at = 0; at < system.levels.size(); ++at) {
        const Level& level = system.levels[at];
        if (std::ranges::any_of(level.streams, [](const Share& s) { return s.amount < 0; }) ||
            std::ranges::any_of(system.events, [&](const Event& e) { return e.takes[at] > 0; })) {
            storeOf[level.place] = kept.size();
            kept.push_back(at);
            net.stores.push_back({level});
            net.stores.back().size = level.size > 0 ? level.size : 1;
        }
    }
    const auto isKept = [&](PlaceId place) {
        return std::ranges::count(net.stores, place, &Store::place) > 0;
    };
    for (const auto& [level, space] : tankPlacesOf(drawn)) {
        if (isKept(space)) {
            net.stores[storeOf[space]].isSpace = true;
        }
        for (const auto& [one, other] : {std::pair(level, space), std::pair(space, level)}) {
            if (isKept(one)) {
                Store& store = net.stores[storeOf[one]];
                store.capacity = store.initial + *drawn.places[other].level;
                store.opposite = isKept(other) ? std::optional(storeOf[other]) : std::nullopt;
            }
        }
    }
    return kept;
}

void addSteps(const System& system, std::span<const std::size_t> kept, SearchNet& net) {
    for (const Event& event : system.events) {
        Step step{.transition = event.transition,
                  .duration = event.duration,
                  .outputs = event.outputs,
                  .ceilings = event.ceilings,
                  .gain = event.gain};
        for (const auto& [place, weight] : event.inputs) {
            step.inputs.push_back({place, weight, system.waits[place].least});
        }
        for (const std::size_t at : kept) {
            step.takes.push_back(event.takes[at]);
            step.changes.push_back(event.changes[at]);
        }
        net.steps.push_back(std::move(step));
    }
}

/// A flow starts when its token comes of age, so that must be a step. Returns where new tokens go.
PlaceId addRipening(PlaceId place, Time wait, SearchNet& net) {
    const PlaceId unripe = net.sites.add({.mostWait = wait});
    Site& site = net.sites[place];
    site.unripe = unripe;
    if (site.mostWait) {
        *site.mostWait -= wait;
    }
    for (Step& step : net.steps) {
        for (Need& need : step.inputs) {
            need.wait = need.place == place ? Time() : need.wait;
        }
        for (Weighted& output : step.outputs) {
            output.place = output.place == place ? unripe : output.place;
        }
    }
    const std::vector<double> zeros(net.stores.size());
    net.steps.push_back(
        {.inputs = {{unripe, 1, wait}}, .outputs = {{place, 1}}, .takes = zeros, .changes = zeros});
    return unripe;
}

void addTokens(const Net& drawn, SearchNet& net) {
    std::set<PlaceId> gates;
    for (const Stream& stream : net.streams) {
        for (const Weighted& gate : stream.gates) {
            gates.insert(gate.place);
        }
    }
    const StepsByPlace givers = giversOf(net);
    for (const PlaceId id : drawn.places.ids()) {
        const Place& place = drawn.places[id];
        const auto groups = place.tokens.groups();
        const bool stamped = !groups.empty() && groups.back().stamp > Time();
        std::set<Time> durations;
        for (const std::size_t giver : givers[id]) {
            durations.insert(net.steps[giver].duration);
        }
        net.keepsOrder &= durations.size() + (stamped ? 1 : 0) <= 1;
        const bool ages = stamped || place.minWait > Time() ||
                          (!durations.empty() && *durations.rbegin() > Time());
        const PlaceId entry = ages && gates.contains(id) ? addRipening(id, place.minWait, net) : id;
        for (const Tokens::Group& group : groups) {
            net.initial.add(
                {.place = entry, .count = group.count, .stamp = group.stamp.toDouble()});
        }
    }
}

/// The places whose tokens something looks at without taking them.
std::set<PlaceId> watchedPlacesOf(const SearchNet& net) {
    std::set<PlaceId> watched;
    const auto add = [&](std::span<const Weighted> all) {
        for (const Weighted& each : all) {
            watched.insert({each.place, net.sites[each.place].unripe.value_or(each.place)});
        }
    };
    for (const Stream& stream : net.streams) {
        add(stream.gates);
        add(stream.ceilings);
    }
    for (const Step& step : net.steps) {
        add(step.ceilings);
    }
    return watched;
}

/// Folds each step that can always be put off until another needs it into that other.
void foldLeads(SearchNet& net) {
    findTakers(net);
    const StepsByPlace givers = giversOf(net);
    const std::set<PlaceId> watched = watchedPlacesOf(net);
    const auto isPrivate = [&](PlaceId place) {
        return net.sites[place].takers.size() == 1 && !watched.contains(place);
    };
    const auto isZero = [](double value) { return value == 0; };
    std::vector<bool> folded(net.steps.size());
    for (std::size_t at = 0; at < net.steps.size(); ++at) {
        const Step& lead = net.steps[at];
        if (!lead.transition || !lead.leads.empty() || !lead.ceilings.empty() || lead.gain != 0 ||
            lead.outputs.size() != 1 || !std::ranges::all_of(lead.takes, isZero) ||
            !std::ranges::all_of(lead.changes, isZero) ||
            !std::ranges::all_of(lead.inputs, [&](const Need& need) {
                return isPrivate(need.place) && !net.sites[need.place].mostWait;
            })) {
            continue;
        }
        const auto [link, weight] = lead.outputs.front();
        if (!isPrivate(link) || givers[link].size() != 1 || net.initial.count(link) > 0) {
            continue;
        }
        const std::size_t taker = net.sites[link].takers.front();
        Step& step = net.steps[taker];
        const auto need = std::ranges::find(step.inputs, link, &Need::place);
        if (taker == at || folded[taker] || need == step.inputs.end() || need->weight != weight) {
            continue;
        }
        const Time delay = lead.duration + need->wait;
        const std::optional<Time>& most = net.sites[link].mostWait;
        step.inputs.erase(need);
        step.release = std::max(step.release, delay);
        step.leads.push_back({*lead.transition, lead.inputs, lead.duration,
                              most ? std::optional(lead.duration + *most) : std::nullopt});
        for (const Need& input : lead.inputs) {
            step.inputs.push_back({input.place, input.weight, input.wait + delay});
        }
        folded[at] = true;
    }
    std::vector<Step> steps;
    for (std::size_t at = 0; at < net.steps.size(); ++at) {
        if (!folded[at]) {
            steps.push_back(std::move(net.steps[at]));
        }
    }
    net.steps = std::move(steps);
    findTakers(net);
}

/// Twins each pass one token round a place of their own.
void findTwins(SearchNet& net) {
    const StepsByPlace givers = giversOf(net);
    const std::set<PlaceId> watched = watchedPlacesOf(net);
    const auto isLoop = [&](const Step& step) {
        if (step.inputs.size() != 1 || step.outputs.size() != 1 || !step.ceilings.empty()) {
            return false;
        }
        const auto [place, weight] = step.outputs.front();
        const Need& need = step.inputs.front();
        return need.place == place && need.weight == 1 && weight == 1 && need.wait > Time() &&
               net.sites[place].takers.size() == 1 && givers[place].size() == 1 &&
               !net.sites[place].mostWait && !watched.contains(place) &&
               net.initial.count(place) == 1 && net.initial.stampOf(place, 1) == 0;
    };
    const auto keyOf = [](const Step& step) {
        return std::tie(step.inputs.front().wait, step.duration, step.release, step.gain,
                        step.takes, step.changes);
    };
    for (Step& step : net.steps) {
        for (std::size_t at = 0; at < net.steps.size() && isLoop(step); ++at) {
            if (isLoop(net.steps[at]) && keyOf(net.steps[at]) == keyOf(step)) {
                step.twins.push_back(at);
            }
        }
    }
}

Net discretePartOf(const SearchNet& net) {
    Net part{.places = IdVector<PlaceId, Place>(net.sites.size())};
    for (const Lot& lot : net.initial.lots()) {
        part.places[lot.place].tokens.add(lot.count, Time());
    }
    for (const Step& step : net.steps) {
        const TransitionId id = part.transitions.add({});
        for (const Need& need : step.inputs) {
            part.arcs.push_back({need.place, id, ArcKind::Input, need.weight});
        }
        for (const auto& [place, weight] : step.outputs) {
            part.arcs.push_back({place, id, ArcKind::Output, weight});
        }
    }
    return part;
}

/// The pool has one token, so a step fires again only when that token has come round.
void spaceSteps(SearchNet& net, const Pool& pool) {
    const auto holderAmong = [&](const auto& arcs) -> std::optional<PlaceId> {
        const auto arc = std::ranges::find_if(
            arcs, [&](const auto& each) { return pool.weights[each.place] > 0; });
        return arc != arcs.end() ? std::optional(arc->place) : std::nullopt;
    };
    std::vector<std::tuple<std::size_t, PlaceId, PlaceId>> moves;
    for (std::size_t at = 0; at < net.steps.size(); ++at) {
        if (const std::optional<PlaceId> from = holderAmong(net.steps[at].inputs)) {
            moves.emplace_back(at, *from, *holderAmong(net.steps[at].outputs));
        }
    }
    for (const auto& [step, start, next] : moves) {
        IdVector<PlaceId, double> times(net.sites.size(), infinity);
        times[next] = pool.loads[step];
        for (bool moved = true; std::exchange(moved, false);) {
            for (const auto& [other, from, to] : moves) {
                moved |= times[from] + pool.loads[other] < times[to];
                times[to] = std::min(times[to], times[from] + pool.loads[other]);
            }
        }
        net.steps[step].spacing =
            std::max(net.steps[step].spacing, std::min(times[start], 2 * net.end));
    }
}

void addPools(SearchNet& net, const Budget& budget) {
    const StepsByPlace givers = giversOf(net);
    for (const PlaceId place : net.sites.ids()) {
        Time least = Time::never();
        for (const std::size_t giver : givers[place]) {
            least = std::min(least, net.steps[giver].duration);
        }
        net.sites[place].leastDuration = givers[place].empty() ? Time() : least;
    }
    constexpr std::size_t mostPools = 1000;
    for (const Invariant& invariant : verify(discretePartOf(net), budget).invariants) {
        Pool pool{IdVector<PlaceId, double>(net.sites.size())};
        for (const auto& [place, weight] : invariant.weights) {
            pool.weights[place] = std::stod(weight);
        }
        for (const Step& step : net.steps) {
            double load = 0;
            for (const Need& need : step.inputs) {
                load += pool.weights[need.place] * static_cast<double>(need.weight) *
                        (need.wait + net.sites[need.place].leastDuration).toDouble();
            }
            pool.loads.push_back(load);
        }
        if (invariant.sum == "1") {
            spaceSteps(net, pool);
        }
        if (net.pools.size() < mostPools &&
            std::ranges::any_of(pool.loads, [](double load) { return load > 0; })) {
            net.pools.push_back(std::move(pool));
        }
    }
}

double timeScaleOf(const SearchNet& net) {
    double scale = net.end;
    for (const Step& step : net.steps) {
        for (const Need& need : step.inputs) {
            const double time = (need.wait + step.duration).toDouble();
            scale = time > 0 ? std::min(scale, time) : scale;
        }
    }
    return std::max(scale, 1e-5 * net.end);
}

} // namespace

bool SearchNet::isBelow(const Marking& marking, std::span<const Weighted> ceilings) const {
    return std::ranges::all_of(ceilings, [&](const Weighted& ceiling) {
        const std::optional<PlaceId>& unripe = sites[ceiling.place].unripe;
        return marking.count(ceiling.place) + (unripe ? marking.count(*unripe) : 0) <
               ceiling.weight;
    });
}

bool SearchNet::isEnabled(const Marking& marking, const Step& step) const {
    return isBelow(marking, step.ceilings) &&
           std::ranges::all_of(step.inputs, [&](const Need& need) {
               return marking.count(need.place) >= need.weight;
           });
}

Range SearchNet::ratesOf(const Marking& marking, const Stream& stream) const {
    const bool isOpen = isBelow(marking, stream.ceilings) &&
                        std::ranges::all_of(stream.gates, [&](const Weighted& gate) {
                            return marking.count(gate.place) >= gate.weight;
                        });
    return isOpen ? stream.rates : Range();
}

std::optional<std::size_t> SearchNet::misfitOf(const Step& step) const {
    for (std::size_t at = 0; at < stores.size(); ++at) {
        if (step.takes[at] > stores[at].capacity * (1 + 1e-12)) {
            return at;
        }
    }
    return std::nullopt;
}

SearchNet searchNetOf(const Net& net, const Budget& budget) {
    const System system = systemOf(net);
    SearchNet search{
        .horizon = *net.horizon, .end = net.horizon->toDouble(), .streams = system.streams};
    for (const Wait& wait : system.waits) {
        search.sites.add({.mostWait = wait.most});
    }
    addSteps(system, addStores(net, system, search), search);
    addTokens(net, search);
    foldLeads(search);
    findTwins(search);
    addPools(search, budget);
    for (const Jam& jam : jamsOf(search)) {
        search.stores[jam.store].mostDrawn = jam.mostDrawn;
    }
    search.timeScale = timeScaleOf(search);
    return search;
}

} // namespace batchnet::hybrid
