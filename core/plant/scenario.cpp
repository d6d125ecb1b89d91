#include "core/plant/scenario.hpp"

#include "core/base/text.hpp"
#include "core/plant/table_editing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace batchnet {
namespace {

using Kind = RowChange::Kind;
using Cells = std::vector<std::pair<std::string, std::string>>;

std::vector<std::string_view> keyColumns(std::string_view table) {
    if (table == "precedences") {
        return {"item", "before_item", "before_operation", "after_item", "after_operation"};
    }
    if (table == "downtime") {
        return {"resource", "start"};
    }
    if (table == "orders" || table == "settings") {
        return {knownColumns(table).front().name};
    }
    std::vector<std::string_view> names;
    for (const Column& column : knownColumns(table)) {
        if (names.empty() || (column.required && column.kind == Column::Kind::Text)) {
            names.push_back(column.name);
        }
    }
    return names;
}

/// A table without blank rows, in which each row names its item and can be found by its key.
struct KeyedTable {
    KeyedTable(const Tables& tables, std::string_view name) : table{std::string(name)} {
        if (const Table* found = findTable(tables, name)) {
            table = *found;
        }
        if (continuesItems(table)) {
            const std::vector<std::string> items = itemsOfRows(table);
            for (std::size_t row = 0; row < items.size(); ++row) {
                setCell(table, row, "item", items[row]);
            }
        }
        std::erase_if(table.rows, isBlankRow);
        std::map<std::vector<std::string>, int> seen;
        const std::vector<std::string_view> columns = keyColumns(name);
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            RowKey& key = keys.emplace_back();
            for (const std::string_view column : columns) {
                key.names.push_back(cellText(table, row, column));
            }
            key.occurrence = ++seen[key.names];
            rows.emplace(key, row);
        }
    }

    Table table;
    std::vector<RowKey> keys;
    std::map<RowKey, std::size_t> rows;
};

/// Only there does the order of rows matter.
bool isOrdered(std::string_view table) {
    return table == "recipes";
}

void addChanges(const KeyedTable& base, const KeyedTable& variant,
                std::vector<RowChange>& changes) {
    const std::string& name = base.table.name;
    std::vector<std::string> columns = variant.table.columns;
    std::ranges::copy_if(base.table.columns, std::back_inserter(columns), [&](const auto& column) {
        return std::ranges::count(variant.table.columns, column) == 0;
    });
    std::erase(columns, "");
    std::set<std::size_t> kept;
    std::map<std::string, std::size_t> lastKept; // In each item's recipe.
    for (std::size_t row = 0; row < variant.keys.size(); ++row) {
        const RowKey& key = variant.keys[row];
        const auto old = base.rows.find(key);
        const auto last = isOrdered(name) ? lastKept.find(key.names.front()) : lastKept.end();
        const bool isKept =
            old != base.rows.end() && (last == lastKept.end() || last->second < old->second);
        Cells cells;
        for (const std::string& column : columns) {
            std::string text = cellText(variant.table, row, column);
            if (text != (isKept ? cellText(base.table, old->second, column) : "")) {
                cells.emplace_back(column, std::move(text));
            }
        }
        if (!isKept) {
            changes.push_back({Kind::Add, name,
                               last == lastKept.end() ? RowKey() : base.keys[last->second],
                               std::move(cells)});
            continue;
        }
        kept.insert(old->second);
        lastKept[key.names.front()] = old->second;
        if (!cells.empty()) {
            changes.push_back({Kind::Set, name, key, std::move(cells)});
        }
    }
    for (std::size_t row = 0; row < base.keys.size(); ++row) {
        if (!kept.contains(row)) {
            changes.push_back({Kind::Remove, name, base.keys[row]});
        }
    }
}

std::string textOf(std::vector<std::string> names) {
    std::erase(names, "");
    return join(names, " ");
}

std::vector<std::string> namesOfAdded(const RowChange& change) {
    std::vector<std::string> names;
    for (const std::string_view column : keyColumns(change.table)) {
        const auto cell = std::ranges::find(change.cells, column, &Cells::value_type::first);
        names.push_back(cell == change.cells.end() ? "" : cell->second);
    }
    return names;
}

