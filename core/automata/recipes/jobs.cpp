#include "core/automata/recipes/jobs.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::automata {
namespace {

constexpr std::size_t mostJobs = 20'000;
constexpr std::size_t mostWaits = 1'000'000;

bool onlySplitsOrJoins(const Task& task) {
    return task.kind == TaskKind::Split || task.kind == TaskKind::Join;
}

/// Keeps the tightest of those from one event.
template <typename Waits, typename Limit>
void keepTightest(Waits& waits, Limit limitOf) {
    std::ranges::sort(waits, {}, [&](const auto& wait) {
        return std::pair(wait.from, limitOf(wait).value_or(Time::never()));
    });
    const auto rest = std::ranges::unique(waits, {}, [](const auto& wait) { return wait.from; });
    waits.erase(rest.begin(), rest.end());
}

/// The links into each task, led past the gates that only split or join.
IdVector<TaskId, std::vector<Link>> directLinksOf(const Route& route, const Order& order) {
    IdVector<TaskId, std::vector<Link>> into(route.tasks.size());
    for (const Link& link : route.links) {
        into[link.to].push_back(link);
    }
    std::size_t count = 0;
    for (const TaskId task : route.sequence) {
        std::vector<Link> direct;
        for (const Link& link : into[task]) {
            if (onlySplitsOrJoins(route.tasks[link.from.task])) {
                const std::vector<Link>& further = into[link.from.task];
                direct.insert(direct.end(), further.begin(), further.end());
            } else {
                direct.push_back(link);
            }
        }
        keepTightest(direct, [](const Link& link) { return link.maxWait; });
        count += direct.size() * order.quantity;
        if (count > mostWaits) {
            refuseAsTooLarge(order, mostWaits, "waits between operations");
        }
        into[task] = std::move(direct);
    }
    return into;
}

} // namespace

void refuseAsTooLarge(const Order& order, std::size_t most, std::string_view parts) {
    throw InputError(
        Problem{.table = "orders",
                .row = order.row,
                .column = "quantity",
                .cause = fmt::format("With the order {}, the automata would have more than {} {}.",
                                     inQuotes(order.name), most, parts),
                .remedy = "Order fewer batches, or use the method best."});
}

Jobs::Jobs(const Plant& monitored, const Routes& expanded)
    : plant(monitored), routes(expanded), firstJobs_(monitored.orders.size()) {
    for (const OrderId order : plant.orders.ids()) {
        if (plant.orders[order].quantity > 0) {
            addJobs(order);
            addHolds(order);
        }
    }
}

void Jobs::addJobs(OrderId order) {
    const Order& ordered = plant.orders[order];
    const Route& route = routes.of(ordered);
    const auto links = directLinksOf(route, ordered);
    firstJobs_[order].truncate(route.tasks.size());
    for (const TaskId id : route.sequence) {
        const Task& task = route.tasks[id];
        if (onlySplitsOrJoins(task)) {
            continue;
        }
        firstJobs_[order][id] = static_cast<JobId>(all.size());
        for (int first = 0; first < ordered.quantity; first += task.lot) {
            if (all.size() >= mostJobs) {
                refuseAsTooLarge(ordered, mostJobs, "operations");
            }
            Job job{order, id, &task, first};
            for (const Link& link : links[id]) {
                for (int batch = first; batch < first + task.lot; ++batch) {
                    job.waits.push_back({{*find(order, link.from.task, batch), link.from.atStart},
                                         link.maxWait,
                                         link.precedenceRow});
                }
            }
            keepTightest(job.waits, [](const Wait& wait) { return wait.limit; });
            all.add(std::move(job));
        }
    }
}

void Jobs::addHolds(OrderId order) {
    const Order& ordered = plant.orders[order];
    const Route& route = routes.of(ordered);
    IdVector<ClaimId, std::vector<TaskId>> users(route.claims.size());
    for (const TaskId task : route.tasks.ids()) {
        for (const ClaimId claim : route.tasks[task].claims) {
            users[claim].push_back(task);
        }
    }
    for (const ClaimId id : route.claims.ids()) {
        const Claim& claim = route.claims[id];
        users[id].insert(users[id].end(), {claim.opener, claim.closer.task});
        for (int first = 0; first < ordered.quantity; first += claim.sharedBy) {
            if (holds.size() >= mostWaits) {
                refuseAsTooLarge(ordered, mostWaits, "uses of resources");
            }
            const HoldId hold =
                holds.add({id,
                           &claim,
                           first,
                           *find(order, claim.opener, first),
                           {*find(order, claim.closer.task, first), claim.closer.atStart}});
            for (const TaskId user : users[id]) {
                std::vector<HoldId>& own = all[*find(order, user, first)].holds;
                if (own.empty() || own.back() != hold) {
                    own.push_back(hold);
                }
            }
        }
    }
}

std::optional<JobId> Jobs::find(OrderId order, TaskId task, int batch) const {
    const std::optional<JobId> first = firstJobs_[order][task];
    if (!first) {
        return std::nullopt;
    }
    return static_cast<JobId>(indexOf(*first) + batch / all[*first].task->lot);
}

int Jobs::rowOf(JobId job) const {
    const Task* task = all[job].task;
    if (!all[job].isOperation()) {
        const auto& tasks = routes.of(plant.orders[all[job].order]).tasks;
        const ClaimId claim = holds[all[job].holds.front()].claimId;
        task = &*std::ranges::find_if(
            tasks, [&](const Task& each) { return std::ranges::count(each.claims, claim) > 0; });
    }
    return plant.items[task->item].steps[*task->step].row;
}

std::string Jobs::nameOf(JobId job) const {
    const Task& task = *all[job].task;
    const Item& item = plant.items[task.item];
    const std::string copy = task.copy > 1 ? fmt::format("({})", task.copy) : "";
    if (all[job].isOperation()) {
        return fmt::format("{}{}.{}", item.name, copy, item.steps[*task.step].name);
    }
    return fmt::format("{}{}.{}", item.name, copy, task.kind == TaskKind::Take ? "take" : "free");
}

std::string Jobs::batchNameOf(JobId job) const {
    return fmt::format("{} #{}", plant.orders[all[job].order].name, all[job].firstBatch + 1);
}

} // namespace batchnet::automata
