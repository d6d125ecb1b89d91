// Measured values in a cell, which unlike a plant's numbers may be negative and of any size.
#pragma once

#include <optional>
#include <string_view>

namespace batchnet {

/// Empty for a text that is no number. Throws `BadCell` for one such as `1,500`.
std::optional<double> parseReading(std::string_view text);

} // namespace batchnet