void applyTo(Tables& tables, std::string_view name, const Scenario& scenario, Problems& problems) {
    const bool isNew = findTable(tables, name) == nullptr;
    Table& target = ensureTable(tables, name);
    if (isNew && tables.size() > 1) {
        target.file = tables[&target == &tables.front() ? 1 : 0].file;
    }
    KeyedTable base(tables, name);
    Table& table = base.table;
    // Each row goes after the base's row of that number, counted from 1; a removed one has none.
    std::vector<std::optional<std::pair<std::size_t, bool>>> places;
    places.reserve(base.keys.size());
    for (std::size_t row = 0; row < base.keys.size(); ++row) {
        places.emplace_back(std::pair(row + 1, false));
    }
    for (const RowChange& change : scenario.changes) {
        if (change.table != name) {
            continue;
        }
        const auto found = base.rows.find(change.row);
        const bool isFound = found != base.rows.end();
        if (change.kind == Kind::Remove) {
            if (isFound) {
                places[found->second].reset();
            }
            continue;
        }
        if (!isFound && (change.kind == Kind::Set || !change.row.names.empty())) {
            problems.push_back(
                {.file = table.file,
                 .table = table.name,
                 .cause =
                     fmt::format("The scenario {} refers to the row {}, which is no longer there.",
                                 inQuotes(scenario.name), inQuotes(textOf(change.row.names))),
                 .remedy = "Edit the scenario, or bring the row back."});
            continue;
        }
        std::size_t row = isFound ? found->second : 0;
        if (change.kind == Kind::Add) {
            std::size_t after = isFound ? row + 1 : base.keys.size();
            if (!isFound && isOrdered(name)) {
                after = std::ranges::find(base.keys, namesOfAdded(change).front(),
                                          [](const RowKey& key) { return key.names.front(); }) -
                        base.keys.begin();
            }
            row = table.rows.size();
            table.rows.push_back({0, std::vector<std::string>(table.columns.size())});
            places.emplace_back(std::pair(after, true));
        }
        for (const auto& [column, text] : change.cells) {
            setCell(table, row, column, text);
        }
    }
    RowIndices order;
    for (std::size_t row = 0; row < places.size(); ++row) {
        if (places[row]) {
            order.push_back(row);
        }
    }
    std::ranges::stable_sort(order, {}, [&](std::size_t row) { return *places[row]; });
    reorderRows(table, order);
    renumber(table);
    target = std::move(table);
}

} // namespace

std::vector<RowChange> changesBetween(const Tables& base, const Tables& variant) {
    std::vector<RowChange> changes;
    for (const std::string_view name : tableNames()) {
        addChanges({base, name}, {variant, name}, changes);
    }
    return changes;
}

Tables tablesUnder(const Scenario& scenario, Tables base, Problems& problems) {
    for (const std::string_view name : tableNames()) {
        if (std::ranges::any_of(scenario.changes, [&](const RowChange& change) {
                return change.table == name &&
                       (change.kind != Kind::Remove || findTable(base, name) != nullptr);
            })) {
            applyTo(base, name, scenario, problems);
        }
    }
    return base;
}

std::string describe(const Scenario& scenario) {
    std::vector<std::string> parts;
    for (const RowChange& change : scenario.changes) {
        std::vector<std::string> cells;
        cells.reserve(change.cells.size());
        for (const auto& [column, text] : change.cells) {
            cells.push_back(text.empty() ? "no " + column : fmt::format("{} {}", column, text));
        }
        const std::string row =
            textOf(change.kind == Kind::Add ? namesOfAdded(change) : change.row.names);
        parts.push_back(change.kind == Kind::Set
                            ? fmt::format("{}: {}", row, join(cells, ", "))
                            : fmt::format("{} {} {}", change.table,
                                          change.kind == Kind::Add ? "with" : "without", row));
    }
    return parts.empty() ? "No changes" : join(parts, "; ");
}

} // namespace batchnet
