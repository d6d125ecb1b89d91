// Edits what an operation needs. The other terms of its cell stay as they were written. A `unit`
// is a piece of that kind. See edits.hpp.
#pragma once

#include "core/recipe/piece.hpp"

namespace batchnet::recipe {

/// A further term, or one more of a resource that is a term already. A resource with states is
/// needed in its first.
Piece addNeed(Tables& tables, RowIndex row, const std::string& resource);
/// A held term gains it in all its uses.
Piece addAlternative(Tables& tables, const Piece& unit, const std::string& resource);
Piece removeUnit(Tables& tables, const Piece& unit);
/// The first that the unit names and the `resources` table lacks. Empty for none.
std::string unknownResourceOf(const Book& book, const Piece& unit);
/// A name that is new adds a resource.
Piece replaceUnknownResource(Tables& tables, const Piece& unit, const std::string& resource);
/// From every operation, as `NeedsCell::erase` does, and each need of its state.
void removeNeedsOf(Tables& tables, const std::string& resource);
/// The first term is the unit in which a batch stays under `NIS`.
Piece putFirst(Tables& tables, const Piece& unit);
Piece setAmount(Tables& tables, const Piece& unit, int amount);

bool canHaveOwnDuration(const Operation& operation, std::size_t term);
Piece setOwnDuration(Tables& tables, const Piece& unit, const std::string& duration);

/// Makes the operation in `row` use the same unit, which is held in between.
Piece holdUntil(Tables& tables, const Piece& unit, RowIndex row);
/// Each use of a held term goes on needing it, but by itself.
Piece release(Tables& tables, const Piece& unit);

/// Also where the lot is written as `(3 x 1) x B31`. No text means no lot.
Piece setLot(Tables& tables, RowIndex row, const std::string& lot);

/// Replaces the need at a position in the `states` cell, such as `v1=open`; no text removes it.
Piece setStateNeed(Tables& tables, RowIndex row, std::size_t position, const std::string& need);

} // namespace batchnet::recipe
