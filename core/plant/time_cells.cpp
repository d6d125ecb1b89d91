#include "core/plant/time_cells.hpp"

#include "core/base/text.hpp"
#include "core/plant/limits.hpp"
#include "core/plant/plant.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view lowerLetters = "abcdefghijklmnopqrstuvwxyz";

/// So many of a unit.
struct Measure {
    Time amount;
    std::chrono::seconds unit;
};

/// The parts of `1 d 2:30`, `1h30` or `90 min`, which go from longer units to shorter. None for
/// any other text, a plain number included.
std::vector<Measure> measuresOf(std::string_view written) {
    const std::string text = foldCase(written);
    std::string_view rest = text;
    if (rest.starts_with("pt")) {
        rest.remove_prefix(2); // ISO 8601: PT1H30M.
    }
    std::vector<Measure> measures;
    while (!rest.empty()) {
        const std::size_t wordAt = std::min(rest.find_first_of(lowerLetters), rest.size());
        const std::size_t end = std::min(rest.find_first_not_of(lowerLetters, wordAt), rest.size());
        const std::string_view number = trim(rest.substr(0, wordAt));
        const std::string_view word = rest.substr(wordAt, end - wordAt);
        rest = trim(rest.substr(std::min(rest.find_first_not_of(".,", end), rest.size())));

        const std::optional<TimeUnit> unit = timeUnitNamed(word);
        const std::chrono::seconds above = measures.empty() ? 1000h : measures.back().unit;
        const auto clock = parseClock(number);
        if (clock && above > 1h && (word.empty() || (unit && unit->length == 1h))) {
            measures.push_back({Time::fromTicks(Time::ticksPerUnit / 1000 * clock->count()), 1s});
        } else if (word.empty() && above == 1h && number.size() == 2 && isDigits(number)) {
            measures.push_back({parseTime(number), 1min});
        } else if (unit && unit->length < above && !number.empty() && !clock) {
            measures.push_back({parseTime(number), unit->length});
        } else {
            return {};
        }
    }
    return measures;
}

[[noreturn]] void failAsTooLate(std::string_view text) {
    throw BadCell{fmt::format("{} is past the limit of {} time units.", inQuotes(text),
                              withCommas(limits::time)),
                  "Check it, or choose a longer time_unit."};
}

/// To the nearest tick, which is exact for whole seconds.
Time sumIn(std::chrono::seconds unit, std::span<const Measure> measures, std::string_view text) {
    constexpr Time most = Time::units(limits::time);
    Time sum;
    for (const Measure& measure : measures) {
        if (measure.unit < unit) {
            const std::int64_t divisor = unit / measure.unit;
            sum += Time::fromTicks((measure.amount.ticks() + divisor / 2) / divisor);
        } else if (const auto factor = measure.unit / unit;
                   measure.amount.ticks() <= most.ticks() / factor) {
            sum += measure.amount * factor;
        } else {
            failAsTooLate(text);
        }
    }
    if (sum > most) {
        failAsTooLate(text);
    }
    return sum;
}

/// Whether a spreadsheet may have made these parts of `10/9` or `10/9/13`, as in `10/9/2013`.
bool isDateWithYear(const std::vector<std::string_view>& parts) {
    const auto isYear = [](std::string_view part) {
        return part.size() == 4 && isDigits(part) && part >= "1900" && part < "2100";
    };
    const auto isShort = [](std::string_view part) { return part.size() <= 2 && isDigits(part); };
    return parts.size() == 3 && isShort(parts[1]) &&
           ((isShort(parts[0]) && isYear(parts[2].substr(0, parts[2].find(' ')))) ||
            (isYear(parts[0]) && isShort(parts[2])));
}

bool hasNoDigit(std::string_view text) {
    return text.find_first_of("0123456789") == std::string_view::npos;
}

} // namespace

std::optional<TimeUnit> timeUnitNamed(std::string_view word) {
    // A unit's own spelling comes first.
    constexpr std::array<TimeUnit, 4> units{{{"s sec secs second seconds", 1s},
                                             {"min m mins minute minutes", 1min},
                                             {"h hr hrs hour hours", 1h},
                                             {"d day days", 24h}}};
    const std::string folded = foldCase(word);
    for (const TimeUnit& unit : units) {
        const std::vector<std::string_view> spellings = split(unit.name, ' ');
        if (std::ranges::find(spellings, folded) != spellings.end()) {
            return TimeUnit{spellings.front(), unit.length};
        }
    }
    return std::nullopt;
}

