#include "core/methods/hybrid_chart.hpp"

#include "core/modelling/line_net.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

namespace batchnet {
namespace {

/// For each transition, its arcs.
using ArcsByTransition = IdVector<TransitionId, std::vector<const Arc*>>;

ArcsByTransition arcsByTransition(const Net& net) {
    ArcsByTransition arcs(net.transitions.size());
    for (const Arc& arc : net.arcs) {
        if (arc.kind != ArcKind::Inhibitor) {
            arcs[arc.transition].push_back(&arc);
        }
    }
    return arcs;
}

class BatchFinder {
public:
    BatchFinder(const Net& net, const ArcsByTransition& arcs, HybridChart& chart)
        : net_(net), arcs_(arcs), chart_(chart), takers_(net.places.size()),
          stays_(net.places.size()) {
        for (const Arc& arc : net.arcs) {
            const Place& place = net.places[arc.place];
            if (arc.kind == ArcKind::Input && !takers_[arc.place] &&
                !net.transitions[arc.transition].rates &&
                (place.minWait > Time() || place.maxWait)) {
                takers_[arc.place] = arc.transition;
                rowOf(arc.transition, place.name);
                for (const Tokens::Group& group : place.tokens.groups()) {
                    stays_[arc.place].push_back(group);
                }
            }
        }
        for (const TransitionId id : net.transitions.ids()) {
            if (net.transitions[id].duration > Time()) {
                rowOf(id, net.transitions[id].name);
            }
        }
    }

    void fire(const Firing& firing, Time horizon) {
        for (const ArcKind kind : {ArcKind::Input, ArcKind::Output}) {
            for (const Arc* arc : arcs_[firing.transition]) {
                if (arc->kind == kind && takers_[arc->place]) {
                    move(*arc, firing);
                }
            }
        }
        if (firing.end > firing.start) {
            const Time end = std::min(firing.end, horizon);
            chart_.batches.push_back(
                {rowOf(firing.transition, net_.transitions[firing.transition].name), 0,
                 firing.start, end, end, end == firing.end, sizeOf(firing.transition),
                 firing.transition});
        }
    }

    void close(Time horizon) {
        for (const PlaceId place : net_.places.ids()) {
            for (const Tokens::Group& group : stays_[place]) {
                if (group.stamp <= horizon) {
                    addStay(place, *takers_[place], group.stamp, horizon, false);
                }
            }
        }
        std::ranges::stable_sort(chart_.batches, {}, &HybridChart::Batch::start);
        std::vector<int> counts(chart_.units.size());
        for (HybridChart::Batch& batch : chart_.batches) {
            batch.number = ++counts[batch.unit];
        }
    }

private:
    std::size_t rowOf(TransitionId transition, const std::string& fallback) {
        const std::string& unit = net_.transitions[transition].unit;
        const std::string& name = unit.empty() ? fallback : unit;
        const std::size_t row = std::ranges::find(chart_.units, name) - chart_.units.begin();
        if (row == chart_.units.size()) {
            chart_.units.push_back(name);
        }
        return row;
    }

    double sizeOf(TransitionId transition) const {
        double size = 0;
        for (const Arc* arc : arcs_[transition]) {
            size = net_.places[arc->place].level ? std::max(size, quantityOf(*arc)) : size;
        }
        return size;
    }

    void addStay(PlaceId id, TransitionId taker, Time start, Time end, bool finished) {
        const Place& place = net_.places[id];
        chart_.batches.push_back({rowOf(taker, place.name), 0, start,
                                  std::min(start + place.minWait, end), end, finished,
                                  sizeOf(taker), taker});
    }

    void move(const Arc& arc, const Firing& firing) {
        std::deque<Tokens::Group>& stays = stays_[arc.place];
        if (arc.kind == ArcKind::Output) {
            stays.insert(std::ranges::upper_bound(stays, firing.end, {}, &Tokens::Group::stamp),
                         {firing.end, arc.weight});
            return;
        }
        for (TokenCount left = arc.weight; left > 0 && !stays.empty();) {
            addStay(arc.place, firing.transition, stays.front().stamp, firing.start, true);
            const TokenCount taken = std::min(left, stays.front().count);
            left -= taken;
            stays.front().count -= taken;
            if (stays.front().count == 0) {
                stays.pop_front();
            }
        }
    }

