// Downtime that repeats without end is written out for a while. Its last period then lasts beyond
// every time that a cell can hold, so that no schedule can use the nights that were left out.
#pragma once

#include "core/plant/limits.hpp"
#include "core/plant/plant.hpp"

namespace batchnet {

/// Where that last period starts. `Time::never()` for a resource without such downtime.
inline Time knownUntil(const Resource& resource) {
    return !resource.downtime.empty() && resource.downtime.back().end > Time::units(limits::time)
               ? resource.downtime.back().start
               : Time::never();
}

} // namespace batchnet
