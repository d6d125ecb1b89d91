#include "core/io/schedule_check.hpp"

#include "core/base/text.hpp"
#include "core/io/check_parts.hpp"
#include "core/io/node_names.hpp"
#include "core/io/schedule_json.hpp"
#include "core/methods/model.hpp"
#include "core/modelling/network_net.hpp"
#include "core/net/replay.hpp"
#include "core/schedule/checker.hpp"
#include "core/schedule/network_checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace batchnet {
namespace {

class PlantNames {
public:
    explicit PlantNames(const Plant& plant)
        : orders_(directoryOf(plant.orders, "an order of the plant")),
          items_(directoryOf(plant.items, "an item of the plant")),
          resources_(directoryOf(plant.resources, "a resource of the plant")) {
        for (const Item& item : plant.items) {
            steps_.add(directoryOf(item.steps, "an operation of " + item.name));
        }
    }

    /// Empty if it is no operation of the plant. Unknown resources are only left out.
    std::optional<ScheduledOperation> resolve(const WrittenOperation& written, std::size_t entry,
                                              CheckReport& report) {
        const auto order = orders_.find(written.order, entry, report);
        const auto item = items_.find(written.item, entry, report);
        const auto step =
            item ? steps_[*item].find(written.operation, entry, report) : std::nullopt;
        Demands demands;
        for (const auto& [name, amount] : written.resources) {
            if (const auto resource = resources_.find(name, entry, report);
                resource && amount > 0) {
                addDemand(demands, {*resource, amount});
            }
        }
        if (!order || !step) {
            return std::nullopt;
        }
        return ScheduledOperation{*order,         *item,         *step,       written.batches,
                                  written.copy,   written.start, written.end, std::move(demands),
                                  written.pinned, written.actual};
    }

private:
    Directory<OrderId> orders_;
    Directory<ItemId> items_;
    Directory<ResourceId> resources_;
    IdVector<ItemId, Directory<StepId>> steps_;
};

/// Allows for another program's sums in floating point.
bool agrees(double claimed, double actual) {
    return std::abs(claimed - actual) <= 5e-7 + 1e-12 * std::abs(actual);
}

/// The one mode of the task that fits what the entry says. Anything else is reported.
std::optional<rtn::ModeId> modeOf(const Network& network, const rtn::Task& task,
                                  const WrittenBatch& batch, std::size_t entry,
                                  CheckReport& report) {
    std::vector<rtn::ModeId> fitting;
    std::vector<std::string> all;
    const auto misses = [&](rtn::ModeId id) {
        return batch.size ? std::abs(*batch.size - network.modes[id].batchSize.toDouble()) : 0;
    };
    for (const rtn::ModeId id : task.modes) {
        const rtn::Mode& mode = network.modes[id];
        const std::string& resource = network.resources[mode.resource].name;
        all.push_back(fmt::format("{} on {}", mode.batchSize.toString(), inQuotes(resource)));
        if (batch.resource.value_or(resource) == resource &&
            (!batch.size || agrees(*batch.size, mode.batchSize.toDouble()))) {
            fitting.push_back(id);
        }
    }
    if (fitting.size() == 1 || (!fitting.empty() && batch.size && batch.resource)) {
        return std::ranges::min(fitting, {}, misses);
    }
    report.findings.push_back(
        {std::string(nameOf(ViolationKind::Unknown)),
         fmt::format("Entry {} {} {}, whose batches are {}.", entry + 1,
                     fitting.empty() ? "has a resource or a batch_size that does not fit"
                                     : "needs a resource and a batch_size for",
                     inQuotes(task.name), join(all, " or ")),
         {entry}});
    return std::nullopt;
}

/// Plays the firings of a file, and returns what the file claims of them.
Claims replay(const Net& net, std::string_view bytes, const std::string& file,
              CheckReport& report) {
    const auto [entries, claims] = readFirings(bytes, file);
    report.entryCount = entries.size();
    report.ofFirings = true;
    const auto names = transitionNames(net);
    Directory<TransitionId> transitions = directoryOf(names);
    std::vector<Firing> firings;
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
        if (const auto transition = transitions.find(entries[entry].transition, entry, report)) {
            firings.push_back(
                {*transition, entries[entry].start, entries[entry].end, entries[entry].amount});
        }
    }
    if (!report.passed()) {
        return claims;
    }
    if (std::optional<std::string> failure = replayFailure(net, firings)) {
        report.findings.push_back({"firing", std::move(*failure)});
        return claims;
    }
    report.values.emplace(Objective::Makespan, makespanOf(net, firings).toDouble());
    report.firings = std::move(firings);
    return claims;
}

} // namespace

