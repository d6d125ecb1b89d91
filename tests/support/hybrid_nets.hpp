// Lines and hybrid nets for tests: written inline or at random, and solved by brute force.
#pragma once

#include "core/base/random.hpp"
#include "core/net/net.hpp"
#include "core/plant/line.hpp"

namespace batchnet::test {

/// From the rows of each table, with the columns in the order of the manual.
Tables lineTables(std::string_view units, std::string_view tanks, std::string_view stages,
                  std::string_view horizon);
/// Throws `InputError` if the tables have an error.
Line lineOf(const Tables& tables);

/// Small, with whole numbers: pans into a tank, units in series, two tanks, or a tank that feeds.
Tables randomLine(Random& random);
/// Pans and one tank that drains at a rate of at most 1, so that whole times lose nothing.
Tables randomMill(Random& random);
/// Small, with whole numbers, and with durations, switched flows and inhibitor arcs.
Net randomHybridNet(Random& random);

/// The greatest throughput of the plans whose times and rates are whole, if there is one. All the
/// net's numbers must be whole.
std::optional<int> bestWholeThroughput(const Net& net);

} // namespace batchnet::test
