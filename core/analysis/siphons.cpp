// A trap is a siphon of the net with its arcs reversed, so one search finds both.
#include "core/analysis/siphons.hpp"

#include <algorithm>
#include <set>

namespace batchnet {
namespace {

class SiphonSearch {
public:
    SiphonSearch(const FlatNet& net, bool reversed)
        : net_(net), reversed_(reversed), inside_(net.placeCount()), required_(net.placeCount()),
          feeders_(net.transitionCount()) {}

    /// The union of all the siphons among `places` without `dropped`.
    PlaceSet largestIn(PlaceSet places, std::optional<PlaceId> dropped = {}) {
        std::erase(places, dropped);
        for (const PlaceId place : places) {
            inside_[place] = 1;
            std::ranges::for_each(takers(place), [&](TransitionId t) { ++feeders_[t]; });
        }
        std::vector<PlaceId> leaving;
        const auto evict = [&](PlaceId place) {
            if (std::exchange(inside_[place], 0) != 0) {
                leaving.push_back(place);
            }
        };
        for (const PlaceId place : places) {
            if (std::ranges::any_of(givers(place),
                                    [&](TransitionId t) { return feeders_[t] == 0; })) {
                evict(place);
            }
        }
        while (!leaving.empty()) {
            const PlaceId place = leaving.back();
            leaving.pop_back();
            for (const TransitionId taker : takers(place)) {
                if (--feeders_[taker] == 0) {
                    std::ranges::for_each(reversed_ ? net_.inputs(taker) : net_.outputs(taker),
                                          evict, &Weighted::place);
                }
            }
        }
        std::erase_if(places, [&](PlaceId place) { return inside_[place] == 0; });
        for (const PlaceId place : places) {
            inside_[place] = 0;
            std::ranges::for_each(takers(place), [&](TransitionId t) { feeders_[t] = 0; });
        }
        return places;
    }

    PlaceSets minimal(std::size_t most, const Budget& budget) {
        PlaceSet all;
        for (const PlaceId place : net_.places()) {
            all.push_back(place);
        }
        most_ = most;
        budget_ = &budget;
        branch(largestIn(all), 0);
        return {{found_.begin(), found_.end()}, cut_};
    }

private:
    std::span<const TransitionId> takers(PlaceId place) const {
        return reversed_ ? net_.producers(place) : net_.consumers(place);
    }
    std::span<const TransitionId> givers(PlaceId place) const {
        return reversed_ ? net_.consumers(place) : net_.producers(place);
    }

    /// Keeps the required places for as long as it can.
    PlaceSet shrink(PlaceSet siphon) {
        PlaceSet candidates = siphon;
        std::ranges::stable_sort(candidates, {}, [&](PlaceId place) { return required_[place]; });
        for (const PlaceId place : candidates) {
            if (!cut_ && std::ranges::binary_search(siphon, place)) {
                if (PlaceSet smaller = largestIn(siphon, place); !smaller.empty()) {
                    siphon = std::move(smaller);
                }
                cut_ = budget_->spent();
            }
        }
        return siphon;
    }

    /// Finds the minimal siphons within a siphon that have all the required places. Each lacks some
    /// place of any other minimal one, and the branches differ in which is the first.
    void branch(const PlaceSet& within, std::ptrdiff_t requiredCount) {
        const auto isRequired = [&](PlaceId place) { return required_[place] != 0; };
        if (cut_ || within.empty() || std::ranges::count_if(within, isRequired) < requiredCount) {
            return;
        }
        PlaceSet siphon = shrink(within);
        cut_ = cut_ || (found_.size() == most_ && !found_.contains(siphon));
        if (cut_) {
            return;
        }
        found_.insert(siphon);
        std::erase_if(siphon, isRequired);
        for (const PlaceId place : siphon) {
            branch(cut_ ? PlaceSet() : largestIn(within, place), requiredCount++);
            required_[place] = 1;
        }
        std::ranges::for_each(siphon, [&](PlaceId place) { required_[place] = 0; });
    }

    const FlatNet& net_;
    bool reversed_;
    IdVector<PlaceId, std::uint8_t> inside_;
    IdVector<PlaceId, std::uint8_t> required_;
    IdVector<TransitionId, int> feeders_; ///< Its input places that are inside.
    std::set<PlaceSet> found_;
    std::size_t most_ = 0;
    const Budget* budget_ = nullptr;
    bool cut_ = false;
};

} // namespace

PlaceSets minimalSiphons(const FlatNet& net, std::size_t most, const Budget& budget) {
    return SiphonSearch(net, false).minimal(most, budget);
}

PlaceSets minimalTraps(const FlatNet& net, std::size_t most, const Budget& budget) {
    return SiphonSearch(net, true).minimal(most, budget);
}

PlaceSet largestTrapIn(const FlatNet& net, const PlaceSet& places) {
    return SiphonSearch(net, true).largestIn(places);
}

} // namespace batchnet
