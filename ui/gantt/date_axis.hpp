// The marks of a time axis that shows dates.
#pragma once

#include "core/plant/calendar.hpp"

#include <QString>

#include <vector>

namespace batchnet::ui {

struct DateTick {
    double time = 0; ///< In the plant's unit.
    QString text;    ///< The day at midnight, and otherwise the time of day.
    bool isMidnight = false;
};

/// Round hours, days or weeks between two times, at least `leastGap` apart.
std::vector<DateTick> dateTicks(const Calendar& calendar, double from, double to, double leastGap);

} // namespace batchnet::ui
