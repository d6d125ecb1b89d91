// Reads the `settings` table.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <array>

namespace batchnet {
namespace {

TimeUnit parseTimeUnit(std::string_view text) {
    if (const std::optional<TimeUnit> unit = timeUnitNamed(text)) {
        return *unit;
    }
    throw BadCell{inQuotes(text) + " is not a time unit.", "Write s, min, h or d."};
}

DateOrder parseDateOrder(std::string_view text) {
    const std::string keyword = keywordOf(text);
    if (keyword != "dmy" && keyword != "mdy") {
        throw BadCell{inQuotes(text) + " is not an order of day, month and year.",
                      "Write dmy if the day comes first, or mdy if the month does."};
    }
    return keyword == "dmy" ? DateOrder::DayFirst : DateOrder::MonthFirst;
}

DateTime parseStart(std::string_view text, std::optional<DateOrder> order) {
    if (const std::optional<DateTime> start = parseDateTime(text, order)) {
        return *start;
    }
    throw BadCell{inQuotes(text) + " is not a date and time.", "Write it as 2027-03-04 06:00."};
}

/// A date whose format was lost is a count of days since 1899, which passes for a plain time.
void warnIfDayCount(const TimeSettings& times, const RowReader& row, std::string_view column,
                    Time value) {
    constexpr std::chrono::days reach(100);
    const DateTime date = Calendar{spreadsheetEpoch, std::chrono::days(1)}.dateOf(value);
    if (times.start && date >= *times.start - std::chrono::days(1) && date < *times.start + reach &&
        row.text(column).find_first_not_of("0123456789.,") == std::string::npos) {
        row.warn(column, {fmt::format("{} is read as a time since the start, but is also a "
                                      "spreadsheet's number for {}.",
                                      inQuotes(row.text(column)), isoText(date)),
                          "Format the cell as a date, or add the unit to the number."});
    }
}

/// The row of each setting that has a value, by its keyword.
std::map<std::string, RowReader> rowsOfSettings(const TableReader& settings, PlantKind kind) {
    static constexpr std::array<std::string_view, 4> all = {"time_unit", "start", "date_order",
                                                            "horizon"};
    const auto known = std::span(all).first(kind == PlantKind::Line ? 4 : 3);
    std::map<std::string, RowReader> rows;
    FirstRows<std::string> seen;
    for (const RowReader& row : settings.rows()) {
        const std::string name = row.required("setting");
        if (name.empty()) {
            continue;
        }
        const std::string_view nearest = *nearestName(name, known);
        if (const std::optional<int> first = seen.add(keywordOf(name), row)) {
            row.error("setting", repeated("The setting " + inQuotes(name), *first,
                                          "Delete one of the two rows."));
        } else if (keywordOf(name) != keywordOf(nearest)) {
            row.error("setting", {fmt::format("There is no setting {}.", inQuotes(name)),
                                  fmt::format("Did you mean {}? The settings are {}.",
                                              inQuotes(nearest), join(known, ", "))});
        } else if (!row.isBlank("value")) {
            rows.emplace(nearest, row);
        }
    }
    return rows;
}

} // namespace

void readSettings(PlantDraft& draft) {
    const std::map<std::string, RowReader> rows =
        rowsOfSettings(draft.settings, kindOf(draft.tables));
    TimeSettings& times = draft.times;
    if (const auto row = rows.find("date_order"); row != rows.end()) {
        times.dateOrder = row->second.read("value", parseDateOrder);
    }
    if (const auto row = rows.find("time_unit"); row != rows.end()) {
        times.unit = row->second.read("value", parseTimeUnit).value_or(*timeUnitNamed("h"));
        draft.plant.timeUnit = times.unit->name;
    }
    if (const auto row = rows.find("start"); row != rows.end()) {
        times.start = row->second.read(
            "value", [&](std::string_view text) { return parseStart(text, times.dateOrder); });
        draft.startIsUnreadable = !times.start;
    }
    if (times.start) {
        std::string& start = draft.plant.start = isoText(*times.start);
        start[start.find(' ')] = 'T';
        start += times.start->time_since_epoch().count() % 60 == 0 ? ":00" : "";
    }
}

std::optional<Time> readDuration(const PlantDraft& draft, const RowReader& row,
                                 std::string_view column) {
    return row.read(column, [&](std::string_view text) { return draft.times.duration(text); });
}

std::optional<Time> readMoment(const PlantDraft& draft, const RowReader& row,
                               std::string_view column) {
    const auto parse = [&](std::string_view text) -> std::optional<Time> {
        if (draft.startIsUnreadable && parseDateTime(text, draft.times.dateOrder)) {
            return std::nullopt;
        }
        const Time time = draft.times.moment(text);
        warnIfDayCount(draft.times, row, column, time);
        return time;
    };
    return row.read(column, parse).value_or(std::nullopt);
}

std::string beforeStart(const PlantDraft& draft, const RowReader& row, std::string_view column) {
    return fmt::format("{} is before the plant's start, {}", inQuotes(row.text(column)),
                       isoText(*draft.times.start));
}

} // namespace batchnet
