// Lays out the net of a resource-task network: the material from left to right, the resources in a
// band above it, and the room in its tanks in a band below.
#pragma once

#include "core/io/drawing.hpp"

namespace batchnet {

Drawing drawingOf(const NetworkNet& built);

} // namespace batchnet
