// What people and their planning systems call the tables and columns, to suggest a mapping.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

/// For each heading, the likeliest of the `free` columns, or none. No column comes twice.
std::vector<std::string> suggestColumns(std::string_view table,
                                        std::span<const std::string> headings,
                                        std::span<const std::string_view> free);

/// How well a sheet's name and headings suit a table: 0 for not at all, and more for better.
int likenessToTable(std::string_view table, std::string_view name,
                    std::span<const std::string> headings);

} // namespace batchnet
