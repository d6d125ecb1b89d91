// What is typed into the drawing: names, durations, quantities and limits. See edits.hpp.
#pragma once

#include "core/recipe/piece.hpp"

namespace batchnet::recipe {

/// What typing on a piece changes: a name, a duration, a quantity, a state or a longest wait.
/// For a unit, that is its own duration if it can have one, and otherwise its amount. Empty where
/// nothing can be typed.
std::optional<std::string> valueOf(const Book& book, const Piece& piece);
/// Renaming updates every use. Numbers are stored as typed, for validation to judge.
Piece setValue(Tables& tables, const Piece& piece, const std::string& text);

/// `ZW` drops a waiting limit, which would contradict it.
Piece setStorage(Tables& tables, RowIndex row, Storage storage);

} // namespace batchnet::recipe
