// From a run of a recipe plant's automata to a plan, and from a schedule to a run.
#include "core/automata/recipes/recipe_translation.hpp"
#include "core/automata/traces.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace batchnet::automata {
namespace {

/// Leaves turns between two moves for the gates that the automata do without.
constexpr std::int64_t turnsPerMove = 1 << 20;

/// Passes each as soon as it can be.
void addSplitsAndJoins(const Jobs& jobs, OrderId id, Plan& plan) {
    const Order& order = jobs.plant.orders[id];
    const Route& route = jobs.routes.of(order);
    IdVector<TaskId, std::vector<Event>> awaited(route.tasks.size());
    for (const Link& link : route.links) {
        awaited[link.to].push_back(link.from);
    }
    IdVector<TaskId, std::size_t> positions(route.tasks.size());
    for (int batch = 0; batch < order.quantity; ++batch) {
        for (const TaskId task : route.sequence) {
            if (const std::optional<JobId> job = jobs.find(id, task, batch)) {
                positions[task] = indexOf(*job);
                continue;
            }
            Instant moment{order.release};
            for (const Event event : awaited[task]) {
                const PlannedTask& other = plan.tasks[positions[event.task]];
                moment = std::max(moment, event.atStart ? other.start : other.end);
            }
            ++moment.turn;
            positions[task] = plan.tasks.size();
            plan.tasks.push_back({id, task, batch, moment, moment});
        }
    }
}

/// The operation of the schedule that each job stands for; null for a gate.
IdVector<JobId, const ScheduledOperation*> operationsOf(const Jobs& jobs,
                                                        const Schedule& schedule) {
    using Key = std::tuple<OrderId, ItemId, StepId, int>;
    std::map<Key, std::vector<const ScheduledOperation*>> runs;
    for (const ScheduledOperation& op : schedule.operations) {
        runs[{op.order, op.item, op.step, op.copy}].push_back(&op);
    }
    // Sorted by their lots, the larger first, the batches of each lot come together if they can.
    std::vector<const std::vector<const ScheduledOperation*>*> byLot;
    byLot.reserve(runs.size());
    for (const auto& entry : runs) {
        byLot.push_back(&entry.second);
    }
    std::ranges::stable_sort(byLot, std::greater(),
                             [](const auto* ops) { return ops->front()->batches.size(); });
    std::map<std::pair<OrderId, int>, std::vector<int>> ranks;
    for (const auto* ops : byLot) {
        for (const ScheduledOperation* op : *ops) {
            for (const int batch : op->batches) {
                ranks[{op->order, batch}].push_back(std::ranges::min(op->batches));
            }
        }
    }
    for (auto& entry : runs) {
        std::ranges::sort(entry.second, {}, [&](const ScheduledOperation* op) -> const auto& {
            return ranks.at({op->order, std::ranges::min(op->batches)});
        });
    }
    IdVector<JobId, const ScheduledOperation*> operations;
    for (const Job& job : jobs.all) {
        const Task& task = *job.task;
        operations.add(job.isOperation() ? runs.at({job.order, task.item, *task.step, task.copy})
                                               .at(job.firstBatch / task.lot)
                                         : nullptr);
    }
    return operations;
}

/// A schedule lists an operation's resources together, so this finds which hold has which.
class WayFinder {
public:
    WayFinder(const Jobs& jobs, const RecipeParts& parts,
              const IdVector<JobId, const ScheduledOperation*>& operations)
        : jobs_(jobs), ways_(jobs.all.size()), users_(jobs.holds.size()) {
        for (const JobId id : jobs.all.ids()) {
            for (const Way& way : parts.jobs[id].ways) {
                ways_[id].push_back(&way);
            }
            if (operations[id] != nullptr) {
                keepIf(id, [&](const Way& way) { return matches(id, way, *operations[id]); });
            }
            for (std::size_t i = 0; i < jobs.all[id].holds.size(); ++i) {
                users_[jobs.all[id].holds[i]].emplace_back(id, i);
            }
        }
        for (const JobId id : jobs.all.ids()) {
            spread(id);
        }
    }

    /// Null for a job that has no way at all.
    const Way* settle(JobId id) {
        if (ways_[id].size() > 1) {
            ways_[id].resize(1);
            spread(id);
        }
        return ways_[id].empty() ? nullptr : ways_[id].front();
    }

private:
    bool matches(JobId id, const Way& way, const ScheduledOperation& operation) const {
        const Job& job = jobs_.all[id];
        Demands demands;
        for (std::size_t i = 0; i < job.holds.size(); ++i) {
            const Hold& hold = jobs_.holds[job.holds[i]];
            for (const Demand demand : hold.claim->alternatives[way.alternatives[i]]) {
                if (std::ranges::count(job.task->claims, hold.claimId) > 0 &&
                    !jobs_.plant.resources[demand.resource].implied) {
                    addDemand(demands, demand);
                }
            }
        }
        return demands == operation.resources && way.duration == operation.end - operation.start;
    }

