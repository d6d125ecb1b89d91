#include "core/plant/heading_units.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

/// The plant's unit, which becomes `otherwise` if it has none. Empty if the settings are wrong.
std::optional<TimeUnit> settleUnit(Tables& tables, TimeUnit otherwise) {
    if (findTable(tables, "settings") == nullptr) {
        tables.push_back({"settings", tables.front().file, {"setting", "value"}});
    }
    Table& settings = *findTable(tables, "settings");
    const auto name = findColumn(settings, "setting");
    const auto value = findColumn(settings, "value");
    if (!name || !value) {
        return std::nullopt;
    }
    auto row = std::ranges::find_if(
        settings.rows, [&](auto& each) { return keywordOf(each.cells[*name]) == "timeunit"; });
    if (row == settings.rows.end()) {
        const int last = settings.rows.empty() ? settings.headerRow : settings.rows.back().number;
        row = settings.rows.insert(row,
                                   {last + 1, std::vector<std::string>(settings.columns.size())});
        row->cells[*name] = "time_unit";
    }
    if (trim(row->cells[*value]).empty()) {
        row->cells[*value] = otherwise.name;
    }
    return timeUnitNamed(trim(row->cells[*value]));
}

std::string withUnitOnNumbers(const std::string& cell, TimeUnit unit) {
    std::vector<std::string> parts;
    for (const std::string_view part : split(cell, '/')) {
        if (part.empty() || part.find_first_not_of("0123456789., ") != std::string_view::npos) {
            parts.emplace_back(part);
        } else {
            parts.push_back(std::string(part) + " " + std::string(unit.name));
        }
    }
    return looksLikeDate(cell) && parts.size() == 1 ? cell : join(parts, "/");
}

} // namespace

std::vector<std::string> wordsOfHeading(std::string_view heading) {
    std::string text = foldCase(heading);
    std::ranges::replace_if(
        text,
        [](char c) { return std::string_view("()[]{}/,.:#_-").find(c) != std::string_view::npos; },
        ' ');
    text = tidy(text);
    const std::vector<std::string_view> words = split(text, ' ');
    return {words.begin(), words.end()};
}

std::optional<TimeUnit> unitOfHeading(std::string_view heading) {
    const std::string last = wordsOfHeading(heading).back();
    // `Due day` names a date, and `Time(s)` is a plural.
    const bool isPlural = heading.ends_with("(s)") && !heading.ends_with(" (s)");
    return last == "day" || isPlural ? std::nullopt : timeUnitNamed(last);
}

bool holdsTimes(std::string_view column) {
    constexpr std::array names = {"duration", "min_wait", "max_wait", "release", "due",
                                  "start",    "end",      "repeat",   "until"};
    return std::ranges::find(names, column) != names.end();
}

void applyHeadingUnits(Tables& tables, std::span<const HeadingUnit> units) {
    for (const auto& [name, column, unit] : units) {
        if (!holdsTimes(column) || settleUnit(tables, unit).value_or(unit) == unit) {
            continue;
        }
        Table& table = *findTable(tables, name);
        const std::size_t at = *findColumn(table, column);
        for (Table::Row& row : table.rows) {
            // Dates keep their slashes; only durations come in lists.
            if (column == "duration" || row.cells[at].find('/') == std::string::npos) {
                row.cells[at] = withUnitOnNumbers(row.cells[at], unit);
            }
        }
    }
}

} // namespace batchnet
