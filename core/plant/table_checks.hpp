// What is checked of whole tables, in a plant of any kind.
#pragma once

#include "core/plant/table_reader.hpp"

namespace batchnet {

void requireTable(const TableReader& table);

/// A failed export leaves an empty file, which would silently drop the table's constraints.
void warnIfBlank(const TableReader& table);

/// The warning about a table that a plant of that kind does not read.
Problem ofOtherKind(std::string_view table, const std::string& file, PlantKind kind);
/// Names the tables with rows that a plant of that kind does not read.
void warnOfOtherKinds(const Tables& tables, PlantKind kind, Problems& problems);

/// By table and row, and within a row in the order found.
Problems sortedByPlace(Problems problems);

} // namespace batchnet
