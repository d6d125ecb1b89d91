#include "core/io/schedule_csv.hpp"

#include "core/io/csv.hpp"
#include "core/io/hybrid_reports.hpp"
#include "core/io/network_reports.hpp"
#include "core/io/node_names.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/net/amounts.hpp"

#include <fmt/format.h>

namespace batchnet {
namespace {

Record recordOf(const Plant& plant, const ScheduledOperation& operation) {
    const Item& item = plant.items[operation.item];
    // With commas, dashes or spaces between them, a spreadsheet sees a number or a date.
    const std::string batches = fmt::to_string(fmt::join(operation.batches, "; "));
    return {plant.orders[operation.order].name, item.name,
            item.steps[operation.step].name,    batches,
            std::to_string(operation.copy),     operation.start.toString(),
            operation.end.toString(),           describe(plant, operation.resources)};
}

Records firingRecords(const Net& net, std::span<const Firing> firings) {
    const auto names = transitionNames(net);
    Records records{{"transition", "start", "end"}};
    if (hasAmounts(net)) {
        records.front().insert(records.front().end(), {"amount", "volume"});
    }
    for (const Firing& firing : firings) {
        Record record{names[firing.transition], firing.start.toString(), firing.end.toString()};
        if (net.transitions[firing.transition].amount) {
            record.push_back(std::to_string(firing.amount));
            record.push_back(volumeFigure(net, firing.amount));
        }
        record.resize(records.front().size());
        records.push_back(std::move(record));
    }
    return records;
}

} // namespace

Records scheduleRecords(const Model& model, const Result& result) {
    if (result.hybrid) {
        return hybridRecords(model, *result.hybrid);
    }
    if (const Network* network = model.network()) {
        return batchRecords(*network, networkScheduleOf(model, result));
    }
    if (model.plant() == nullptr) {
        return firingRecords(*model.net(), result.firings);
    }
    Records records{{"order", "item", "operation", "batches", "copy", "start", "end", "resources"}};
    if (result.checked) {
        for (const ScheduledOperation& operation : result.checked->schedule.operations) {
            records.push_back(recordOf(*model.plant(), operation));
        }
    }
    return records;
}

std::string scheduleCsv(const Model& model, const Result& result) {
    Records records = scheduleRecords(model, result);
    const Record headings = records.front();
    const std::optional<Calendar> calendar = calendarOf(model);
    for (std::size_t at = 0; calendar && at < headings.size(); ++at) {
        if (columnKindOf(headings[at]) == ColumnKind::Moment) {
            records.front().push_back(headings[at] + "_date");
            for (Record& record : std::span(records).subspan(1)) {
                const std::optional<Time> time = Time::parse(record[at]);
                record.push_back(time ? isoText(calendar->dateOf(*time)) : "");
            }
        }
    }
    return writeCsv(records);
}

} // namespace batchnet
