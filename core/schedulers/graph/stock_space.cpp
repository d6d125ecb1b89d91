#include "core/schedulers/graph/stock_space.hpp"

#include <cstring>

namespace batchnet {

StockSpace::StockSpace(NetSpace& space, const TimedRule& rule, Stocks stocks,
                       std::span<const PlaceId> remembered, bool isPriced)
    : space_(space), rule_(rule), stocks_(std::move(stocks)), carried_(stocks_.supplies),
      residuals_(rule.flat().placeCount(), Residuals::Kept), isPriced_(isPriced) {
    for (const PlaceId place : stocks_.wastes) {
        residuals_[place] = Residuals::Dropped;
    }
    for (const Weighted& product : stocks_.products) {
        residuals_[product.place] = Residuals::LastKept;
    }
    std::ranges::copy_if(remembered, std::back_inserter(carried_),
                         [&](PlaceId place) { return residuals_[place] != Residuals::Kept; });
    // A count that was cut to a goal of 0 could not hold the token that has the last time.
    for (const auto& [place, wanted] : stocks_.products) {
        if (wanted == 0 && std::ranges::count(carried_, place) == 0) {
            carried_.push_back(place);
        }
    }
}

Estimate StockSpace::estimate(const State& state) {
    Estimate estimate = space_.estimate(state);
    if (isPriced_) {
        estimate.tie = std::max(0.0, estimate.tie - grainsIn(state.clock, rule_));
    }
    return estimate;
}

void StockSpace::pack(const State& state, Packed& packed) {
    if (stocks_.empty()) {
        space_.pack(state, packed);
        return;
    }
    reduced_ = state;
    stocks_.reduce(reduced_.timed.counts);
    if (rule_.holds()) {
        const std::vector<Residual>& all = state.timed.residuals;
        reduced_.timed.residuals.clear();
        for (auto each = all.begin(); each != all.end(); ++each) {
            const Residuals fate = residuals_[static_cast<PlaceId>(each->node)];
            if (fate == Residuals::Kept) {
                reduced_.timed.residuals.push_back(*each);
            } else if (fate == Residuals::LastKept &&
                       (each + 1 == all.end() || (each + 1)->node != each->node)) {
                reduced_.timed.residuals.push_back({each->node, each->left, 1});
            }
        }
    }
    space_.pack(reduced_, packed);
    for (const PlaceId place : carried_) {
        packed.bytes.append(reinterpret_cast<const char*>(&state.timed.counts[place]),
                            sizeof(TokenCount));
    }
}

std::string_view StockSpace::own(std::string_view bytes) const {
    return {bytes.data(), bytes.size() - carried_.size() * sizeof(TokenCount)};
}

TokenCount StockSpace::carriedCount(std::string_view bytes, std::size_t position) const {
    TokenCount count = 0;
    std::memcpy(&count, bytes.data() + own(bytes).size() + position * sizeof(count), sizeof(count));
    return count;
}

void StockSpace::unpack(std::string_view bytes, State& state) const {
    space_.unpack(own(bytes), state);
    for (std::size_t i = 0; i < carried_.size(); ++i) {
        state.timed.counts[carried_[i]] = carriedCount(bytes, i);
    }
}

bool StockSpace::covers(std::string_view first, std::string_view second) const {
    for (std::size_t i = 0; i < stocks_.supplies.size(); ++i) {
        if (carriedCount(first, i) < carriedCount(second, i)) {
            return false;
        }
    }
    return space_.covers(own(first), own(second));
}

} // namespace batchnet
