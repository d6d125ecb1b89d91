// Saves a result in the format that the target's name asks for.
#pragma once

#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

#include <filesystem>

namespace batchnet {

/// Writes `.json`, `.csv` or `.txt`. Throws `InputError`, and then leaves the target as it was.
void writeResult(const Model& model, const Result& result, const std::filesystem::path& path);

} // namespace batchnet
