#include "core/methods/certify_hybrid.hpp"

#include "core/continuous/hybrid/plan_replay.hpp"
#include "core/modelling/line_net.hpp"

#include <algorithm>
#include <map>

namespace batchnet {

bool isHybrid(const Model& model) {
    return model.plant() == nullptr && isHybrid(*model.net());
}

void requirePlannable(const Net& net) {
    requireHybridForm(net);
    Problems problems;
    if (net.horizon.value_or(Time()) <= Time()) {
        problems.push_back({.cause = "The hybrid net has no horizon to plan for.",
                            .remedy = "Give the net a horizon above 0."});
    }
    if (deliveredPlacesOf(net).empty()) {
        problems.push_back(
            {.cause = "No place of the hybrid net counts as delivered, so it has no throughput.",
             .remedy = "Mark a continuous place as delivered, or draw one that no arc leaves."});
    }
    if (!problems.empty()) {
        throw InputError(std::move(problems));
    }
}

Result certifyHybrid(const Model& model, HybridPlan plan) {
    std::optional<std::string> fault = replayFailure(*model.net(), plan);
    if (!fault && model.line() != nullptr) {
        if (const LineVerdict verdict = checkLine(*model.line(), lineScheduleOf(model, plan));
            !verdict.passed()) {
            fault = verdict.faults.front().message;
        }
    }
    Result result{.objective = Objective::Throughput};
    if (fault) {
        result.reason = "The plan that was found is wrong, which is a fault in batchnet; please "
                        "report it with this file. " +
                        *fault;
        return result;
    }
    result.status = Status::Feasible;
    result.value = plan.throughput;
    result.makespan = plan.horizon;
    result.firings = plan.firings;
    result.hybrid = std::make_shared<const HybridPlan>(std::move(plan));
    return result;
}

LineSchedule lineScheduleOf(const Model& model, const HybridPlan& plan) {
    const LineNet& lineNet = *model.lineNet();
    std::map<TransitionId, BatchUnitId> units;
    for (const BatchUnitId id : lineNet.units.ids()) {
        units[lineNet.units[id].start] = units[lineNet.units[id].finish] = id;
    }
    LineSchedule schedule;
    IdVector<BatchUnitId, std::size_t> running(lineNet.units.size());
    for (const Firing& firing : plan.firings) {
        const BatchUnitId unit = units.at(firing.transition);
        if (firing.transition == lineNet.units[unit].start) {
            running[unit] = schedule.batches.size();
            schedule.batches.push_back({unit, firing.start});
        } else {
            schedule.batches[running[unit]].end = firing.start;
        }
    }
    for (const FlowPeriod& flow : plan.flows) {
        const auto stage =
            std::ranges::find(lineNet.stages, flow.transition) - lineNet.stages.begin();
        schedule.flows.push_back(
            {static_cast<FlowStageId>(stage), flow.start, flow.end, flow.rate});
    }
    return schedule;
}

HybridPlan hybridPlanOf(const Model& model, const LineSchedule& schedule,
                        const LineVerdict& verdict) {
    const LineNet& lineNet = *model.lineNet();
    std::vector<Firing> firings;
    for (const LineVerdict::Move& move : verdict.moves) {
        const LineSchedule::Batch& batch = schedule.batches[move.batch];
        const LineNet::UnitNodes& nodes = lineNet.units[batch.unit];
        const Time time = move.ends ? *batch.end : batch.start;
        firings.push_back({move.ends ? nodes.finish : nodes.start, time, time});
    }
    std::vector<FlowPeriod> flows(schedule.flows.size());
    std::ranges::transform(schedule.flows, flows.begin(), [&](const LineSchedule::Flow& flow) {
        return FlowPeriod{lineNet.stages[flow.stage], flow.start, flow.end, flow.rate};
    });
    return hybridPlanOf(*model.net(), model.line()->horizon, std::move(firings), std::move(flows));
}

} // namespace batchnet
