#include "core/base/time.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace batchnet {
namespace {

constexpr int maxDecimals = 10;

bool allDigits(std::string_view text) {
    return std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// Removes a leading sign, and says whether it was a minus.
bool takeSign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) {
        text.remove_prefix(1);
    }
    return negative;
}

/// Removes a trailing exponent such as `e-3`, and returns it.
std::optional<int> takeExponent(std::string_view& text) {
    const std::size_t mark = text.find_first_of("eE");
    if (mark == std::string_view::npos) {
        return 0;
    }
    std::string_view digits = text.substr(mark + 1);
    text = text.substr(0, mark);
    const bool negative = takeSign(digits);
    if (digits.empty() || digits.size() > 3 || !allDigits(digits)) {
        return std::nullopt;
    }
    int exponent = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), exponent);
    return negative ? -exponent : exponent;
}

} // namespace

std::optional<Time> Time::parse(std::string_view text) {
    const bool negative = takeSign(text);
    const std::optional<int> exponent = takeExponent(text);
    const std::size_t point = std::min(text.find('.'), text.size());
    std::string digits(text.substr(0, point));
    digits += text.substr(std::min(point + 1, text.size()));
    if (!exponent || digits.empty() || !allDigits(digits)) {
        return std::nullopt;
    }

    const std::int64_t wholeDigits = static_cast<std::int64_t>(point) + *exponent;
    const auto digit = [&](std::int64_t i) {
        return i >= 0 && i < std::ssize(digits) ? digits[i] - '0' : 0;
    };
    std::int64_t whole = 0;
    for (std::int64_t i = 0; i < wholeDigits; ++i) {
        whole = whole * 10 + digit(i);
        if (whole > limit().ticks() / ticksPerUnit) {
            return std::nullopt;
        }
    }
    std::int64_t fraction = 0;
    std::int64_t scale = 1;
    for (int i = 0; i < maxDecimals; ++i) {
        fraction = fraction * 10 + digit(wholeDigits + i);
        scale *= 10;
    }
    const Time time = units(whole) + Time((fraction * ticksPerUnit + scale / 2) / scale);
    if (time > limit()) {
        return std::nullopt;
    }
    return negative ? -time : time;
}

std::optional<Time> Time::fromDouble(double value) {
    return parse(fmt::format("{}", value));
}

double Time::toDouble() const {
    if (std::abs(ticks_) < (std::int64_t{1} << std::numeric_limits<double>::digits)) {
        return static_cast<double>(ticks_) / ticksPerUnit;
    }
    // The ticks no longer fit a double, and rounding twice could miss the nearest value.
    const std::string text = toString();
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

std::string Time::toString() const {
    const std::int64_t size = std::abs(ticks_);
    const std::int64_t rest = size % ticksPerUnit;
    std::string text = fmt::format("{}{}", ticks_ < 0 ? "-" : "", size / ticksPerUnit);
    std::int64_t scale = 10;
    for (int decimals = 1; rest != 0; ++decimals, scale *= 10) {
        const std::int64_t fraction = (rest * scale + ticksPerUnit / 2) / ticksPerUnit;
        if ((fraction * ticksPerUnit + scale / 2) / scale == rest) {
            return text + fmt::format(".{:0{}}", fraction, decimals);
        }
    }
    return text;
}

} // namespace batchnet
