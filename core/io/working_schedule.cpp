#include "core/io/working_schedule.hpp"

#include "core/base/text.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/schedule_check.hpp"
#include "core/io/source.hpp"
#include "core/io/xml_reader.hpp"
#include "core/io/xml_writer.hpp"
#include "core/plant/renaming.hpp"
#include "core/plant/table_editing.hpp"

#include <algorithm>

namespace batchnet {
namespace {

json::Text writtenJson(const WrittenOperation& operation) {
    json::Members resources;
    for (const auto& [name, amount] : operation.resources) {
        resources.emplace_back(name, std::to_string(amount));
    }
    json::Members members{
        {"order", json::string(operation.order)},
        {"item", json::string(operation.item)},
        {"operation", json::string(operation.operation)},
        {"batches", json::list(json::each(operation.batches,
                                          [](int batch) { return std::to_string(batch); }))},
        {"copy", std::to_string(operation.copy)},
        {"start", json::number(operation.start)},
        {"end", json::number(operation.end)},
        {"resources", json::object(resources)}};
    if (operation.pinned) {
        members.emplace_back("pinned", json::boolean(true));
    }
    if (operation.actual) {
        members.emplace_back("actual", json::boolean(true));
    }
    return json::object(members);
}

json::Members operationsOf(const WorkingSchedule& working) {
    const auto spell = [](const WrittenOperation& operation) { return writtenJson(operation); };
    return {{"operations", json::longList(json::each(working.operations, spell))}};
}

std::optional<Time> nowIn(std::string_view text) {
    const std::optional<Time> now = Time::parse(text);
    return now && *now >= Time() ? now : std::nullopt;
}

/// Where two lists differ, if they do in one place only, by a name that is new.
std::optional<std::size_t> renamedAt(const std::vector<std::string>& before,
                                     const std::vector<std::string>& after) {
    if (before.size() != after.size() || before == after) {
        return std::nullopt;
    }
    const auto [was, is] = std::ranges::mismatch(before, after);
    const bool isRenaming = std::equal(was + 1, before.end(), is + 1) && !was->empty() &&
                            !is->empty() && std::ranges::count(before, *is) == 0 &&
                            std::ranges::count(after, *was) == 0;
    return isRenaming ? std::optional<std::size_t>(was - before.begin()) : std::nullopt;
}

/// Says whether any of the uses has changed. Work that still has the new name is not merged.
bool followRenaming(const std::vector<std::string*>& uses, const std::vector<std::string>& before,
                    const std::vector<std::string>& after) {
    const std::optional<std::size_t> at = renamedAt(before, after);
    if (!at || std::ranges::any_of(uses, [&](const auto* use) { return *use == after[*at]; })) {
        return false;
    }
    bool changes = false;
    for (std::string* use : uses) {
        if (*use == before[*at]) {
            *use = after[*at];
            changes = true;
        }
    }
    return changes;
}

} // namespace

void WorkingSchedule::postpone(std::size_t operation) {
    operations.at(operation).actual = false;
    const WrittenOperation late = operations[operation];
    const Time delay = std::max(now.value_or(Time()) - late.start, Time());
    for (WrittenOperation& other : operations) {
        const bool follows =
            other.order == late.order && other.start >= late.end && !other.actual &&
            hasStarted(other) &&
            std::ranges::find_first_of(other.batches, late.batches) != other.batches.end();
        if (follows || &other == &operations[operation]) {
            other.start += delay;
            other.end += delay;
            other.pinned = other.pinned && delay == Time();
        }
    }
}

WorkingSchedule workingOf(const Plant& plant, const Schedule& schedule, std::optional<Time> now) {
    WorkingSchedule working{.now = now};
    for (const ScheduledOperation& operation : schedule.operations) {
        const Item& item = plant.items[operation.item];
        working.operations.push_back({.order = plant.orders[operation.order].name,
                                      .item = item.name,
                                      .operation = item.steps[operation.step].name,
                                      .batches = operation.batches,
                                      .copy = operation.copy,
                                      .start = operation.start,
                                      .end = operation.end,
                                      .pinned = operation.pinned,
                                      .actual = operation.actual});
        for (const Demand demand : operation.resources) {
            working.operations.back().resources.emplace_back(plant.resources[demand.resource].name,
                                                             demand.amount);
        }
    }
    return working;
}

Baseline baselineOf(const Plant& plant, const WorkingSchedule& working) {
    Baseline baseline =
        readBaseline(plant, json::document(operationsOf(working)), "The working schedule");
    baseline.now = working.now;
    return baseline;
}

std::string operationName(const WrittenOperation& operation) {
    return operationName(operation.operation, operation.item, operation.order, operation.batches,
                         operation.copy);
}

std::optional<WorkingSchedule> afterRenaming(const WorkingSchedule& working, const Tables& before,
                                             const Tables& after) {
    WorkingSchedule renamed = working;
    std::vector<std::string*> orders;
    std::vector<std::string*> items;
    std::vector<std::string*> resources;
    std::map<std::string, std::vector<std::string*>> steps;
    for (WrittenOperation& operation : renamed.operations) {
        orders.push_back(&operation.order);
        items.push_back(&operation.item);
        steps[operation.item].push_back(&operation.operation);
        for (auto& [name, amount] : operation.resources) {
            resources.push_back(&name);
        }
    }
    // A row that gets another product as well is another order.
    bool changes = columnTexts(before, "orders", "item") == columnTexts(after, "orders", "item") &&
                   followRenaming(orders, columnTexts(before, "orders", "order"),
                                  columnTexts(after, "orders", "order"));
    changes |=
        followRenaming(items, namesOf(before, NameKind::Item), namesOf(after, NameKind::Item));
    changes |= followRenaming(resources, namesOf(before, NameKind::Resource),
                              namesOf(after, NameKind::Resource));
    if (columnTexts(before, "recipes", "operation") != columnTexts(after, "recipes", "operation")) {
        for (const auto& [item, uses] : steps) {
            changes |= followRenaming(uses, operationsOf(before, item), operationsOf(after, item));
        }
    }
    return changes ? std::optional(std::move(renamed)) : std::nullopt;
}

WorkingSchedule readWorkingSchedule(const std::filesystem::path& path) {
    const std::string file = path.string();
    if (endingOf(path) == ".plant") {
        if (const auto working = readSource(path).working) {
            return *working;
        }
        throw InputError(Problem{.file = file,
                                 .cause = "The file has no working schedule.",
                                 .remedy = "In the window, choose Plan > Work by this schedule and "
                                           "save. Or name the JSON of a schedule."});
    }
    const std::string bytes = readFile(path);
    WorkingSchedule working{readOperations(bytes, file).entries};
    const json::Value root = json::parse(bytes, file);
    if (const json::Value* now = root.find("now")) {
        working.now = nowIn(now->text);
        if (!working.now) {
            throw InputError(Problem{.file = file,
                                     .cause = "The schedule's \"now\" is not a time.",
                                     .remedy = "Give a number from 0 on, or null."});
        }
    }
    return working;
}

std::string readScheduleFile(const std::filesystem::path& path) {
    if (endingOf(path) != ".plant") {
        return readFile(path);
    }
    const WorkingSchedule working = readWorkingSchedule(path);
    json::Members members = operationsOf(working);
    members.emplace_back("now", working.now ? json::number(*working.now) : json::null);
    return json::document(members);
}

void writeWorking(XmlWriter& xml, const WorkingSchedule* working) {
    if (working == nullptr) {
        return;
    }
    xml.open("working");
    if (working->now) {
        xml.text("now", working->now->toString());
    }
    xml.exactText("schedule", plainXmlText(json::document(operationsOf(*working))));
    xml.close();
}

std::shared_ptr<const WorkingSchedule> readWorking(XmlReader& xml, const QDomElement& element) {
    if (element.isNull()) {
        return nullptr;
    }
    xml.expectOnly(element, {"now", "schedule"});
    WorkingSchedule working;
    if (const QDomElement now = xml.child(element, "now"); !now.isNull()) {
        const std::string text = xml.exactText(now);
        working.now = nowIn(text);
        if (!working.now) {
            xml.error(now, "The time <now> cannot be " + inQuotes(text) + ".",
                      "Give a number from 0 on.");
        }
    }
    const QDomElement schedule = xml.child(element, "schedule");
    if (schedule.isNull()) {
        xml.error(element, "<working> has no <schedule>.", "Add one, or remove <working>.");
        return nullptr;
    }
    try {
        working.operations = readOperations(xml.exactText(schedule), xml.file()).entries;
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems()) {
            xml.error(schedule, "In the working schedule: " + problem.cause, problem.remedy);
        }
    }
    return std::make_shared<const WorkingSchedule>(std::move(working));
}

} // namespace batchnet
