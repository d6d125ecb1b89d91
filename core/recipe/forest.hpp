// Unfolds the formulas into trees, so that they can be drawn without crossings.
#pragma once

#include "core/recipe/frames.hpp"

namespace batchnet::recipe {

/// An item that is in several formulas is in the tree of each. A formula is unfolded only once.
struct Tree {
    struct Formula {
        const Entry* owner = nullptr;
        std::size_t box = 0; ///< The position of its `BOM` row; 0 for an implied one.
        bool isImplied = false;
        std::vector<Tree> subItems; ///< One for each of `owner->formula`.
    };

    const Entry* entry = nullptr;
    Surroundings around;
    std::vector<Formula> formulas; ///< From left to right.
};

/// Every operation and every sub-item of the book is in one of the trees, which point into it.
std::vector<Tree> forestOf(const Book& book);

} // namespace batchnet::recipe
