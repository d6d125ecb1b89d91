// What a search needs of a state space, and the bookkeeping that all searches share.
#pragma once

#include "core/search/budget.hpp"
#include "core/search/state_store.hpp"

#include <algorithm>
#include <concepts>
#include <optional>

namespace batchnet {

inline constexpr double infiniteCost = std::numeric_limits<double>::infinity();

struct Estimate {
    double cost = 0; ///< Of the best path through a state; infinite for a dead end.
    double tie = 0;  ///< Less is more promising.
    auto operator<=>(const Estimate&) const = default;
};

template <typename Space>
concept StateSpace =
    requires(Space space, typename Space::State state, Packed packed, std::string_view bytes,
             void (*visit)(std::int32_t move, const typename Space::State&)) {
        { space.initial() } -> std::same_as<typename Space::State>;
        space.forEachSuccessor(state, visit);
        { space.goalCost(state) } -> std::same_as<std::optional<double>>;
        { space.estimate(state) } -> std::same_as<Estimate>;
        /// A slower test for a dead end, made only before a state is expanded by a beam.
        { space.isHopeless(state) } -> std::same_as<bool>;
        space.pack(state, packed);
        space.unpack(bytes, state);
        { space.covers(bytes, bytes) } -> std::same_as<bool>;
    };

struct SearchLimits {
    Budget budget;
    std::size_t bytes = 0;
    double ceiling = infiniteCost; ///< Paths that must cost more than this are dropped.
};

enum class SearchEnd { Finished, OutOfTime, OutOfMemory, GaveUp };

template <typename State>
struct SearchOutcome {
    SearchEnd end = SearchEnd::Finished;
    /// From the initial state to the best goal found, each state with the move that led to it.
    std::vector<std::pair<std::int32_t, State>> path;
    double cost = infiniteCost;
    /// No path costs less, if the estimates never overestimate. Beams leave it at 0.
    double bound = 0;
    std::uint64_t expanded = 0;
    std::uint64_t stored = 0;
};

/// The part of a state space that has been generated, with the cheapest known way to each state.
template <StateSpace Space>
class Exploration {
public:
    using State = typename Space::State;

    struct Node {
        Estimate estimate;
        StateId id{};
        auto operator<=>(const Node&) const = default;
    };

    Exploration(Space& space, SearchLimits limits) : space_(space), limits_(std::move(limits)) {}

    /// Calls `found` with the initial state's node, unless it is a dead end.
    template <typename Found>
    void start(Found found) {
        offer(noState, 0, space_.initial(), found);
    }

    /// Calls `found` with each successor that is new, or reached more cheaply than before.
    template <typename Found>
    void expand(StateId id, Found found) {
        ++outcome_.expanded;
        space_.unpack(store_[id].bytes(), state_);
        space_.forEachSuccessor(
            state_, [&](std::int32_t move, const State& next) { offer(id, move, next, found); });
    }

    bool isWorthExpanding(const Node& node) const {
        return !store_[node.id].superseded && node.estimate.cost < outcome_.cost;
    }

    bool isHopeless(StateId id) {
        space_.unpack(store_[id].bytes(), state_);
        return space_.isHopeless(state_);
    }

    /// Whether a limit is met, given the bytes that the search keeps besides.
    bool mustStop(std::size_t ownBytes) {
        if (store_.bytesUsed() + ownBytes > limits_.bytes || store_.size() > mostStates) {
            outcome_.end = SearchEnd::OutOfMemory;
        } else if (limits_.budget.spent()) {
            outcome_.end = SearchEnd::OutOfTime;
        }
        return outcome_.end != SearchEnd::Finished;
    }

    SearchOutcome<State>& outcome() { return outcome_; }
    std::size_t stored() const { return store_.size(); }

    /// The outcome so far, with its path.
    SearchOutcome<State> finish() {
        SearchOutcome<State> outcome = outcome_;
        for (StateId id = goal_; id != noState; id = store_[id].parent) {
            space_.unpack(store_[id].bytes(), state_);
            outcome.path.emplace_back(store_[id].move, state_);
        }
        std::ranges::reverse(outcome.path);
        outcome.stored = store_.size();
        return outcome;
    }

private:
    static constexpr std::size_t mostStates = 4'000'000'000;

    template <typename Found>
    void offer(StateId parent, std::int32_t move, const State& state, Found found) {
        const auto covers = [&](std::string_view a, std::string_view b) {
            return space_.covers(a, b);
        };
        const double cost = space_.goalCost(state).value_or(infiniteCost);
        const bool improves = cost < outcome_.cost && cost <= limits_.ceiling;
        space_.pack(state, packed_);
        if (!improves && store_.isCovered(packed_, covers)) {
            return;
        }
        const Estimate estimate = space_.estimate(state);
        if (!improves && (estimate.cost >= outcome_.cost || estimate.cost > limits_.ceiling)) {
            return;
        }
        const StateId id = store_.add(packed_, parent, move, covers);
        if (improves) {
            outcome_.cost = cost;
            goal_ = id;
        }
        found(Node{estimate, id});
    }

    Space& space_;
    SearchLimits limits_;
    StateStore store_;
    State state_;
    Packed packed_;
    StateId goal_ = noState;
    SearchOutcome<State> outcome_;
};

} // namespace batchnet
