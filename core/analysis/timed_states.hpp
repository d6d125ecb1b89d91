// The timed extended reachability graph: the states that earliest firing reaches, in any order.
#pragma once

#include "core/net/net.hpp"
#include "core/search/budget.hpp"

#include <cstdint>
#include <string>

namespace batchnet {

struct TimedGraphSize {
    std::uint64_t states = 0;
    std::uint64_t edges = 0;
    std::uint64_t markings = 0;
    /// Empty for the whole graph. Otherwise the limit that was met, and the counts so far.
    std::string cutBecause;
};

/// Under the net's own firing rule.
TimedGraphSize countTimedStates(const Net& net, const Budget& budget, int megabytes);

} // namespace batchnet
