#include "core/continuous/polynomial.hpp"

#include "core/continuous/least_squares.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <ranges>
#include <utility>

namespace batchnet {
namespace {

constexpr int mostDigits = 17;
constexpr int mostPlainDigits = 12;

double withDigits(double value, int digits) {
    const std::string text = fmt::format("{:.{}g}", value, digits);
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

/// In plain powers of the amount, by Horner's rule.
Polynomial expanded(const Polynomial& scaled) {
    std::vector<double> plain(scaled.coefficients.size());
    for (const double coefficient : std::views::reverse(scaled.coefficients)) {
        for (std::size_t power = plain.size(); power-- > 0;) {
            plain[power] =
                ((power > 0 ? plain[power - 1] : 0) - scaled.centre * plain[power]) / scaled.scale;
        }
        plain.front() += coefficient;
    }
    return {plain};
}

} // namespace

double Polynomial::at(double amount) const {
    double value = 0;
    for (const double coefficient : std::views::reverse(coefficients)) {
        value = value * (amount - centre) / scale + coefficient;
    }
    return value;
}

std::string Polynomial::expression() const {
    const std::string variable =
        centre == 0 && scale == 1
            ? "V"
            : fmt::format("((V {} {}) / {})", centre < 0 ? '+' : '-', std::abs(centre), scale);
    std::string text;
    for (std::size_t power = coefficients.size(); power-- > 0;) {
        const double coefficient = coefficients[power];
        if (coefficient == 0) {
            continue;
        }
        text += text.empty()
                    ? fmt::format("{}", coefficient)
                    : fmt::format(" {} {}", coefficient < 0 ? '-' : '+', std::abs(coefficient));
        text += power > 0 ? " * " + variable : "";
        text += power > 1 ? fmt::format("^{}", power) : "";
    }
    return text.empty() ? "0" : text;
}

Polynomial fitPolynomial(std::span<const double> amounts, std::span<const double> values,
                         int degree) {
    const auto [low, high] = std::ranges::minmax(amounts);
    Polynomial best{.centre = withDigits((low + high) / 2, mostPlainDigits),
                    .scale = high > low ? withDigits((high - low) / 2, 3) : 1};
    std::vector<double> scaled(amounts.size());
    std::ranges::transform(amounts, scaled.begin(),
                           [&](double amount) { return (amount - best.centre) / best.scale; });
    best.coefficients = leastSquaresPowers(scaled, values, degree);

    const auto [least, most] = std::ranges::minmax(values);
    const double tolerance = 1e-8 * std::max(std::abs(least), std::abs(most));
    const auto isClose = [&, from = low, to = high](const Polynomial& other) {
        constexpr int looks = 64;
        return std::ranges::all_of(std::views::iota(0, looks + 1), [&](int look) {
            const double amount = std::lerp(from, to, 1.0 * look / looks);
            return std::abs(other.at(amount) - best.at(amount)) <= tolerance;
        });
    };
    // Rounding noise would turn into large terms of opposite signs.
    for (double& coefficient : best.coefficients) {
        coefficient = std::abs(coefficient) < tolerance / 10 ? 0 : coefficient;
    }
    Polynomial brief = expanded(best);
    for (double& coefficient : brief.coefficients) {
        coefficient = withDigits(coefficient, mostPlainDigits);
    }
    brief = isClose(brief) ? brief : best;
    for (double& coefficient : std::views::reverse(brief.coefficients)) {
        const double full = std::exchange(coefficient, 0);
        for (int digits = 1; digits <= mostDigits && !isClose(brief); ++digits) {
            coefficient = withDigits(full, digits);
        }
    }
    return brief;
}

} // namespace batchnet
