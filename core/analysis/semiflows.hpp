// The minimal P-semiflows of a net, in exact integers.
#pragma once

#include "core/net/flat_net.hpp"
#include "core/search/budget.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <optional>
#include <vector>

namespace batchnet {

using BigInt = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                             boost::multiprecision::et_off>;

/// Sorted by place. The weights are positive, and have no common divisor.
using Semiflow = std::vector<std::pair<PlaceId, BigInt>>;

/// Sorted. Empty if the budget runs out, or if more than `most` vectors beyond one for each place
/// would have to be kept.
std::optional<std::vector<Semiflow>> minimalSemiflows(const FlatNet& net, std::size_t most,
                                                      const Budget& budget);

} // namespace batchnet
