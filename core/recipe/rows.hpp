// Small tools that the edits of the recipes share.
#pragma once

#include "core/plant/table_editing.hpp"

#include <functional>

namespace batchnet::recipe {

/// Removes the rows that have `name` in any of the columns.
void removeRowsNaming(Tables& tables, std::string_view table,
                      std::initializer_list<std::string_view> columns, std::string_view name);

/// `first`, or else the first of `stem` with 2, 3 and so on that is not taken.
std::string unusedName(const std::string& first, const std::string& stem,
                       const std::function<bool(const std::string&)>& isTaken);

/// Leaves a cell that reads so already as it was written.
void changeCell(Tables& tables, std::string_view table, std::size_t row, std::string_view column,
                std::string_view text);

} // namespace batchnet::recipe
