#include "core/plant/calendar.hpp"

#include "core/base/text.hpp"
#include "core/plant/plant.hpp"
#include "core/plant/time_cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

namespace chrono = std::chrono;

constexpr std::array<std::string_view, 12> monthNames = {
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};
constexpr std::array<std::string_view, 7> weekdayNames = {
    "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
constexpr const char* writeIso = "Write it with the year first, as in 2027-03-04 06:00.";

/// The position of the name that a lower-case word is, or begins with three letters or more.
std::optional<int> positionOfName(std::string_view word, std::span<const std::string_view> names) {
    const auto found = std::ranges::find_if(names, [&](std::string_view name) {
        return word.size() >= 3 && foldCase(name).starts_with(word);
    });
    return found == names.end() ? std::nullopt
                                : std::optional(static_cast<int>(found - names.begin()));
}

bool isShortNumber(std::string_view text) {
    return isDigits(text) && text.size() <= 2;
}

class DateParser {
public:
    DateParser(std::string_view written, std::optional<DateOrder> order)
        : written_(written), text_(foldCase(tidy(written))), order_(order) {}

    std::optional<DateTime> parse() {
        const std::string clock = takeClock();
        const std::optional<chrono::year_month_day> date = readDate();
        if (!date) {
            return std::nullopt;
        }
        if (!date->ok()) {
            failAsImpossible();
        }
        return chrono::sys_days(*date) + (clock.empty() ? chrono::seconds() : readClock(clock));
    }

private:
    [[noreturn]] void fail(std::string_view fault, std::string remedy = writeIso) const {
        throw BadCell{fmt::format("{} {}.", inQuotes(written_), fault), std::move(remedy)};
    }

    [[noreturn]] void failAsImpossible() const {
        throw BadCell{fmt::format("There is no such date or time as {}.", inQuotes(written_)),
                      "Write year, month, day, hours and minutes, as in 2027-03-04 06:00."};
    }

    /// Removes the hours and all that follows them.
    std::string takeClock() {
        const std::size_t colon = text_.find(':');
        const std::size_t gap = text_.find_last_of(" t", colon);
        if (colon == std::string::npos || gap == std::string::npos) {
            return {};
        }
        std::string clock = text_.substr(gap + 1);
        text_.resize(gap);
        return clock;
    }

    chrono::seconds readClock(std::string_view clock) const {
        if (clock.find_first_of("z+-") != std::string_view::npos || clock.ends_with("utc")) {
            fail("names a time zone, and a plant has only its own clock",
                 "Write the local time, as in 2027-03-04 06:00.");
        }
        const bool isAfternoon = clock.ends_with("pm");
        const bool hasHalf = isAfternoon || clock.ends_with("am");
        const std::optional<chrono::milliseconds> length =
            parseClock(trim(clock.substr(0, clock.size() - (hasHalf ? 2 : 0))));
        if (!length || *length > chrono::hours(24) || (hasHalf && *length >= chrono::hours(13))) {
            failAsImpossible();
        }
        const auto seconds = chrono::round<chrono::seconds>(*length);
        return hasHalf ? seconds % chrono::hours(12) + chrono::hours(isAfternoon ? 12 : 0)
                       : seconds;
    }

    std::optional<chrono::year_month_day> readDate() {
        const bool hasDots = text_.find('.') != std::string::npos;
        std::ranges::replace_if(
            text_, [](char c) { return c == '-' || c == '/' || c == '.' || c == ','; }, ' ');
        text_ = tidy(text_);
        std::vector<std::string_view> parts = split(text_, ' ');
        if (positionOfName(parts.front(), weekdayNames)) {
            parts.erase(parts.begin());
        }
        std::optional<int> month;
        std::vector<int> numbers;
        for (const std::string_view part : parts) {
            if (isDigits(part) && part.size() <= 4) {
                numbers.push_back(std::stoi(std::string(part)));
            } else if (const auto named = positionOfName(part, monthNames); named && !month) {
                month = *named + 1;
            } else {
                return std::nullopt;
            }
        }
        // `1.234,5` and `1 234 567` have three parts too.
        const bool isDate = month ? parts.size() == 2 || parts.size() == 3
                                  : parts.size() == 3 && isShortNumber(parts[1]) &&
                                        parts[0].size() != 3 && parts[2].size() != 3;
        if (!isDate) {
            return std::nullopt;
        }
        const bool yearFirst = numbers.front() >= 1000;
        if (parts.size() == 2 || (!yearFirst && numbers.back() < 1000)) {
            fail("is a date without a day, a month and a year of four digits");
        }
        const chrono::year year(yearFirst ? numbers.front() : numbers.back());
        numbers.erase(yearFirst ? numbers.begin() : numbers.end() - 1);
        if (month) {
            numbers.insert(numbers.begin(), *month);
        } else if (!yearFirst && isDayFirst(numbers[0], numbers[1], hasDots)) {
            std::swap(numbers[0], numbers[1]);
        }
        if (numbers[0] > 12 || numbers[1] > 31) {
            failAsImpossible();
        }
        return year / numbers[0] / numbers[1];
    }

    /// Those who write dates with dots put the day first.
    bool isDayFirst(int first, int second, bool hasDots) const {
        if (order_) {
            return order_ == DateOrder::DayFirst;
        }
        if (hasDots || first > 12 || second > 12 || first == second || first * second == 0) {
            return hasDots || first > 12;
        }
        fail(fmt::format("is ambiguous: day and month can be read as {} {} or as {} {}", first,
                         monthNames.at(second - 1), second, monthNames.at(first - 1)),
             "Write the year first, as in 2027-03-04, or add the setting date_order with the value "
             "dmy or mdy.");
    }

    std::string_view written_;
    std::string text_;
    std::optional<DateOrder> order_;
};

} // namespace

