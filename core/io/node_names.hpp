// Names that tell all the places, or all the transitions, of a net apart.
#pragma once

#include "core/net/net.hpp"

#include <string>

namespace batchnet {

/// A name that is empty or repeated gets `#` and the node's position from 1, as in `load#3`.
IdVector<PlaceId, std::string> placeNames(const Net& net);
IdVector<TransitionId, std::string> transitionNames(const Net& net);

} // namespace batchnet
