// What a recipe's row takes and needs, apart from the syntax of its cells, and the way back.
#pragma once

#include "core/plant/resources_cell.hpp"
#include "core/plant/tables.hpp"

#include <utility>

namespace batchnet {

struct OperationNeeds {
    /// Set for a `BOM` row: whose sub-items it makes, or no text for the item's own.
    std::optional<std::string> formula;
    std::vector<WrittenTerm> terms;
    /// One, or one for each alternative of the first term that has several.
    std::vector<std::string> durations;
    /// Each resource with the state that it must be in.
    std::vector<std::pair<std::string, std::string>> states;
    /// Why the `resources` cell gave no terms.
    std::optional<BadCell> fault;
};

/// The `resources`, `duration` and `states` cells of a row.
struct NeedsCells {
    std::string resources;
    std::string duration;
    std::string states;
    bool operator==(const NeedsCells&) const = default;
};

Names<ResourceId> resourceNamesOf(const Tables& tables);
/// Whether a tidied `resources` cell can be read, and names the resource.
bool mayTake(std::string_view cell, std::string_view resource, const Names<ResourceId>& names);

OperationNeeds needsOfRow(const Tables& tables, std::size_t row);
/// A `resources` cell that `parseTerms` reads back to these terms.
std::string resourcesCellOf(const std::vector<WrittenTerm>& terms);
NeedsCells cellsOf(const OperationNeeds& needs);
/// A cell whose meaning stays the same keeps its spelling.
void setNeeds(Tables& tables, std::size_t row, const OperationNeeds& needs);

} // namespace batchnet
