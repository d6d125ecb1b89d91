#include "core/methods/certify.hpp"

#include "core/methods/certify_network.hpp"
#include "core/modelling/firing_sequence.hpp"
#include "core/modelling/network_net.hpp"
#include "core/net/replay.hpp"
#include "core/plant/shifts.hpp"
#include "core/schedule/network_checker.hpp"

#include <algorithm>

namespace batchnet {
namespace {

Result refused(const Model& model, Objective objective, const std::string& fault) {
    return certify(model, objective,
                   Failure{false, "The schedule that was found is wrong, which is a fault in "
                                  "batchnet; please report it with this file. " +
                                      fault});
}

} // namespace

Result certify(const Model& model, Objective objective, const Plan& plan) {
    const Plant& plant = *model.monitored();
    const BuiltNet* built = model.builtNet();
    return certify(model, objective, scheduleOf(plant, *model.routes(), plan),
                   built != nullptr ? firingsOf(plant, *model.routes(), *built, plan)
                                    : std::vector<Firing>());
}

Result certify(const Model& model, Objective objective, Schedule schedule) {
    const Plant& plant = *model.plant();
    CheckedSchedule checked{std::move(schedule)};
    const Verdict verdict = check(plant, checked.schedule, model.options().monitors);
    if (!verdict.passed()) {
        const Violation& first = verdict.violations.front();
        // Work that fits nowhere is put off until after the last period, which is no fault.
        const bool isPutOff = first.kind == ViolationKind::Downtime &&
                              std::ranges::any_of(plant.resources, [&](const Resource& resource) {
                                  return checked.schedule.operations[first.operations.front()].end >
                                         knownUntil(resource);
                              });
        return isPutOff ? certify(model, objective, Failure{false, first.message})
                        : refused(model, objective, first.message);
    }
    checked.completions = completionsOf(plant, checked.schedule);
    checked.usages = usagesOf(plant, checked.schedule, verdict);

    Result result{.status = Status::Feasible, .objective = objective};
    result.value = valueOf(objective, plant, checked.completions);
    result.makespan = checked.completions.empty() ? Time() : std::ranges::max(checked.completions);
    result.checked = std::move(checked);
    return result;
}

Result certify(const Model& model, Objective objective, Schedule schedule,
               std::vector<Firing> firings) {
    Result result = certify(model, objective, std::move(schedule));
    if (result.found() && model.net() != nullptr) {
        Result replayed = certify(model, objective, std::move(firings));
        if (!replayed.found()) {
            return replayed;
        }
        result.firings = std::move(replayed.firings);
    }
    return result;
}

Result certify(const Model& model, Objective objective, std::vector<Firing> firings) {
    if (const std::optional<std::string> fault = replayFailure(*model.net(), firings)) {
        return refused(model, objective, *fault);
    }
    Result result{.status = Status::Feasible, .objective = objective};
    if (model.plant() == nullptr) {
        result.makespan = makespanOf(*model.net(), firings);
        result.value = result.makespan.toDouble();
    }
    if (const Network* network = model.network()) {
        const NetworkSchedule schedule = scheduleOf(*model.networkNet(), firings);
        if (const auto violations = check(*network, schedule); !violations.empty()) {
            return refused(model, objective, violations.front().message);
        }
        result.value = objective == Objective::Cost ? costOf(*network, schedule) : result.value;
    }
    result.firings = std::move(firings);
    return result;
}

Result certify(const Model& model, Objective objective, const NetworkSchedule& schedule) {
    if (const auto violations = check(*model.network(), schedule); !violations.empty()) {
        return refused(model, objective, violations.front().message);
    }
    return certify(model, objective, firingsOf(*model.network(), *model.networkNet(), schedule));
}

Result certify(const Model& /*model*/, Objective objective, const Failure& failure) {
    return {.status = failure.proved ? Status::Infeasible : Status::Unknown,
            .objective = objective,
            .reason = failure.reason};
}

} // namespace batchnet
