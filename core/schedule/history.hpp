// What a plant is doing at each moment of a checked schedule, and what its valves and tanks do.
#pragma once

#include "core/schedule/statistics.hpp"

#include <optional>
#include <vector>

namespace batchnet {

struct ResourceStatus {
    /// The state that is needed now, or else the last that was. Empty before the first need.
    std::optional<int> state;
    bool needed = false;
    int inUse = 0; ///< The units that batches work in, wait in or hold.
    bool changingOver = false;
    bool down = false;
    bool operator==(const ResourceStatus&) const = default;
};

struct Moment {
    std::vector<std::size_t> running; ///< Positions in `Schedule::operations`.
    IdVector<ResourceId, ResourceStatus> resources;
    bool operator==(const Moment&) const = default;
};

/// What starts at `time` counts, and what ends then does not.
Moment momentAt(const Plant& plant, const Schedule& schedule, const Usages& usages, Time time);

/// The times at which anything starts or ends, from 0 to the makespan, sorted and each once.
std::vector<Time> eventsOf(const Schedule& schedule, const Usages& usages);

struct StateUsage {
    std::vector<Time> needed; ///< For each state, how long at least one operation needs it.
    int switches = 0;         ///< From one state to another; the first setting is none.
};

IdVector<ResourceId, StateUsage> stateUsagesOf(const Plant& plant, const Schedule& schedule);

} // namespace batchnet
