// A schedule as a workbook.
#pragma once

#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

#include <string>

namespace batchnet {

/// The bytes of an `.xlsx` file with a sheet for each of the `scheduleTables`. Where the plant has
/// a `start`, times come as dates too.
std::string scheduleWorkbook(const Model& model, const Result& result);

} // namespace batchnet
