#include "core/io/schedule_tables.hpp"

#include "core/io/hybrid_reports.hpp"
#include "core/io/network_reports.hpp"
#include "core/io/schedule_csv.hpp"
#include "core/plant/line.hpp"
#include "core/schedule/raw_materials.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace batchnet {
namespace {

using Handouts = std::vector<ScheduleTable>;
using enum ScheduleTable::Kind;

Records completionRecords(const Plant& plant, const Completions& completions) {
    Records records{{"order", "item", "quantity", "release", "due", "completion", "tardiness"}};
    for (const OrderId id : plant.orders.ids()) {
        const Order& order = plant.orders[id];
        records.push_back({order.name, plant.items[order.item].name, std::to_string(order.quantity),
                           order.release.toString(), order.due ? order.due->toString() : "",
                           completions[id].toString(),
                           order.due ? tardinessOf(order, completions[id]).toString() : ""});
    }
    return records;
}

/// Adds its order, batches, item and name.
Record withOperation(Record record, const Plant& plant, const ScheduledOperation& operation) {
    const Item& item = plant.items[operation.item];
    record.insert(record.end(), {plant.orders[operation.order].name,
                                 fmt::to_string(fmt::join(operation.batches, "; ")), item.name,
                                 item.steps[operation.step].name});
    return record;
}

Records materialRecords(const Plant& plant, const Schedule& schedule) {
    Records records{
        {"material", "needed", "quantity", "order", "batches", "item", "operation", "resources"}};
    for (const MaterialNeed& need : materialNeedsOf(plant, schedule)) {
        Record record{plant.items[need.material].name, need.time.toString(),
                      json::number(need.quantity)};
        if (need.operation) {
            const ScheduledOperation& operation = schedule.operations[*need.operation];
            record = withOperation(std::move(record), plant, operation);
            record.push_back(describe(plant, operation.resources));
        } else {
            record.push_back(plant.orders[need.order].name);
            record.resize(records.front().size());
        }
        records.push_back(std::move(record));
    }
    return records;
}

/// A network's raw materials are the states that no task gives.
Records materialRecords(const Network& network, const NetworkSchedule& schedule) {
    std::set<rtn::StateId> made;
    for (const rtn::Task& task : network.tasks) {
        for (const rtn::Flow& flow : task.outputs) {
            made.insert(flow.state);
        }
    }
    std::multimap<std::pair<rtn::StateId, Time>, Record> needs;
    for (const rtn::Batch& batch : schedule.batches) {
        const rtn::Mode& mode = network.modes[batch.mode];
        for (const rtn::Flow& flow : network.tasks[mode.task].inputs) {
            if (!made.contains(flow.state)) {
                needs.emplace(std::pair(flow.state, batch.start),
                              Record{network.states[flow.state].name, batch.start.toString(),
                                     json::number((flow.fraction * mode.batchSize).toDouble()),
                                     network.tasks[mode.task].name,
                                     network.resources[mode.resource].name});
            }
        }
    }
    Records records{{"material", "needed", "quantity", "task", "resource"}};
    for (auto& [when, record] : needs) {
        records.push_back(std::move(record));
    }
    return records;
}

void addUnlessEmpty(Handouts& tables, ScheduleTable table) {
    if (table.records.size() > 1) {
        tables.push_back(std::move(table));
    }
}

void addWorkLists(Handouts& tables, const Plant& plant, const CheckedSchedule& checked) {
    const Record headings{"unit",    "start", "end",       "activity", "order",
                          "batches", "item",  "operation", "resources"};
    const auto add = [&](ScheduleTable& list, const Span& span) {
        constexpr std::array words{"run", "hold after", "change over for", "down"};
        Record record{list.name, span.start.toString(), span.end.toString(),
                      words.at(static_cast<std::size_t>(span.activity))};
        if (span.operation) {
            const ScheduledOperation& operation = checked.schedule.operations[*span.operation];
            record = withOperation(std::move(record), plant, operation);
            record.push_back(span.activity == Activity::Busy ? describe(plant, operation.resources)
                                                             : "");
        }
        record.resize(headings.size());
        list.records.push_back(std::move(record));
    };
    for (const ResourceId id : plant.resources.ids()) {
        ScheduleTable list{plant.resources[id].name, {headings}, WorkList};
        for (const Span& span : checked.usages[id].spans) {
            add(list, span);
        }
        addUnlessEmpty(tables, std::move(list));
    }
    ScheduleTable others{"No unit", {headings}, WorkList};
    for (std::size_t at = 0; at < checked.schedule.operations.size(); ++at) {
        if (const ScheduledOperation& each = checked.schedule.operations[at];
            each.resources.empty()) {
            add(others, {.start = each.start, .end = each.end, .operation = at});
        }
    }
    addUnlessEmpty(tables, std::move(others));
}

/// Sorts the records into lists by the unit in one column. An empty cell is no unit.
void addWorkLists(Handouts& tables, Records records, std::ptrdiff_t column) {
    for (Record& record : records) {
        std::rotate(record.begin(), record.begin() + column, record.begin() + column + 1);
    }
    records.front().front() = "unit";
    std::map<std::string, Records> lists;
    for (const Record& record : std::span(records).subspan(1)) {
        if (!record.front().empty()) {
            lists.try_emplace(record.front(), 1, records.front()).first->second.push_back(record);
        }
    }
    const std::ptrdiff_t start = std::ranges::find(records[0], "start") - records[0].begin();
    for (auto& [unit, list] : lists) {
        std::ranges::stable_sort(std::span(list).subspan(1), {},
                                 [=](const Record& record) { return Time::parse(record[start]); });
        tables.push_back({unit, std::move(list), WorkList});
    }
}

/// `records` has a row for each of the firings.
void addWorkLists(Handouts& tables, Records records, const Net& net,
                  std::span<const Firing> firings) {
    records.front().emplace_back();
    for (std::size_t at = 0; at < firings.size(); ++at) {
        records[at + 1].push_back(net.transitions[firings[at].transition].unit);
    }
    const std::ptrdiff_t last = std::ssize(records.front()) - 1;
    addWorkLists(tables, std::move(records), last);
}

Handouts hybridHandouts(const Model& model, const HybridPlan& plan) {
    Handouts tables;
    for (auto& [name, records] : hybridSheets(model, plan)) {
        const auto kind = name == "levels" || name == "batches" ? Data : Overview;
        tables.push_back({std::move(name), std::move(records), kind});
    }
    if (model.line() != nullptr) {
        addWorkLists(tables, tables.front().records, 0);
    } else {
        addWorkLists(tables, tables.front().records, *model.net(), plan.firings);
    }
    return tables;
}

} // namespace

