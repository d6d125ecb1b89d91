// A schedule as a table for a spreadsheet.
#pragma once

#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

#include <string>

namespace batchnet {

/// A row for each operation, or for each firing of a drawn net.
std::string scheduleCsv(const Model& model, const Result& result);

} // namespace batchnet
