// What the items under one product say about each other: the scope of each label, and which
// copies of a sub-item need not be told apart.
#pragma once

#include "core/plant/plant.hpp"

#include <map>
#include <set>
#include <string>

namespace batchnet {

class ProductTree {
public:
    ProductTree(const Plant& plant, ItemId product);

    /// Whether `item` and its sub-items contain every row of the product that names `label`.
    bool encloses(ItemId item, const std::string& label) const;

    /// Whether anonymous tokens and an arc weight can stand for the copies of an ingredient. They
    /// cannot where a lot, a claim or a waiting limit must know which copy is which.
    bool foldable(ItemId formula, ItemId ingredient) const;

private:
    using Rows = std::set<std::pair<ItemId, StepId>>;

    struct Subtree {
        std::map<std::string, Rows> labels;
        bool hasLot = false;
        bool endsInUnit = false; ///< A last operation keeps its unit until the parent's next one.
    };

    const Subtree& explore(ItemId item);

    const Plant& plant_;
    ItemId product_;
    std::map<ItemId, Subtree> subtrees_;
};

} // namespace batchnet
