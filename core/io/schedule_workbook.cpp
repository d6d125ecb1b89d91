#include "core/io/schedule_workbook.hpp"

#include "core/io/hybrid_reports.hpp"
#include "core/io/network_reports.hpp"
#include "core/io/schedule_csv.hpp"
#include "core/io/xlsx_writer.hpp"
#include "core/plant/calendar.hpp"
#include "core/schedule/objectives.hpp"

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

Sheet sheetOfReport(std::string name, const Records& records,
                    const std::optional<Calendar>& calendar) {
    constexpr std::array moments = {"start", "end", "release", "due", "completion", "time"};
    constexpr std::array amounts = {"copy",       "quantity", "tardiness", "amount", "volume",
                                    "batch_size", "cost",     "stock",     "rate",   "level"};
    const Record& headings = records.front();
    const auto isAmong = [&](const auto& names, std::size_t at) {
        return std::ranges::find(names, headings[at]) != names.end();
    };
    Sheet sheet{.name = std::move(name),
                .rows = std::vector<std::vector<SheetCell>>(records.size() - 1)};
    const auto addColumn = [&](std::string heading, std::size_t at, const auto& cellOf) {
        sheet.columns.push_back({std::move(heading)});
        for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
            const std::string& text = records[row + 1][at];
            const bool isNumber = isAmong(moments, at) || isAmong(amounts, at);
            const std::optional<Time> value = isNumber ? Time::parse(text) : std::nullopt;
            sheet.rows[row].push_back(value ? SheetCell(cellOf(*value)) : SheetCell(text));
        }
    };
    for (std::size_t at = 0; at < headings.size(); ++at) {
        addColumn(headings[at], at, [](Time value) { return value.toDouble(); });
    }
    for (std::size_t at = 0; calendar && at < headings.size(); ++at) {
        if (isAmong(moments, at)) {
            addColumn(headings[at] + "_date", at, [&](Time time) {
                using Days = std::chrono::duration<double, std::chrono::days::period>;
                return SheetDate{Days(calendar->dateOf(time) - spreadsheetEpoch).count()};
            });
        }
    }
    return sheet;
}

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

} // namespace

std::string scheduleWorkbook(const Model& model, const Result& result) {
    if (result.hybrid) {
        std::vector<Sheet> sheets;
        std::ranges::transform(hybridSheets(model, *result.hybrid), std::back_inserter(sheets),
                               [&](const auto& sheet) {
                                   return sheetOfReport(sheet.first, sheet.second,
                                                        lineCalendarOf(model));
                               });
        return writeXlsx(sheets);
    }
    if (const Network* network = model.network()) {
        const NetworkSchedule schedule = networkScheduleOf(model, result);
        return writeXlsx(std::array{
            sheetOfReport("batches", batchRecords(*network, schedule), calendarOf(*network)),
            sheetOfReport("stocks", stockRecords(*network, schedule), calendarOf(*network))});
    }
    const Plant* plant = model.plant();
    const std::optional<Calendar> calendar = plant != nullptr ? calendarOf(*plant) : std::nullopt;
    std::vector sheets{sheetOfReport(plant != nullptr ? "operations" : "firings",
                                     scheduleRecords(model, result), calendar)};
    if (plant != nullptr && result.checked) {
        sheets.push_back(sheetOfReport(
            "completions", completionRecords(*plant, result.checked->completions), calendar));
    }
    return writeXlsx(sheets);
}

} // namespace batchnet
