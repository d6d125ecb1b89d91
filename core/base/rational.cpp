#include "core/base/rational.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace batchnet {
namespace {

__extension__ using Int128 = __int128;

/// The least integer is left out, so that every number can be negated.
std::int64_t narrowed(Int128 value) {
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    if (value > most || value < -most) {
        throw std::overflow_error("An amount has too many digits to stay exact.");
    }
    return static_cast<std::int64_t>(value);
}

Rational reduced(Int128 numerator, Int128 denominator) {
    Int128 divisor = numerator < 0 ? -numerator : numerator;
    for (Int128 rest = denominator; rest != 0;) {
        divisor %= rest;
        std::swap(divisor, rest);
    }
    return {narrowed(numerator / divisor), narrowed(denominator / divisor)};
}

bool dropMinus(std::string_view& text) {
    const bool minus = text.starts_with('-');
    text.remove_prefix(minus || text.starts_with('+') ? 1 : 0);
    return minus;
}

std::optional<Rational> parseDecimal(std::string_view text) {
    const bool negative = dropMinus(text);
    int exponent = 0;
    if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
        std::string_view power = text.substr(mark + 1);
        const bool down = dropMinus(power);
        if (!isDigits(power) || power.size() > 3) {
            return std::nullopt;
        }
        exponent = std::stoi(std::string(power)) * (down ? -1 : 1);
        text = text.substr(0, mark);
    }
    std::string digits(text);
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        exponent -= static_cast<int>(digits.size() - point);
    }
    if (!isDigits(digits)) {
        return std::nullopt;
    }
    for (; digits.ends_with('0'); digits.pop_back()) {
        ++exponent;
    }
    Rational value;
    for (const char digit : digits) {
        value = value * Rational(10) + Rational(digit - '0');
    }
    for (; exponent != 0; exponent += exponent > 0 ? -1 : 1) {
        value = value * (exponent > 0 ? Rational(10) : Rational(1, 10));
    }
    return negative ? -value : value;
}

} // namespace

Rational::Rational(std::int64_t numerator, std::int64_t denominator) {
    const std::int64_t divisor = std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    numerator_ = numerator / divisor;
    denominator_ = denominator / divisor;
}

std::optional<Rational> Rational::parse(std::string_view text) {
    const bool percent = text.ends_with('%');
    text.remove_suffix(percent ? 1 : 0);
    const std::vector<std::string_view> parts = split(text, '/');
    try {
        const std::optional<Rational> above = parseDecimal(parts.front());
        const std::optional<Rational> below =
            parts.size() == 2 ? parseDecimal(parts.back()) : Rational(1);
        if (parts.size() > 2 || !above || !below || *below == Rational()) {
            return std::nullopt;
        }
        return *above / *below / Rational(percent ? 100 : 1);
    } catch (const std::overflow_error&) {
        return std::nullopt;
    }
}

std::int64_t Rational::floor() const {
    return numerator_ / denominator_ - (numerator_ % denominator_ < 0 ? 1 : 0);
}

std::int64_t Rational::ceil() const {
    return -(-*this).floor();
}

double Rational::toDouble() const {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
}

std::string Rational::toString() const {
    constexpr std::int64_t finest = 1'000'000'000'000;
    if (finest % denominator_ != 0) {
        return std::to_string(numerator_) + "/" + std::to_string(denominator_);
    }
    const std::int64_t size = std::max(numerator_, -numerator_);
    std::string text = (numerator_ < 0 ? "-" : "") + std::to_string(size / denominator_);
    if (denominator_ > 1) {
        text += '.';
        text += std::to_string(finest + size % denominator_ * (finest / denominator_)).substr(1);
        text.erase(text.find_last_not_of('0') + 1);
    }
    return text;
}

std::strong_ordering Rational::operator<=>(const Rational& other) const {
    return Int128{numerator_} * other.denominator_ <=> Int128{other.numerator_} * denominator_;
}

Rational Rational::operator+(Rational other) const {
    return reduced(Int128{numerator_} * other.denominator_ +
                       Int128{other.numerator_} * denominator_,
                   Int128{denominator_} * other.denominator_);
}

Rational Rational::operator*(Rational other) const {
    return reduced(Int128{numerator_} * other.numerator_,
                   Int128{denominator_} * other.denominator_);
}

Rational Rational::operator/(Rational other) const {
    return *this * Rational(other.denominator_, other.numerator_);
}

Rational commonMeasure(Rational one, Rational other) {
    const std::int64_t shared = std::gcd(one.denominator(), other.denominator());
    return {std::gcd(one.numerator(), other.numerator()),
            narrowed(Int128{one.denominator() / shared} * other.denominator())};
}

} // namespace batchnet
