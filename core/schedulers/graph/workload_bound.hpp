// A bound that never overestimates: the longest way that a token has left, or the work left for a
// resource. It reads resources from P-invariants, so it serves drawn nets as well as plants.
#pragma once

#include "core/schedulers/graph/estimator.hpp"
#include "core/schedulers/graph/net_facts.hpp"

namespace batchnet {

class WorkloadBound : public Estimator {
public:
    WorkloadBound(const TimedRule& rule, const NetFacts& facts);
    Estimate remaining(const TimedState& state, std::span<const PlaceId> places) override;

private:
    /// What one token in a place means for a pool. Times are in grains.
    struct Load {
        std::size_t pool = 0;
        double work = 0; ///< The least that the pool must do before the token has drained.
        double head = 0; ///< The least time before any of it can begin.
        double tail = 0; ///< The least time after the last of it.
    };

    /// The units of a resource, or of alternative resources. The rest is scratch for one state.
    struct Pool {
        double capacity = 0;
        Load total;
        std::vector<std::pair<double, double>> busy; ///< Until when, and how many units.
    };

    void findDrainTimes();
    void findPools();
    void addPool(const std::vector<const Conservation*>& invariants);
    /// Returns false, and adds nothing, if no token has any of this work ahead.
    bool addLoads(const IdVector<TransitionId, double>& work);
    double countedDuration(TransitionId transition) const;
    double drainTimeAfter(TransitionId transition) const;
    std::pair<double, double> availability(const TimedState& state, PlaceId place) const;
    static double finishOf(Pool& pool);

    const TimedRule& rule_;
    const FlatNet& flat_;
    const NetFacts& facts_;
    IdVector<PlaceId, bool> drains_;
    IdVector<PlaceId, double> drainTimes_;
    IdVector<PlaceId, std::vector<Load>> loads_;
    IdVector<PlaceId, std::vector<std::pair<std::size_t, double>>> units_; ///< By pool.
    std::vector<Pool> pools_;
};

} // namespace batchnet
