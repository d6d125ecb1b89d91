// How much work one batch of each item is, found without expanding any formula.
#pragma once

#include "core/plant/draft.hpp"

namespace batchnet {

/// Sums are floating point, because quantities may multiply out beyond any integer.
struct BatchSize {
    double rows = 0; ///< Operations and `BOM` rows.
    double work = 0; ///< The longest duration and changeover of each operation, in time units.
    int nesting = 0;
    bool hasOperation = false;
    bool isSound = true; ///< False in or above a formula that was refused.
};

/// Reports formulas that contain themselves or nest too deep.
IdVector<ItemId, BatchSize> measureBatches(const PlantDraft& draft);

} // namespace batchnet
