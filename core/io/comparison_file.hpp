// Saves a comparison in the format that the target's name asks for.
#pragma once

#include "core/methods/comparison.hpp"

#include <filesystem>

namespace batchnet {

/// Throws `InputError` where `writeComparison` is bound to fail, so that no run is wasted.
void requireComparisonPath(const std::filesystem::path& path);

/// Writes `.csv`, `.xlsx`, `.json` or `.txt`; there must be a row. Throws `InputError`, and then
/// leaves the target as it was.
void writeComparison(const Model& model, std::span<const Compared> rows,
                     const std::filesystem::path& path);

} // namespace batchnet
