// The schedule of a resource-task network, with each state's stock over time: as text, as JSON, and
// as records for CSV and workbooks.
#pragma once

#include "core/io/csv.hpp"
#include "core/io/json.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"
#include "core/plant/calendar.hpp"
#include "core/schedule/network_schedule.hpp"

namespace batchnet {

/// For a result of `model.network()`. Empty where it has none.
NetworkSchedule networkScheduleOf(const Model& model, const Result& result);

/// Empty unless the network has both a `start` and a `time_unit`.
std::optional<Calendar> calendarOf(const Network& network);

/// Tables with their headings. `spell` gives the text of a number.
std::vector<std::pair<std::string_view, std::string>> networkTables(const Network& network,
                                                                    const NetworkSchedule& schedule,
                                                                    std::string (*spell)(double));

/// `resources`, `states` and `batches`.
json::Members networkJson(const Network& network, const NetworkSchedule& schedule);

/// Each opens with its headings.
Records batchRecords(const Network& network, const NetworkSchedule& schedule);
Records stockRecords(const Network& network, const NetworkSchedule& schedule);

} // namespace batchnet
