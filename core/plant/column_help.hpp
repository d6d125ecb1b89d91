// What each table and column says, in a line, for those who have not read the manual.
#pragma once

#include <string_view>

namespace batchnet {

/// Of the table itself, where no column is named. Empty for an unknown one.
std::string_view helpOn(std::string_view table, std::string_view column = {});

/// Whether every plant needs the table.
bool isRequiredTable(std::string_view table);

} // namespace batchnet
