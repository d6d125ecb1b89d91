// A timed net with a goal as a state space. A move fires any enabled transition as early as it can
// after the one before, or waits. Costs count grains.
#pragma once

#include "core/schedulers/graph/deliveries.hpp"
#include "core/schedulers/graph/estimator.hpp"
#include "core/schedulers/graph/limit_lookahead.hpp"
#include "core/schedulers/relaxation.hpp"

#include <functional>

namespace batchnet {

/// When a state makes another needless, given that it was reached no later and at no greater cost.
enum class Merging {
    SameState,
    NoLater,     ///< The marking is the same, and nothing in it runs out later.
    SameMarking, ///< This can lose the optimum.
};

class NetSpace {
public:
    struct State {
        TimedState timed;
        Time clock;
        double paid = 0;     ///< For the deliveries that are complete.
        bool waited = false; ///< Since the last firing.
    };

    struct Options {
        Merging merging = Merging::SameState;
        /// Whether to try every delay that a waiting limit may call for, or only the likeliest.
        bool exhaustive = true;
        Deliveries deliveries;
    };

    /// All four must outlive the space.
    NetSpace(const TimedRule& rule, const NetFacts& facts, const Preparations& preparations,
             Estimator& estimator, Options options);

    State initial() const;
    void forEachSuccessor(const State& state,
                          const std::function<void(std::int32_t, const State&)>& visit);
    std::optional<double> goalCost(const State& state) const;
    Estimate estimate(const State& state);
    bool isHopeless(const State& state);

    void pack(const State& state, Packed& packed) const;
    void unpack(std::string_view bytes, State& state) const;
    bool covers(std::string_view first, std::string_view second) const;

    /// Whether a move was left out because it passed the limit on time or on tokens.
    bool metLimit() const { return metLimit_; }

    /// In the order of firing.
    std::vector<Firing> firingsAlong(std::span<const std::pair<std::int32_t, State>> path) const;

private:
    static constexpr std::int32_t wait = -1;

    const State* prepared(const State& state, TransitionId transition);
    bool fire(const State& state, TransitionId transition, Time delay);
    std::optional<Time> completionOf(const Delivery& delivery, const State& state) const;
    double costOf(const Delivery& delivery, double completion) const;

    const TimedRule& rule_;
    const FlatNet& flat_;
    const Preparations& preparations_;
    Estimator& estimator_;
    Options options_;
    LimitLookahead lookahead_;
    Relaxation relaxation_;
    std::vector<PlaceId> places_;
    std::vector<TransitionId> choices_;
    IdVector<TransitionId, const Delivery*> deliveryOf_;
    State prepared_;
    State next_;
    bool metLimit_ = false;
};

} // namespace batchnet
