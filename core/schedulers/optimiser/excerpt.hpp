// A window of a long schedule as a small plant of its own, so that searching it costs nothing for
// the rest. What starts before the window stays; what starts after it moves as one.
#pragma once

#include "core/schedulers/optimiser/solution.hpp"

namespace batchnet::optimiser {

class Excerpt {
public:
    /// The window has the runs that start from `window.start` up to `window.end`.
    Excerpt(const FlatPlant& whole, const Solution& base, Period window);

    const FlatPlant& flat() const { return flat_; }
    /// The base, as a solution of the excerpt.
    const Solution& first() const { return first_; }

    /// Puts a solution of the excerpt into one of the whole plant, which may have changed elsewhere
    /// since it was the base. Empty if it has changed here, or the two do not fit together.
    std::optional<Solution> splice(const Solution& part, const Solution& latest) const;

private:
    Pin pinOf(RunId run) const;
    Grains findReach() const;
    void select(Grains reach);
    void copyRuns(Grains reach);
    void copyTenancies();

    const FlatPlant& whole_;
    Solution base_;
    Period window_;
    FlatPlant flat_;
    Solution first_;
    IdVector<RunId, std::optional<RunId>> runs_; ///< For each run of the whole, its copy.
    IdVector<TenancyId, std::optional<TenancyId>> tenancies_;
    RunId fence_{}; ///< A late run of no work, by which all of the window's must end.
};

} // namespace batchnet::optimiser
