// Reads the sheets of an Excel workbook as text.
#pragma once

#include "core/io/sheet_grid.hpp"

#include <filesystem>

namespace batchnet {

/// Whether the file's name or first bytes are those of any kind of workbook.
bool isWorkbook(const std::filesystem::path& file);

/// Formulas give their stored results; dates and times are spelt as `textOfNumber` does. The sheets
/// share the open workbook, so one thread at a time may read them. Throws `InputError`, which for
/// an old, an OpenDocument or an encrypted workbook says how to save it instead.
std::vector<RawSheet> sheetsOfWorkbook(const std::filesystem::path& file);

} // namespace batchnet
