// Riera et al.'s pruned tree: grows every path by `depth` moves, keeps the best few, and grows
// those again until the goal is reached.
#pragma once

#include "core/search/state_space.hpp"

#include <bit>
#include <cmath>
#include <map>

namespace batchnet {

struct TreeShape {
    std::size_t paths = 1; ///< t
    std::size_t depth = 1; ///< l
};

template <typename State>
struct TreeOutcome {
    SearchEnd end = SearchEnd::Finished;
    /// Paths to the goal as in `SearchOutcome`: at most t, each of another cost, the best first.
    std::vector<std::vector<std::pair<std::int32_t, State>>> plans;
    std::uint64_t expanded = 0;
    std::uint64_t stored = 1;   ///< With the root.
    std::size_t leastDepth = 0; ///< Less than l where a limit cut a subtree short.
    std::uint64_t retreats = 0; ///< How often all paths died, and it went back to pruned ones.
};

/// `rank(state, estimate)` gives two numbers that order the paths, the least first.
template <StateSpace Space, typename Rank>
class PrunedTree {
public:
    using State = typename Space::State;

    PrunedTree(Space& space, SearchLimits limits, TreeShape shape, Rank rank)
        : space_(space), limits_(std::move(limits)), shape_(shape), rank_(std::move(rank)) {}

    TreeOutcome<State> run() {
        outcome_.leastDepth = shape_.depth;
        const State initial = space_.initial();
        space_.pack(initial, packed_);
        std::vector<StateId> roots{kept_.add(packed_, noState, 0, coversNothing)};
        if (const std::optional<double> cost = space_.goalCost(initial)) {
            plans_.emplace(*cost, roots.front());
        }
        while (!roots.empty() && !meetsLimit()) {
            roots = select(grow(roots));
            if (roots.empty() && !meetsLimit() && plans_.empty()) {
                roots = backUp();
            }
        }
        for (const auto& plan : plans_) {
            auto& path = outcome_.plans.emplace_back();
            for (StateId id = plan.second; id != noState; id = kept_[id].parent) {
                space_.unpack(kept_[id].bytes(), state_);
                path.emplace_back(kept_[id].move, state_);
            }
            std::ranges::reverse(path);
        }
        return std::move(outcome_);
    }

private:
    struct Leaf {
        std::pair<double, double> rank;
        Estimate estimate;
        StateId id{};
        auto operator<=>(const Leaf&) const = default;
    };

    /// For each path that is selected, this many are put aside.
    static constexpr std::size_t spares = 4;
    static constexpr std::uint64_t patience = 500;

    static bool coversNothing(std::string_view /*first*/, std::string_view /*second*/) {
        return false;
    }
    auto covers() const {
        return [this](std::string_view a, std::string_view b) { return space_.covers(a, b); };
    }

    std::size_t bytesUsed() const {
        return kept_.bytesUsed() + selected_.bytesUsed() + tree_.bytesUsed() +
               2 * tree_.size() * sizeof(Leaf);
    }

    bool meetsLimit() {
        if (limits_.budget.spent()) {
            outcome_.end = SearchEnd::OutOfTime;
        } else if (2 * kept_.bytesUsed() > limits_.bytes && kept_.size() > 1000) {
            outcome_.end = SearchEnd::OutOfMemory;
        }
        return outcome_.end != SearchEnd::Finished;
    }

    /// A path that must cost this much would not be among the plans.
    double ceiling() const {
        return plans_.size() < shape_.paths ? infiniteCost : plans_.rbegin()->first;
    }

    /// The last whole level of the subtrees. Nobody knows how many rounds will follow, so the first
    /// k may take 1 - 1 / sqrt(k + 1) of the time.
    std::vector<Leaf> grow(const std::vector<StateId>& roots) {
        const Budget share =
            limits_.budget.firstPart(1 - 1 / std::sqrt(static_cast<double>(++rounds_) + 1));
        tree_ = StateStore();
        keptAs_.clear();
        std::vector<Leaf> level;
        for (const StateId root : roots) {
            packed_ = {std::string(kept_[root].bytes()), kept_[root].keySize};
            level.push_back({.id = tree_.add(packed_, noState, 0, covers())});
            keptAs_.emplace(level.back().id, root);
        }
        for (std::size_t depth = 0; depth < shape_.depth && !level.empty(); ++depth) {
            // What the next level supersedes is still a leaf if that level is cut short.
            std::erase_if(level, [&](const Leaf& leaf) { return tree_[leaf.id].superseded; });
            std::vector<Leaf> next;
            for (const Leaf& leaf : level) {
                if (depth > 0 && (share.spent() || bytesUsed() > limits_.bytes)) {
                    outcome_.leastDepth = std::min(outcome_.leastDepth, depth);
                    return level;
                }
                if (!tree_[leaf.id].superseded && leaf.estimate.cost < ceiling()) {
                    expand(leaf.id, next);
                }
            }
            level = std::move(next);
        }
        std::erase_if(level, [&](const Leaf& leaf) { return tree_[leaf.id].superseded; });
        return level;
    }

