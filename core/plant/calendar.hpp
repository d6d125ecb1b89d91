// Dates and times of day: reading them as people write them, and placing a plant's times among
// them.
#pragma once

#include "core/base/time.hpp"

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace batchnet {

struct Plant;

/// As the clock on the wall shows it. There are no time zones, and every day has 24 hours.
using DateTime = std::chrono::sys_seconds;

/// Which comes first in a date such as `03/04/2027`.
enum class DateOrder { DayFirst, MonthFirst };

/// Empty if the text is no date at all. Throws `BadCell` for a date that is ambiguous, incomplete
/// or impossible.
std::optional<DateTime> parseDateTime(std::string_view text, std::optional<DateOrder> order = {});

/// `2027-03-04 06:00`, with the seconds unless they are 0.
std::string isoText(DateTime moment);
/// `Thu 4 Mar`
std::string dayText(DateTime moment);
/// `06:00`, with the seconds unless they are 0.
std::string timeOfDayText(DateTime moment);

/// `Thu 4 Mar 06:00`
std::string shortText(DateTime moment);

/// Spreadsheets count days from here.
inline constexpr DateTime spreadsheetEpoch =
    std::chrono::sys_days(std::chrono::year(1899) / 12 / 30);

struct Calendar {
    DateTime start;            ///< Of time 0.
    std::chrono::seconds unit; ///< Divides `Time::ticksPerUnit`.

    /// To the nearest second, and no later than the year 9999.
    DateTime dateOf(Time time) const;
    /// Exact. Empty beyond `Time::limit()`.
    std::optional<Time> timeOf(DateTime moment) const;
};

/// Empty unless the plant has both a `start` and a `time_unit`.
std::optional<Calendar> calendarOf(const Plant& plant);

} // namespace batchnet
