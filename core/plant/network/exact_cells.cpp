#include "core/plant/network/exact_cells.hpp"

#include "core/base/text.hpp"
#include "core/plant/limits.hpp"
#include "core/plant/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace batchnet::rtn {
namespace {

constexpr const char* advice = "Write one such as 12, 0.4, 40% or 1/3.";

/// The fraction with a small denominator that a long decimal stands for, if there is one.
std::optional<Rational> roundedFrom(const std::string& decimal) {
    constexpr std::size_t longDecimal = 14;
    constexpr std::int64_t mostDenominator = 10'000;
    double value = 0;
    const char* const end = decimal.data() + decimal.size();
    if (decimal.size() < longDecimal || std::from_chars(decimal.data(), end, value).ptr != end) {
        return std::nullopt;
    }
    for (std::int64_t denominator = 1; denominator <= mostDenominator; ++denominator) {
        const double numerator = value * static_cast<double>(denominator);
        if (std::abs(numerator - std::round(numerator)) <= numerator * 1e-14) {
            return Rational(std::llround(numerator), denominator);
        }
    }
    return std::nullopt;
}

Rational parseDecimal(std::string_view text) {
    Time rounded;
    try {
        rounded = parseTime(text);
    } catch (BadCell& fault) {
        if (fault.cause.ends_with("is not a number.") || trim(text).empty()) {
            fault.remedy = advice;
        }
        throw;
    }
    // Marks between thousands are left to `parseTime`.
    std::string plain(trim(text));
    if (std::ranges::count(plain, ',') == 1) {
        std::ranges::replace(plain, ',', '.');
    }
    if (const std::optional<Rational> simple = roundedFrom(plain)) {
        return *simple;
    }
    return Rational::parse(plain).value_or(Rational(rounded.ticks(), Time::ticksPerUnit));
}

} // namespace

Rational parseExact(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, '/');
    try {
        if (text.ends_with('%')) {
            return parseDecimal(text.substr(0, text.size() - 1)) / Rational(100);
        }
        const auto hasDigit = [](std::string_view part) {
            return part.find_first_of("0123456789") != std::string_view::npos;
        };
        if (parts.size() != 2 || !std::ranges::all_of(parts, hasDigit)) {
            return parseDecimal(text);
        }
        const Rational divisor = parseDecimal(parts[1]);
        if (divisor == Rational()) {
            throw BadCell{inQuotes(text) + " divides by zero.", advice};
        }
        const Rational value = parseDecimal(parts[0]) / divisor;
        if (value > Rational(limits::weight)) {
            throw BadCell{fmt::format("{} is past the limit of {}.", inQuotes(text),
                                      withCommas(limits::weight)),
                          "Write a smaller number."};
        }
        return value;
    } catch (const std::overflow_error&) {
        throw BadCell{inQuotes(text) + " has too many digits to be kept exactly.", advice};
    }
}

} // namespace batchnet::rtn
