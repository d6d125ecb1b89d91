#include "ui/document/timing.hpp"

#include "core/net/hybrid_form.hpp"
#include "core/plant/line.hpp"
#include "core/plant/network.hpp"

#include <fmt/core.h>

#include <tuple>

namespace batchnet::ui {
namespace {

/// The settings `time_unit` and `start`.
std::pair<std::string, std::string> timeSettingsOf(const Contents& contents) {
    const auto of = [](const auto* plant) { return std::pair(plant->timeUnit, plant->start); };
    if (contents.plant() != nullptr) {
        return of(contents.plant());
    }
    if (contents.network() != nullptr) {
        return of(contents.network());
    }
    if (contents.line() != nullptr) {
        return of(contents.line());
    }
    return {};
}

} // namespace

std::string timeUnitOf(const Contents& contents) {
    return timeSettingsOf(contents).first;
}

std::optional<Calendar> calendarOf(const Contents& contents) {
    Plant settings;
    std::tie(settings.timeUnit, settings.start) = timeSettingsOf(contents);
    return batchnet::calendarOf(settings);
}

std::string lengthText(const Contents& contents, Time length) {
    const std::string unit = timeUnitOf(contents);
    return timeText(length) + (unit.empty() ? "" : " " + unit);
}

std::string timeText(Time time) {
    const std::string exact = time.toString();
    const std::size_t point = exact.find('.');
    constexpr std::size_t decimals = 6;
    return point != std::string::npos && exact.size() > point + 1 + decimals
               ? levelText(time.toDouble())
               : exact;
}

std::string momentText(const Contents& contents, Time time) {
    const std::optional<Calendar> calendar = calendarOf(contents);
    return calendar ? fmt::format("{} ({})", shortText(calendar->dateOf(time)),
                                  lengthText(contents, time))
                    : lengthText(contents, time);
}

} // namespace batchnet::ui
