#include "core/schedulers/stocks.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace batchnet {
namespace {

/// The same for transitions that differ only in their weights.
std::vector<std::int64_t> placesOf(const FlatNet& flat, TransitionId id) {
    std::vector<std::int64_t> places{std::ssize(flat.inputs(id))};
    for (const auto arcs : {flat.inputs(id), flat.outputs(id)}) {
        for (const Weighted& arc : arcs) {
            places.push_back(static_cast<std::int64_t>(arc.place));
        }
    }
    return places;
}

} // namespace

std::vector<TransitionId> coarseAmounts(const FlatNet& flat) {
    constexpr std::size_t many = 128;
    constexpr std::size_t few = 24;
    std::map<std::vector<std::int64_t>, std::vector<TransitionId>> families;
    for (const TransitionId id : flat.transitions()) {
        families[placesOf(flat, id)].push_back(id);
    }
    std::vector<TransitionId> kept;
    for (const auto& [places, family] : families) {
        const std::size_t size = family.size();
        for (std::size_t rank = 1; rank <= size; ++rank) {
            // The powers of two can make up any remainder.
            if (size <= many || rank * few % size < few || std::has_single_bit(rank)) {
                kept.push_back(family[rank - 1]);
            }
        }
    }
    std::ranges::sort(kept);
    return kept;
}

bool offersAmounts(const FlatNet& flat) {
    std::map<std::vector<std::int64_t>, TransitionId> byPlaces;
    for (const TransitionId id : flat.transitions()) {
        const TransitionId twin = byPlaces.try_emplace(placesOf(flat, id), id).first->second;
        if (!std::ranges::equal(flat.inputs(id), flat.inputs(twin)) ||
            !std::ranges::equal(flat.outputs(id), flat.outputs(twin))) {
            return true;
        }
    }
    return false;
}

bool dealsInAmounts(const Net& net, const FlatNet& flat) {
    return std::ranges::any_of(net.places,
                               [](const Place& p) { return p.goal && p.goalIsMinimum; }) ||
           offersAmounts(flat);
}

bool dealsInAmounts(const Net& net) {
    return dealsInAmounts(net, FlatNet(net));
}

Stocks::Stocks(const Net& net, const FlatNet& flat, DurationRule durations) {
    IdVector<PlaceId, bool> isRestricted;
    for (const Place& place : net.places) {
        isRestricted.add(place.maxWait || (place.goal && !place.goalIsMinimum));
    }
    for (const TransitionId id : flat.transitions()) {
        for (const Weighted& ceiling : flat.ceilings(id)) {
            isRestricted[ceiling.place] = true;
        }
    }
    // Under a waiting limit sooner is not always better, and more enablings mean other clocks.
    const bool isMonotone =
        durations == DurationRule::Holding &&
        std::ranges::none_of(net.places, [](const Place& p) { return p.maxWait.has_value(); });
    for (const PlaceId id : flat.places()) {
        const Place& place = net.places[id];
        const bool isSink = flat.consumers(id).empty();
        if (isRestricted[id]) {
            continue;
        }
        if (isSink && !place.goal) {
            wastes.push_back(id);
        } else if (isSink && (isMonotone || durations == DurationRule::Enabling)) {
            products.push_back({id, *place.goal});
        } else if (isMonotone && flat.producers(id).empty() && place.tokens.count() > 0 &&
                   place.tokens.availableAt(place.tokens.count()) <= Time()) {
            supplies.push_back(id);
        }
    }
}

void Stocks::reduce(Counts& counts) const {
    for (const auto* places : {&wastes, &supplies}) {
        for (const PlaceId place : *places) {
            counts[place] = 0;
        }
    }
    for (const auto& [place, wanted] : products) {
        counts[place] = std::min(counts[place], wanted);
    }
}

} // namespace batchnet
