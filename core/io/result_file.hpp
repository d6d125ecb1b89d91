// Saves a result in the format that the target's name asks for.
#pragma once

#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

#include <filesystem>

namespace batchnet {

/// Throws `InputError` where no file can be written, or where it would pass for a plant's table.
void requireReportPath(const std::filesystem::path& path);
/// Whether `writeResult` knows the ending.
bool isResultName(const std::filesystem::path& path);

/// Writes `.json`, `.csv`, `.xlsx` or `.txt`. Throws `InputError`, and then leaves the target as it
/// was.
void writeResult(const Model& model, const Result& result, const std::filesystem::path& path);

} // namespace batchnet
