#include "core/continuous/least_squares.hpp"

#include <Eigen/QR>

namespace batchnet {

std::vector<double> leastSquaresPowers(std::span<const double> xs, std::span<const double> ys,
                                       int degree) {
    const Eigen::Map<const Eigen::VectorXd> x(xs.data(), std::ssize(xs));
    Eigen::MatrixXd powers = Eigen::MatrixXd::Ones(x.size(), degree + 1);
    for (int power = 1; power <= degree; ++power) {
        powers.col(power) = powers.col(power - 1).cwiseProduct(x);
    }
    const Eigen::VectorXd values = Eigen::Map<const Eigen::VectorXd>(ys.data(), std::ssize(ys));
    const Eigen::VectorXd best = powers.colPivHouseholderQr().solve(values);
    return {best.begin(), best.end()};
}

} // namespace batchnet
