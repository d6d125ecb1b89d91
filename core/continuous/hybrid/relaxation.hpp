// An upper bound on the gain: a linear programme in which firings are real numbers, and the levels
// are looked at only at the instants where they are most likely to bind.
#pragma once

#include "core/continuous/hybrid/search_net.hpp"

namespace batchnet::hybrid {

struct Ceiling {
    bool isInfeasible = false; ///< Proved.
    double gain = infinity;
};

/// Up to `end`, as if the store `ignored` could go below 0.
Ceiling ceilingOf(const SearchNet& net, double end, const Budget& budget,
                  std::optional<std::size_t> ignored = {});

/// How often each step can fire by the horizon at most.
std::vector<double> mostFiringsOf(const SearchNet& net);

/// From when the tokens of a lot of the initial marking count towards a pool's time.
double birthOf(const SearchNet& net, const Lot& lot);

} // namespace batchnet::hybrid