std::optional<std::chrono::milliseconds> parseClock(std::string_view text) {
    std::vector<std::string_view> parts = split(text, ':');
    std::string fraction = "0";
    if (parts.size() == 3 && parts[2].find_first_of(".,") == 2) {
        fraction = parts[2].substr(3);
        parts[2] = parts[2].substr(0, 2);
    } else if (parts.size() == 2) {
        parts.emplace_back("00");
    }
    const auto isSixtieths = [](std::string_view part) {
        return part.size() == 2 && isDigits(part) && part < "60";
    };
    if (parts.size() != 3 || !isDigits(parts[0]) || parts[0].size() > 6 || !isSixtieths(parts[1]) ||
        !isSixtieths(parts[2]) || !isDigits(fraction)) {
        return std::nullopt;
    }
    fraction.resize(3, '0');
    const auto valueOf = [](std::string_view part) { return std::stoi(std::string(part)); };
    return valueOf(parts[0]) * 1h + valueOf(parts[1]) * 1min + valueOf(parts[2]) * 1s +
           valueOf(fraction) * 1ms;
}

Time TimeSettings::duration(std::string_view text) const {
    if (text.find_first_not_of("0123456789.") == std::string_view::npos) {
        return parseTime(text);
    }
    const std::vector<Measure> measures = measuresOf(text);
    if (measures.empty()) {
        if (text.find(':') != std::string_view::npos && !looksLikeDate(text)) {
            throw BadCell{fmt::format("{} is not a length of time.", inQuotes(text)),
                          "Write hours and minutes as 1:30, or with seconds as 0:01:30."};
        }
        return parseTime(text);
    }
    if (!unit) {
        throw BadCell{fmt::format("{} cannot be converted, because the plant has no time_unit.",
                                  inQuotes(text)),
                      "Set time_unit to s, min, h or d in the settings table, or write a plain "
                      "number."};
    }
    return sumIn(unit->length, measures, text);
}

std::vector<Time> TimeSettings::durations(std::string_view text) const {
    const std::vector<std::string_view> parts = split(text, '/');
    if (isDateWithYear(parts)) {
        throw BadCell{fmt::format("{} looks like a date that a spreadsheet made of durations "
                                  "such as 10/9.",
                                  inQuotes(text)),
                      "Format the column as text and type them again. If they are right, add .0 "
                      "to one of them."};
    }
    if (std::ranges::all_of(parts, hasNoDigit)) {
        return {parseTime(text)}; // So that the complaint is about all of `n/a`.
    }
    std::vector<Time> times;
    times.reserve(parts.size());
    for (const std::string_view part : parts) {
        times.push_back(duration(part));
    }
    const std::string_view last = parts.back();
    const auto lastUnit = timeUnitNamed(last.substr(last.find_last_of("0123456789 ") + 1));
    if (lastUnit && lastUnit != unit &&
        std::ranges::any_of(parts, [](auto part) { return measuresOf(part).empty(); })) {
        throw BadCell{fmt::format("{} is ambiguous: a number without a unit may be in {} or in {}.",
                                  inQuotes(text), lastUnit->name, unit->name),
                      fmt::format("Give each its unit, as in 2 {0}/3 {0}.", lastUnit->name)};
    }
    return times;
}

Time TimeSettings::moment(std::string_view text) const {
    const std::optional<DateTime> date = parseDateTime(text, dateOrder);
    if (!date) {
        const auto clock = parseClock(text);
        if (clock && *clock > 0s && *clock < 24h && start &&
            start->time_since_epoch() % 24h != 0s) {
            throw BadCell{fmt::format("{} is ambiguous: it may be a time of day, or the time since "
                                      "the start at {}.",
                                      inQuotes(text), timeOfDayText(*start)),
                          "Write the date with it, or a length with its unit, such as 8 h."};
        }
        return duration(text);
    }
    if (!start || !unit) {
        throw BadCell{fmt::format("{} is a date, and the plant has no {} to count it by.",
                                  inQuotes(text), start ? "time_unit" : "start"),
                      "Set start (the date and time of 0) and time_unit in the settings table, or "
                      "write a plain number."};
    }
    const std::optional<Time> time = Calendar{*start, unit->length}.timeOf(*date);
    if (!time || *time > Time::units(limits::time)) {
        failAsTooLate(text);
    }
    return *time;
}

Time momentIn(const Plant& plant, std::string_view text) {
    try {
        return TimeSettings{timeUnitNamed(plant.timeUnit), parseDateTime(plant.start)}.moment(text);
    } catch (BadCell& bad) {
        // That setting holds for the tables only.
        if (const std::size_t at = bad.remedy.find(", or add the setting date_order");
            at != std::string::npos) {
            bad.remedy = bad.remedy.substr(0, at) + ".";
        }
        throw;
    }
}

} // namespace batchnet
