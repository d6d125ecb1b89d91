// Reads and changes tables by column name. Rows count from 0, as in `Table::rows`.
#pragma once

#include "core/plant/tables.hpp"

#include <initializer_list>
#include <utility>

namespace batchnet {

/// Cells by the names of their columns.
using NamedCells = std::initializer_list<std::pair<std::string_view, std::string_view>>;
using RowIndices = std::vector<std::size_t>;

/// The three main tables of that kind, without rows.
Tables blankPlant(PlantKind kind = PlantKind::Recipes);

/// Adds the table, with its required columns, if it is absent. That moves the other tables.
Table& ensureTable(Tables& tables, std::string_view name);
/// The table's columns, and between them the known ones that it lacks.
std::vector<std::string> allColumns(const Table& table);
/// Adds the column if it is absent, where `allColumns` has it.
std::size_t ensureColumn(Table& table, std::string_view column);

/// Tidied, as validation reads it. Empty where the table, the row or the column is absent.
std::string cellText(const Table& table, std::size_t row, std::string_view column);
std::string cellText(const Tables& tables, std::string_view table, std::size_t row,
                     std::string_view column);
/// The same for each row; none where the table or the column is absent.
std::vector<std::string> columnTexts(const Tables& tables, std::string_view table,
                                     std::string_view column);
/// Adds the table, the column and rows as needed, unless the text is empty.
void setCell(Table& table, std::size_t row, std::string_view column, std::string_view text);
void setCell(Tables& tables, std::string_view table, std::size_t row, std::string_view column,
             std::string_view text);

bool isBlankRow(const Table::Row& row);
/// The row that has this `Row::number`.
std::optional<std::size_t> findRow(const Table& table, int number);
/// Whether a row without an item continues the one above, as in `recipes`.
bool continuesItems(const Table& table);
/// Each row's item, named in it or continued from above. Empty for a blank row.
std::vector<std::string> itemsOfRows(const Table& table);
/// After cells have changed: a row that continued one that is now blank gets its item's name.
void keepItemsBelowClearedRows(Table& table, const std::vector<std::string>& itemsBefore);

// These keep every row with its item: where a row can no longer continue the one above, it gets
// the name.
void insertRow(Table& table, std::size_t before, NamedCells cells = {});
void appendRow(Table& table, NamedCells cells);
void insertBlankRows(Table& table, std::size_t before, std::size_t count);
void removeRows(Table& table, const RowIndices& rows);
/// Puts the rows together in front of the row that is now at `before`. Returns where they start.
std::size_t moveRows(Table& table, const RowIndices& rows, std::size_t before);
/// Keeps these rows, in this order.
void reorderRows(Table& table, const RowIndices& order);

/// Numbers the rows as a file with the header in its first row would.
void renumber(Table& table);

} // namespace batchnet
