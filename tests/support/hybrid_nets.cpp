#include "tests/support/hybrid_nets.hpp"

#include "core/net/hybrid_form.hpp"
#include "tests/support/plants.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace batchnet::test {
namespace {

int wholeOf(Time time) {
    return static_cast<int>(time.ticks() / Time::ticksPerUnit);
}

class WholeRuns {
public:
    explicit WholeRuns(const Net& net)
        : net_(net), arcs_(net.transitions.size()), delivered_(deliveredPlacesOf(net)) {
        for (const Arc& arc : net.arcs) {
            arcs_[arc.transition].push_back(&arc);
        }
    }

    std::optional<int> best() const {
        State initial;
        for (const Place& place : net_.places) {
            initial.push_back(place.level ? std::vector{static_cast<int>(*place.level)}
                                          : std::vector<int>(place.tokens.count(), 0));
        }
        Gains gains{{initial, 0}};
        for (int time = 0;; ++time) {
            fireAll(gains);
            if (time == wholeOf(*net_.horizon)) {
                break;
            }
            Gains next;
            for (const auto& [state, gain] : gains) {
                flow(state, state, gain, 0, next);
            }
            gains = std::move(next);
        }
        return gains.empty()
                   ? std::nullopt
                   : std::optional(
                         std::ranges::max_element(gains, {}, &Gains::value_type::second)->second);
    }

private:
    /// For each place, its level, or its tokens' ages from the oldest.
    using State = std::vector<std::vector<int>>;
    using Gains = std::map<State, int>;

    static bool enter(Gains& gains, const State& state, int gain) {
        const auto [entry, isNew] = gains.try_emplace(state, gain);
        return isNew || std::exchange(entry->second, std::max(entry->second, gain)) < gain;
    }

    bool hasTokens(const State& state, TransitionId id) const {
        return std::ranges::all_of(arcs_[id], [&](const Arc* arc) {
            const std::vector<int>& ages = state[indexOf(arc->place)];
            const Place& place = net_.places[arc->place];
            if (place.level || arc->kind == ArcKind::Output) {
                return true;
            }
            return arc->kind == ArcKind::Inhibitor
                       ? std::ssize(ages) < arc->weight
                       : std::ssize(ages) >= arc->weight &&
                             ages[arc->weight - 1] >= wholeOf(place.minWait);
        });
    }

    void pour(State& state, int& gain, const Arc& arc, int times) const {
        const int amount = times * static_cast<int>(quantityOf(arc));
        (std::ranges::count(delivered_, arc.place) > 0 ? gain : state[indexOf(arc.place)][0]) +=
            arc.kind == ArcKind::Input ? -amount : amount;
    }

