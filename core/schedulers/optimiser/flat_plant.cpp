#include "core/schedulers/optimiser/flat_plant.hpp"

#include "core/plant/shifts.hpp"
#include "core/schedulers/route_paths.hpp"

#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace batchnet::optimiser {
namespace {

constexpr std::size_t mostRuns = 500'000; // Each needs two turns of a moment.
constexpr std::size_t mostChangeovers = 4'000'000;

/// A route's links once the gates that only split or join are bridged.
struct Bridged {
    explicit Bridged(const Route& route) : inputs(route.tasks.size()), kept(route.tasks.size()) {
        IdVector<TaskId, std::size_t> outputs(route.tasks.size());
        IdVector<TaskId, std::vector<Link>> direct(route.tasks.size());
        for (const Link& link : route.links) {
            ++outputs[link.from.task];
            direct[link.to].push_back(link);
        }
        for (const TaskId task : route.sequence) {
            std::map<Event, std::optional<Time>> sources;
            const auto add = [&](const Link& link) {
                std::optional<Time>& limit = sources[link.from];
                limit = link.maxWait && (!limit || *link.maxWait < *limit) ? link.maxWait : limit;
            };
            for (const Link& link : direct[task]) {
                if (kept[link.from.task]) {
                    add(link);
                } else {
                    std::ranges::for_each(inputs[link.from.task], add);
                }
            }
            for (const auto& [from, limit] : sources) {
                inputs[task].push_back({from, task, limit});
            }
            const TaskKind kind = route.tasks[task].kind;
            constexpr std::size_t spareLinks = 64;
            kept[task] =
                (kind != TaskKind::Split && kind != TaskKind::Join) ||
                sources.size() * outputs[task] > sources.size() + outputs[task] + spareLinks;
        }
    }

    IdVector<TaskId, std::vector<Link>> inputs;
    IdVector<TaskId, bool> kept;
};

} // namespace

class FlatPlant::Builder {
public:
    explicit Builder(FlatPlant& flat) : flat_(flat), plant_(flat.plant) {}

    bool build(Objective objective, Time delay) {
        std::size_t size = 0;
        for (const Order& order : plant_.orders) {
            size += order.quantity > 0 ? flat_.routes.of(order).tasks.size() * order.quantity : 0;
        }
        if (size > mostRuns) {
            return false;
        }
        for (const OrderId order : plant_.orders.ids()) {
            flat_.orders_.add({});
            if (plant_.orders[order].quantity > 0) {
                addOrder(order, static_cast<GoalId>(
                                    objective == Objective::Makespan ? 0 : indexOf(order)));
            }
        }
        return addResources() && findHorizon(flat_.grainsOf(delay)) && addGoals(objective);
    }

private:
    struct Product {
        explicit Product(const Route& route) : bridged(route), paths(route) {}
        Bridged bridged;
        RoutePaths paths;
        IdVector<TaskId, std::span<const Grains>> durations;
        IdVector<ClaimId, std::span<const Grains>> tenures;
    };

    std::span<const Grains> keep(const std::vector<Time>& times) {
        std::vector<Grains>& kept = flat_.times_.emplace_back();
        for (const Time time : times) {
            kept.push_back(flat_.grainsOf(time));
        }
        return kept;
    }

    const Product& productOf(const Order& order) {
        const Route& route = flat_.routes.of(order);
        const auto [at, isNew] = products_.try_emplace(order.item, route);
        Product& product = at->second;
        if (isNew) {
            for (const Task& task : route.tasks) {
                product.durations.add(keep(task.durations));
            }
            for (const ClaimId claim : route.claims.ids()) {
                std::vector<Time> tenures(route.claims[claim].alternatives.size());
                for (std::size_t i = 0; i < tenures.size(); ++i) {
                    tenures[i] = product.paths.tenure(claim, i);
                }
                product.tenures.add(keep(tenures));
            }
        }
        return product;
    }

    /// Tasks and their first batches: batch by batch, and a lot with the last batch it waits for.
    static std::vector<std::pair<TaskId, int>> inOrder(const Route& route, const Bridged& bridged,
                                                       int batches) {
        IdVector<TaskId, std::vector<int>> ranks(route.tasks.size());
        std::vector<std::pair<TaskId, int>> order;
        for (const TaskId task : route.sequence) {
            const int lot = route.tasks[task].lot;
            for (int first = 0; bridged.kept[task] && first < batches; first += lot) {
                int rank = first + lot - 1;
                for (const Link& link : bridged.inputs[task]) {
                    rank = std::max(rank, ranks[link.from.task][first + lot - 1]);
                }
                ranks[task].insert(ranks[task].end(), lot, rank);
                order.emplace_back(task, first);
            }
        }
        std::ranges::stable_sort(order, {}, [&](auto run) { return ranks[run.first][run.second]; });
        return order;
    }

