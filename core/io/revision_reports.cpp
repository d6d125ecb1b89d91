#include "core/io/revision_reports.hpp"

#include "core/base/text.hpp"
#include "core/io/text_table.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

json::Text resourcesJson(const Plant& plant, const Demands& demands) {
    json::Members resources;
    for (const Demand& demand : demands) {
        resources.emplace_back(plant.resources[demand.resource].name,
                               std::to_string(demand.amount));
    }
    return json::object(resources);
}

} // namespace

json::Members membersOf(const Plant& plant, const ScheduledOperation& operation) {
    const Item& item = plant.items[operation.item];
    json::Members members{
        {"order", json::string(plant.orders[operation.order].name)},
        {"item", json::string(item.name)},
        {"operation", json::string(item.steps[operation.step].name)},
        {"batches", json::list(json::each(operation.batches,
                                          [](int batch) { return std::to_string(batch); }))},
        {"copy", std::to_string(operation.copy)},
        {"start", json::number(operation.start)},
        {"end", json::number(operation.end)},
        {"resources", resourcesJson(plant, operation.resources)}};
    if (operation.pinned) {
        members.emplace_back("pinned", json::boolean(true));
    }
    if (operation.actual) {
        members.emplace_back("actual", json::boolean(true));
    }
    return members;
}

json::Members revisionJson(const Plant& plant, const Schedule& schedule, const Revision& revision) {
    json::Members before;
    for (const auto& [objective, value] : revision.before) {
        before.emplace_back(nameOf(objective), json::number(value));
    }
    const auto moved = [&](const Revision::Moved& entry) {
        json::Members members = membersOf(plant, schedule.operations[entry.operation]);
        members.emplace_back("old_start", json::number(entry.was.start));
        members.emplace_back("old_resources", resourcesJson(plant, entry.was.resources));
        return json::object(members);
    };
    const auto added = [&](std::size_t operation) {
        return json::object(membersOf(plant, schedule.operations[operation]));
    };
    const auto dropped = [](const Orphan& orphan) {
        return json::object({{"name", json::string(orphan.name)},
                             {"start", json::number(orphan.start)},
                             {"end", json::number(orphan.end)}});
    };
    return {{"now", revision.now ? json::number(*revision.now) : json::null},
            {"before", json::object(before)},
            {"moved", json::longList(json::each(revision.moved, moved))},
            {"added", json::longList(json::each(revision.added, added))},
            {"dropped", json::longList(json::each(revision.dropped, dropped))}};
}

std::string revisionTable(const Plant& plant, const Schedule& schedule, const Revision& revision,
                          std::string (*figure)(Time)) {
    constexpr auto number = TextTable::Align::Number;
    TextTable table({{"Change"},
                     {"Operation"},
                     {"Old start", number},
                     {"Start", number},
                     {"Old resources"},
                     {"Resources"}});
    for (const auto& [was, position] : revision.moved) {
        const ScheduledOperation& operation = schedule.operations[position];
        const bool stays = was.resources == operation.resources;
        table.add({"moved", operationName(plant, operation), figure(was.start),
                   figure(operation.start), stays ? "" : describe(plant, was.resources),
                   stays ? "" : describe(plant, operation.resources)});
    }
    for (const std::size_t position : revision.added) {
        const ScheduledOperation& operation = schedule.operations[position];
        table.add({"added", operationName(plant, operation), "", figure(operation.start), "",
                   describe(plant, operation.resources)});
    }
    for (const Orphan& orphan : revision.dropped) {
        table.add({"dropped", orphan.name, figure(orphan.start), "", "", ""});
    }
    return table.toString();
}

std::string revisionSentence(const Plant& plant, const CheckedSchedule& checked,
                             const Revision& revision, std::string (*figure)(double)) {
    std::string counts = fmt::format("{} moved", revision.moved.size());
    counts += revision.added.empty() ? "" : fmt::format(", {} added", revision.added.size());
    counts += revision.dropped.empty() ? "" : fmt::format(", {} dropped", revision.dropped.size());
    std::vector<std::string> changes;
    for (const auto& [objective, old] : revision.before) {
        if (const double value = valueOf(objective, plant, checked.completions); value != old) {
            changes.push_back(fmt::format("{} {} to {} ({}{})", nameOf(objective), figure(old),
                                          figure(value), value > old ? "+" : "",
                                          figure(value - old)));
        }
    }
    return counts + "; " + (changes.empty() ? "no objective has changed" : join(changes, ", "));
}

} // namespace batchnet
