// The simplex method for a handful of variables. A search solves one such programme for each
// regional state, in less time than GLPK takes to set one up.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace batchnet::hybrid {

/// A *form* is a constant and then a coefficient for each variable. All variables are 0 or more,
/// and should be scaled to about 1.
class Tableau {
public:
    /// Forgets everything but its memory.
    void reset(std::size_t variables);
    /// Keeps the form at 0 or above. Only before `makeFeasible`.
    void require(std::span<const double> form, double scale = 1);
    bool makeFeasible();
    /// The form must have a greatest value.
    void maximise(std::span<const double> form);
    /// Keeps the value that `maximise` has just reached.
    void hold();
    /// Sets `point` to 1 and the variables' values, so that a form's value is a dot product.
    void read(std::vector<double>& point) const;

private:
    double* row(std::size_t at) { return &cells_[at * (free_.size() + 1)]; }
    void pivot(std::size_t leaving, std::size_t entering);

    std::vector<double> cells_;      ///< Each row gives a basic variable as a form in the others.
    std::vector<std::size_t> basic_; ///< The variables count from 1, and the rows' slacks follow.
    std::vector<std::size_t> free_;
    std::vector<double> gains_; ///< Of the last objective, for each of `free_`.
    std::vector<bool> held_;
};

} // namespace batchnet::hybrid
