#include "core/schedulers/bounds.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <ranges>
#include <set>

namespace batchnet {
namespace {

using Work = boost::multiprecision::int128_t; ///< Grains times units of a resource.
using Group = std::vector<ResourceId>;

/// Longest paths through one batch's route, with every operation at its shortest.
class Paths {
public:
    explicit Paths(const Route& route)
        : route_(route), inputs_(route.tasks.size()), position_(route.tasks.size()),
          heads_(route.tasks.size()), tails_(route.tasks.size()), fromStart_(route.tasks.size()) {
        for (const Link& link : route.links) {
            inputs_[link.to].push_back(link.from);
        }
        for (std::size_t i = 0; i < route.sequence.size(); ++i) {
            const TaskId task = route.sequence[i];
            position_[task] = i;
            for (const Event from : inputs_[task]) {
                heads_[task] = std::max(heads_[task], heads_[from.task] + offset(from));
            }
            length_ = std::max(length_, heads_[task] + offset({task}));
        }
        for (const TaskId task : std::views::reverse(route.sequence)) {
            fromStart_[task] = offset({task}) + tails_[task];
            for (const Event from : inputs_[task]) {
                if (!from.atStart) {
                    tails_[from.task] = std::max(tails_[from.task], fromStart_[task]);
                }
            }
        }
    }

    Time length() const { return length_; }
    Time head(TaskId task) const { return heads_[task]; }
    Time tail(Event event) const {
        return event.atStart ? fromStart_[event.task] : tails_[event.task];
    }

    /// The least time for which a claim occupies an alternative.
    Time tenure(ClaimId id, std::size_t alternative) const {
        const auto offsetWith = [&](Event event) {
            const Task& task = route_.tasks[event.task];
            return task.timedClaim == id && !event.atStart ? task.durations[alternative]
                                                           : offset(event);
        };
        const Claim& claim = route_.claims[id];
        const std::size_t first = position_[claim.opener];
        const std::size_t count = position_[claim.closer.task] - first + 1;
        constexpr std::size_t longestWalk = 500; // Keeps huge formulas from costing their square.
        if (count > longestWalk) {
            return offsetWith({claim.opener});
        }
        std::vector<std::optional<Time>> starts(count);
        starts.front() = Time();
        for (std::size_t i = 1; i < count; ++i) {
            for (const Event from : inputs_[route_.sequence[first + i]]) {
                if (position_[from.task] >= first && starts[position_[from.task] - first]) {
                    const Time start = *starts[position_[from.task] - first] + offsetWith(from);
                    starts[i] = std::max(starts[i].value_or(start), start);
                }
            }
        }
        return *starts.back() + offsetWith(claim.closer);
    }

private:
    Time offset(Event event) const {
        return event.atStart ? Time() : route_.tasks[event.task].shortest();
    }

    const Route& route_;
    IdVector<TaskId, std::vector<Event>> inputs_;
    IdVector<TaskId, std::size_t> position_;
    IdVector<TaskId, Time> heads_;
    IdVector<TaskId, Time> tails_;
    IdVector<TaskId, Time> fromStart_;
    Time length_;
};

/// Work that a group of resources must do after `head`, and at least `tail` before the end.
struct Load {
    Time head;
    Time tail;
    Work work;
};

/// A load for each batch, or each lot, of a product.
struct Need {
    Load load;
    int sharedBy = 1;
};

class Workloads {
public:
    Workloads(const Plant& plant, const Routes& routes) : plant_(plant), grain_(routes.grain) {
        IdVector<ResourceId, std::set<const Group*>> groupsWith(plant.resources.size());
        for (const auto& product : routes.byProduct) {
            for (const Claim& claim : product.second.claims) {
                addGroups(claim, groupsWith);
            }
        }
        for (const auto& [item, route] : routes.byProduct) {
            const Paths paths(route);
            products_[item].length = paths.length();
            for (const ClaimId claim : route.claims.ids()) {
                addNeeds(route, paths, claim, groupsWith, products_[item]);
            }
        }
    }