    void expand(StateId parent, std::vector<Leaf>& next) {
        ++outcome_.expanded;
        space_.unpack(tree_[parent].bytes(), state_);
        space_.forEachSuccessor(state_, [&](std::int32_t move, const State& state) {
            space_.pack(state, packed_);
            if (const std::optional<double> cost = space_.goalCost(state)) {
                if (*cost < ceiling() && !plans_.contains(*cost)) {
                    plans_.emplace(*cost, kept_.add(packed_, keep(parent), move, coversNothing));
                }
                if (plans_.size() > shape_.paths) {
                    plans_.erase(std::prev(plans_.end()));
                }
            } else if (!tree_.isCovered(packed_, covers())) {
                if (const Estimate estimate = space_.estimate(state); estimate.cost < ceiling()) {
                    next.push_back({rank_(state, estimate), estimate,
                                    tree_.add(packed_, parent, move, covers())});
                    ++outcome_.stored;
                }
            }
        });
    }

    /// Copies the way to a state of the subtrees to where it outlasts them.
    StateId keep(StateId id) {
        std::vector<StateId> way;
        for (; !keptAs_.contains(id); id = tree_[id].parent) {
            way.push_back(id);
        }
        StateId last = keptAs_.at(id);
        for (; !way.empty(); way.pop_back()) {
            const StateStore::Record& record = tree_[way.back()];
            last = kept_.add({std::string(record.bytes()), record.keySize}, last, record.move,
                             coversNothing);
            keptAs_.emplace(way.back(), last);
        }
        return last;
    }

    /// The best leaves that can still beat every plan, and that no earlier choice has covered.
    std::vector<StateId> select(std::vector<Leaf> leaves) {
        std::ranges::sort(leaves);
        std::vector<StateId> chosen;
        for (const Leaf& leaf : leaves) {
            if (chosen.size() == shape_.paths * (1 + spares) || limits_.budget.spent()) {
                break;
            }
            packed_ = {std::string(tree_[leaf.id].bytes()), tree_[leaf.id].keySize};
            space_.unpack(packed_.bytes, state_);
            if ((plans_.empty() || leaf.estimate.cost < plans_.begin()->first) &&
                !selected_.isCovered(packed_, covers()) && !space_.isHopeless(state_)) {
                chosen.push_back(keep(leaf.id));
            }
        }
        aside_.push_back(std::move(chosen));
        return takeFrom(aside_.back());
    }

    std::vector<StateId> takeFrom(std::vector<StateId>& ranked) {
        const auto end =
            ranked.begin() + std::min<std::ptrdiff_t>(std::ssize(ranked), shape_.paths);
        std::vector<StateId> roots(ranked.begin(), end);
        ranked.erase(ranked.begin(), end);
        for (const StateId root : roots) {
            selected_.add({std::string(kept_[root].bytes()), kept_[root].keySize}, noState, 0,
                          covers());
        }
        return roots;
    }

    /// The choice that doomed the paths may lie far back, so every second retreat is twice as long.
    std::vector<StateId> backUp() {
        std::erase_if(aside_, [](const std::vector<StateId>& ranked) { return ranked.empty(); });
        if (aside_.empty() || outcome_.retreats == patience) {
            return {};
        }
        const std::size_t length = std::size_t{1} << std::countr_zero(++outcome_.retreats);
        return takeFrom(aside_[aside_.size() - std::min(aside_.size(), length)]);
    }

    Space& space_;
    SearchLimits limits_;
    TreeShape shape_;
    Rank rank_;
    StateStore tree_;     ///< The subtrees of this round.
    StateStore kept_;     ///< The ways to the plans and to the leaves that were ever chosen.
    StateStore selected_; ///< The roots so far, so that no path goes round in circles.
    std::map<StateId, StateId> keptAs_;
    std::map<double, StateId> plans_;         ///< By cost.
    std::vector<std::vector<StateId>> aside_; ///< By round.
    std::uint64_t rounds_ = 0;
    State state_;
    Packed packed_;
    TreeOutcome<State> outcome_;
};

} // namespace batchnet
