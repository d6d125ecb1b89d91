// Saves a result in any format in which it can be handed out. It needs no display.
#pragma once

#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

#include <filesystem>

namespace batchnet::ui {

/// Throws `InputError` where `writeHandout` is bound to fail, so that a run need not be wasted.
void requireHandoutPath(const std::filesystem::path& path);

/// Writes the chart as `.svg` or `.png`, a report as `.pdf` or `.html`, or whatever `writeResult`
/// does. `name` is the plant's, and the result must have found something. Throws `InputError`, and
/// then leaves the target as it was.
void writeHandout(const Model& model, const Result& result, std::string_view name,
                  const std::filesystem::path& path);

} // namespace batchnet::ui