    /// No schedule has finished all these orders sooner.
    Time finish(const std::vector<OrderId>& orders) const {
        Time bound;
        std::map<const Group*, std::vector<Load>> loads;
        for (const OrderId id : orders) {
            const Order& order = plant_.orders[id];
            const Product& product = products_.at(order.item);
            bound = std::max(bound, order.release + product.length);
            for (const auto& [group, need] : product.needs) {
                loads[group].push_back({order.release + need.load.head, need.load.tail,
                                        need.load.work * (order.quantity / need.sharedBy)});
            }
        }
        for (auto& [group, ofGroup] : loads) {
            bound = std::max({bound, squeeze(*group, ofGroup, &Load::head),
                              squeeze(*group, ofGroup, &Load::tail)});
        }
        return bound;
    }

private:
    struct Product {
        Time length;
        std::vector<std::pair<const Group*, Need>> needs;
    };

    /// Each resource alone, and all those that a claim may choose from.
    void addGroups(const Claim& claim, IdVector<ResourceId, std::set<const Group*>>& groupsWith) {
        std::set<ResourceId> all;
        for (const Demands& alternative : claim.alternatives) {
            for (const Demand demand : alternative) {
                all.insert(demand.resource);
                groupsWith[demand.resource].insert(&*groups_.insert({demand.resource}).first);
            }
        }
        const Group* group = &*groups_.emplace(all.begin(), all.end()).first;
        for (const ResourceId resource : all) {
            groupsWith[resource].insert(group);
        }
    }

    void addNeeds(const Route& route, const Paths& paths, ClaimId id,
                  const IdVector<ResourceId, std::set<const Group*>>& groupsWith,
                  Product& product) const {
        const Claim& claim = route.claims[id];
        std::vector<Work> tenures;
        tenures.reserve(claim.alternatives.size());
        for (std::size_t i = 0; i < claim.alternatives.size(); ++i) {
            tenures.emplace_back(paths.tenure(id, i).ticks() / grain_.ticks());
        }
        std::set<const Group*> touched;
        for (const Demand demand : claim.alternatives.front()) {
            touched.insert(groupsWith[demand.resource].begin(), groupsWith[demand.resource].end());
        }
        for (const Group* group : touched) {
            std::vector<Work> works(claim.alternatives.size());
            for (std::size_t i = 0; i < works.size(); ++i) {
                for (const Demand demand : claim.alternatives[i]) {
                    if (std::ranges::binary_search(*group, demand.resource)) {
                        works[i] += tenures[i] * demand.amount;
                    }
                }
            }
            if (const Work least = *std::min_element(works.begin(), works.end()); least > 0) {
                product.needs.emplace_back(
                    group, Need{{paths.head(claim.opener), paths.tail(claim.closer), least},
                                claim.sharedBy});
            }
        }
    }

    /// The best bound over the sets of loads whose head, or tail, is at least some value.
    Time squeeze(const Group& group, std::vector<Load>& loads, Time Load::* margin) const {
        Work capacity;
        for (const ResourceId resource : group) {
            capacity += plant_.resources[resource].capacity;
        }
        std::ranges::sort(loads, std::greater(), margin);
        Load all{Time::never(), Time::never()};
        Time bound;
        for (const Load& load : loads) {
            all = {std::min(all.head, load.head), std::min(all.tail, load.tail),
                   all.work + load.work};
            const auto grains = static_cast<std::int64_t>((all.work + capacity - 1) / capacity);
            bound = std::max(bound, all.head + grain_ * grains + all.tail);
        }
        return bound;
    }

    const Plant& plant_;
    Time grain_;
    std::set<Group> groups_;
    std::map<ItemId, Product> products_;
};

} // namespace

double lowerBound(const Plant& plant, const Routes& routes, Objective objective) {
    const Workloads workloads(plant, routes);
    std::vector<OrderId> all;
    Completions completions(plant.orders.size());
    for (const OrderId order : plant.orders.ids()) {
        if (plant.orders[order].quantity > 0) {
            all.push_back(order);
            completions[order] = workloads.finish({order});
        }
    }
    const Time makespan = workloads.finish(all);

    // Some order is the last. The one whose delay costs least gives a bound on every schedule.
    const auto costOfBeingLast = [&](OrderId id) {
        const Order& order = plant.orders[id];
        const Time delay = objective == Objective::Tardiness
                               ? tardinessOf(order, makespan) - tardinessOf(order, completions[id])
                               : makespan - completions[id];
        return static_cast<long double>(order.weight) * static_cast<long double>(delay.ticks());
    };
    if (!all.empty()) {
        completions[std::ranges::min(all, {}, costOfBeingLast)] = makespan;
    }
    return valueOf(objective, plant, completions);
}

} // namespace batchnet
