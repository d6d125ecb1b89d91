// A plant as a folder with one CSV file for each table.
#pragma once

#include "core/base/problem.hpp"
#include "core/io/sheet_grid.hpp"
#include "core/plant/tables.hpp"

#include <filesystem>
#include <optional>
#include <string_view>

namespace batchnet {

/// Whether the name ends in `.csv` or `.tsv`.
bool namesCsv(const std::filesystem::path& file);

/// The table that a file's name stands for: `orders` for `Orders.CSV` or `orders.tsv`.
std::optional<std::string_view> tableOfFile(const std::filesystem::path& file);

/// Reads the bytes of a CSV file as the table `name`. Throws `InputError`.
Table parseTable(std::string_view name, std::string_view bytes, const std::string& file,
                 Problems& warnings);

/// All its files, by name. Throws `InputError`.
std::vector<RawSheet> sheetsOfFolder(const std::filesystem::path& folder);

/// Reads the tables that the folder has; `validate` says whether they make a plant. A path that
/// starts with `:/` is a Qt resource. Throws `InputError` with what is wrong in all the files.
Tables readTableFolder(const std::filesystem::path& folder, Problems& warnings);

/// Makes these the folder's only tables, and leaves its other files alone. Creates the folder if
/// need be. Throws `InputError`, and then leaves the folder as it was.
void writeTableFolder(const Tables& tables, const std::filesystem::path& folder);

} // namespace batchnet