    bool fire(State& state, int& gain, TransitionId id) const {
        constexpr std::size_t mostTokens = 4;
        for (const ArcKind kind : {ArcKind::Input, ArcKind::Output}) {
            for (const Arc* arc : arcs_[id]) {
                std::vector<int>& held = state[indexOf(arc->place)];
                if (arc->kind != kind) {
                    continue;
                }
                if (net_.places[arc->place].level) {
                    pour(state, gain, *arc, 1);
                    if (held[0] < 0) {
                        return false;
                    }
                } else if (kind == ArcKind::Input) {
                    held.erase(held.begin(), held.begin() + arc->weight);
                } else {
                    held.insert(held.end(), arc->weight, -wholeOf(net_.transitions[id].duration));
                    std::ranges::sort(held, std::greater());
                    if (held.size() > mostTokens) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    void fireAll(Gains& gains) const {
        std::vector<std::pair<State, int>> open(gains.begin(), gains.end());
        while (!open.empty()) {
            const std::pair<State, int> from = std::move(open.back());
            open.pop_back();
            for (const TransitionId id : net_.transitions.ids()) {
                if (net_.transitions[id].rates || !hasTokens(from.first, id)) {
                    continue;
                }
                auto [state, gain] = from;
                if (fire(state, gain, id) && enter(gains, state, gain)) {
                    open.emplace_back(std::move(state), gain);
                }
            }
        }
    }

    bool age(State& state) const {
        for (const PlaceId id : net_.places.ids()) {
            const Place& place = net_.places[id];
            for (int& value : state[indexOf(id)]) {
                if (place.level ? value < 0 : place.maxWait && value >= wholeOf(*place.maxWait)) {
                    return false;
                }
                if (!place.level && (place.maxWait || value < wholeOf(place.minWait))) {
                    ++value;
                }
            }
        }
        return true;
    }

    /// Tries each rate of the transitions from `at` on, for one unit of time.
    void flow(const State& before, State state, int gain, std::size_t at, Gains& next) const {
        while (at < arcs_.size() && !net_.transitions[static_cast<TransitionId>(at)].rates) {
            ++at;
        }
        if (at == arcs_.size()) {
            if (age(state)) {
                enter(next, state, gain);
            }
            return;
        }
        const auto id = static_cast<TransitionId>(at);
        const Range rates = hasTokens(before, id) ? *net_.transitions[id].rates : Range();
        for (auto rate = static_cast<int>(rates.least); rate <= rates.most; ++rate) {
            State after = state;
            int gained = gain;
            for (const Arc* arc : arcs_[id]) {
                if (net_.places[arc->place].level) {
                    pour(after, gained, *arc, rate);
                }
            }
            flow(before, std::move(after), gained, at + 1, next);
        }
    }

    const Net& net_;
    IdVector<TransitionId, std::vector<const Arc*>> arcs_;
    std::vector<PlaceId> delivered_;
};

std::string unitRow(Random& random, const char* name, int size, const char* feed,
                    const char* destination) {
    const int least = random.between(1, 4);
    return fmt::format("{},{},{},{},{},{}\n", name, size, least, least + random.between(0, 2), feed,
                       destination);
}

std::string tankRow(Random& random, const char* name) {
    const int least = random.between(0, 2);
    const int most = least + random.between(3, 6);
    return fmt::format("{},{},{},{}\n", name, least, most,
                       random.between((least + most) / 2, most));
}

std::string stageRow(Random& random, const char* name, const char* from, const char* to) {
    const int least = random.between(0, 1);
    return fmt::format("{},{},{},{},{}\n", name, from, to, least, random.between(1, 3));
}

} // namespace

Tables lineTables(std::string_view units, std::string_view tanks, std::string_view stages,
                  std::string_view horizon) {
    return tablesOf(
        {{"units", fmt::format("unit,size,min_cycle,max_cycle,feed,destination\n{}", units)},
         {"tanks", fmt::format("tank,min_level,max_level,initial_level\n{}", tanks)},
         {"stages", fmt::format("stage,from,to,min_rate,max_rate\n{}", stages)},
         {"settings", fmt::format("setting,value\nhorizon,{}\n", horizon)}});
}

Line lineOf(const Tables& tables) {
    LineValidation validation = validateLine(tables);
    if (!validation.line) {
        throw InputError(std::move(validation.problems));
    }
    return std::move(*validation.line);
}

Tables randomLine(Random& random) {
    const int shape = random.between(0, 4);
    const int size = random.between(2, 4);
    const bool isFed = shape == 2 || shape == 3;
    std::string units = unitRow(random, "A", size, isFed ? "S" : "", shape == 1 ? "B" : "T");
    units += unitRow(random, "B", shape == 1 ? size : random.between(1, 4), isFed ? "S" : "",
                     shape == 3 ? "" : "T");
    std::string tanks = tankRow(random, "T");
    std::string stages = stageRow(random, "Out", shape == 4 ? "S" : "T", "");
    if (shape >= 2) {
        tanks += tankRow(random, "S");
        stages += stageRow(random, "In", isFed ? "" : "T", "S");
    }
    return lineTables(units, tanks, stages, std::to_string(random.between(4, 7)));
}

Tables randomMill(Random& random) {
    std::string units;
    for (const char* name : {"A", "B"}) {
        const int least = random.between(3, 7);
        units += fmt::format("{},{},{},{},,T\n", name, random.between(2, 4), least, least + 1);
    }
    const std::string tank = tankRow(random, "T");
    const std::string stage = fmt::format("Out,T,,{},1\n", random.chance(0.3) ? 1 : 0);
    return lineTables(units, tank, stage, std::to_string(random.between(10, 16)));
}

Net randomHybridNet(Random& random) {
    Net net{.horizon = Time::units(random.between(3, 6))};
    const PlaceId level = net.places.add({.name = "level", .level = random.between(0, 4)});
    const PlaceId space = net.places.add({.name = "space", .level = random.between(1, 4)});
    const PlaceId out = net.places.add({.name = "out", .level = 0});
    const auto pour = [&](TransitionId id, PlaceId from, PlaceId to, double quantity) {
        net.arcs.push_back({.place = from, .transition = id, .quantity = quantity});
        net.arcs.push_back(
            {.place = to, .transition = id, .kind = ArcKind::Output, .quantity = quantity});
    };
    std::vector<PlaceId> ring;
    for (int at = random.between(2, 3); at > 0; --at) {
        const Time least = Time::units(random.between(ring.empty() ? 1 : 0, 2));
        ring.push_back(net.places.add(
            {.name = fmt::format("p{}", at),
             .tokens = Tokens(ring.empty() ? random.between(1, 2) : 0),
             .maxWait = random.chance(0.4)
                            ? std::optional(least + Time::units(random.between(0, 2)))
                            : std::nullopt,
             .minWait = least}));
    }
    for (std::size_t at = 0; at < ring.size(); ++at) {
        const bool pours = random.chance(0.5);
        const TransitionId id =
            net.transitions.add({.name = fmt::format("t{}", at),
                                 .duration = Time::units(pours ? 0 : random.between(0, 1))});
        net.arcs.push_back({ring[at], id});
        net.arcs.push_back({ring[(at + 1) % ring.size()], id, ArcKind::Output});
        if (pours) {
            pour(id, space, level, random.between(1, 3));
        }
    }
    for (const bool drains : {true, false}) {
        const TransitionId id =
            net.transitions.add({.name = drains ? "drain" : "fill",
                                 .rates = Range{random.chance(0.4) ? 1.0 : 0.0,
                                                1.0 * random.between(1, drains ? 3 : 1)}});
        pour(id, drains ? level : space, drains ? space : level, 1);
        if (drains) {
            net.arcs.push_back({out, id, ArcKind::Output});
        }
        const PlaceId gate = ring[random.next() % ring.size()];
        if (const int kind = random.between(0, drains ? 3 : 1); kind == 0) {
            net.arcs.push_back({gate, id});
            net.arcs.push_back({gate, id, ArcKind::Output});
        } else if (kind == 1) {
            net.arcs.push_back({gate, id, ArcKind::Inhibitor});
        }
    }
    return net;
}

std::optional<int> bestWholeThroughput(const Net& net) {
    return WholeRuns(net).best();
}

} // namespace batchnet::test
