// An earlier schedule of a flat plant, and how far a solution has moved from it.
#pragma once

#include "core/schedulers/optimiser/solution.hpp"

#include <cstdlib>

namespace batchnet::optimiser {

struct Anchor {
    struct Start {
        RunId run{};
        Grains time = 0;
    };
    std::vector<Start> starts; ///< By time, for the runs that were planned and are free to move.
    IdVector<TenancyId, std::optional<int>> choices;
    Grains penalty = 1; ///< For moving at all, in time or to another unit.

    Cost changeOf(const FlatPlant& flat, const Solution& solution, Start old) const {
        const Grains shift = std::abs(timeOf(solution.starts[old.run]) - old.time);
        const bool changesUnit = std::ranges::any_of(flat.runs[old.run].opens, [&](TenancyId id) {
            return choices[id] && *choices[id] != solution.choices[id];
        });
        return shift > 0 || changesUnit ? shift + penalty : 0;
    }
    Cost changeOf(const FlatPlant& flat, const Solution& solution) const {
        Cost change = 0;
        for (const Start old : starts) {
            change += changeOf(flat, solution, old);
        }
        return change;
    }
};

} // namespace batchnet::optimiser
