// A polynomial in the amount, fitted to points by least squares.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace batchnet {

/// In powers of `(V - centre) / scale`.
struct Polynomial {
    std::vector<double> coefficients; ///< The constant first.
    double centre = 0;
    double scale = 1;

    double at(double amount) const;
    /// As a net's expressions have it, such as `3.022 * V - 3.721`.
    std::string expression() const;
};

/// There must be more different amounts than `degree`. The result is in plain powers of the amount
/// unless that would cancel too many digits, and has the shortest coefficients that stay within
/// 1e-8 of the best fit, relative to the largest value.
Polynomial fitPolynomial(std::span<const double> amounts, std::span<const double> values,
                         int degree);

} // namespace batchnet
