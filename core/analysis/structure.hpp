// What a net's arcs say without playing it, beyond the verifier's P-invariants.
#pragma once

#include "core/analysis/net_classes.hpp"
#include "core/analysis/siphons.hpp"
#include "core/analysis/verifier.hpp"

namespace batchnet {

/// How often each transition fires in a round that restores the marking. Sorted.
using TInvariant = std::vector<std::pair<TransitionId, Digits>>;

/// The most tokens that each place can hold; empty where that is not known.
using PlaceBounds = IdVector<PlaceId, std::optional<TokenCount>>;

struct Structure {
    std::vector<TInvariant> tInvariants; ///< The minimal T-semiflows.
    bool tInvariantsCut = false;         ///< There are too many, so none is listed.
    PlaceBounds bounds;
    PlaceSets siphons;
    PlaceSets traps;
    std::vector<NetClass> classes;
};

/// The bounds come from the capacities and from `verification`, which is the net's. A net with
/// variable amounts must be unfolded first.
Structure structureOf(const Net& net, const Verification& verification, const Budget& budget = {});
PlaceBounds boundsOf(const Net& net, const Verification& verification);

enum class Matrix { Pre, Post, Incidence };
TokenCount entryOf(const FlatNet& net, Matrix matrix, PlaceId place, TransitionId transition);

/// `load + 2 x mix`
std::string equationOf(const Net& net, const TInvariant& invariant);
/// `{idle, busy}`
std::string namesOf(const Net& net, const PlaceSet& places);
bool holdsMarkedTrap(const Net& net, const FlatNet& flat, const PlaceSet& places);
/// A sentence on whether a siphon, or a trap, has tokens for ever.
std::string fateOfSiphon(const Net& net, const FlatNet& flat, const PlaceSet& siphon);
std::string fateOfTrap(const Net& net, const PlaceSet& trap);

} // namespace batchnet
