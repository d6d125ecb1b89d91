// Reads the `settings` table.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>

namespace batchnet {
namespace {

std::string parseTimeUnit(std::string_view text) {
    // The unit's own spelling comes first.
    constexpr std::array units = {"s sec secs second seconds", "min mins minute minutes",
                                  "h hr hrs hour hours", "d day days"};
    for (const char* unit : units) {
        const std::vector<std::string_view> spellings = split(unit, ' ');
        if (std::ranges::find(spellings, foldCase(text)) != spellings.end()) {
            return std::string(spellings.front());
        }
    }
    throw BadCell{inQuotes(text) + " is not a time unit.", "Write s, min, h or d."};
}

/// The numbers between marks, if there are only short numbers.
std::vector<int> numbersOf(std::string_view text, char mark) {
    std::vector<int> numbers;
    for (const std::string_view part : split(text, mark)) {
        if (!isDigits(part) || part.size() > 4) {
            return {};
        }
        numbers.push_back(std::stoi(std::string(part)));
    }
    return numbers;
}

/// Only a date that starts with its year is taken, because 03/04/2027 has two meanings.
std::string parseStart(std::string_view text) {
    const std::size_t gap = text.find_first_of(" Tt");
    const std::vector<int> date =
        numbersOf(text.substr(0, gap), text.find('/') == std::string_view::npos ? '-' : '/');
    std::vector<int> clock =
        numbersOf(gap == std::string_view::npos ? "0:00" : text.substr(gap + 1), ':');
    if (clock.size() == 2) {
        clock.push_back(0);
    }
    if (date.size() != 3 || clock.size() != 3 || date[0] < 1000) {
        throw BadCell{inQuotes(text) + " is not a date and time with the year first; in any other "
                                       "order, day and month can be mistaken.",
                      "Write it as 2027-03-04 06:00."};
    }
    if (date[1] > 12 || date[2] > 31 || !(std::chrono::year(date[0]) / date[1] / date[2]).ok() ||
        clock[0] > 23 || clock[1] > 59 || clock[2] > 59) {
        throw BadCell{fmt::format("There is no such date or time as {}.", inQuotes(text)),
                      "Write year, month, day, hours and minutes, as in 2027-03-04 06:00."};
    }
    return fmt::format("{}-{:02}-{:02}T{:02}:{:02}:{:02}", date[0], date[1], date[2], clock[0],
                       clock[1], clock[2]);
}

} // namespace

void readSettings(PlantDraft& draft) {
    constexpr std::array<std::string_view, 2> known = {"time_unit", "start"};
    FirstRows<std::string> seen;
    for (const RowReader& row : draft.settings.rows()) {
        const std::string name = row.required("setting");
        const std::string keyword = keywordOf(name);
        const auto valueBy = [&](auto parse) {
            return row.isBlank("value") ? "" : row.read("value", parse).value_or("");
        };
        if (name.empty()) {
            continue;
        }
        if (const std::optional<int> first = seen.add(keyword, row)) {
            row.error("setting", repeated("The setting " + inQuotes(name), *first,
                                          "Delete one of the two rows."));
        } else if (keyword == "timeunit") {
            draft.plant.timeUnit = valueBy(parseTimeUnit);
        } else if (keyword == "start") {
            draft.plant.start = valueBy(parseStart);
        } else {
            row.error("setting",
                      {fmt::format("There is no setting {}.", inQuotes(name)),
                       fmt::format("Did you mean {}? The settings are {}.",
                                   inQuotes(*nearestName(name, known)), join(known, " and "))});
        }
    }
}

} // namespace batchnet
