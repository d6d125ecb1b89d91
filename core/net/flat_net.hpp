// A net compiled for play and search: immutable flat arrays, without names or positions.
#pragma once

#include "core/net/net.hpp"

#include <span>

namespace batchnet {

/// A marking without its times.
using Counts = IdVector<PlaceId, TokenCount>;

struct Weighted {
    PlaceId place{};
    TokenCount weight = 0;
    bool operator==(const Weighted&) const = default;
};

/// Every list is sorted by place, and parallel arcs are merged.
class FlatNet {
public:
    explicit FlatNet(const Net& net);

    IdRange<PlaceId> places() const { return consumers_.ids(); }
    IdRange<TransitionId> transitions() const { return durations_.ids(); }
    std::size_t placeCount() const { return consumers_.size(); }
    std::size_t transitionCount() const { return durations_.size(); }

    Time duration(TransitionId t) const { return durations_[t]; }
    std::span<const Weighted> inputs(TransitionId t) const { return list(t, 0); }
    std::span<const Weighted> outputs(TransitionId t) const { return list(t, 1); }
    /// The transition's column of the incidence matrix, without its zeros.
    std::span<const Weighted> changes(TransitionId t) const { return list(t, 2); }
    /// The transition may fire only while each of these places has fewer tokens than the weight,
    /// available or not. Inhibitor arcs and capacities both come down to this.
    std::span<const Weighted> ceilings(TransitionId t) const { return list(t, 3); }
    std::span<const TransitionId> consumers(PlaceId p) const { return consumers_[p]; }
    std::span<const TransitionId> producers(PlaceId p) const { return producers_[p]; }

    /// A place that a firing would take past `maxTokenCount`.
    template <typename CountIn>
    std::optional<PlaceId> overflow(TransitionId t, CountIn countIn) const {
        for (const auto& [place, change] : changes(t)) {
            if (countIn(place) + change > maxTokenCount) {
                return place;
            }
        }
        return std::nullopt;
    }

private:
    static constexpr std::size_t listsPerTransition = 4;

    std::span<const Weighted> list(TransitionId t, std::size_t which) const {
        const std::size_t at = indexOf(t) * listsPerTransition + which;
        return {entries_.data() + starts_[at], entries_.data() + starts_[at + 1]};
    }

    IdVector<TransitionId, Time> durations_;
    std::vector<Weighted> entries_;
    std::vector<std::size_t> starts_;
    IdVector<PlaceId, std::vector<TransitionId>> consumers_;
    IdVector<PlaceId, std::vector<TransitionId>> producers_;
};

} // namespace batchnet
