// The batch numbers of an old schedule, and the slots that the optimiser has for them: there,
// batches go in the order in which they start, and a lot is always of neighbours.
#pragma once

#include "core/schedule/baseline.hpp"

namespace batchnet::replanning {

/// Makes orphans of the batches beyond an order's quantity. A batch that has started or is pinned
/// stays, under the number of one that goes instead.
void dropSurplus(const Plant& plant, Baseline& baseline);

class Numbering {
public:
    /// The schedule has no surplus.
    Numbering(const Plant& plant, const Schedule& schedule);

    Schedule inSlots(Schedule schedule) const;
    Schedule inNumbers(Schedule schedule) const;

private:
    /// From 1 in both directions. Empty where the two are the same.
    IdVector<OrderId, std::map<int, int>> slots_;
    IdVector<OrderId, std::map<int, int>> numbers_;
};

} // namespace batchnet::replanning
