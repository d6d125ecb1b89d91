// A plant's tables as a workbook with a sheet for each.
#pragma once

#include "core/plant/tables.hpp"

#include <filesystem>
#include <string>

namespace batchnet {

/// The bytes of an `.xlsx` file that reads back to the same cells. Throws `InputError`.
std::string workbookOf(const Tables& tables);

/// Writes a workbook that explains itself: a guide, and a small plant with every table and column.
/// Throws `InputError`, also where the file exists and may not be replaced.
void writeTemplate(const std::filesystem::path& file, bool mayReplace = false);

} // namespace batchnet
