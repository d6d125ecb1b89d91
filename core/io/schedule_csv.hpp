// A schedule as a table for a spreadsheet.
#pragma once

#include "core/io/csv.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

#include <string>

namespace batchnet {

/// The headings, then a row for each operation, or for each firing of a drawn net.
Records scheduleRecords(const Model& model, const Result& result);
/// Where the plant has a `start`, further columns give the times as dates.
std::string scheduleCsv(const Model& model, const Result& result);

} // namespace batchnet
