// While a transition runs, it occupies the part of an invariant's sum that its inputs stand for. So
// the sum is a capacity, and duration times that part is work. Each token that must drain carries a
// share of the work ahead of it, chosen so that no firing lowers the total by more than it does.
#include "core/schedulers/graph/workload_bound.hpp"

#include <cmath>
#include <map>
#include <set>

namespace batchnet {
namespace {

/// Values that rise from 0 are bounds after any number of passes. In a generated net, one pass from
/// the last place to the first is nearly always enough.
constexpr int mostPasses = 50;
constexpr std::size_t mostPools = 200;

/// Calls `update` for each place, last first, until no call returns true or the passes run out.
template <typename Update>
void settle(std::size_t places, std::size_t passes, Update update) {
    for (bool changed = true; changed && passes-- > 0;) {
        changed = false;
        for (std::size_t place = places; place-- > 0;) {
            changed |= update(static_cast<PlaceId>(place));
        }
    }
}

} // namespace

WorkloadBound::WorkloadBound(const TimedRule& rule, const NetFacts& facts)
    : rule_(rule), flat_(rule.flat()), facts_(facts), drains_(facts.drains),
      drainTimes_(flat_.placeCount()), loads_(flat_.placeCount()), units_(flat_.placeCount()) {
    // Under enabling durations, a token can inherit the time of one that a rival has taken.
    for (const PlaceId place : flat_.places()) {
        if (!rule.holds() && flat_.consumers(place).size() > 1 && facts.most[place] > 1) {
            drains_[place] = false;
        }
    }
    findDrainTimes();
    findPools();
}

double WorkloadBound::drainTimeAfter(TransitionId transition) const {
    double longest = 0;
    for (const Weighted& output : flat_.outputs(transition)) {
        longest = std::max(longest, drainTimes_[output.place]);
    }
    return longest;
}

/// A firing whose outputs the goal does not care about may end after the makespan.
double WorkloadBound::countedDuration(TransitionId transition) const {
    const bool counts =
        !rule_.holds() || std::ranges::any_of(flat_.outputs(transition), [&](const Weighted& out) {
            return drains_[out.place] || rule_.net().places[out.place].goal;
        });
    return counts ? grainsIn(flat_.duration(transition), rule_) : 0;
}

void WorkloadBound::findDrainTimes() {
    settle(flat_.placeCount(), mostPasses, [&](PlaceId place) {
        double least = drains_[place] ? infiniteCost : 0;
        for (const TransitionId next : flat_.consumers(place)) {
            least = std::min(least, countedDuration(next) + drainTimeAfter(next));
        }
        return std::exchange(drainTimes_[place], least) != least;
    });
}

void WorkloadBound::findPools() {
    IdVector<PlaceId, std::vector<const Conservation*>> resourcesIn(flat_.placeCount());
    for (const Conservation& invariant : facts_.invariants) {
        const bool isRoute = std::ranges::any_of(invariant.weights, [&](const auto& entry) {
            return facts_.drains[entry.first] && rule_.net().places[entry.first].tokens.count() > 0;
        });
        // Enabling takes no token, so rivals may all count on one that is spare.
        const bool isShared = std::ranges::any_of(invariant.weights, [&](const auto& entry) {
            return !rule_.holds() && invariant.sum > 1 && flat_.consumers(entry.first).size() > 1;
        });
        if (!isRoute && !isShared) {
            addPool({&invariant});
            for (const auto& entry : invariant.weights) {
                resourcesIn[entry.first].push_back(&invariant);
            }
        }
    }

    // The resources that only some of a place's consumers use are alternatives.
    std::set<std::vector<const Conservation*>> groups;
    for (const PlaceId place : flat_.places()) {
        if (!drains_[place]) {
            continue;
        }
        std::map<const Conservation*, std::set<TransitionId>> users;
        for (const TransitionId next : flat_.consumers(place)) {
            for (const Weighted& input : flat_.inputs(next)) {
                for (const Conservation* resource : resourcesIn[input.place]) {
                    users[resource].insert(next);
                }
            }
        }
        std::vector<const Conservation*> group;
        for (const auto& [resource, transitions] : users) {
            if (transitions.size() < flat_.consumers(place).size()) {
                group.push_back(resource);
            }
        }
        if (group.size() > 1 && groups.insert(group).second) {
            addPool(group);
        }
    }
}

void WorkloadBound::addPool(const std::vector<const Conservation*>& invariants) {
    if (pools_.size() == mostPools) {
        return;
    }
    Pool pool;
    std::map<PlaceId, double> weights;
    for (const Conservation* invariant : invariants) {
        pool.capacity += static_cast<double>(invariant->sum);
        for (const auto& [place, weight] : invariant->weights) {
            weights[place] += static_cast<double>(weight);
        }
    }
    IdVector<TransitionId, double> work(flat_.transitionCount());
    for (const auto& [place, weight] : weights) {
        for (const TransitionId next : flat_.consumers(place)) {
            const auto input =
                std::ranges::lower_bound(flat_.inputs(next), place, {}, &Weighted::place);
            work[next] += countedDuration(next) * weight * static_cast<double>(input->weight);
        }
    }
    if (pool.capacity > 0 && addLoads(work)) {
        for (const auto& [place, weight] : weights) {
            units_[place].emplace_back(pools_.size(), weight);
        }
        pools_.push_back(pool);
    }
}

bool WorkloadBound::addLoads(const IdVector<TransitionId, double>& work) {
    IdVector<PlaceId, Load> loads(flat_.placeCount(),
                                  {pools_.size(), 0, infiniteCost, infiniteCost});
    const auto loadAfter = [&](TransitionId transition) {
        Load after{0, 0, infiniteCost, infiniteCost};
        for (const auto& [place, weight] : flat_.outputs(transition)) {
            after = {0, after.work + static_cast<double>(weight) * loads[place].work,
                     std::min(after.head, loads[place].head),
                     std::min(after.tail, loads[place].tail)};
        }
        return after;
    };
    settle(flat_.placeCount(), mostPasses, [&](PlaceId place) {
        if (!drains_[place] || flat_.consumers(place).empty()) {
            return false;
        }
        double least = std::numeric_limits<float>::max();
        for (const TransitionId next : flat_.consumers(place)) {
            double sharers = 0;
            for (const auto& [input, weight] : flat_.inputs(next)) {
                sharers += drains_[input] ? static_cast<double>(weight) : 0;
            }
            least = std::min(least, (work[next] + loadAfter(next).work) / sharers);
        }
        return std::exchange(loads[place].work, least) != least;
    });
    if (std::ranges::all_of(loads, [](const Load& load) { return load.work == 0; })) {
        return false;
    }
    // These fall from infinity, so they are bounds only once they have settled.
    settle(flat_.placeCount(), flat_.placeCount() + 1, [&](PlaceId place) {
        Load& load = loads[place];
        const std::pair before(load.head, load.tail);
        for (const TransitionId next :
             drains_[place] ? flat_.consumers(place) : std::span<const TransitionId>()) {
            const Load after = loadAfter(next);
            const bool mayBeLast = work[next] > 0 && after.work == 0;
            load.head =
                std::min(load.head, work[next] > 0 ? 0 : countedDuration(next) + after.head);
            load.tail =
                std::min({load.tail, after.tail, mayBeLast ? drainTimeAfter(next) : infiniteCost});
        }
        return before != std::pair(load.head, load.tail);
    });
    for (const PlaceId place : flat_.places()) {
        if (loads[place].head < infiniteCost) {
            loads_[place].push_back(loads[place]);
        }
    }
    return true;
}

/// When the first and the last of a place's tokens can be worked on. Under enabling durations the
/// work may have begun, and then this lies in the past.
std::pair<double, double> WorkloadBound::availability(const TimedState& state,
                                                      PlaceId place) const {
    if (rule_.holds()) {
        return {grainsIn(rule_.delay(state, place, 1), rule_),
                grainsIn(rule_.delay(state, place, state.counts[place]), rule_)};
    }
    Time first;
    for (const TransitionId next : flat_.consumers(place)) {
        if (const Time delay = rule_.delay(state, next); delay != Time::never()) {
            first = std::min(first, delay - flat_.duration(next));
        }
    }
    return {grainsIn(first, rule_), grainsIn(first, rule_)};
}

/// Pours the work into the units, each from the time when it is free.
double WorkloadBound::finishOf(Pool& pool) {
    std::ranges::sort(pool.busy);
    double units = pool.capacity;
    for (const auto& busy : pool.busy) {
        units -= busy.second;
    }
    double level = pool.total.head;
    double work = pool.total.work;
    for (const auto& [until, more] : pool.busy) {
        const double room = units * std::max(0.0, until - level);
        if (room >= work) {
            break;
        }
        work -= room;
        level = std::max(level, until);
        units += more;
    }
    return level + work / units + pool.total.tail;
}

Estimate WorkloadBound::remaining(const TimedState& state, std::span<const PlaceId> places) {
    for (Pool& pool : pools_) {
        pool.total = {0, 0, infiniteCost, infiniteCost};
        pool.busy.clear();
    }
    Estimate estimate;
    for (const PlaceId place : places) {
        if (state.counts[place] == 0 || (!drains_[place] && !rule_.net().places[place].goal)) {
            continue;
        }
        const auto [first, last] = availability(state, place);
        estimate.cost = std::max(estimate.cost, last + drainTimes_[place]);
        for (const Load& load : loads_[place]) {
            Load& total = pools_[load.pool].total;
            total.work += load.work * static_cast<double>(state.counts[place]);
            total.head = std::min(total.head, first + load.head);
            total.tail = std::min(total.tail, load.tail);
        }
    }
    for (const Residual& residual :
         rule_.holds() ? std::span(state.residuals) : std::span<const Residual>()) {
        for (const auto& [pool, weight] : units_[static_cast<PlaceId>(residual.node)]) {
            pools_[pool].busy.emplace_back(grainsIn(residual.left, rule_),
                                           weight * static_cast<double>(residual.count));
        }
    }
    for (Pool& pool : pools_) {
        if (pool.total.work > 0) {
            const double finish = finishOf(pool);
            // Every schedule ends on a whole grain; the margin allows for rounding in the shares.
            estimate.cost = std::max(estimate.cost, std::ceil(finish * (1 - 1e-10) - 1e-10));
            estimate.tie += finish / static_cast<double>(pools_.size());
        }
    }
    return estimate;
}

} // namespace batchnet
