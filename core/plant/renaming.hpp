// Gives something another name everywhere that the tables use it. They may be unfinished or wrong.
#pragma once

#include "core/plant/numbers.hpp"
#include "core/plant/tables.hpp"

namespace batchnet {

/// A label is the `R` of a held term, `[R](R1/R2)`.
enum class NameKind { Resource, Item, Label };

/// Each once, in the order of the tables. Items are those of `recipes` and `bom`.
std::vector<std::string> namesOf(const Tables& tables, NameKind kind);
std::vector<std::string> operationsOf(const Tables& tables, std::string_view item);
std::vector<std::string> statesOf(const Tables& tables, std::string_view resource);
/// Those that a tidied `states` cell of the `resources` table lists.
std::vector<std::string> statesInCell(std::string_view cell);

/// Why nothing of this kind can be given the name: it is empty, taken, or reads as syntax.
std::optional<BadCell> objectionToName(const Tables& tables, NameKind kind, std::string_view name);

/// These take any new name. One that is in use merges the two.
void rename(Tables& tables, NameKind kind, std::string_view oldName, std::string_view newName);
void renameOperation(Tables& tables, std::string_view item, std::string_view oldName,
                     std::string_view newName);
void renameState(Tables& tables, std::string_view resource, std::string_view oldName,
                 std::string_view newName);

/// Sets a cell as `setCell` does. If the cell alone defined a resource, an item, an operation, a
/// state or a part of a network or a line, and the text gives it an unused name, every use follows.
void retypeCell(Tables& tables, std::string_view table, std::size_t row, std::string_view column,
                std::string_view text);

} // namespace batchnet
