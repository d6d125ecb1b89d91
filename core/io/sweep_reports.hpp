// A sweep for people, for scripts, for spreadsheets and as a heat map.
#pragma once

#include "core/methods/sweep.hpp"

#include <filesystem>

namespace batchnet {

/// Its value, with `*` if it is optimal; `-` without a schedule, and empty if it has not run.
std::string cellText(const SweepCell& cell);
/// Such as `paths \ depth`.
std::string cornerText(const Sweep& sweep);
/// A sentence on the best cell.
std::string sweepSummary(const Sweep& sweep);
/// `0xRRGGBB` for a heat from 0, the best, to 1. It goes from light to dark, and black text reads
/// well below `darkHeat`.
unsigned heatColour(double heat);
inline constexpr double darkHeat = 0.55;

std::string sweepText(const Sweep& sweep);
std::string sweepJson(const Sweep& sweep);

/// In any format of `writeReport`. Throws `InputError`.
void writeSweep(const Sweep& sweep, const std::filesystem::path& path);

} // namespace batchnet
