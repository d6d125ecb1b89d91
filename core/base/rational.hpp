// Exact fractions, so that three thirds make one.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace batchnet {

/// Always in lowest terms. Arithmetic throws `std::overflow_error` where a result does not fit.
class Rational {
public:
    constexpr Rational() = default;
    constexpr explicit Rational(std::int64_t whole) : numerator_(whole) {}
    /// `denominator` is not 0.
    Rational(std::int64_t numerator, std::int64_t denominator);

    /// Reads `2`, `-0.25`, `1e3`, `1/3`, `2.5/3` or `40%`. Empty for anything else, and for a
    /// number with too many digits.
    static std::optional<Rational> parse(std::string_view text);

    constexpr std::int64_t numerator() const { return numerator_; }
    constexpr std::int64_t denominator() const { return denominator_; }
    std::int64_t floor() const;
    std::int64_t ceil() const;
    double toDouble() const;
    /// A decimal where one is exact, such as `0.25`; otherwise such as `1/3`. `parse` reads both.
    std::string toString() const;

    bool operator==(const Rational&) const = default;
    std::strong_ordering operator<=>(const Rational& other) const;
    Rational operator-() const { return {-numerator_, denominator_}; }
    Rational operator+(Rational other) const;
    Rational operator-(Rational other) const { return *this + -other; }
    Rational operator*(Rational other) const;
    /// `other` is not 0.
    Rational operator/(Rational other) const;
    Rational& operator+=(Rational other) { return *this = *this + other; }
    Rational& operator-=(Rational other) { return *this = *this - other; }

private:
    std::int64_t numerator_ = 0;
    std::int64_t denominator_ = 1;
};

/// The greatest number of which both are whole multiples.
Rational commonMeasure(Rational one, Rational other);

} // namespace batchnet
