// The plan of a line or a drawn hybrid net: as text, as JSON, and as records for CSV and workbooks.
#pragma once

#include "core/continuous/hybrid/plan.hpp"
#include "core/io/csv.hpp"
#include "core/io/json.hpp"
#include "core/methods/model.hpp"
#include "core/plant/calendar.hpp"

namespace batchnet {

/// Empty unless the model is a line with both a `start` and a `time_unit`.
std::optional<Calendar> lineCalendarOf(const Model& model);

/// Tables with their headings. `spell` gives the text of a number.
std::vector<std::pair<std::string_view, std::string>>
hybridTables(const Model& model, const HybridPlan& plan, std::string (*spell)(double));

/// What `batchnet check` reads: `flows`, and a line's `batches`. Empty lists for no plan.
json::Members bareHybridJson(const Model& model, const HybridPlan* plan);
/// Those, and `horizon`, `rate_changes`, `total_rate_change`, `tanks` and `regional_states`.
json::Members hybridJson(const Model& model, const HybridPlan* plan);

/// One table of the batches, or a drawn net's firings, and the flows, by start.
Records hybridRecords(const Model& model, const HybridPlan& plan);
/// The sheets of a workbook, with their names.
std::vector<std::pair<std::string, Records>> hybridSheets(const Model& model,
                                                          const HybridPlan& plan);

} // namespace batchnet
