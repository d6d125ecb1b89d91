// Units that stand in a heading, as in `Time (min)`, and not in its cells.
#pragma once

#include "core/plant/tables.hpp"
#include "core/plant/time_cells.hpp"

namespace batchnet {

struct HeadingUnit {
    std::string table;
    std::string column;
    TimeUnit unit;
};

/// The words of a heading, in lower case.
std::vector<std::string> wordsOfHeading(std::string_view heading);

/// For `Time (min)`, `Wait [h]` or `Hours`.
std::optional<TimeUnit> unitOfHeading(std::string_view heading);

/// Whether a known column holds durations or moments.
bool holdsTimes(std::string_view column);

/// Gives each unit to the plain numbers of its column, unless it is the plant's. A plant that has
/// no `time_unit` takes the first.
void applyHeadingUnits(Tables& tables, std::span<const HeadingUnit> units);

} // namespace batchnet
