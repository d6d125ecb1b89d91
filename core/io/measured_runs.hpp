// Measured runs, from a table as people type, paste or save it.
#pragma once

#include "core/continuous/fitting.hpp"

namespace batchnet {

/// Each column of numbers is an output, but for that of the amounts and any that numbers the runs.
/// Without `amountColumn`, the amounts are under a heading such as `volume`, or else come first.
/// Throws `InputError` with the line and the heading of each bad cell.
RunTable parseRuns(std::string_view text, std::string_view amountColumn, Problems& warnings);

/// Whether the text has rows of numbers, and no equations.
bool looksLikeRuns(std::string_view text);

} // namespace batchnet
