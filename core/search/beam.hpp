// Filtered beam search. Where a whole beam ends in dead ends, it goes on from states that it had
// filtered out.
#pragma once

#include "core/search/state_space.hpp"

#include <bit>

namespace batchnet {

struct BeamWidths {
    std::size_t global = 1; ///< The states kept at each depth.
    std::size_t local = 1;  ///< The successors kept of each state.
};

template <StateSpace Space>
class Beam {
public:
    Beam(Space& space, const SearchLimits& limits, BeamWidths widths)
        : graph_(space, limits), widths_(widths) {}

    SearchOutcome<typename Space::State> run() {
        graph_.start([&](const Node& node) { candidates_.push_back(node); });
        do {
            for (filter(); !beam_.empty(); filter()) {
                if (!advance()) {
                    return graph_.finish();
                }
            }
        } while (graph_.outcome().cost == infiniteCost && backUp());
        return graph_.finish();
    }

private:
    using Node = typename Exploration<Space>::Node;
    using Nodes = std::vector<Node>;

    /// Backing up this often without getting any deeper is taken as a sign that it will not help.
    static constexpr std::uint64_t patience = 2000;

    void putAside(typename Nodes::iterator from) {
        aside_.resize(std::max(aside_.size(), depth_ + 1));
        aside_[depth_].insert(aside_[depth_].end(), from, candidates_.end());
        candidates_.erase(from, candidates_.end());
    }

    void filter() {
        std::ranges::sort(candidates_);
        beam_.clear();
        auto next = candidates_.begin();
        for (; next != candidates_.end() && beam_.size() < widths_.global; ++next) {
            if (graph_.isWorthExpanding(*next) && !graph_.isHopeless(next->id)) {
                beam_.push_back(*next);
            }
        }
        putAside(next);
        candidates_.clear();
    }

    bool advance() {
        ++depth_;
        for (const Node& parent : beam_) {
            if (graph_.mustStop(2 * graph_.stored() * sizeof(Node))) {
                return false;
            }
            const auto first = std::ssize(candidates_);
            graph_.expand(parent.id, [&](const Node& node) { candidates_.push_back(node); });
            if (candidates_.size() - first > widths_.local) {
                std::sort(candidates_.begin() + first, candidates_.end());
                putAside(candidates_.begin() + first + static_cast<std::ptrdiff_t>(widths_.local));
            }
        }
        return true;
    }

    /// The choice that doomed a beam may lie far back, so every second retreat is twice as long.
    bool backUp() {
        retreats_ = depth_ > deepest_ ? 1 : retreats_ + 1;
        deepest_ = std::max(deepest_, depth_);
        if (retreats_ > patience) {
            graph_.outcome().end = SearchEnd::GaveUp;
            return false;
        }
        const std::size_t length = std::size_t{1} << std::countr_zero(retreats_);
        const std::size_t from = depth_ - std::min(depth_, length - 1);
        for (std::size_t i = 0; i < aside_.size(); ++i) {
            depth_ = (from + aside_.size() - i) % aside_.size();
            if (!aside_[depth_].empty()) {
                std::swap(candidates_, aside_[depth_]);
                return true;
            }
        }
        return false;
    }

    Exploration<Space> graph_;
    BeamWidths widths_;
    Nodes beam_;
    Nodes candidates_;
    std::vector<Nodes> aside_; ///< By depth.
    std::size_t depth_ = 0;
    std::size_t deepest_ = 0;
    std::uint64_t retreats_ = 0;
};

} // namespace batchnet
