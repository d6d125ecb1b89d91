// A net with variable amounts as an ordinary net, which has a transition for each amount.
#pragma once

#include "core/net/amounts.hpp"

namespace batchnet {

/// Whether the net has an `Amount`, or an expression that lacks one.
bool needsUnfolding(const Net& net);

struct Unfolding {
    /// Throws `InputError` past `mostAmounts`, and with the first fault of each transition.
    explicit Unfolding(const Net& original);

    /// Empty for an amount that the transition does not allow. One without an `Amount` allows 0.
    std::optional<TransitionId> find(Occurrence occurrence) const;
    /// The transitions that stand for an original one, the least amount first.
    std::span<const TransitionId> family(TransitionId original) const { return families[original]; }

    Firing folded(const Firing& firing) const;
    std::vector<Firing> folded(std::vector<Firing> firings) const;
    /// The amounts must be allowed.
    std::vector<Firing> unfolded(std::vector<Firing> firings) const;

    /// Has the original's places and policies. Its transitions are named as in `heat(26)`.
    Net net;
    IdVector<TransitionId, Occurrence> origins; ///< By the transitions of `net`; sorted.
    IdVector<TransitionId, std::vector<TransitionId>> families;

private:
    void unfold(const Net& original, TransitionId id);
};

} // namespace batchnet
