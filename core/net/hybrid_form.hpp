// What makes a hybrid net well-formed, and what its continuous nodes stand for.
#pragma once

#include "core/base/problem.hpp"
#include "core/net/net.hpp"

namespace batchnet {

struct HybridFault {
    std::optional<PlaceId> place; ///< With `transition`, the fault is in the arcs between them.
    std::optional<TransitionId> transition;
    Problem problem; ///< Its cause names the nodes.
};

/// Everything that leaves the hybrid firing rule without a meaning; nothing for an ordinary net.
/// - A continuous place has a level of 0 or more, and no tokens, stamp, goal or inhibitor arc.
/// - A continuous transition has rates with 0 <= least <= most, and no duration. It only reads
///   discrete places: by an inhibitor arc, or by arcs of one weight in both directions.
/// - A transition that gives to a continuous place has no duration.
/// - Quantities are above 0, stamps have min <= max, durations are holding, and nothing has
/// amounts.
///
/// A horizon and something to deliver are needed to schedule the net, but not to play it.
std::vector<HybridFault> hybridFaultsOf(const Net& net);
/// Throws `InputError` with those faults.
void requireHybridForm(const Net& net);

/// What an arc of a continuous place moves: its quantity, or else its weight.
double quantityOf(const Arc& arc);

/// The places whose gain is the throughput: see `Place::delivered`.
std::vector<PlaceId> deliveredPlacesOf(const Net& net);

/// Two continuous places that every transition changes by opposite amounts.
struct TankPlaces {
    PlaceId level{};
    PlaceId space{};
};
std::vector<TankPlaces> tankPlacesOf(const Net& net);

/// A level or a rate to at most six decimals, and without the noise of its arithmetic.
std::string levelText(double value);

} // namespace batchnet
