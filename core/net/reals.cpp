#include "core/net/reals.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

namespace batchnet {

std::optional<double> readReal(std::string_view text, Sign sign) {
    text = trim(text);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool isNumber =
        error == std::errc() && end == text.data() + text.size() && std::abs(value) <= largestReal;
    const bool hasSign = sign == Sign::Any || value > 0 || (sign != Sign::Positive && value == 0);
    return isNumber && hasSign ? std::optional(value + 0.0) : std::nullopt;
}

std::string realAdvice(Sign sign) {
    const char* bounds = sign == Sign::Positive ? "above 0, up" : "from 0";
    return fmt::format("Write a number {} to 10^12, with a point for decimals, as in 2.5.",
                       sign == Sign::Any ? "from -10^12" : bounds);
}

std::string exactReal(double value) {
    return fmt::format("{}", value);
}

std::string briefReal(double value, int digits) {
    return std::abs(value) >= std::pow(10, digits - 1)
               ? fmt::format("{:.0f}", value)
               : fmt::format("{:.{}g}", value + 0.0, digits);
}

std::string briefRange(Range range) {
    return fmt::format("[{}, {}]", briefReal(range.least), briefReal(range.most));
}

} // namespace batchnet
