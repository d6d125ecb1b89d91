// Numbers such as `1.500`, which may mean 1500 in a CSV file where decimals have a comma.
#pragma once

#include "core/base/problem.hpp"
#include "core/plant/tables.hpp"

namespace batchnet {

/// Whether some table has a number such as `2,5`.
bool hasDecimalCommas(std::span<const Table> tables);

/// An error for each such number, if the table has decimal commas, or if its surroundings suggest
/// them and it has no decimal point such as that of `2.5`. Counts are left to validation.
Problems doubtfulPoints(const Table& table, bool commasAround);

/// Has `1.2500` for each `1.250` that would be doubted if the tables were read from a folder.
Tables withoutDoubtfulPoints(Tables tables);

} // namespace batchnet
