// Finds a solution that is as near to an old schedule as it can be.
#pragma once

#include "core/schedulers/optimiser/clause_search.hpp"
#include "core/schedulers/replanning/old_work.hpp"

namespace batchnet::replanning {

using optimiser::Anchor;
using optimiser::ClauseSearch;
using optimiser::Cost;
using optimiser::Solution;

/// The penalty is the mean duration of an operation.
Anchor anchorOf(const FlatPlant& flat, const Schedule& schedule, const OldWork& old);

class Repair {
public:
    Repair(const FlatPlant& flat, const Anchor& anchor, std::uint64_t seed);

    /// Looks for any solution, with the old order of work where that is possible.
    ClauseSearch::End begin(const Budget& budget, std::uint64_t conflicts);
    /// Goes on from this one instead.
    void adopt(Solution solution);
    /// Lessens the change, at a cost of at most `limit`, until it seems to be the least.
    void steady(Cost limit, const Budget& budget);

    const Solution& solution() const { return solution_; }
    /// The earliest and the latest start that reasoning without search leaves a run, if any.
    std::optional<optimiser::Period> boundsOf(RunId run) const;

private:
    optimiser::Neighbourhood around(const Solution& solution, bool allFree) const;
    void refit(Cost limit, const Budget& budget);
    optimiser::Neighbourhood aroundSomeChange();
    ClauseSearch::End lessen(const FlatPlant& flat, optimiser::Neighbourhood neighbourhood,
                             const Solution& guide, Cost limit, const Budget& budget);

    const FlatPlant& flat_;
    const Anchor& anchor_;
    Random random_;
    Solution guide_; ///< The old schedule, with new work after it. It need not be feasible.
    Solution solution_;
    Cost change_ = optimiser::unreached;
};

} // namespace batchnet::replanning
