// Adds, moves and removes items, operations and the links between them, by editing the tables.
// An edit touches only the cells concerned, and gives the piece to go on with. One that cannot be
// made throws `BadCell`, and may leave the tables half changed.
#pragma once

#include "core/recipe/piece.hpp"

namespace batchnet::recipe {

/// With one operation, since a recipe has no other place for an item. It goes last unless there
/// is an item called `before`.
Piece addItem(Tables& tables, const std::optional<std::string>& before = {});
Piece moveItem(Tables& tables, const std::string& item, const std::optional<std::string>& before);

enum class StepKind { Operation, Bom };

/// `position` counts the item's operations that come before it.
Piece addOperation(Tables& tables, const std::string& item, std::size_t position,
                   StepKind kind = StepKind::Operation);
/// `position` counts the operation itself, if that is among them.
Piece moveOperation(Tables& tables, RowIndex row, const std::string& item, std::size_t position);

/// One more of it, if it is in the formula already. A new name is a raw material.
Piece addSubItem(Tables& tables, const std::string& parent, const std::string& item);
/// To the place of another row of its formula.
Piece moveSubItem(Tables& tables, RowIndex row, RowIndex place);
Piece addPrecedence(Tables& tables, const std::string& parent, const Ordering::End& before,
                    const Ordering::End& after);

/// Of an operation, or of an item with its formula and precedences.
Piece duplicate(Tables& tables, const Piece& piece);
/// Also removes the rows that would name what is gone.
Piece remove(Tables& tables, const Piece& piece);

} // namespace batchnet::recipe