std::optional<DateTime> parseDateTime(std::string_view text, std::optional<DateOrder> order) {
    return DateParser(text, order).parse();
}

std::string isoText(DateTime moment) {
    const chrono::year_month_day date(chrono::floor<chrono::days>(moment));
    return fmt::format("{}-{:02}-{:02} {}", int(date.year()), unsigned(date.month()),
                       unsigned(date.day()), timeOfDayText(moment));
}

std::string dayText(DateTime moment) {
    const auto day = chrono::floor<chrono::days>(moment);
    const chrono::year_month_day date(day);
    return fmt::format("{:.3} {} {:.3}", weekdayNames.at(chrono::weekday(day).c_encoding()),
                       unsigned(date.day()), monthNames.at(unsigned(date.month()) - 1));
}

std::string timeOfDayText(DateTime moment) {
    const chrono::hh_mm_ss clock(moment - chrono::floor<chrono::days>(moment));
    const std::string text =
        fmt::format("{:02}:{:02}", clock.hours().count(), clock.minutes().count());
    return clock.seconds().count() == 0 ? text
                                        : fmt::format("{}:{:02}", text, clock.seconds().count());
}

std::string shortText(DateTime moment) {
    return dayText(moment) + " " + timeOfDayText(moment);
}

DateTime Calendar::dateOf(Time time) const {
    constexpr DateTime last = chrono::sys_days(chrono::year(9999) / 12 / 31);
    const std::int64_t second = Time::ticksPerUnit / unit.count();
    const std::int64_t half = time < Time() ? -second / 2 : second / 2;
    return std::min(start + chrono::seconds((time.ticks() + half) / second), last);
}

std::optional<Time> Calendar::timeOf(DateTime moment) const {
    const std::int64_t second = Time::ticksPerUnit / unit.count();
    const std::int64_t seconds = (moment - start).count();
    return std::abs(seconds) > Time::limit().ticks() / second
               ? std::nullopt
               : std::optional(Time::fromTicks(seconds * second));
}

std::optional<Calendar> calendarOf(const Plant& plant) {
    const std::optional<TimeUnit> unit = timeUnitNamed(plant.timeUnit);
    const std::optional<DateTime> start = parseDateTime(plant.start);
    return unit && start ? std::optional(Calendar{*start, unit->length}) : std::nullopt;
}

} // namespace batchnet