void checkClaims(const Claims& claims, const std::string& file, CheckReport& report) {
    const auto compare = [&](std::string_view key, double claimed, std::string_view objective) {
        const auto actual = std::ranges::find(report.values, foldCase(objective),
                                              [](const auto& each) { return nameOf(each.first); });
        if (actual == report.values.end()) {
            report.warnings.push_back(
                {.file = file,
                 .cause = fmt::format("The value is not checked, since {} is no objective here.",
                                      inQuotes(objective)),
                 .severity = Severity::Warning});
        } else if (!agrees(claimed, actual->second)) {
            report.findings.push_back(
                {"claim", fmt::format("The file gives \"{}\" as {}, but the schedule's {} is {}.",
                                      key, claimed, objective, actual->second)});
        }
    };
    if (claims.makespan) {
        compare("makespan", *claims.makespan, "makespan");
    }
    if (claims.cost && report.values.contains(Objective::Cost)) {
        compare("cost", *claims.cost, "cost");
    }
    if (claims.value) {
        compare("value", *claims.value, claims.objective.value_or("makespan"));
    }
    if (!report.passed()) {
        report.values.clear();
    }
}

CheckReport checkSchedule(const Plant& plant, std::string_view bytes, const std::string& file,
                          MonitorRule monitors) {
    const auto [entries, claims] = readOperations(bytes, file);
    CheckReport report{.entryCount = entries.size(), .timeUnit = plant.timeUnit};
    PlantNames names(plant);
    Schedule& schedule = report.schedule;
    std::vector<std::size_t> entryOf;
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
        if (auto operation = names.resolve(entries[entry], entry, report)) {
            schedule.operations.push_back(std::move(*operation));
            entryOf.push_back(entry);
        }
    }
    for (Violation& violation : check(plant, schedule, monitors).violations) {
        for (std::size_t& operation : violation.operations) {
            operation = entryOf[operation];
        }
        report.findings.push_back({std::string(nameOf(violation.kind)),
                                   std::move(violation.message), std::move(violation.operations)});
    }
    if (const auto count = std::ranges::count(entries, true, &WrittenOperation::actual);
        count > 0) {
        report.warnings.push_back(
            {.file = file,
             .cause = fmt::format(
                 "Durations marked as actual are not compared with the recipes. The file has {}.",
                 count),
             .severity = Severity::Warning});
    }
    if (entryOf.size() == entries.size()) {
        const Completions completions = completionsOf(plant, schedule);
        for (const Objective objective : objectives) {
            report.values.emplace(objective, valueOf(objective, plant, completions));
        }
        checkClaims(claims, file, report);
    }
    return report;
}

CheckReport checkNetworkSchedule(const Model& model, std::string_view bytes,
                                 const std::string& file) {
    const Network& network = *model.network();
    CheckReport report{.timeUnit = network.timeUnit};
    NetworkSchedule schedule;
    Claims claims;
    if (const json::Value root = json::parse(bytes, file);
        root.find("batches") == nullptr && root.find("firings") != nullptr) {
        claims = replay(*model.net(), bytes, file, report);
        schedule = scheduleOf(*model.networkNet(), report.firings);
    } else {
        const WrittenSchedule<WrittenBatch> written = readBatches(bytes, file);
        claims = written.claims;
        report.entryCount = written.entries.size();
        report.ofBatches = true;
        auto tasks = directoryOf(network.tasks, "a task of the network");
        for (std::size_t entry = 0; entry < report.entryCount; ++entry) {
            const WrittenBatch& batch = written.entries[entry];
            const auto task = tasks.find(batch.task, entry, report);
            if (const auto mode = task ? modeOf(network, network.tasks[*task], batch, entry, report)
                                       : std::nullopt) {
                schedule.batches.push_back({*mode, batch.start, batch.end});
            }
        }
    }
    // With a batch missing, every stock after it would be reported too.
    if (!report.passed()) {
        return report;
    }
    for (NetworkViolation& violation : check(network, schedule)) {
        report.findings.push_back({std::string(nameOf(violation.kind)),
                                   std::move(violation.message), std::move(violation.batches)});
    }
    report.values = {{Objective::Makespan, makespanOf(schedule).toDouble()},
                     {Objective::Cost, costOf(network, schedule)}};
    checkClaims(claims, file, report);
    return report;
}

Baseline readBaseline(const Plant& plant, std::string_view bytes, const std::string& file) {
    Baseline baseline;
    PlantNames names(plant);
    for (const WrittenOperation& written : readOperations(bytes, file).entries) {
        CheckReport unknown;
        if (auto operation = names.resolve(written, 0, unknown)) {
            baseline.schedule.operations.push_back(std::move(*operation));
        } else {
            baseline.orphans.push_back({operationName(written.operation, written.item,
                                                      written.order, written.batches, written.copy),
                                        written.start, written.end});
        }
    }
    return baseline;
}

CheckReport checkSchedule(const Net& net, std::string_view bytes, const std::string& file) {
    if (!hasGoal(net)) {
        throw InputError(Problem{.cause = "The net has no goal marking for a schedule to reach.",
                                 .remedy = "Give at least one place a goal."});
    }
    CheckReport report;
    const Claims claims = replay(net, bytes, file, report);
    if (report.passed()) {
        checkClaims(claims, file, report);
    }
    return report;
}

} // namespace batchnet
