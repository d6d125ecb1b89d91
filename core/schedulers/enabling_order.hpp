// A firing sequence under enabling durations that can be extended and taken back, like the
// `FiringOrder` of holding durations.
#pragma once

#include "core/net/timed_rule.hpp"

namespace batchnet {

class EnablingOrder {
public:
    /// `running` replaces the residual times of the initial state.
    EnablingOrder(const Net& net, const FlatNet& /*flat*/,
                  const std::optional<std::vector<Residual>>& running);

    const Counts& counts() const { return states_.back().counts; }
    std::size_t size() const { return firings_.size(); }
    Time clock() const { return firings_.empty() ? Time() : firings_.back().end; }
    /// What each step keeps, roughly.
    std::size_t bytesPerStep() const;

    bool isEnabled(TransitionId transition) const { return rule_.degree(counts(), transition) > 0; }
    /// When an enabled transition's duration began, and the same again as the start of its wait.
    std::pair<Time, Time> readiness(TransitionId transition) const;
    /// Takes enabled transitions, the first choice last. Those that get their tokens in that order
    /// are running, so the first of them to end must fire first.
    void putFirstToEndLast(std::vector<TransitionId>& choices) const;

    bool push(TransitionId transition);
    void pop();

    bool reachesGoal() const { return rule_.untilGoal(states_.back()).has_value(); }
    std::vector<Firing> firings() const { return firings_; }

private:
    TimedRule rule_;
    std::vector<TimedState> states_;
    std::vector<Firing> firings_;
};

} // namespace batchnet
