// Everything in a plant's tables that has a name, so that a user can choose one and change it.
#pragma once

#include "core/plant/numbers.hpp"
#include "core/plant/tables.hpp"

namespace batchnet {

struct PlantName {
    /// A part is anything in a network or a line.
    enum class Kind { Resource, Item, Operation, State, Label, Part };
    Kind kind = Kind::Resource;
    std::string name;
    std::string owner; ///< An operation's item, a state's resource, or a part's sort.
    bool operator==(const PlantName&) const = default;
};

/// By kind, and then in the order of the tables.
std::vector<PlantName> plantNamesOf(const Tables& tables);
/// The first name in a cell, or else what its row is about.
std::optional<PlantName> nameInCell(const Tables& tables, std::string_view table, std::size_t row,
                                    std::string_view column);

std::optional<BadCell> objectionToRenaming(const Tables& tables, const PlantName& old,
                                           std::string_view newName);
void rename(Tables& tables, const PlantName& old, std::string_view newName);

} // namespace batchnet
