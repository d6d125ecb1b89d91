// The unit and the dates in which any kind of model counts its time.
#pragma once

#include "ui/document/contents.hpp"

// Last, because the moc of Qt 6.4 cannot parse <chrono> where that comes first.
#include "core/plant/calendar.hpp"

namespace batchnet::ui {

/// Empty for a drawn net, and where the tables name none.
std::string timeUnitOf(const Contents& contents);
std::optional<Calendar> calendarOf(const Contents& contents);

/// With at most six decimals: a hybrid plan has times such as 10/3.
std::string timeText(Time time);
/// The same, with the unit.
std::string lengthText(const Contents& contents, Time length);
/// The same, after the date if there is one.
std::string momentText(const Contents& contents, Time time);

} // namespace batchnet::ui
