// Schedules a file and writes its chart, without a window.
#pragma once

#include "core/methods/registry.hpp"

#include <filesystem>

namespace batchnet::ui {

/// As PNG, SVG or PDF, under the model's first objective. Gives the result, and writes nothing
/// unless that has a schedule. Throws `InputError`.
Result writeChart(const std::filesystem::path& input, const std::string& methodName,
                  Seconds timeLimit, const std::filesystem::path& output);

} // namespace batchnet::ui
