// The tables in which a schedule is handed out, for workbooks and reports alike.
#pragma once

#include "core/io/csv.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"
#include "core/plant/calendar.hpp"

namespace batchnet {

struct ScheduleTable {
    enum class Kind {
        Data,     ///< For a workbook only: a report has the same in its chart or its work lists.
        Overview, ///< Such as the orders.
        WorkList, ///< What one unit does, by start. The unit is its name, and its first column.
    };

    std::string name;
    Records records; ///< The headings first.
    Kind kind = Kind::Overview;
};

/// The work lists come last. A unit with nothing to do has none, and a model without raw materials
/// has no table of them.
std::vector<ScheduleTable> scheduleTables(const Model& model, const Result& result);

/// What the column with this heading holds. Its cells may also be empty.
enum class ColumnKind { Text, Moment, Length, Number };
ColumnKind columnKindOf(std::string_view heading);

/// Empty for a drawn net, and where the tables name none.
std::string timeUnitOf(const Model& model);
/// Empty unless the tables have both a `start` and a `time_unit`.
std::optional<Calendar> calendarOf(const Model& model);

} // namespace batchnet
