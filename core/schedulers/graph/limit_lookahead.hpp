// What waiting limits mean for a search: where a firing may have to be put off, and whether a
// state is already sure to break a limit.
#pragma once

#include "core/schedulers/graph/preparations.hpp"

namespace batchnet {

class LimitLookahead {
public:
    /// With `preparations`, it takes each to come next, and so may see a lateness that a detour
    /// through other preparations would avoid.
    LimitLookahead(const TimedRule& rule, const NetFacts& facts, const Preparations* preparations);

    /// False if, in any order of firings, the transition may as well fire as soon as it can.
    bool mayHaveToWait(TransitionId transition) const { return mayWait_[transition]; }
    /// By how much some token will miss its limit at least; 0 if none is sure to.
    Time lateness(const TimedState& state) const;

private:
    /// A place where a resource's only token may be, and the least time until it is back from
    /// there.
    struct Holder {
        PlaceId place{};
        Time untilBack;
    };

    void findHolders(const Conservation& invariant);
    Time earliest(const TimedState& state, Weighted input) const;
    Time lateness(const TimedState& state, PlaceId place, Time available, Time deadline,
                  int& steps) const;

    const TimedRule& rule_;
    const NetFacts& facts_;
    const Preparations* preparations_;
    IdVector<TransitionId, bool> mayWait_;
    IdVector<PlaceId, std::vector<Holder>> holders_;
};

} // namespace batchnet
