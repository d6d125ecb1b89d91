// Durations and moments as people write them in a cell, turned into the plant's unit.
#pragma once

#include "core/plant/calendar.hpp"
#include "core/plant/numbers.hpp"

namespace batchnet {

struct TimeUnit {
    std::string_view name; ///< `s`, `min`, `h` or `d`.
    std::chrono::seconds length;
    bool operator==(const TimeUnit&) const = default;
};

/// For any usual spelling, in any case: `Hours`, `hr`, `h`.
std::optional<TimeUnit> timeUnitNamed(std::string_view word);

/// `1:30` or `36:00:05.5`: hours, minutes and perhaps seconds. Empty for any other text.
std::optional<std::chrono::milliseconds> parseClock(std::string_view text);

/// What the `settings` table says about times. Each parser throws `BadCell`.
struct TimeSettings {
    std::optional<TimeUnit> unit;
    std::optional<DateTime> start;
    std::optional<DateOrder> dateOrder;

    /// A plain number, `1:30`, `90 min`, `1.5 h` or `1h 30min`.
    Time duration(std::string_view text) const;
    /// Durations between slashes: `15/12/12`.
    std::vector<Time> durations(std::string_view text) const;
    /// A duration after time 0, or a date. A date before `start` is negative.
    Time moment(std::string_view text) const;
};

/// As `TimeSettings::moment` reads it under the plant's settings, with the year first in a date.
Time momentIn(const Plant& plant, std::string_view text);

} // namespace batchnet
