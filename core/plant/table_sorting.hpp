// Sorts a table's rows, and finds those that have some words.
#pragma once

#include "core/plant/table_editing.hpp"

namespace batchnet {

/// Numbers go by value, `R2` comes before `R10`, empty cells come last, and ties keep their order.
/// An item's rows in `recipes` are its order of work, so they move as one, by the first of them.
/// Durations and dates are read by the settings of `plant`.
void sortRows(Table& table, std::string_view column, bool descending, const Tables& plant = {});

/// The rows that have each word of `filter` in some cell or in their item, in any case, and the
/// blank ones. A word such as `item:Nut` looks only in that column.
RowIndices rowsMatching(const Table& table, std::string_view filter);

} // namespace batchnet
