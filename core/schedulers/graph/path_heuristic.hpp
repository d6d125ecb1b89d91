// Zhou et al.'s heuristics: the longest of the marked places' shortest paths to the goal.
#pragma once

#include "core/schedulers/graph/estimator.hpp"

namespace batchnet {

class PathHeuristic : public Estimator {
public:
    enum class Equation {
        Six, ///< From the marking alone, so a path's first transition counts for nothing.
        Ten, ///< With that transition's residual time, or its wait for its rivals.
    };

    PathHeuristic(const TimedRule& rule, Equation equation);
    Estimate remaining(const TimedState& state, std::span<const PlaceId> places) override;

private:
    double firstStep(const TimedState& state, TransitionId transition) const;

    const TimedRule& rule_;
    Equation equation_;
    IdVector<TransitionId, double> after_; ///< The shortest path from an output to the goal.
};

} // namespace batchnet
