// Order first, then times: the linear programme for the times and flows of steps in a given order.
#pragma once

#include "core/continuous/hybrid/course.hpp"
#include "core/continuous/hybrid/linear_program.hpp"

namespace batchnet::hybrid {

/// The intervals from `first` to `last` are free, and so are the steps between them. The rest of
/// the course stays as it is, and finds the levels that it had.
struct Window {
    std::size_t first = 0;
    std::size_t last = 0;
    bool keepsTimes = false;
    bool isOpen = false; ///< Whether the course ends at its last step, and not at the horizon.
};

class Timing {
public:
    /// The course needs amounts and true times only outside the window. It must outlive this.
    Timing(const SearchNet& net, const Course& course, const Outline& outline, Window window);

    LinearProgram& program() { return program_; }
    Sum end(std::ptrdiff_t interval) const;
    Sum length(std::size_t interval) const;
    const Sum& amount(std::size_t interval, std::size_t stream) const;
    /// At the window's end.
    const Sum& level(std::size_t store) const { return levels_[store]; }
    /// Of the whole course.
    const Sum& gain() const { return gain_; }

    Course courseOf(const Solution& solution) const;

private:
    void addTimes(const Outline& outline);
    void addFlows(const Outline& outline);
    void addLevels(std::size_t store);

    const SearchNet& net_;
    const Course& course_;
    Window window_;
    LinearProgram program_;
    std::vector<Sum> ends_;
    std::vector<std::vector<Sum>> amounts_;
    std::vector<Sum> levels_;
    Sum gain_;
};

/// The same order with the greatest gain; empty if it has no times, or the budget ends first.
std::optional<Course> retimed(const SearchNet& net, const Course& course, const Budget& budget);

} // namespace batchnet::hybrid
