// The same net with coarser or finer amounts.
#pragma once

#include "core/net/net.hpp"

namespace batchnet {

/// The places whose tokens stand for volumes: those that an arc fills or empties by an expression
/// in the amount, unless its value is always 0 or 1. The expressions must parse.
IdVector<PlaceId, bool> volumePlaces(const Net& net);

/// The net with tokens of that volume. Markings, capacities and greatest amounts are rounded down,
/// goals and least amounts up, and place weights keep their cost per volume. An expression that
/// would change its meaning is rewritten. Throws `InputError` for a size that is not positive, for
/// a net without amounts, and where no amount of a transition would be left.
Net withTokenSize(Net net, double size);

/// Riera et al.'s precision: what a transition draws from a stock, a place that nothing refills,
/// comes in multiples of that volume. Tokens keep their size, of which the volume must be a
/// multiple. Throws `InputError`.
Net withPrecision(Net net, double volume);

} // namespace batchnet
