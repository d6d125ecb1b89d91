// A graph of markings that is built breadth first, compact enough for millions of them.
#pragma once

#include "core/analysis/behaviour.hpp"

#include <deque>

namespace batchnet::behaviour {

using Index = std::uint32_t;

bool isEnabled(const FlatNet& net, const Counts& marking, TransitionId transition);

/// Each marking is a few words, with as many bits for a place as it has needed so far.
class MarkingSet {
public:
    MarkingSet(const FlatNet& net, PlaceBounds bounds, const Counts& first);

    Index size() const { return size_; }
    std::size_t bytesUsed() const;
    void read(Index index, Counts& marking) const;

    /// Each returns the marking's index, which is `size() - 1` if it is new.
    Index add(const Counts& marking);
    /// Adds what each transition makes of the marking at `index`, which is `marking`.
    void addSuccessors(Index index, const Counts& marking, std::span<const TransitionId> fired,
                       std::vector<Index>& results);

private:
    struct Field {
        std::size_t word = 0;
        unsigned shift = 0;
        std::uint64_t mask = 0;
    };

    struct Slot {
        Index index = 0; ///< One more than the marking's; 0 if the slot is free.
        std::uint32_t hash = 0;
    };

    const std::uint64_t* wordsAt(Index index) const;
    static void decode(const IdVector<PlaceId, Field>& fields, const std::uint64_t* words,
                       Counts& marking);
    void layOut(const Counts& marking);
    std::uint32_t hashOf(const std::uint64_t* words) const;
    Index insert(const std::uint64_t* words, std::uint32_t hash);

    const FlatNet& net_;
    PlaceBounds bounds_;
    unsigned commonWidth_ = 2;
    IdVector<PlaceId, Field> fields_;
    std::size_t words_ = 0;
    unsigned pageBits_ = 0;
    std::vector<std::vector<std::uint64_t>> pages_;
    std::vector<Slot> slots_;
    Index size_ = 0;
    std::vector<std::uint64_t> scratch_;
};

/// A state's edges are those of its enabled transitions, in order, so only their targets are kept.
struct MarkingGraph {
    MarkingGraph(const Net& net, const FlatNet& compiled, PlaceBounds bounds);

    /// The states whose edges are there.
    Index expanded() const { return static_cast<Index>(firstEdges.size() - 1); }
    bool isWhole() const { return expanded() == markings.size(); }
    std::size_t bytesUsed() const;

    /// Reads the marking too.
    void enabledAt(Index state, Counts& marking, std::vector<TransitionId>& enabled) const;
    /// A shortest way from the initial marking.
    std::vector<TransitionId> pathTo(Index state) const;

    const FlatNet& flat;
    Counts most;
    MarkingSet markings;
    std::deque<Index> parents{0};
    std::deque<std::size_t> firstEdges{0};
    std::deque<Index> targets;
};

} // namespace batchnet::behaviour
