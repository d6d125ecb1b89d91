// A bound for nets that deal in amounts, where tokens need not drain and yields vary: the time that
// the state equation asks for. A few linear programs give prices that serve for all other states.
#pragma once

#include "core/schedulers/graph/state_equation.hpp"
#include "core/schedulers/graph/workload_bound.hpp"

namespace batchnet {

/// It is never below the workload bound. Its `tie` is the work that no firing has yet begun.
class PriceBound : public Estimator {
public:
    /// Once the budget is spent it finds no new prices.
    PriceBound(const TimedRule& rule, const NetFacts& facts, const Budget& budget);
    Estimate remaining(const TimedState& state, std::span<const PlaceId> places) override;

private:
    struct Pending {
        double left = 0; ///< In grains.
        PlaceId place{};
        double count = 0;
        auto operator<=>(const Pending&) const = default;
    };

    struct Known {
        Prices prices;
        std::uint64_t wins = 0;
    };

    Estimate byPrices(const Prices& prices) const;
    void learn(const TimedState& state, Estimate& estimate);

    const TimedRule& rule_;
    WorkloadBound workload_;
    StateEquation equation_;
    std::vector<Known> known_;
    std::uint64_t calls_ = 0;
    std::uint64_t nextLesson_ = 0;
    std::uint64_t pause_ = 1;
    // Of the state in hand.
    std::vector<std::pair<PlaceId, double>> marked_;
    std::vector<Pending> pending_;
};

} // namespace batchnet
