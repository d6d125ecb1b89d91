// Saves a report that is both a table and a plot, in the format that the target's name asks for.
#pragma once

#include "core/io/net_sketch.hpp"
#include "core/io/xlsx_writer.hpp"

#include <filesystem>

namespace batchnet {

/// The sheet has no dates.
std::string csvOf(const Sheet& sheet);

struct ReportForms {
    std::string text;
    std::string json;
    std::vector<Sheet> sheets; ///< A CSV file gets the first.
    Sketch plot;
};

/// Throws `InputError` where `writeReport` is bound to fail, so that no run is wasted.
void requireTableOrPlotPath(const std::filesystem::path& path);
/// Writes `.csv`, `.xlsx`, `.json`, `.txt`, `.svg`, `.png` or `.pdf`. Throws `InputError`.
void writeReport(const ReportForms& forms, const std::filesystem::path& path);

/// A user's text for a plot, on one line. It starts at the point, or is centred on it.
Shape plotLabel(Point at, const std::string& text, bool centred = true, unsigned ink = 0x202020);

} // namespace batchnet
