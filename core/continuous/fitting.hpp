// From simulated or measured runs to a polynomial for each of their outputs.
#pragma once

#include "core/base/problem.hpp"
#include "core/continuous/metamodel.hpp"
#include "core/continuous/polynomial.hpp"
#include "core/net/net.hpp"
#include "core/search/budget.hpp"

namespace batchnet {

struct RunTable {
    struct Output {
        std::string name;
        std::vector<std::optional<double>> values; ///< For each amount, unless not measured.
    };

    std::string amountName = "amount";
    std::vector<double> amounts;
    std::vector<Output> outputs;
    bool stiff = false;             ///< Whether a simulation needed the implicit method.
    std::optional<Problem> warning; ///< The last that a simulation gave.
};

/// Runs the model for evenly spaced amounts. Throws `InputError`.
RunTable simulateRuns(const Metamodel& metamodel, const Budget& budget = {});

struct FittedOutput {
    Polynomial polynomial;
    double rSquared = 1;
    double rmsResidual = 0;
    double largestResidual = 0; ///< Without its sign.
    Range range;                ///< Of the amounts that have a value.
    bool isExact = false; ///< Whether the residuals are no more than the coefficients' rounding.
};

struct Fitting {
    RunTable runs;
    int degree = 1;
    std::vector<FittedOutput> fits; ///< One for each of the runs' outputs.
    Problems warnings;

    /// The value less the polynomial's.
    std::optional<double> residual(std::size_t output, std::size_t run) const;
    /// The output of that name, in any case and without a unit in brackets.
    std::optional<std::size_t> outputNamed(std::string_view name) const;
    /// The one called time or duration.
    std::optional<std::size_t> timeOutput() const;
    /// The one called yield, or else the first that is not the time.
    std::optional<std::size_t> yieldOutput() const;
};

/// Throws `InputError` for too few points for the degree.
Fitting fitRuns(RunTable runs, int degree);

/// What is left of a heading to compare: `Time (s)` is `time`.
std::string quantityOf(std::string_view heading);

} // namespace batchnet
