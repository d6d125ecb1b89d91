// Exact times and durations, in the plant's own unit.
#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace batchnet {

class Time {
public:
    /// Six decimals are exact, and so is one second when the unit is a minute, an hour or a day.
    static constexpr std::int64_t ticksPerUnit = 54'000'000;

    constexpr Time() = default;
    static constexpr Time fromTicks(std::int64_t ticks) { return Time(ticks); }
    static constexpr Time units(std::int64_t count) { return Time(count * ticksPerUnit); }

    /// No schedule may end later. Twice this still fits, so adding two times cannot overflow.
    static constexpr Time limit() { return units(80'000'000'000); }
    /// Later than every time. Never add to it.
    static constexpr Time never() { return Time(std::numeric_limits<std::int64_t>::max()); }

    /// Reads a decimal such as `3.5`, `-2` or `1e3`, to the nearest tick. Empty if the text is
    /// anything else, or beyond `limit()`.
    static std::optional<Time> parse(std::string_view text);
    /// The time that the shortest decimal spelling of `value` means.
    static std::optional<Time> fromDouble(double value);

    constexpr std::int64_t ticks() const { return ticks_; }
    double toDouble() const;
    /// The shortest decimal that `parse` reads back to this time.
    std::string toString() const;

    constexpr auto operator<=>(const Time&) const = default;
    constexpr Time operator-() const { return Time(-ticks_); }
    constexpr Time operator+(Time other) const { return Time(ticks_ + other.ticks_); }
    constexpr Time operator-(Time other) const { return Time(ticks_ - other.ticks_); }
    constexpr Time operator*(std::int64_t factor) const { return Time(ticks_ * factor); }
    constexpr Time& operator+=(Time other) { return *this = *this + other; }
    constexpr Time& operator-=(Time other) { return *this = *this - other; }

private:
    constexpr explicit Time(std::int64_t ticks) : ticks_(ticks) {}
    std::int64_t ticks_ = 0;
};

} // namespace batchnet
