#include "core/modelling/plan.hpp"

#include <algorithm>

namespace batchnet {

Plan::Plan(const Plant& plant, const Routes& routes) {
    for (const Order& order : plant.orders) {
        const std::size_t claims = order.quantity > 0 ? routes.of(order).claims.size() : 0;
        claimCounts_.add(claims);
        choices_.add(std::vector<int>(claims * order.quantity));
    }
}

void addBatch(ScheduledOperation& operation, int batch, const Plant& plant, const Route& route,
              const Task& task, const std::function<int(ClaimId)>& alternativeOf) {
    for (const ClaimId id : task.claims) {
        const Claim& claim = route.claims[id];
        if (operation.batches.size() % claim.sharedBy != 0) {
            continue;
        }
        for (const Demand demand : claim.alternatives[alternativeOf(id)]) {
            if (!plant.resources[demand.resource].implied) {
                addDemand(operation.resources, demand);
            }
        }
    }
    operation.batches.push_back(batch + 1);
}

Schedule scheduleOf(const Plant& plant, const Routes& routes, const Plan& plan) {
    std::vector<PlannedTask> byStart = plan.tasks;
    std::ranges::sort(byStart, {}, &PlannedTask::start);

    Schedule schedule;
    schedule.operations.reserve(byStart.size());
    for (const PlannedTask& planned : byStart) {
        const Route& route = routes.of(plant.orders[planned.order]);
        const Task& task = route.tasks[planned.task];
        if (task.kind != TaskKind::Operation) {
            continue;
        }
        ScheduledOperation operation{.order = planned.order,
                                     .item = task.item,
                                     .step = *task.step,
                                     .copy = task.copy,
                                     .start = planned.start.time,
                                     .end = planned.end.time};
        for (int batch = planned.firstBatch; batch < planned.firstBatch + task.lot; ++batch) {
            addBatch(operation, batch, plant, route, task,
                     [&](ClaimId claim) { return plan.alternative(planned.order, batch, claim); });
        }
        schedule.operations.push_back(std::move(operation));
    }
    return schedule;
}

} // namespace batchnet