std::vector<ScheduleTable> scheduleTables(const Model& model, const Result& result) {
    if (result.hybrid) {
        return hybridHandouts(model, *result.hybrid);
    }
    Handouts tables;
    Records all = scheduleRecords(model, result);
    if (const Network* network = model.network()) {
        const NetworkSchedule schedule = networkScheduleOf(model, result);
        tables.push_back({"batches", all, Data});
        tables.push_back({"stocks", stockRecords(*network, schedule), Data});
        addUnlessEmpty(tables, {"raw materials", materialRecords(*network, schedule)});
        addWorkLists(tables, std::move(all), 1);
    } else if (const Plant* plant = model.plant()) {
        tables.push_back({"operations", std::move(all), Data});
        if (const auto& checked = result.checked) {
            tables.push_back({"orders", completionRecords(*plant, checked->completions)});
            addUnlessEmpty(tables, {"raw materials", materialRecords(*plant, checked->schedule)});
            addWorkLists(tables, *plant, *checked);
        }
    } else {
        tables.push_back({"firings", all});
        addWorkLists(tables, std::move(all), *model.net(), result.firings);
    }
    return tables;
}

ColumnKind columnKindOf(std::string_view heading) {
    constexpr std::array moments = {"start",      "end",  "release", "due",
                                    "completion", "time", "needed"};
    constexpr std::array numbers = {"copy", "quantity", "amount", "volume", "batch_size",
                                    "cost", "stock",    "rate",   "level"};
    if (std::ranges::find(moments, heading) != moments.end()) {
        return ColumnKind::Moment;
    }
    if (std::ranges::find(numbers, heading) != numbers.end()) {
        return ColumnKind::Number;
    }
    return heading == "tardiness" ? ColumnKind::Length : ColumnKind::Text;
}

std::string timeUnitOf(const Model& model) {
    if (model.line() != nullptr) {
        return model.line()->timeUnit;
    }
    if (model.network() != nullptr) {
        return model.network()->timeUnit;
    }
    return model.plant() != nullptr ? model.plant()->timeUnit : "";
}

std::optional<Calendar> calendarOf(const Model& model) {
    if (model.network() != nullptr) {
        return calendarOf(*model.network());
    }
    return model.plant() != nullptr ? calendarOf(*model.plant()) : lineCalendarOf(model);
}

} // namespace batchnet
