// A firing sequence that is only an order. Its times are the earliest that the stamps and the
// waiting limits allow, so a later firing can put an earlier one off.
#pragma once

#include "core/schedulers/relaxation.hpp"
#include "core/schedulers/time_network.hpp"

#include <vector>

namespace batchnet {

class FiringOrder {
public:
    FiringOrder(const Net& net, const FlatNet& flat);

    const Counts& counts() const { return counts_; }
    std::size_t size() const { return steps_.size(); }
    Time clock() const { return times_[static_cast<NodeId>(steps_.size())].time; }
    /// What each step keeps, roughly.
    static constexpr std::size_t bytesPerStep() { return 400; }

    /// Whether the tokens are there, available or not.
    bool isEnabled(TransitionId transition) const;
    /// When an enabled transition could start, and since when the first of its inputs has waited.
    std::pair<Time, Time> readiness(TransitionId transition) const;

    /// Appends an enabled transition. Returns false, and changes nothing, if no times allow it.
    bool push(TransitionId transition);
    void pop();

    /// Whether the marking is the goal, with times at which no waiting limit runs out before it.
    bool reachesGoal();
    std::vector<Firing> firings() const;

private:
    /// Tokens that are available `delay` after a firing. Node 0 stands for time 0.
    struct Parcel {
        NodeId source{};
        Time delay;
        TokenCount count = 0;
    };

    struct Step {
        TransitionId transition{};
        TimeNetwork::Mark times;
        std::vector<std::pair<PlaceId, Parcel>> taken;
    };

    Time stampOf(const Parcel& parcel) const { return times_[parcel.source].time + parcel.delay; }
    std::vector<Parcel> oldest(PlaceId place, TokenCount count) const;
    bool keepsLimitsUntil(NodeId node);
    void change(PlaceId place, const Parcel& parcel, TokenCount by);

    const Net& net_;
    const FlatNet& flat_;
    std::vector<PlaceId> limited_;
    Counts counts_;
    IdVector<PlaceId, std::vector<Parcel>> parcels_;
    TimeNetwork times_;
    std::vector<Step> steps_;
};

} // namespace batchnet
