#include "core/schedulers/optimiser/solution.hpp"

#include <map>
#include <numeric>

namespace batchnet::optimiser {
namespace {

/// Puts the gates that the flat plant leaves out as early as their links allow.
void addGates(const FlatPlant& flat, OrderId id, const IdVector<RunId, PlannedTask>& planned,
              Plan& plan) {
    const Order& order = flat.plant.orders[id];
    const Route& route = flat.routes.of(order);
    IdVector<TaskId, std::vector<Event>> inputs(route.tasks.size());
    for (const Link& link : route.links) {
        inputs[link.to].push_back(link.from);
    }
    IdVector<TaskId, PlannedTask> ofBatch(route.tasks.size());
    for (int batch = 0; batch < order.quantity; ++batch) {
        for (const TaskId task : route.sequence) {
            if (const std::optional<RunId> run = flat.runOf(id, task, batch)) {
                ofBatch[task] = planned[*run];
                continue;
            }
            Instant ready{order.release, 1};
            for (const Event from : inputs[task]) {
                ready = std::max(ready,
                                 from.atStart ? ofBatch[from.task].start : ofBatch[from.task].end);
            }
            ofBatch[task] = {
                id, task, batch, {ready.time, ready.turn + 1}, {ready.time, ready.turn + 2}};
            plan.tasks.push_back(ofBatch[task]);
        }
    }
}

bool hasFixedRun(const FlatPlant& flat, OrderId order, int firstBatch, int batches) {
    for (int batch = firstBatch; batch < firstBatch + batches; ++batch) {
        for (const TaskId task : flat.routes.of(flat.plant.orders[order]).tasks.ids()) {
            if (const auto run = flat.runOf(order, task, batch);
                run && flat.runs[*run].fixedStart) {
                return true;
            }
        }
    }
    return false;
}

void exchange(const FlatPlant& flat, const Twins& twins, Solution& solution) {
    const Route& route = flat.routes.of(flat.plant.orders[twins.order]);
    for (int batch = twins.batch; batch < twins.batch + twins.size; ++batch) {
        for (const TaskId task : route.tasks.ids()) {
            const std::optional<RunId> run = flat.runOf(twins.order, task, batch);
            if (run && flat.runs[*run].batch == batch) {
                std::swap(solution.starts[*run],
                          solution.starts[*flat.runOf(twins.order, task, batch + twins.size)]);
            }
        }
        for (const ClaimId claim : route.claims.ids()) {
            const TenancyId tenancy = flat.tenancyOf(twins.order, claim, batch);
            if (flat.tenancies[tenancy].batch == batch) {
                std::swap(solution.choices[tenancy],
                          solution.choices[flat.tenancyOf(twins.order, claim, batch + twins.size)]);
            }
        }
    }
}

} // namespace

std::vector<RunId> Solution::byStart() const {
    std::vector<RunId> order;
    order.reserve(starts.size());
    for (const RunId run : starts.ids()) {
        order.push_back(run);
    }
    std::ranges::stable_sort(order, {}, [&](RunId run) { return starts[run]; });
    return order;
}

Solution solutionOf(const FlatPlant& flat, IdVector<RunId, Moment> starts,
                    IdVector<TenancyId, int> choices) {
    Solution solution{std::move(starts), std::move(choices), 0};
    IdVector<GoalId, Grains> ends(flat.goals.size());
    std::int64_t turn = 0;
    for (const RunId run : solution.byStart()) {
        solution.starts[run] = momentAt(timeOf(solution.starts[run]), turn += 2);
        Grains& end = ends[flat.runs[run].goal];
        end = std::max(end, timeOf(solution.endOf(flat, run)));
    }
    for (const GoalId goal : flat.goals.ids()) {
        solution.cost += flat.goals[goal].costAt(ends[goal]);
    }
    return solution;
}

Solution solutionOf(const FlatPlant& flat, const Plan& plan) {
    std::vector<PlannedTask> tasks = plan.tasks;
    std::ranges::sort(tasks, {}, &PlannedTask::start);
    IdVector<RunId, Moment> starts(flat.runs.size());
    std::int64_t turn = 0;
    for (const PlannedTask& task : tasks) {
        if (const std::optional<RunId> run = flat.runOf(task.order, task.task, task.firstBatch)) {
            starts[*run] = momentAt(flat.grainsOf(task.start.time), ++turn);
        }
    }
    IdVector<TenancyId, int> choices;
    for (const Tenancy& tenancy : flat.tenancies) {
        choices.add(
            plan.alternative(flat.runs[tenancy.opener].order, tenancy.batch, tenancy.claim));
    }
    return solutionOf(flat, std::move(starts), std::move(choices));
}

Plan planOf(const FlatPlant& flat, const Solution& solution) {
    constexpr std::int64_t roomForGates = std::int64_t{1} << 24;
    Plan plan(flat.plant, flat.routes);
    IdVector<RunId, PlannedTask> planned;
    for (const RunId id : flat.runs.ids()) {
        const Run& run = flat.runs[id];
        const Instant start{flat.routes.grain * timeOf(solution.starts[id]),
                            turnOf(solution.starts[id]) * roomForGates};
        const Time duration = flat.routes.grain * flat.durationOf(id, solution.choices);
        planned.add({run.order,
                     run.task,
                     run.batch,
                     start,
                     {start.time + duration, duration > Time() ? 1 : start.turn + 1}});
    }
    plan.tasks.assign(planned.begin(), planned.end());
    for (const OrderId id : flat.plant.orders.ids()) {
        const Order& order = flat.plant.orders[id];
        if (order.quantity == 0) {
            continue;
        }
        addGates(flat, id, planned, plan);
        for (int batch = 0; batch < order.quantity; ++batch) {
            for (const ClaimId claim : flat.routes.of(order).claims.ids()) {
                plan.choose(id, batch, claim, solution.choices[flat.tenancyOf(id, claim, batch)]);
            }
        }
    }
    return plan;
}

std::vector<Twins> twinsOf(const FlatPlant& flat) {
    std::vector<Twins> twins;
    for (const OrderId id : flat.plant.orders.ids()) {
        const Order& order = flat.plant.orders[id];
        if (order.quantity < 2) {
            continue;
        }
        const Route& route = flat.routes.of(order);
        // The first operation that serves a single batch tells batches apart, or else the first.
        std::optional<TaskId> marker;
        for (const TaskId task : route.sequence) {
            if (route.tasks[task].kind == TaskKind::Operation &&
                (!marker || (route.tasks[*marker].lot > 1 && route.tasks[task].lot == 1))) {
                marker = task;
            }
        }
        const auto add = [&](int batch, int size) {
            if (!flat.hasFixedRuns || !hasFixedRun(flat, id, batch, 2 * size)) {
                twins.push_back({id, batch, size, *flat.runOf(id, *marker, batch),
                                 *flat.runOf(id, *marker, batch + size)});
            }
        };
        const int campaign = flat.campaignSize(id);
        for (int batch = 0; marker && route.tasks[*marker].lot == 1 && batch + 1 < order.quantity;
             ++batch) {
            if ((batch + 1) % campaign != 0 &&
                std::ranges::all_of(route.tasks, [&](const Task& task) {
                    return task.lot == 1 || (batch + 1) % task.lot != 0;
                })) {
                add(batch, 1);
            }
        }
        for (int batch = 0; marker && batch + campaign < order.quantity; batch += campaign) {
            add(batch, campaign);
        }
    }
    return twins;
}

Solution inBatchOrder(const FlatPlant& flat, Solution solution) {
    const std::vector<Twins> all = twinsOf(flat);
    for (bool sorted = false; !std::exchange(sorted, true);) {
        for (const Twins& twins : all) {
            if (solution.starts[twins.second] < solution.starts[twins.first]) {
                exchange(flat, twins, solution);
                sorted = false;
            }
        }
    }
    return solution;
}

} // namespace batchnet::optimiser
