// The tokens of a hybrid net during a search, with real stamps and the step that made each.
#pragma once

#include "core/net/net.hpp"

#include <algorithm>
#include <limits>
#include <span>

namespace batchnet::hybrid {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct Lot {
    PlaceId place{};
    int origin = -1; ///< A position in a course, or -1 for the initial marking.
    TokenCount count = 0;
    double stamp = 0;
};

class Marking {
public:
    /// By place, then oldest first.
    std::span<const Lot> lots() const { return lots_; }
    std::span<const Lot> lotsIn(PlaceId place) const {
        return std::ranges::equal_range(lots_, place, {}, &Lot::place);
    }

    TokenCount count(PlaceId place) const {
        TokenCount sum = 0;
        for (const Lot& lot : lotsIn(place)) {
            sum += lot.count;
        }
        return sum;
    }

    /// The latest stamp among so many of the oldest tokens; infinite if there are fewer.
    double stampOf(PlaceId place, TokenCount count) const {
        for (const Lot& lot : lotsIn(place)) {
            count -= lot.count;
            if (count <= 0) {
                return lot.stamp;
            }
        }
        return infinity;
    }

    void add(const Lot& lot) {
        const auto key = [](const Lot& each) { return std::pair(each.place, each.stamp); };
        lots_.insert(std::ranges::upper_bound(lots_, key(lot), {}, key), lot);
    }

    /// Takes the oldest, which must be there, and shows `seen` each lot that it takes from.
    template <typename Seen>
    void take(PlaceId place, TokenCount count, Seen seen) {
        auto lot = std::ranges::lower_bound(lots_, place, {}, &Lot::place);
        while (count > 0) {
            seen(*lot);
            const TokenCount taken = std::min(count, lot->count);
            count -= taken;
            lot->count -= taken;
            lot = lot->count == 0 ? lots_.erase(lot) : lot;
        }
    }

private:
    std::vector<Lot> lots_;
};

} // namespace batchnet::hybrid
