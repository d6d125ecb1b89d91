// Cells as the text that spreadsheets put on the clipboard and take from it.
#pragma once

#include "core/io/csv.hpp"
#include "core/plant/tables.hpp"

#include <optional>

namespace batchnet {

/// Tabs and line ends, with quotes where a cell has either. A cell that a spreadsheet would run as
/// a formula gets an apostrophe in front, which the functions below take off again.
std::string clipboardText(const Records& cells);

// These throw `InputError` for text that would be refused in a file.

/// Cells between tabs. Empty rows and columns are kept.
Records parseTabbed(std::string_view text);

/// The table that the text is, if it has a header row with the columns of table `name`.
std::optional<Table> parseHeadedPaste(std::string_view name, std::string_view text,
                                      Problems& warnings);

/// Cells that go into the `columns` of table `name`, from the first of them on. Text without tabs
/// is CSV, unless `isTabbed` or its commas can belong to the cells of one column.
Records parseBarePaste(std::string_view name, std::span<const std::string> columns,
                       std::string_view text, bool isTabbed);

} // namespace batchnet
