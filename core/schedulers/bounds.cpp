#include "core/schedulers/bounds.hpp"

#include "core/schedulers/route_paths.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace batchnet {
namespace {

using Work = boost::multiprecision::int128_t; ///< Grains times units of a resource.
using Group = std::vector<ResourceId>;

/// Work that a group of resources must do after `head`, and at least `tail` before the end.
struct Load {
    Time head;
    Time tail;
    Work work;
    const std::vector<ItemId>* takers = nullptr;
};

Load noLoad() {
    return {Time::never(), Time::never()};
}

Load merged(const Load& one, const Load& other) {
    return {std::min(one.head, other.head), std::min(one.tail, other.tail), one.work + other.work};
}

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
            const RoutePaths paths(route);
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
            bound = std::max(bound, plant_.orders[id].release +
                                        products_.at(plant_.orders[id].item).length);
            addLoads(id, loads);
        }
        for (auto& [group, ofGroup] : loads) {
            bound = std::max(bound, bottleneck(*group, ofGroup));
        }
        return bound;
    }

    /// A bound on the weighted sum of completions less due dates, or of completions if `dated` is
    /// false. Orders queue for a group of resources, at best by Smith's rule; `alone` bounds those
    /// that do not use it.
    double queueing(const std::vector<OrderId>& orders, const Completions& alone,
                    bool dated) const {
        const auto costOf = [&](OrderId id, double end) {
            const Order& order = plant_.orders[id];
            return order.weight * (end - (dated ? order.due->toDouble() : 0));
        };
        std::map<const Group*, std::vector<std::pair<OrderId, Load>>> queues;
        double apart = 0;
        for (const OrderId id : orders) {
            if (plant_.orders[id].weight == 0 || (dated && !plant_.orders[id].due)) {
                continue;
            }
            apart += std::max(0.0, costOf(id, alone[id].toDouble()));
            std::map<const Group*, std::vector<Load>> loads;
            addLoads(id, loads);
            for (const auto& [group, ofOrder] : loads) {
                queues[group].emplace_back(
                    id, std::accumulate(ofOrder.begin(), ofOrder.end(), noLoad(), merged));
            }
        }
        double bound = 0;
        for (auto& [group, queue] : queues) {
            std::ranges::sort(queue, {}, [&](const auto& entry) {
                return entry.second.work.template convert_to<double>() /
                       plant_.orders[entry.first].weight;
            });
            const auto capacity = capacityOf(*group).convert_to<double>();
            double end = std::ranges::min(queue, {}, [](const auto& entry) {
                             return entry.second.head;
                         }).second.head.toDouble();
            double sum = apart;
            for (const auto& [id, load] : queue) {
                end += load.work.convert_to<double>() * grain_.toDouble() / capacity;
                sum += costOf(id, end + load.tail.toDouble()) -
                       std::max(0.0, costOf(id, alone[id].toDouble()));
            }
            bound = std::max(bound, sum);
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
                users_[demand.resource].insert(claim.takers.begin(), claim.takers.end());
                if (claim.takers.size() > 1) {
                    takenJointly_.insert(demand.resource);
                }
                groupsWith[demand.resource].insert(&*groups_.insert({demand.resource}).first);
            }
        }
        const Group* group = &*groups_.emplace(all.begin(), all.end()).first;
        for (const ResourceId resource : all) {
            groupsWith[resource].insert(group);
        }
    }

    void addNeeds(const Route& route, const RoutePaths& paths, ClaimId id,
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
                    group,
                    Need{{paths.head(claim.opener), paths.tail(claim.closer), least, &claim.takers},
                         claim.sharedBy});
            }
        }
    }

    void addLoads(OrderId id, std::map<const Group*, std::vector<Load>>& loads) const {
        const Order& order = plant_.orders[id];
        for (const auto& [group, need] : products_.at(order.item).needs) {
            loads[group].push_back({order.release + need.load.head, need.load.tail,
                                    need.load.work * (order.quantity / need.sharedBy),
                                    need.load.takers});
        }
    }

    Work capacityOf(const Group& group) const {
        Work capacity;
        for (const ResourceId resource : group) {
            capacity += plant_.resources[resource].capacity;
        }
        return capacity;
    }

    /// When the loads are done at the soonest, with so much time spent on changeovers.
    Time finishOf(const Group& group, const Load& all, Time changeovers = {}) const {
        const Work capacity = capacityOf(group);
        Time left = grain_ * static_cast<std::int64_t>((all.work + capacity - 1) / capacity);
        const Time withChangeovers = all.head + left + changeovers; // They may fall into downtime.
        Time now = all.head;
        for (std::size_t i = 0;
             group.size() == 1 && i < plant_.resources[group.front()].downtime.size(); ++i) {
            const Downtime period = plant_.resources[group.front()].downtime[i];
            if (period.end > now && period.start < now + left) {
                left -= std::max(Time(), period.start - now);
                now = period.end;
            }
        }
        return std::max(now + left, withChangeovers) + all.tail;
    }

    /// Every item on a unit but the first follows some other item that could be on it.
    Time changeoversOn(const Group& group, const std::vector<Load>& loads) const {
        const Resource& unit = plant_.resources[group.front()];
        if (group.size() > 1 || unit.changeovers.empty() || takenJointly_.contains(group.front())) {
            return {};
        }
        const std::set<ItemId>& users = users_.at(group.front());
        constexpr std::size_t mostUsers = 300; // Every pair of them is looked up.
        if (users.size() > mostUsers) {
            return {};
        }
        std::set<ItemId> items;
        for (const Load& load : loads) {
            items.insert(load.takers->front());
        }
        Time sum;
        Time longest;
        for (const ItemId item : items) {
            Time least = Time::never();
            for (const ItemId from : users) {
                least = from == item ? least : std::min(least, changeoverTime(unit, from, item));
            }
            sum += least == Time::never() ? Time() : least;
            longest = std::max(longest, least == Time::never() ? Time() : least);
        }
        return sum - longest;
    }

    /// The best bound over the sets of loads whose heads and tails are at least some values.
    Time bottleneck(const Group& group, std::vector<Load>& loads) const {
        Time bound = finishOf(group, std::accumulate(loads.begin(), loads.end(), noLoad(), merged),
                              changeoversOn(group, loads));
        const auto squeeze = [&](Time leastHead) {
            Load all = noLoad();
            for (const Load& load : loads) {
                if (load.head >= leastHead) {
                    all = merged(all, load);
                    bound = std::max(bound, finishOf(group, all));
                }
            }
        };
        std::ranges::sort(loads, std::greater(), &Load::head);
        squeeze({});
        std::ranges::sort(loads, std::greater(), &Load::tail);
        squeeze({});
        constexpr std::size_t mostPaired = 120; // Pairs of a head and a tail cost the square.
        for (std::size_t i = 0; loads.size() <= mostPaired && i < loads.size(); ++i) {
            squeeze(loads[i].head);
        }
        return bound;
    }

    const Plant& plant_;
    Time grain_;
    std::set<Group> groups_;
    std::map<ResourceId, std::set<ItemId>> users_; ///< The items that may take each resource.
    std::set<ResourceId> takenJointly_;            ///< Any of several items may count for a use.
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

    double queueing = 0;
    if (objective != Objective::Makespan) {
        // Rounded down by far more than the sum's error, to a whole number of grains.
        const double sum = workloads.queueing(all, completions, objective == Objective::Tardiness);
        const double step = routes.grain.toDouble();
        queueing = std::max(0.0, std::floor(sum / step * (1 - 1e-9) - 1e-6) * step);
    }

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
    return std::max(queueing, valueOf(objective, plant, completions));
}

} // namespace batchnet
