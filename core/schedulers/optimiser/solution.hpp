// A schedule of a flat plant, and the ways to and from a plan.
#pragma once

#include "core/modelling/plan.hpp"
#include "core/schedulers/optimiser/flat_plant.hpp"

namespace batchnet::optimiser {

struct Solution {
    IdVector<RunId, Moment> starts; ///< No two share a turn, and every turn is even.
    IdVector<TenancyId, int> choices;
    Cost cost = unreached;

    Moment endOf(const FlatPlant& flat, RunId run) const {
        return endAfter(starts[run], flat.durationOf(run, choices));
    }
    /// The first moment at which the tenancy's resources are free again.
    Moment endOf(const FlatPlant& flat, TenancyId id) const {
        const Tenancy& tenancy = flat.tenancies[id];
        return tenancy.closesAtStart ? starts[tenancy.closer] : endOf(flat, tenancy.closer);
    }
    std::vector<RunId> byStart() const;
};

/// Of runs that share a moment, the first goes first.
Solution solutionOf(const FlatPlant& flat, IdVector<RunId, Moment> starts,
                    IdVector<TenancyId, int> choices);
Solution solutionOf(const FlatPlant& flat, const Plan& plan);
Plan planOf(const FlatPlant& flat, const Solution& solution);

/// Pairs of batches of an order that can change places with all their work: neighbours within
/// every lot (`size` 1), and neighbouring campaigns. The first of each pair is given. A batch with
/// a fixed run has no twin.
struct Twins {
    OrderId order{};
    int batch = 0;
    int size = 1;
    RunId first{};  ///< A run of the first.
    RunId second{}; ///< The same run of the second.
};
std::vector<Twins> twinsOf(const FlatPlant& flat);

/// The same schedule with its batches renumbered, so that each `Twins::first` starts first.
Solution inBatchOrder(const FlatPlant& flat, Solution solution);

} // namespace batchnet::optimiser
