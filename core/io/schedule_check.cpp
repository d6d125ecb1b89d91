#include "core/io/schedule_check.hpp"

#include "core/base/text.hpp"
#include "core/io/node_names.hpp"
#include "core/io/schedule_json.hpp"
#include "core/net/replay.hpp"
#include "core/schedule/checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace batchnet {
namespace {

/// Looks up names of one kind, and reports those that it lacks.
template <typename Id>
class Directory {
public:
    /// `kind` completes "..., which is not ", as in `an order of the plant`.
    explicit Directory(std::string kind) : kind_(std::move(kind)) {}

    void add(std::string_view name, Id id) {
        ids_.emplace(name, id);
        names_.push_back(name);
    }

    std::optional<Id> find(const std::string& name, std::size_t entry, CheckReport& report) {
        if (const auto found = ids_.find(name); found != ids_.end()) {
            return found->second;
        }
        const auto [hint, isNew] = hints_.try_emplace(name);
        if (isNew && !names_.empty()) {
            hint->second = fmt::format(" The nearest is {}.", inQuotes(*nearestName(name, names_)));
        }
        report.findings.push_back({std::string(nameOf(ViolationKind::Unknown)),
                                   fmt::format("Entry {} names {}, which is not {}.{}", entry + 1,
                                               inQuotes(name), kind_, hint->second),
                                   {entry}});
        return std::nullopt;
    }

private:
    std::string kind_;
    std::map<std::string_view, Id> ids_;
    std::vector<std::string_view> names_;
    std::map<std::string, std::string> hints_;
};

template <typename Id, typename Named>
Directory<Id> directoryOf(const IdVector<Id, Named>& all, std::string kind) {
    Directory<Id> directory(std::move(kind));
    for (const Id id : all.ids()) {
        directory.add(all[id].name, id);
    }
    return directory;
}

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
        return ScheduledOperation{*order,       *item,         *step,       written.batches,
                                  written.copy, written.start, written.end, std::move(demands)};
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

/// Compares the claims with `report.values`, which it keeps only for a schedule that passes.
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
    if (claims.value) {
        compare("value", *claims.value, claims.objective.value_or("makespan"));
    }
    if (!report.passed()) {
        report.values.clear();
    }
}

} // namespace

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
    if (entryOf.size() == entries.size()) {
        const Completions completions = completionsOf(plant, schedule);
        for (const Objective objective : objectives) {
            report.values.emplace(objective, valueOf(objective, plant, completions));
        }
        checkClaims(claims, file, report);
    }
    return report;
}

CheckReport checkSchedule(const Net& net, std::string_view bytes, const std::string& file) {
    if (!hasGoal(net)) {
        throw InputError(Problem{.cause = "The net has no goal marking for a schedule to reach.",
                                 .remedy = "Give at least one place a goal."});
    }
    const auto [entries, claims] = readFirings(bytes, file);
    CheckReport report{.entryCount = entries.size(), .ofFirings = true};
    const auto names = transitionNames(net);
    Directory<TransitionId> transitions("a transition of the net");
    for (const TransitionId id : names.ids()) {
        transitions.add(names[id], id);
    }
    std::vector<Firing> firings;
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
        if (const auto transition = transitions.find(entries[entry].transition, entry, report)) {
            firings.push_back(
                {*transition, entries[entry].start, entries[entry].end, entries[entry].amount});
        }
    }
    if (!report.passed()) {
        return report;
    }
    if (std::optional<std::string> failure = replayFailure(net, firings)) {
        report.findings.push_back({"firing", std::move(*failure)});
        return report;
    }
    report.values.emplace(Objective::Makespan, makespanOf(net, firings).toDouble());
    report.firings = std::move(firings);
    checkClaims(claims, file, report);
    return report;
}

} // namespace batchnet
