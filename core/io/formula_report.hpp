// A plant's formulas as trees with totals, as text for people and as JSON for scripts.
#pragma once

#include "core/io/net_reports.hpp"
#include "core/plant/plant.hpp"

namespace batchnet {

Report formulasReport(const Plant& plant);

} // namespace batchnet
