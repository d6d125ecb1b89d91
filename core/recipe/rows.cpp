#include "core/recipe/rows.hpp"

#include <algorithm>

namespace batchnet::recipe {

void removeRowsNaming(Tables& tables, std::string_view table,
                      std::initializer_list<std::string_view> columns, std::string_view name) {
    Table* found = findTable(tables, table);
    if (found == nullptr) {
        return;
    }
    const std::vector<std::string> items = itemsOfRows(*found);
    RowIndices rows;
    for (std::size_t row = 0; row < items.size(); ++row) {
        const auto names = [&](std::string_view column) {
            return (column == "item" ? items[row] : cellText(*found, row, column)) == name;
        };
        if (!isBlankRow(found->rows[row]) && std::ranges::any_of(columns, names)) {
            rows.push_back(row);
        }
    }
    removeRows(*found, rows);
}

std::string unusedName(const std::string& first, const std::string& stem,
                       const std::function<bool(const std::string&)>& isTaken) {
    std::string name = first;
    for (int number = 2; isTaken(name); ++number) {
        name = stem + std::to_string(number);
    }
    return name;
}

void changeCell(Tables& tables, std::string_view table, std::size_t row, std::string_view column,
                std::string_view text) {
    if (cellText(tables, table, row, column) != text) {
        setCell(tables, table, row, column, text);
    }
}

} // namespace batchnet::recipe
