#include "core/plant/part_names.hpp"

#include "core/base/text.hpp"
#include "core/plant/table_editing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

namespace batchnet {
namespace {

/// A column that holds names of a sort. It gives them if it is called as the sort is.
struct NameColumn {
    std::string_view sort;
    std::string_view table;
    std::string_view column;
    bool gives() const { return column == sort; }
};

constexpr auto nameColumns = std::to_array<NameColumn>({
    {"state", "states", "state"},      {"state", "arcs", "from"},
    {"state", "arcs", "to"},           {"task", "tasks", "task"},
    {"task", "arcs", "from"},          {"task", "arcs", "to"},
    {"place", "places", "place"},      {"place", "arcs", "from"},
    {"place", "arcs", "to"},           {"resource", "equipment", "resource"},
    {"resource", "tasks", "resource"}, {"tank", "tanks", "tank"},
    {"tank", "units", "feed"},         {"tank", "units", "destination"},
    {"tank", "stages", "from"},        {"tank", "stages", "to"},
    {"unit", "units", "unit"},         {"unit", "units", "feed"},
    {"unit", "units", "destination"},  {"stage", "stages", "stage"},
});

bool holds(std::string_view table, std::string_view column, std::string_view sort) {
    return std::ranges::any_of(nameColumns, [&](const NameColumn& each) {
        return each.table == table && each.column == column && each.sort == sort;
    });
}

/// `Pan 1/Pan 2`, with one of its names replaced. A cell without that name stays as it is.
std::string renamedInList(const std::string& cell, std::string_view old, std::string_view name) {
    std::vector<std::string_view> names = split(cell, '/');
    if (std::ranges::count(names, old) == 0) {
        return cell;
    }
    std::ranges::replace(names, old, name);
    return join(names, "/");
}

} // namespace

std::vector<PartName> partNamesOf(const Tables& tables) {
    std::vector<PartName> parts;
    std::set<std::pair<std::string_view, std::string>> seen;
    for (const NameColumn& each : nameColumns) {
        if (!each.gives()) {
            continue;
        }
        for (std::string& name : columnTexts(tables, each.table, each.column)) {
            if (!name.empty() && seen.emplace(each.sort, name).second) {
                parts.push_back({std::string(each.sort), std::move(name)});
            }
        }
    }
    return parts;
}

std::vector<PartName> partsFor(const Tables& tables, std::string_view table,
                               std::string_view column) {
    std::vector<PartName> parts = partNamesOf(tables);
    // Only a task and a resource may be given by several rows.
    const bool repeats = column == "task" || column == "resource";
    std::erase_if(parts, [&](const PartName& part) {
        return !holds(table, column, part.sort) || (part.sort == column && !repeats);
    });
    return parts;
}

std::optional<PartName> partInCell(const Tables& tables, std::string_view table, std::size_t row,
                                   std::string_view column) {
    const std::vector<PartName> parts = partNamesOf(tables);
    const std::span<const Column> known = knownColumns(table);
    for (const std::string_view each : {column, known.empty() ? column : known.front().name}) {
        const std::string name = cellText(tables, table, row, each);
        const auto part = std::ranges::find_if(parts, [&](const PartName& other) {
            return other.name == name && holds(table, each, other.sort);
        });
        if (part != parts.end()) {
            return *part;
        }
    }
    return std::nullopt;
}

std::optional<BadCell> objectionToRenaming(const Tables& tables, const PartName& old,
                                           std::string_view newName) {
    const std::string name = tidy(newName);
    if (name.empty()) {
        return BadCell{"The name is empty.", "Type one."};
    }
    if (old.sort == "unit" && name.find('/') != std::string::npos) {
        return BadCell{"A slash separates the units in a list.", "Choose a name without one."};
    }
    for (const PartName& other : partNamesOf(tables)) {
        if (other.name == name && other != old &&
            (other.sort == "resource") == (old.sort == "resource")) {
            return BadCell{fmt::format("A {} is called {} already.", other.sort, inQuotes(name)),
                           "Choose another name."};
        }
    }
    return std::nullopt;
}

void rename(Tables& tables, const PartName& old, std::string_view newName) {
    const std::string name = tidy(newName);
    const std::vector<PartName> parts = partNamesOf(tables);
    for (const NameColumn& each : nameColumns) {
        const std::vector<std::string> cells = columnTexts(tables, each.table, each.column);
        for (std::size_t row = 0; each.sort == old.sort && row < cells.size(); ++row) {
            if (cells[row] == old.name) {
                setCell(tables, each.table, row, each.column, name);
            } else if (old.sort == "unit" && !each.gives() &&
                       std::ranges::count(parts, cells[row], &PartName::name) == 0) {
                setCell(tables, each.table, row, each.column,
                        renamedInList(cells[row], old.name, name));
            }
        }
    }
}

void followRetyping(Tables& tables, std::string_view table, std::size_t row,
                    std::string_view column, std::string_view newName) {
    const PartName old{std::string(column), cellText(tables, table, row, column)};
    // Another resource in a task's row moves the task there.
    const bool movesTask = table == "tasks" && column == "resource";
    if (holds(table, column, column) && !movesTask &&
        std::ranges::count(columnTexts(tables, table, column), old.name) == 1 &&
        !objectionToRenaming(tables, old, newName)) {
        rename(tables, old, newName);
    }
}

} // namespace batchnet
