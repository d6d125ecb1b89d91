// When a schedule needs the items that no recipe makes.
#pragma once

#include "core/schedule/objectives.hpp"

namespace batchnet {

struct MaterialNeed {
    ItemId material{};
    Time time;
    double quantity = 0; ///< As the formulas count it, for all the batches served.
    OrderId order{};
    /// The position in `Schedule::operations` of the one that takes it. Empty where none follows
    /// the formula, so that the material is needed to complete the order.
    std::optional<std::size_t> operation;
};

/// A raw material is needed as the first operation after its `BOM` row starts. Sorted by material,
/// and then by time.
std::vector<MaterialNeed> materialNeedsOf(const Plant& plant, const Schedule& schedule);

} // namespace batchnet
