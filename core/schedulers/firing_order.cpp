#include "core/schedulers/firing_order.hpp"

#include <algorithm>

namespace batchnet {

FiringOrder::FiringOrder(const Net& net, const FlatNet& flat)
    : net_(net), flat_(flat), counts_(flat.placeCount()), parcels_(flat.placeCount()) {
    const NodeId origin = times_.add({});
    for (const PlaceId place : flat.places()) {
        for (const Tokens::Group& group : net.places[place].tokens.groups()) {
            change(place, {origin, group.stamp}, group.count);
        }
        if (net.places[place].maxWait) {
            limited_.push_back(place);
        }
    }
}

void FiringOrder::change(PlaceId place, const Parcel& parcel, TokenCount by) {
    std::vector<Parcel>& parcels = parcels_[place];
    auto same = std::ranges::find_if(parcels, [&](const Parcel& other) {
        return other.source == parcel.source && other.delay == parcel.delay;
    });
    if (same == parcels.end()) {
        same = parcels.insert(same, {parcel.source, parcel.delay});
    }
    counts_[place] += by;
    same->count += by;
    if (same->count == 0) {
        parcels.erase(same);
    }
}

bool FiringOrder::isEnabled(TransitionId transition) const {
    return std::ranges::all_of(
               flat_.inputs(transition),
               [&](const Weighted& in) { return counts_[in.place] >= in.weight; }) &&
           std::ranges::all_of(flat_.ceilings(transition), [&](const Weighted& top) {
               return counts_[top.place] < top.weight;
           });
}

std::vector<FiringOrder::Parcel> FiringOrder::oldest(PlaceId place, TokenCount count) const {
    std::vector<Parcel> parcels = parcels_[place];
    std::ranges::sort(parcels, {},
                      [&](const Parcel& p) { return std::pair(stampOf(p), p.source); });
    std::size_t kept = 0;
    for (; count > 0; count -= parcels[kept++].count) {
        parcels[kept].count = std::min(parcels[kept].count, count);
    }
    parcels.resize(kept);
    return parcels;
}

std::pair<Time, Time> FiringOrder::readiness(TransitionId transition) const {
    Time last;
    Time first = Time::never();
    for (const auto& [place, weight] : flat_.inputs(transition)) {
        const Time stamp = stampOf(oldest(place, weight).back());
        last = std::max(last, stamp);
        first = std::min(first, stamp);
    }
    return {std::max(last, clock()), std::min(first, last)};
}

/// Time cannot pass a token's limit, so its source must be late enough for `node`.
bool FiringOrder::keepsLimitsUntil(NodeId node) {
    return std::ranges::all_of(limited_, [&](PlaceId place) {
        return std::ranges::all_of(parcels_[place], [&](const Parcel& parcel) {
            return times_.require(node, parcel.source,
                                  -(parcel.delay + *net_.places[place].maxWait));
        });
    });
}

bool FiringOrder::push(TransitionId transition) {
    Step step{transition, times_.mark()};
    const NodeId node = times_.add({});
    bool sound = times_.require(static_cast<NodeId>(steps_.size()), node, Time());
    for (const auto& [place, weight] : flat_.inputs(transition)) {
        for (const Parcel& parcel : oldest(place, weight)) {
            sound = sound && times_.require(parcel.source, node, parcel.delay);
            step.taken.emplace_back(place, parcel);
        }
    }
    if (!sound || times_[node].time > Time::limit() - flat_.duration(transition) ||
        flat_.overflow(transition, [&](PlaceId place) { return counts_[place]; }) ||
        !keepsLimitsUntil(node)) {
        times_.undo(step.times);
        return false;
    }
    for (const auto& [place, parcel] : step.taken) {
        change(place, parcel, -parcel.count);
    }
    for (const auto& [place, weight] : flat_.outputs(transition)) {
        change(place, {node, flat_.duration(transition)}, weight);
    }
    steps_.push_back(std::move(step));
    return true;
}

void FiringOrder::pop() {
    const Step& step = steps_.back();
    for (const auto& [place, weight] : flat_.outputs(step.transition)) {
        change(place, {static_cast<NodeId>(steps_.size()), flat_.duration(step.transition)},
               -weight);
    }
    for (const auto& [place, parcel] : step.taken) {
        change(place, parcel, parcel.count);
    }
    times_.undo(step.times);
    steps_.pop_back();
}

bool FiringOrder::reachesGoal() {
    for (const PlaceId place : flat_.places()) {
        if (!meetsGoal(net_.places[place], counts_[place])) {
            return false;
        }
    }
    const TimeNetwork::Mark mark = times_.mark();
    const NodeId end = times_.add({});
    bool sound = times_.require(static_cast<NodeId>(steps_.size()), end, Time());
    for (const PlaceId place : flat_.places()) {
        for (const Parcel& parcel : parcels_[place]) {
            sound = sound &&
                    (!net_.places[place].goal || times_.require(parcel.source, end, parcel.delay));
        }
    }
    if (!sound || !keepsLimitsUntil(end)) {
        times_.undo(mark);
        return false;
    }
    return true;
}

std::vector<Firing> FiringOrder::firings() const {
    std::vector<Firing> firings;
    firings.reserve(steps_.size());
    for (const Step& step : steps_) {
        const Time start = times_[static_cast<NodeId>(firings.size() + 1)].time;
        firings.push_back({step.transition, start, start + flat_.duration(step.transition)});
    }
    return firings;
}

} // namespace batchnet
