#include "core/plant/table_editing.hpp"

#include "core/base/text.hpp"

#include <algorithm>

namespace batchnet {
namespace {

/// Names the item in each row that would otherwise continue another than its own.
void restoreItems(Table& table, const std::vector<std::string>& items) {
    const std::optional<std::size_t> column = findColumn(table, "item");
    if (!column || !continuesItems(table)) {
        return;
    }
    std::string_view above;
    for (std::size_t row = 0; row < items.size(); ++row) {
        std::string& cell = table.rows[row].cells[*column];
        if (!items[row].empty()) {
            if (items[row] != above && trim(cell).empty()) {
                cell = items[row];
            }
            above = items[row];
        }
    }
}

RowIndices rowsExcept(const Table& table, const RowIndices& rows) {
    std::vector<bool> excepted(table.rows.size());
    for (const std::size_t row : rows) {
        if (row < excepted.size()) {
            excepted[row] = true;
        }
    }
    RowIndices others;
    for (std::size_t row = 0; row < excepted.size(); ++row) {
        if (!excepted[row]) {
            others.push_back(row);
        }
    }
    return others;
}

} // namespace

Tables blankPlant(PlantKind kind) {
    Tables tables;
    for (const std::string_view name : mainTables(kind)) {
        ensureTable(tables, name);
    }
    if (kind == PlantKind::Line) {
        Table& settings = ensureTable(tables, "settings");
        settings.rows.push_back({2, {"horizon", "24"}});
        settings.rows.back().cells.resize(settings.columns.size());
    }
    return tables;
}

Table& ensureTable(Tables& tables, std::string_view name) {
    Table* table = findTable(tables, name);
    if (table == nullptr) {
        const auto rank = [](std::string_view each) {
            return std::ranges::find(tableNames(), each);
        };
        const auto later = std::ranges::find_if(
            tables, [&](const Table& other) { return rank(other.name) > rank(name); });
        table = &*tables.insert(later, Table{.name = std::string(name)});
    }
    if (table->columns.empty()) {
        for (const Column& column : knownColumns(name)) {
            if (column.required) {
                ensureColumn(*table, column.name);
            }
        }
    }
    return *table;
}

std::vector<std::string> allColumns(const Table& table) {
    Table whole{.columns = table.columns};
    std::size_t next = 0;
    for (const Column& column : knownColumns(table.name)) {
        if (const std::optional<std::size_t> at = findColumn(whole, column.name)) {
            next = *at + 1;
        } else {
            whole.columns.emplace(whole.columns.begin() + static_cast<std::ptrdiff_t>(next++),
                                  column.name);
        }
    }
    return std::move(whole.columns);
}

std::size_t ensureColumn(Table& table, std::string_view column) {
    if (const std::optional<std::size_t> at = findColumn(table, column)) {
        return *at;
    }
    std::ptrdiff_t at = 0;
    for (const std::string& name : allColumns(table)) {
        if (name == column) {
            break;
        }
        at += at < std::ssize(table.columns) && name == table.columns[at] ? 1 : 0;
    }
    table.columns.emplace(table.columns.begin() + at, column);
    for (Table::Row& row : table.rows) {
        row.cells.emplace(row.cells.begin() + at);
    }
    return at;
}

std::string cellText(const Table& table, std::size_t row, std::string_view column) {
    const std::optional<std::size_t> at = findColumn(table, column);
    return at && row < table.rows.size() ? tidy(table.rows[row].cells[*at]) : std::string();
}

std::string cellText(const Tables& tables, std::string_view table, std::size_t row,
                     std::string_view column) {
    const Table* found = findTable(tables, table);
    return found != nullptr ? cellText(*found, row, column) : std::string();
}

std::vector<std::string> columnTexts(const Tables& tables, std::string_view table,
                                     std::string_view column) {
    std::vector<std::string> cells;
    const Table* found = findTable(tables, table);
    const auto at = found != nullptr ? findColumn(*found, column) : std::nullopt;
    for (std::size_t row = 0; at && row < found->rows.size(); ++row) {
        cells.push_back(tidy(found->rows[row].cells[*at]));
    }
    return cells;
}

void setCell(Table& table, std::size_t row, std::string_view column, std::string_view text) {
    if (text.empty() && (row >= table.rows.size() || !findColumn(table, column))) {
        return;
    }
    const std::size_t at = ensureColumn(table, column);
    if (row >= table.rows.size()) {
        insertBlankRows(table, table.rows.size(), row + 1 - table.rows.size());
    }
    table.rows[row].cells[at] = text;
}

void setCell(Tables& tables, std::string_view table, std::size_t row, std::string_view column,
             std::string_view text) {
    if (!text.empty() || !cellText(tables, table, row, column).empty()) {
        setCell(ensureTable(tables, table), row, column, text);
    }
}

bool isBlankRow(const Table::Row& row) {
    return std::ranges::all_of(row.cells, [](const auto& cell) { return trim(cell).empty(); });
}

std::optional<std::size_t> findRow(const Table& table, int number) {
    const auto row = std::ranges::find(table.rows, number, &Table::Row::number);
    return row == table.rows.end() ? std::nullopt
                                   : std::optional<std::size_t>(row - table.rows.begin());
}

bool continuesItems(const Table& table) {
    return table.name == "recipes" || table.name == "bom" || table.name == "precedences";
}

std::vector<std::string> itemsOfRows(const Table& table) {
    std::vector<std::string> items(table.rows.size());
    const std::optional<std::size_t> column = findColumn(table, "item");
    const bool continues = continuesItems(table);
    std::string item;
    for (std::size_t row = 0; column && row < items.size(); ++row) {
        if (std::string named = tidy(table.rows[row].cells[*column]);
            !named.empty() || !continues) {
            item = std::move(named);
        }
        items[row] = isBlankRow(table.rows[row]) ? "" : item;
    }
    return items;
}

void keepItemsBelowClearedRows(Table& table, const std::vector<std::string>& itemsBefore) {
    if (!continuesItems(table)) {
        return;
    }
    std::string above;
    bool followsCleared = false;
    for (std::size_t row = 0; row < std::min(table.rows.size(), itemsBefore.size()); ++row) {
        if (isBlankRow(table.rows[row])) {
            followsCleared = followsCleared || !itemsBefore[row].empty();
            continue;
        }
        std::string named = cellText(table, row, "item");
        if (std::exchange(followsCleared, false) && named.empty() && above != itemsBefore[row]) {
            named = itemsBefore[row];
            setCell(table, row, "item", named);
        }
        above = named.empty() ? above : named;
    }
}

void insertRow(Table& table, std::size_t before, NamedCells cells) {
    before = std::min(before, table.rows.size());
    std::vector<std::string> items = itemsOfRows(table);
    insertBlankRows(table, before, 1);
    for (const auto& [column, text] : cells) {
        setCell(table, before, column, text);
    }
    items.insert(items.begin() + static_cast<std::ptrdiff_t>(before),
                 cellText(table, before, "item"));
    restoreItems(table, items);
}

void appendRow(Table& table, NamedCells cells) {
    const std::size_t row = table.rows.size();
    for (const auto& [column, text] : cells) {
        setCell(table, row, column, text);
    }
}

void insertBlankRows(Table& table, std::size_t before, std::size_t count) {
    const auto at = static_cast<std::ptrdiff_t>(std::min(before, table.rows.size()));
    table.rows.insert(table.rows.begin() + at, count,
                      {.cells = std::vector<std::string>(table.columns.size())});
}

void removeRows(Table& table, const RowIndices& rows) {
    reorderRows(table, rowsExcept(table, rows));
}

std::size_t moveRows(Table& table, const RowIndices& rows, std::size_t before) {
    RowIndices order = rowsExcept(table, rows);
    const auto at = std::ranges::lower_bound(order, before) - order.begin();
    order.insert(order.begin() + at, rows.begin(), rows.end());
    reorderRows(table, order);
    return at;
}

void reorderRows(Table& table, const RowIndices& order) {
    std::vector<std::string> oldItems = itemsOfRows(table);
    std::vector<std::string> items;
    std::vector<Table::Row> rows;
    for (const std::size_t row : order) {
        rows.push_back(std::move(table.rows.at(row)));
        items.push_back(std::move(oldItems[row]));
    }
    table.rows = std::move(rows);
    restoreItems(table, items);
}

void renumber(Table& table) {
    int number = table.headerRow = 1;
    for (Table::Row& row : table.rows) {
        row.number = ++number;
    }
}

} // namespace batchnet