    void addOrder(OrderId id, GoalId goal) {
        const Order& order = plant_.orders[id];
        const Route& route = flat_.routes.of(order);
        const Product& product = productOf(order);
        Index& index = flat_.orders_[id];
        index.taskCount = route.tasks.size();
        index.claimCount = route.claims.size();
        index.runs.resize(index.taskCount * order.quantity);
        index.tenancies.resize(index.claimCount * order.quantity);
        for (const Task& task : route.tasks) {
            index.campaign = std::lcm(index.campaign, task.lot);
        }

        const auto listed = inOrder(route, product.bridged, order.quantity);
        for (const auto& [task, batch] : listed) {
            const RunId run = flat_.runs.add(
                {.order = id,
                 .task = task,
                 .batch = batch,
                 .goal = goal,
                 .earliest = flat_.grainsOf(order.release + product.paths.head(task)),
                 .tail = flat_.grainsOf(product.paths.tail({task})),
                 .shortest = std::ranges::min(product.durations[task]),
                 .longest = std::ranges::max(product.durations[task]),
                 .durations = product.durations[task]});
            for (int served = batch; served < batch + route.tasks[task].lot; ++served) {
                index.runs[served * index.taskCount + indexOf(task)] = run;
                for (const Link& link : product.bridged.inputs[task]) {
                    if (served == batch || served % route.tasks[link.from.task].lot == 0) {
                        tie(*flat_.runOf(id, link.from.task, served), run, link);
                    }
                }
            }
        }
        addTenancies(id, route, product);
        for (const auto& [task, first] : listed) {
            const std::optional<ClaimId> timed = route.tasks[task].timedClaim;
            for (int batch = first; timed && batch < first + route.tasks[task].lot;
                 batch += route.claims[*timed].sharedBy) {
                flat_.runs[*flat_.runOf(id, task, first)].timedBy.push_back(
                    flat_.tenancyOf(id, *timed, batch));
            }
        }
    }

    void tie(RunId from, RunId to, const Link& link) {
        flat_.runs[to].ties.push_back(
            {from, link.from.atStart,
             link.maxWait ? std::min(flat_.grainsOf(*link.maxWait), forever) : forever});
        flat_.runs[from].next.push_back(to);
    }

    void addTenancies(OrderId order, const Route& route, const Product& product) {
        Index& index = flat_.orders_[order];
        for (int batch = 0; batch < plant_.orders[order].quantity; ++batch) {
            for (const ClaimId id : route.claims.ids()) {
                const Claim& claim = route.claims[id];
                TenancyId& tenancy = index.tenancies[batch * index.claimCount + indexOf(id)];
                if (batch % claim.sharedBy != 0) {
                    tenancy = flat_.tenancyOf(order, id, batch - 1);
                    continue;
                }
                const RunId opener = *flat_.runOf(order, claim.opener, batch);
                const RunId closer = *flat_.runOf(order, claim.closer.task, batch);
                const auto kind = kinds_.emplace(claim.takers, static_cast<KindId>(kinds_.size()));
                tenancy = flat_.tenancies.add({id, batch, opener, closer, claim.closer.atStart,
                                               kind.first->second, claim.alternatives,
                                               product.tenures[id]});
                flat_.runs[opener].opens.push_back(tenancy);
                flat_.runs[closer].closes.push_back(tenancy);
            }
        }
    }

    bool addResources() {
        std::size_t entries = 0;
        for (const Resource& resource : plant_.resources) {
            FlatResource flat{.capacity = resource.capacity, .kinds = kinds_.size()};
            for (const Downtime period : resource.downtime) {
                flat.downtime.push_back({flat_.grainsOf(period.start), flat_.grainsOf(period.end)});
            }
            if (knownUntil(resource) != Time::never()) {
                // Its true end would overflow costs, and the checker refuses all that comes later.
                Period& last = flat.downtime.back();
                last.end = std::min(last.end, 4 * last.start + 1);
            }
            if (!resource.changeovers.empty() && !kinds_.empty()) {
                entries += flat.kinds * flat.kinds;
                if (entries > mostChangeovers) {
                    return false;
                }
                std::vector<Grains>& matrix = flat_.times_.emplace_back(flat.kinds * flat.kinds);
                for (const auto& [from, row] : kinds_) {
                    for (const auto& [to, column] : kinds_) {
                        matrix[indexOf(row) * flat.kinds + indexOf(column)] =
                            flat_.grainsOf(changeoverTime(resource, from, to));
                    }
                }
                flat.changeovers = matrix;
                flat.leastGaps = leastGapsOn(static_cast<ResourceId>(flat_.resources.size()), flat);
            }
            flat_.resources.add(std::move(flat));
        }
        return true;
    }

