// The strong components of a whole marking graph, and what can still happen from each state.
#pragma once

#include "core/analysis/behaviour/marking_graph.hpp"

namespace batchnet::behaviour {

class Components {
public:
    explicit Components(const MarkingGraph& graph);

    /// The first state from which some transition can never fire again, with that transition.
    std::optional<std::pair<Index, TransitionId>> firstLoss() const;
    /// The first state from which no state that is, or could be, the initial marking is reached.
    std::optional<Index> firstWithoutReturn() const;

private:
    void search();
    /// `bitsOf` gives what a state has. Returns the first state that cannot reach all of `wanted`,
    /// and the bits that it misses.
    template <typename BitsOf>
    std::optional<std::pair<Index, std::uint64_t>> firstMissing(std::uint64_t wanted,
                                                                BitsOf bitsOf) const;

    const MarkingGraph& graph_;
    std::vector<Index> componentOf_; ///< Edges never lead to a higher component.
    std::vector<Index> order_;       ///< The states, by component.
    Index count_ = 0;
};

} // namespace batchnet::behaviour
