// A fitting for people, for scripts, for spreadsheets and as a plot.
#pragma once

#include "core/continuous/fitting.hpp"
#include "core/io/json.hpp"

#include <filesystem>

namespace batchnet {

/// Such as `time = 3.022 * V - 3.721`.
std::string equationText(const Fitting& fitting, std::size_t output);
/// R² and the sizes of the residuals.
std::string qualityText(const FittedOutput& fit);
/// With seven digits, or three for a residual; empty where there is none.
std::string readingText(std::optional<double> value, bool isResidual = false);

std::string fittingText(const Fitting& fitting);
/// `more` comes after the members of its own.
std::string fittingJson(const Fitting& fitting, const json::Members& more = {});

/// In any format of `writeReport`. Throws `InputError`.
void writeFitting(const Fitting& fitting, const std::filesystem::path& path);

} // namespace batchnet
