// An old schedule read as runs of a flat plant. A schedule gives only the sum of an operation's
// resources, so this is also where its tenancies get their alternatives back.
#pragma once

#include "core/schedule/baseline.hpp"
#include "core/schedulers/optimiser/flat_plant.hpp"

namespace batchnet::replanning {

using optimiser::FlatPlant;
using optimiser::Grains;
using optimiser::RunId;
using optimiser::TenancyId;
using Choices = IdVector<TenancyId, std::optional<int>>;

struct OldWork {
    /// The baseline's batches are numbered by their slots.
    OldWork(const FlatPlant& flat, const Baseline& baseline);

    /// For each operation. Empty for a second of its kind, and for one that the recipes lack.
    std::vector<std::optional<RunId>> runs;
    /// For each operation: whether its resources are an alternative of each term.
    std::vector<bool> fits;
    Choices choices;
    bool isGuessed = false; ///< The resources of some operation can be read in another way too.
};

/// Those that a run works in, whether or not it opens them.
std::vector<TenancyId> tenanciesOf(const FlatPlant& flat, RunId id);

/// Without monitors. A choice that is not made counts as the first.
Demands resourcesOf(const FlatPlant& flat, RunId run, const Choices& choices);
Grains durationOf(const FlatPlant& flat, RunId id, const Choices& choices);

} // namespace batchnet::replanning
