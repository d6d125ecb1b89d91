// Small nets with variable amounts, for tests.
#pragma once

#include "tests/support/nets.hpp"

namespace batchnet::test {

/// Gives a transition an amount. `weights` replaces those of its arcs, in their order; an empty
/// text leaves one as it is.
void vary(Net& net, std::string_view transition, Amount amount,
          const std::vector<std::string>& weights);

/// 10 tokens of `raw`; one `pot` boils from 2 to 6 at a time into half as many `syrup`, of which at
/// least 4 are wanted. A token is 50 ml.
Net syrupNet();

/// `plants/distillation-iv.plant` for `iv`.
Net stillNet(std::string_view table);

} // namespace batchnet::test
