// A net's state space with all that it rests on, set up for one search.
#pragma once

#include "core/schedulers/graph/net_search.hpp"
#include "core/schedulers/graph/stock_space.hpp"

#include <memory>

namespace batchnet {

class NetGraph {
public:
    /// Takes the request's invariants and deliveries, and turns its ceiling into grains. `net` must
    /// outlive the graph. See `StockSpace` for `remembered`.
    NetGraph(const Net& net, NetSearch& request, Merging merging,
             std::span<const PlaceId> remembered = {});
    NetGraph(const NetGraph&) = delete;
    NetGraph& operator=(const NetGraph&) = delete;

    const TimedRule& rule() const { return rule_; }
    StockSpace& space() { return stockSpace_; }
    /// Whether estimates come from a `PriceBound`.
    bool isPriced() const { return isPriced_; }
    /// A guess at the cost of the best path through a state, by which to compare states that are
    /// not equally far on. Prices expect too little loss, so the work that is left counts for more.
    double outlookOf(Estimate estimate) const {
        constexpr double surcharge = 0.7;
        return estimate.cost + (isPriced_ ? surcharge * estimate.tie : 0);
    }

    std::vector<Firing>
    firingsAlong(std::span<const std::pair<std::int32_t, NetSpace::State>> path) const {
        return netSpace_.firingsAlong(path);
    }
    NetFindings findingsOf(const SearchOutcome<NetSpace::State>& outcome) const;

private:
    TimedRule rule_;
    bool inAmounts_;
    bool isPriced_;
    NetFacts facts_;
    Preparations preparations_;
    std::unique_ptr<Estimator> estimator_;
    NetSpace netSpace_;
    StockSpace stockSpace_;
};

} // namespace batchnet
