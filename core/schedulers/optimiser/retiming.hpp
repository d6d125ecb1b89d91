// Order first, then times: the order of work that a solution has on its resources, and the earliest
// times that keep it.
#pragma once

#include "core/schedulers/optimiser/solution.hpp"

namespace batchnet::optimiser {

struct Holding {
    TenancyId tenancy{};
    int amount = 1;
};

/// Pairs of tenancies of a resource in which the second takes over a share that the first has had.
/// Whatever their times, tenancies that keep these orders fit the capacity.
std::vector<std::pair<TenancyId, TenancyId>> handovers(const FlatPlant& flat,
                                                       const Solution& solution,
                                                       ResourceId resource,
                                                       std::vector<Holding> holdings);

/// The earliest solution with the choices and the order of work of `draft`, which need not be
/// feasible itself. Empty if that order seems to allow none.
std::optional<Solution> retimed(const FlatPlant& flat, const Solution& draft);

} // namespace batchnet::optimiser
