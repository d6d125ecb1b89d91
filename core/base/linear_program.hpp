// Small linear and integer programs, solved by GLPK.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace batchnet {

/// Makes the sum of the variables' costs least.
struct LinearProgram {
    /// It is never below 0.
    struct Variable {
        double cost = 0;
        bool isWhole = false;
        std::optional<double> most;
    };

    struct Row {
        std::vector<std::pair<std::size_t, double>> terms; ///< No variable comes twice.
        std::optional<double> least;
        std::optional<double> most;
    };

    struct Solution {
        enum class End { Optimal, Infeasible, Unbounded, Cut };
        End end = End::Cut;
        std::optional<std::vector<double>> values; ///< The best that were found.
        std::optional<double> bound;               ///< No values cost less.
    };

    std::vector<Variable> variables;
    std::vector<Row> rows;
    double mostSeconds = 2; ///< For each stage of a solve, which is then cut.

    /// Branches into at most that many nodes. With none, whole variables may be fractions.
    Solution solve(int nodes) const;
};

} // namespace batchnet
