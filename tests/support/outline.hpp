// A plant as text, for tests that compare what two sets of tables mean.
#pragma once

#include "core/plant/plant.hpp"

#include <string>

namespace batchnet::test {

/// `[1](R1/R2), (2 x Crew)`. Labels are numbered in order of appearance, so their names do not
/// count.
std::string outline(const Plant& plant, const Step& step);

/// Everything that a schedule depends on: no descriptions, row numbers or names of labels.
std::string outline(const Plant& plant);

} // namespace batchnet::test
