// A linear programme as a value, which GLPK solves.
#pragma once

#include "core/continuous/hybrid/marking.hpp"
#include "core/search/budget.hpp"

namespace batchnet::hybrid {

/// A constant, plus variables with their coefficients.
struct Sum {
    double constant = 0;
    std::vector<std::pair<int, double>> terms;

    Sum& add(const Sum& other, double factor = 1);
};

Sum operator-(Sum left, const Sum& right);

struct Solution {
    enum class Kind { Optimal, Infeasible, Unknown };

    Kind kind = Kind::Unknown; ///< Unknown also where there is no greatest value.
    std::vector<double> values;

    bool found() const { return kind == Kind::Optimal; }
    double operator()(const Sum& sum) const;
};

class LinearProgram {
public:
    Sum variable(double least = 0, double most = infinity);
    void require(const Sum& sum, double least, double most = infinity);
    /// Something that is at least the sum's magnitude, and equal to it where that is minimised.
    Sum magnitudeOf(Sum sum);
    Solution maximise(const Sum& objective, const Budget& budget) const;

private:
    struct Row {
        Range range;
        std::vector<std::pair<int, double>> terms;
    };

    std::vector<Range> columns_;
    std::vector<Row> rows_;
    bool isContradictory_ = false;
};

} // namespace batchnet::hybrid
