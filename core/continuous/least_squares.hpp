// Linear least squares, by Eigen.
#pragma once

#include <span>
#include <vector>

namespace batchnet {

/// The coefficients of 1, x, x² and so on, from a QR factorisation. `xs` should lie around [-1, 1].
std::vector<double> leastSquaresPowers(std::span<const double> xs, std::span<const double> ys,
                                       int degree);

} // namespace batchnet
