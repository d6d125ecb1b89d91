// What a net's P-invariants say about every run, for the searches' bounds and prunings.
#pragma once

#include "core/modelling/plant_net.hpp"
#include "core/net/flat_net.hpp"
#include "core/search/budget.hpp"

namespace batchnet {

struct NetFacts {
    /// The invariants need not be minimal or complete.
    NetFacts(const Net& net, std::vector<Conservation> known);

    std::vector<Conservation> invariants;
    /// No run puts more tokens into the place; `maxTokenCount` where nothing is known.
    Counts most;
    /// The place is empty in the goal, by its own goal or because the others' use up an invariant.
    IdVector<PlaceId, bool> drains;
};

/// The minimal P-semiflows, less those with huge numbers. Empty if they are too hard to find.
std::vector<Conservation> invariantsOf(const Net& net, const Budget& budget);

} // namespace batchnet
