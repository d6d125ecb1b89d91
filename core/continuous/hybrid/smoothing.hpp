// Gives a course few and small changes of rate, and no needless steps, and keeps its gain.
#pragma once

#include "core/continuous/hybrid/course.hpp"

namespace batchnet::hybrid {

/// Each change of rate counts 1, and its size as a share of the stream's greatest rate.
double roughnessOf(const SearchNet& net, const Course& course);

/// Without the last firings that gain nothing: those at the horizon, and those that only make
/// tokens which nothing needs.
Course withoutWaste(const SearchNet& net, Course course, const Budget& budget);

/// A long course rolls forward in windows that overlap, as far as the budget lasts. A short one may
/// also change its order.
Course smoothed(const SearchNet& net, Course course, const Budget& budget);

} // namespace batchnet::hybrid
