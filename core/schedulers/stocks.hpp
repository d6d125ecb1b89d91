// What a search may forget about a net that deals in amounts: where the waste went, how far a
// minimum was passed, and that one way left less raw material than another.
#pragma once

#include "core/net/flat_net.hpp"

namespace batchnet {

/// Whether two transitions differ only in how many tokens they move, as those of an unfolding do.
bool offersAmounts(const FlatNet& flat);
/// Of many such transitions it leaves a few, spread from the first to the last. In the net's order.
std::vector<TransitionId> coarseAmounts(const FlatNet& flat);
/// Whether the net offers amounts, or a goal is a minimum.
bool dealsInAmounts(const Net& net, const FlatNet& flat);
bool dealsInAmounts(const Net& net);

struct Stocks {
    /// Forgets nothing.
    Stocks() = default;
    Stocks(const Net& net, const FlatNet& flat, DurationRule durations);

    bool empty() const { return wastes.empty() && products.empty() && supplies.empty(); }
    /// Leaves the counts in which two markings must agree to be compared by their supplies.
    void reduce(Counts& counts) const;

    std::vector<PlaceId> wastes;    ///< Nothing depends on them.
    std::vector<Weighted> products; ///< Only the goal does, which asks for at least so many.
    std::vector<PlaceId> supplies;  ///< Nothing refills them, and more is never worse.
};

} // namespace batchnet
