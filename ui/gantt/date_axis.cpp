#include "ui/gantt/date_axis.hpp"

#include "ui/document/text.hpp"
#include "ui/gantt/chart_frame.hpp"

#include <array>
#include <cmath>

namespace batchnet::ui {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::seconds week = 168h;
constexpr DateTime someMonday = std::chrono::sys_days(std::chrono::year(1900) / 1 / 1);

std::chrono::seconds roundLength(double leastSeconds) {
    constexpr auto lengths = std::to_array<std::chrono::seconds>(
        {1s,    2s,    5s, 10s, 15s, 30s, 1min, 2min, 5min, 10min,
         15min, 30min, 1h, 2h,  3h,  6h,  12h,  24h,  48h,  week});
    for (const std::chrono::seconds length : lengths) {
        if (static_cast<double>(length.count()) >= leastSeconds) {
            return length;
        }
    }
    return week * std::llround(roundStep(leastSeconds / static_cast<double>(week.count())));
}

} // namespace

std::vector<DateTick> dateTicks(const Calendar& calendar, double from, double to, double leastGap) {
    const auto unit = static_cast<double>(calendar.unit.count());
    const std::chrono::seconds step = roundLength(leastGap * unit);
    const DateTime first = calendar.dateOf(roundedTime(from));
    const DateTime last = calendar.dateOf(roundedTime(to));
    std::vector<DateTick> ticks;
    for (DateTime at = first - (first - someMonday) % step; at <= last; at += step) {
        const bool isMidnight = (at - someMonday) % 24h == 0s;
        const std::string text = step > 2 * week ? isoText(at).substr(0, 10)
                                 : isMidnight    ? dayText(at)
                                                 : timeOfDayText(at);
        ticks.push_back(
            {static_cast<double>((at - calendar.start).count()) / unit, qt(text), isMidnight});
    }
    return ticks;
}

} // namespace batchnet::ui