    /// Keeps all ways rather than none. True if it dropped some.
    template <typename Test>
    bool keepIf(JobId id, Test test) {
        return std::ranges::any_of(ways_[id], [&](const Way* way) { return test(*way); }) &&
               std::erase_if(ways_[id], [&](const Way* way) { return !test(*way); }) > 0;
    }

    void spread(JobId first) {
        for (std::vector<JobId> open{first}; !open.empty();) {
            const JobId id = open.back();
            open.pop_back();
            for (std::size_t i = 0; i < jobs_.all[id].holds.size(); ++i) {
                std::set<int> possible;
                for (const Way* way : ways_[id]) {
                    possible.insert(way->alternatives[i]);
                }
                for (const auto& user : users_[jobs_.all[id].holds[i]]) {
                    if (keepIf(user.first, [&](const Way& way) {
                            return possible.contains(way.alternatives[user.second]);
                        })) {
                        open.push_back(user.first);
                    }
                }
            }
        }
    }

    const Jobs& jobs_;
    IdVector<JobId, std::vector<const Way*>> ways_;
    /// Each job, with the hold's position among its own.
    IdVector<HoldId, std::vector<std::pair<JobId, std::size_t>>> users_;
};

} // namespace

Plan RecipeTranslation::planOf(const Trace& trace) const {
    IdVector<LabelId, std::optional<Instant>> moments(system_.labels.size());
    std::int64_t turn = 0;
    for (const Move& move : trace) {
        moments[move.label] = {move.time, turn += turnsPerMove};
    }
    Plan plan(jobs_.plant, jobs_.routes);
    for (const JobId id : jobs_.all.ids()) {
        const Job& job = jobs_.all[id];
        const Way& way = *std::ranges::find_if(
            parts_.jobs[id].ways, [&](const Way& each) { return moments[each.start].has_value(); });
        plan.tasks.push_back(
            {job.order, job.taskId, job.firstBatch, *moments[way.start], *moments[way.end]});
        for (std::size_t i = 0; i < job.holds.size(); ++i) {
            const Hold& hold = jobs_.holds[job.holds[i]];
            for (int batch = 0; batch < hold.claim->sharedBy; ++batch) {
                plan.choose(job.order, hold.firstBatch + batch, hold.claimId, way.alternatives[i]);
            }
        }
    }
    for (const OrderId order : jobs_.plant.orders.ids()) {
        if (jobs_.plant.orders[order].quantity > 0) {
            addSplitsAndJoins(jobs_, order, plan);
        }
    }
    return plan;
}

Trace RecipeTranslation::traceOf(const Schedule& schedule) const {
    const auto operations = operationsOf(jobs_, schedule);
    // A gate takes its unit with the first operation after it, or frees it with the last before it.
    IdVector<JobId, std::optional<Time>> gateTimes(jobs_.all.size());
    Completions completions(jobs_.plant.orders.size());
    for (const JobId id : jobs_.all.ids()) {
        const ScheduledOperation* own = operations[id];
        for (const Wait& wait : jobs_.all[id].waits) {
            const ScheduledOperation* other = operations[wait.from.job];
            if (own == nullptr && other != nullptr) {
                gateTimes[id] = std::max(gateTimes[id].value_or(Time()),
                                         wait.from.atStart ? other->start : other->end);
            } else if (own != nullptr && other == nullptr) {
                std::optional<Time>& time = gateTimes[wait.from.job];
                time = std::min(time.value_or(Time::never()), own->start);
            }
        }
        if (own != nullptr) {
            completions[own->order] = std::max(completions[own->order], own->end);
        }
    }

    Trace moves = parts_.calendar;
    WayFinder finder(jobs_, parts_, operations);
    for (const JobId id : jobs_.all.ids()) {
        const Way* way = finder.settle(id);
        if (way != nullptr && operations[id] != nullptr) {
            moves.push_back({way->start, operations[id]->start});
            moves.push_back({way->end, operations[id]->end});
        } else if (way != nullptr) {
            moves.push_back({way->start, gateTimes[id].value_or(Time())});
        }
    }
    for (const OrderId order : completions.ids()) {
        if (parts_.completions[order]) {
            moves.push_back({*parts_.completions[order], completions[order]});
        }
    }
    return inRunningOrder(system_, std::move(moves));
}

} // namespace batchnet::automata
