// Gives a course few and small changes of rate, and keeps its order and its gain.
#pragma once

#include "core/continuous/hybrid/course.hpp"

namespace batchnet::hybrid {

/// Each change of rate counts 1, and its size as a share of the stream's greatest rate.
double roughnessOf(const SearchNet& net, const Course& course);

/// Rolls forward in windows that overlap, as far as the budget lasts.
Course smoothed(const SearchNet& net, Course course, const Budget& budget);

} // namespace batchnet::hybrid
