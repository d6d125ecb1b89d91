// The formulas unfolded into trees, with how many of each item the orders need and how much work.
#pragma once

#include "core/plant/plant.hpp"

namespace batchnet {

/// Counts are floating point, because quantities may multiply out beyond any integer. Work is the
/// sum of each operation's shortest duration, shared among the batches of its lot.
struct FormulaTree {
    struct Node {
        ItemId item{};
        int depth = 0;                 ///< 0 for a product.
        std::optional<ItemId> formula; ///< Whose formula lists it; empty for a product.
        double quantity = 1;           ///< For one of its parent.
        double perBatch = 1;           ///< For one batch of the product.
        double ordered = 0;            ///< For all orders of the product.
        double work = 0;               ///< For one batch of the product, with its sub-items.
    };
    struct Total {
        ItemId item{};
        double ordered = 0; ///< For all orders, wherever it is used.
        double work = 0;    ///< Of its own operations, for so many.
    };

    /// Depth first. A product is an item with a formula that is ordered or goes into no other.
    std::vector<Node> nodes;
    bool isCut = false;        ///< There were too many nodes. The totals are still whole.
    std::vector<Total> totals; ///< Of each item that the orders need.
};

FormulaTree formulaTreeOf(const Plant& plant);

} // namespace batchnet
