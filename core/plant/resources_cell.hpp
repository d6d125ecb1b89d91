// The syntax of a recipe's `resources` cell, before its names are looked up.
#pragma once

#include "core/plant/names.hpp"
#include "core/plant/plant.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

struct WrittenDemand {
    std::string resource;
    int amount = 1;
};

using WrittenAlternatives = std::vector<std::vector<WrittenDemand>>;

struct WrittenTerm {
    std::string label;
    std::optional<int> lot; ///< The 3 of `(3 x 1) x B31`.
    WrittenAlternatives alternatives;
};

/// The formula that a `BOM` cell names: `B` for `BOM_B`, and no text for `BOM`. Empty for any
/// other cell.
std::optional<std::string_view> formulaOfCell(std::string_view cell);

/// Whether a `resources` cell can name a resource that is called so.
bool isUsableResourceName(std::string_view name);

/// The text of each term of a cell that `parseTerms` can read.
std::vector<std::string_view> termTextsOf(std::string_view cell);

/// Reads a tidied cell. A known name such as `4x4 truck` is never read as an amount and a name.
/// Throws `BadCell`.
std::vector<WrittenTerm> parseTerms(std::string_view cell, const Names<ResourceId>& resources);

} // namespace batchnet
