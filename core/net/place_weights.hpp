// The weights of places, and Riera et al.'s cost of a marking that is reached at some time.
#pragma once

#include "core/net/flat_net.hpp"

namespace batchnet {

using PlaceWeights = IdVector<PlaceId, double>;

/// Those of the policy with that name or number from 1, or for no name the places' own; then
/// changed by a text such as `stock=1, boiler=2.5`. Throws `InputError`.
PlaceWeights weightsOf(const Net& net, std::string_view policy, std::string_view changes = {});

/// Equation 2: Jp, the weighted sum of the tokens. Where negative weights take it below 0, it is 0.
double workInProcess(const PlaceWeights& weights, const Counts& counts);

/// The exponent of equation 4, ln(Jp / Jp0) / Jt, which orders markings as the cost does but cannot
/// overflow. If Jp0 is 0, both sums count one more. A Jp of 0 gives minus infinity. A Jt of 0
/// counts as `instant`, which is positive.
double costExponent(double work, double initialWork, double time, double instant);

/// Equation 4: J, in per cent for each unit of time, from -100 up.
double costOfExponent(double exponent);

} // namespace batchnet
