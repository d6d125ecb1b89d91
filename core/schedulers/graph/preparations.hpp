// A changeover fires long before the operation that it is for, so a search would have to guess
// that operation. Instead it fires such a transition in hindsight, when its token is wanted.
#pragma once

#include "core/net/timed_rule.hpp"
#include "core/schedulers/graph/net_facts.hpp"

namespace batchnet {

/// A preparation moves the only token of an invariant from a *source* to a *target* place, and
/// nothing else cares when. A token in a source is stamped late by the source's longest
/// preparation, so that the state still knows how long it has been there.
class Preparations {
public:
    /// Removes the invariants that have a source from `facts`, since their stamps mislead.
    Preparations(const TimedRule& rule, NetFacts& facts);

    bool isPreparation(TransitionId transition) const;
    /// The quickest that could fill a place now, if it is a target.
    std::optional<TransitionId> find(const Counts& counts, PlaceId place) const;
    /// How long until its target could have the token.
    Time delay(const TimedState& state, TransitionId preparation) const;
    void fireInHindsight(TimedState& state, TransitionId preparation) const;

    /// Stamps the token that has just come into a place, if it is a source.
    void stamp(TimedState& state, PlaceId place) const;

private:
    void adopt(const Conservation& invariant, const IdVector<TransitionId, bool>& onlyMoves);

    const TimedRule& rule_;
    const FlatNet& flat_;
    IdVector<PlaceId, std::optional<Time>> longest_; ///< Set for a source.
    IdVector<PlaceId, bool> isTarget_;
};

} // namespace batchnet
