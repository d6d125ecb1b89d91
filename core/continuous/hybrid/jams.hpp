// Tanks that only batches fill and draw, and that must end at a level where no batch fits in or
// out.
#pragma once

#include "core/continuous/hybrid/search_net.hpp"

namespace batchnet::hybrid {

struct Jam {
    std::size_t store = 0;
    double mostDrawn = 0;
    double level = 0; ///< One at which the store sticks.
};

/// Those that jam in every order of their batches, whatever the times are.
std::vector<Jam> jamsOf(const SearchNet& net);

} // namespace batchnet::hybrid
