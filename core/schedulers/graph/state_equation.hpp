// The state equation of a net as a linear program: fire each transition some real number of times
// so as to meet the goal, with the least time for the busiest P-invariant.
#pragma once

#include "core/net/timed_rule.hpp"
#include "core/schedulers/graph/net_facts.hpp"

#include <memory>

namespace batchnet {

/// A solution of the dual program, which bounds every state and not only the one it was found for.
/// From any state, `needed` is at most the worth of its tokens plus the worth of the time to come.
struct Prices {
    IdVector<PlaceId, double> token; ///< What a token is worth, in grains.
    /// What each grain is worth for which a token is available; `allTime` is the sum over all.
    IdVector<PlaceId, double> time;
    double allTime = 0; ///< 1, or 0 for prices that only show what no time would achieve.
    double needed = 0;
};

/// Must be used and destroyed by the thread that made it.
class StateEquation {
public:
    /// `rule` and `facts` must outlive it.
    StateEquation(const TimedRule& rule, const NetFacts& facts, Budget budget);
    ~StateEquation();
    StateEquation(const StateEquation&) = delete;
    StateEquation& operator=(const StateEquation&) = delete;

    /// The prices that say most about this state. Empty where the solver fails or runs out of time,
    /// or where its answer does not stand a check against every transition.
    std::optional<Prices> pricesFor(const TimedState& state);

private:
    class Programs;
    std::unique_ptr<Programs> programs_;
};

} // namespace batchnet
