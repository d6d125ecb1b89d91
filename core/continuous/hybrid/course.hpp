// A plan as the searches hold it: steps in order, their times, and what flows between them.
#pragma once

#include "core/continuous/hybrid/plan.hpp"
#include "core/continuous/hybrid/search_net.hpp"

namespace batchnet::hybrid {

/// Interval `i` ends at step `i`, and the last one at the horizon.
struct Course {
    std::vector<std::size_t> steps;
    std::vector<double> times;                ///< Of each step.
    std::vector<std::vector<double>> amounts; ///< For each interval, what each stream moves.
    double gain = 0;
};

/// Whether a gain is above another by more than the noise of their arithmetic.
bool exceeds(double gain, double other);

/// What the tokens ask of the time from one step to a later one.
struct Link {
    int from = -1;      ///< -1 for time 0.
    std::size_t to = 0; ///< The number of steps for the end.
    Time least;
    std::optional<Time> most;
};

/// What follows from the order of a course's steps.
struct Outline {
    std::vector<Link> links;               ///< By `to`.
    std::vector<std::vector<Range>> rates; ///< For each interval, those of each stream.
    Marking last;
};

/// Whether each step finds its tokens, of whatever age.
bool isPlayable(const SearchNet& net, std::span<const std::size_t> steps);

/// The course must be playable. Its times only decide which token is the oldest.
Outline outlineOf(const SearchNet& net, const Course& course);

/// Intervals in a row in which a stream keeps one rate.
struct Run {
    std::size_t first = 0;
    std::size_t last = 0;
    double rate = 0;
    double amount = 0;
};

/// Over the intervals from `first` to `last`. Those without a length join a neighbour.
std::vector<Run> runsOf(const SearchNet& net, const Course& course, const Outline& outline,
                        std::size_t stream, std::size_t first, std::size_t last);

/// When an interval ends; the one before the first ends at 0.
double endOf(const SearchNet& net, const Course& course, std::ptrdiff_t interval);

/// With exact times, and the firings that lead up to the steps.
HybridPlan planOf(const Net& drawn, const SearchNet& net, const Course& course);

} // namespace batchnet::hybrid