    const Net& net_;
    const ArcsByTransition& arcs_;
    HybridChart& chart_;
    IdVector<PlaceId, std::optional<TransitionId>> takers_; ///< Set for the places with stamps.
    IdVector<PlaceId, std::deque<Tokens::Group>> stays_;
};

std::vector<HybridChart::Level> levelsOf(const Net& net) {
    IdVector<PlaceId, std::optional<HybridChart::Level>> all(net.places.size());
    for (const PlaceId id : net.places.ids()) {
        if (net.places[id].level) {
            all[id] = {net.places[id].name, id};
        }
    }
    for (const auto& [level, space] : tankPlacesOf(net)) {
        all[level]->most = *net.places[level].level + *net.places[space].level;
        all[space].reset();
    }
    for (const PlaceId id : deliveredPlacesOf(net)) {
        all[id].reset();
    }
    std::vector<HybridChart::Level> levels;
    for (std::optional<HybridChart::Level>& level : all) {
        if (level) {
            levels.push_back(std::move(*level));
        }
    }
    return levels;
}

void addSamples(const Net& net, const ArcsByTransition& arcs, const HybridPlan& plan,
                HybridChart::Level& level) {
    std::vector<HybridChart::Sample>& samples = level.samples;
    samples = {{Time(), level.least + *net.places[level.place].level}};
    auto firing = plan.firings.begin();
    const auto fireUpTo = [&](Time time) {
        for (; firing != plan.firings.end() && firing->start <= time; ++firing) {
            double change = 0;
            for (const Arc* arc : arcs[firing->transition]) {
                if (arc->place == level.place) {
                    change += arc->kind == ArcKind::Input ? -quantityOf(*arc) : quantityOf(*arc);
                }
            }
            if (change != 0) {
                samples.push_back({time, samples.back().level + change});
            }
        }
    };
    fireUpTo(Time());
    for (const RegionalState& state : plan.regionalStates) {
        samples.push_back({state.end, level.least + state.marking[level.place]});
        fireUpTo(state.end);
    }
}

void addRegions(const HybridPlan& plan, HybridChart& chart) {
    std::vector<Time> busyUntil(chart.units.size());
    auto batch = chart.batches.begin();
    chart.regions.reserve(plan.regionalStates.size());
    for (const RegionalState& state : plan.regionalStates) {
        for (; batch != chart.batches.end() && batch->start < state.end; ++batch) {
            busyUntil[batch->unit] = std::max(busyUntil[batch->unit], batch->end);
        }
        HybridChart::Region& region = chart.regions.emplace_back(state.start, state.end);
        for (std::size_t unit = 0; unit < busyUntil.size(); ++unit) {
            if (busyUntil[unit] > state.start) {
                region.busy.push_back(unit);
            }
        }
        for (const HybridChart::Rate& rate : chart.rates) {
            region.rates.push_back(state.rates[rate.transition]);
        }
        for (const HybridChart::Level& level : chart.levels) {
            region.levels.push_back(level.least + state.marking[level.place]);
        }
    }
}

HybridChart chartWith(const Net& net, const HybridPlan& plan,
                      std::vector<HybridChart::Level> levels) {
    HybridChart chart{.horizon = std::max(plan.horizon, net.horizon.value_or(Time())),
                      .levels = std::move(levels)};
    const ArcsByTransition arcs = arcsByTransition(net);
    BatchFinder batches(net, arcs, chart);
    for (const Firing& firing : plan.firings) {
        batches.fire(firing, plan.horizon);
    }
    batches.close(plan.horizon);
    for (const TransitionId id : net.transitions.ids()) {
        if (const Transition& transition = net.transitions[id]; transition.rates) {
            const auto periods =
                std::ranges::equal_range(plan.flows, id, {}, &FlowPeriod::transition);
            chart.rates.push_back(
                {transition.name, id, *transition.rates, {periods.begin(), periods.end()}});
        }
    }
    for (HybridChart::Level& level : chart.levels) {
        addSamples(net, arcs, plan, level);
    }
    addRegions(plan, chart);
    return chart;
}

} // namespace

HybridChart hybridChartOf(const Net& net, const HybridPlan& plan) {
    return chartWith(net, plan, levelsOf(net));
}

HybridChart hybridChartOf(const Model& model, const HybridPlan& plan) {
    const Line* line = model.line();
    if (line == nullptr) {
        return hybridChartOf(*model.net(), plan);
    }
    std::vector<HybridChart::Level> levels;
    levels.reserve(line->tanks.size());
    for (const TankId id : line->tanks.ids()) {
        const Tank& tank = line->tanks[id];
        levels.push_back(
            {tank.name, model.lineNet()->tanks[id].level, tank.minLevel, tank.maxLevel});
    }
    HybridChart chart = chartWith(*model.net(), plan, std::move(levels));
    for (HybridChart::Batch& batch : chart.batches) {
        batch.size = line->units[static_cast<BatchUnitId>(batch.unit)].size;
    }
    return chart;
}

double levelAt(const HybridChart::Level& level, Time time) {
    const auto after =
        std::ranges::upper_bound(level.samples, time, {}, &HybridChart::Sample::time);
    if (after == level.samples.begin() || after == level.samples.end()) {
        return (after == level.samples.end() ? level.samples.back() : *after).level;
    }
    const HybridChart::Sample& before = *std::prev(after);
    return std::lerp(before.level, after->level,
                     (time - before.time).toDouble() / (after->time - before.time).toDouble());
}

double rateAt(const HybridChart::Rate& rate, Time time) {
    const auto after = std::ranges::upper_bound(rate.periods, time, {}, &FlowPeriod::start);
    return after == rate.periods.begin() ? 0 : std::prev(after)->rate;
}

} // namespace batchnet
