// A net's state space that merges states as far as its `Stocks` allow.
#pragma once

#include "core/schedulers/graph/net_space.hpp"
#include "core/schedulers/stocks.hpp"

namespace batchnet {

class StockSpace {
public:
    using State = NetSpace::State;

    /// The true counts of the `remembered` places outlast packing, though they are not compared.
    /// `isPriced` says that the estimator is a `PriceBound`; ties then go by the work that is left.
    StockSpace(NetSpace& space, const TimedRule& rule, Stocks stocks,
               std::span<const PlaceId> remembered, bool isPriced);

    State initial() const { return space_.initial(); }
    void forEachSuccessor(const State& state,
                          const std::function<void(std::int32_t, const State&)>& visit) {
        space_.forEachSuccessor(state, visit);
    }
    std::optional<double> goalCost(const State& state) const { return space_.goalCost(state); }
    Estimate estimate(const State& state);
    bool isHopeless(const State& state) { return space_.isHopeless(state); }

    void pack(const State& state, Packed& packed);
    void unpack(std::string_view bytes, State& state) const;
    bool covers(std::string_view first, std::string_view second) const;

private:
    enum class Residuals : std::uint8_t { Kept, Dropped, LastKept };

    std::string_view own(std::string_view bytes) const;
    TokenCount carriedCount(std::string_view bytes, std::size_t position) const;

    NetSpace& space_;
    const TimedRule& rule_;
    Stocks stocks_;
    /// Their counts follow the net's bytes; the supplies come first.
    std::vector<PlaceId> carried_;
    IdVector<PlaceId, Residuals> residuals_;
    State reduced_;
    bool isPriced_;
};

} // namespace batchnet