    std::span<const Grains> leastGapsOn(ResourceId id, const FlatResource& resource) {
        const std::size_t kinds = resource.kinds;
        std::vector<Grains> shortest(kinds, forever);
        for (const Tenancy& tenancy : flat_.tenancies) {
            for (std::size_t i = 0; i < tenancy.alternatives.size(); ++i) {
                if (std::ranges::count(tenancy.alternatives[i], id, &Demand::resource) > 0) {
                    Grains& length = shortest[indexOf(tenancy.kind)];
                    length = std::min(length, tenancy.tenures[i]);
                }
            }
        }
        const Grains detour = std::ranges::min(shortest);
        if (detour >= std::ranges::max(resource.changeovers)) {
            return resource.changeovers;
        }
        std::vector<Grains>& gaps =
            flat_.times_.emplace_back(resource.changeovers.begin(), resource.changeovers.end());
        constexpr std::size_t mostKinds = 100; // Beyond them, a detour counts as its work alone.
        for (std::size_t via = 0; via < (kinds > mostKinds ? 1 : kinds); ++via) {
            for (std::size_t i = 0; i < gaps.size(); ++i) {
                gaps[i] = std::min(gaps[i], kinds > mostKinds
                                                ? detour
                                                : gaps[i - i % kinds + via] + shortest[via] +
                                                      gaps[via * kinds + i % kinds]);
            }
        }
        return gaps;
    }

    /// With everything as early as its order of work allows, some run or changeover is under way
    /// at all times after the last release and downtime.
    bool findHorizon(Grains delay) {
        auto latest = static_cast<double>(delay);
        Grains changeover = 0;
        for (const FlatResource& resource : flat_.resources) {
            if (!resource.downtime.empty()) {
                latest = std::max(latest, static_cast<double>(resource.downtime.back().end));
            }
            if (!resource.changeovers.empty()) {
                changeover = std::max(changeover, std::ranges::max(resource.changeovers));
            }
        }
        double work = 0;
        for (const Run& run : flat_.runs) {
            latest = std::max(latest, static_cast<double>(run.earliest));
            work += static_cast<double>(run.longest + changeover);
        }
        constexpr Grains longest = forever / 4;
        flat_.horizon = static_cast<Grains>(std::min(latest + work, static_cast<double>(longest)));
        return flat_.horizon < longest;
    }

    bool addGoals(Objective objective) {
        flat_.valueOfOne_ = flat_.routes.grain.toDouble();
        if (objective == Objective::Makespan) {
            flat_.goals.add({1, 0});
            return true;
        }
        constexpr double weightScale = 1e6;
        Cost divisor = 0;
        for (const Order& order : plant_.orders) {
            const bool counts =
                order.quantity > 0 && (objective == Objective::Completion || order.due);
            const Goal goal{counts ? std::llround(order.weight * weightScale) : 0,
                            objective == Objective::Tardiness && order.due
                                ? std::min(flat_.grainsOf(*order.due), forever)
                                : 0};
            divisor = std::gcd(divisor, goal.weight);
            flat_.goals.add(goal);
        }
        divisor = std::max<Cost>(divisor, 1);
        flat_.valueOfOne_ *= static_cast<double>(divisor) / weightScale;
        double most = 0;
        for (Goal& goal : flat_.goals) {
            goal.weight /= divisor;
            most += static_cast<double>(goal.weight) *
                    static_cast<double>(2 * flat_.horizon - std::min<Grains>(goal.due, 0));
        }
        return most < static_cast<double>(unreached) / 4;
    }

    FlatPlant& flat_;
    const Plant& plant_;
    std::map<ItemId, Product> products_;
    std::map<std::vector<ItemId>, KindId> kinds_;
};

std::unique_ptr<const FlatPlant> FlatPlant::of(const Plant& plant, const Routes& routes,
                                               Objective objective, Time delay) {
    auto flat = std::make_unique<FlatPlant>(plant, routes);
    return Builder(*flat).build(objective, delay) ? std::move(flat) : nullptr;
}

std::optional<RunId> FlatPlant::runOf(OrderId order, TaskId task, int batch) const {
    return orders_[order].runs[batch * orders_[order].taskCount + indexOf(task)];
}

TenancyId FlatPlant::tenancyOf(OrderId order, ClaimId claim, int batch) const {
    return orders_[order].tenancies[batch * orders_[order].claimCount + indexOf(claim)];
}

const Task& FlatPlant::taskOf(RunId run) const {
    return routes.of(plant.orders[runs[run].order]).tasks[runs[run].task];
}

Cost FlatPlant::costAtLeast(double value) const {
    constexpr double rounding = 1e-12;
    return static_cast<Cost>(std::ceil(value / valueOfOne_ * (1 - rounding)));
}

} // namespace batchnet::optimiser
