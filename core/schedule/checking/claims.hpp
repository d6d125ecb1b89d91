// The uses of resources under one reading of a schedule, and the checks that they must pass.
#pragma once

#include "core/schedule/checking/backtracking.hpp"
#include "core/schedule/checking/timing.hpp"

namespace batchnet::checking {

struct Claim : Occupation {
    /// The operations that start as it ends, and so move a waiting batch out of it.
    Indices movers;
    /// The free choices that put it on this resource. It is certain if there are none.
    Indices choices;
};

/// For each resource, by start and then by end.
using Claims = IdVector<ResourceId, std::vector<Claim>>;

/// A violation that only the claims on some resources in a closed period have a part in.
struct Clash {
    Violation violation;
    std::vector<ResourceId> resources;
    Time from;
    Time to;
};

using Clashes = std::vector<Clash>;

/// An instant at which a resource has room for all its claims only if some leave before others
/// come.
struct Contest {
    ResourceId resource{};
    Time time;
    std::int64_t room = 0;            ///< The capacity, less the claims that last through it.
    std::vector<const Claim*> claims; ///< Those that an operation takes or frees by starting then.
};

std::vector<Contest> checkCapacity(const Roster& roster, const Claims& claims, Clashes& clashes);

void checkDowntime(const Roster& roster, const Claims& claims, Clashes& clashes);

void checkSwaps(const Roster& roster, const Forerunners& forerunners,
                const std::vector<Contest>& contests, Effort& effort, Clashes& clashes);

/// Also puts simultaneous claims in their order of use, and the taker first in each.
void checkChangeovers(const Roster& roster, Claims& claims, Effort& effort, Clashes& clashes);

} // namespace batchnet::checking
