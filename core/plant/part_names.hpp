// The names in the tables of a network or a line: where each is given, and where it is used.
#pragma once

#include "core/plant/numbers.hpp"
#include "core/plant/tables.hpp"

namespace batchnet {

struct PartName {
    std::string sort; ///< The column that gives such names: `state`, `resource`, `tank` and so on.
    std::string name;
    bool operator==(const PartName&) const = default;
};

/// Each once, by sort and then in the order of the rows.
std::vector<PartName> partNamesOf(const Tables& tables);
/// Those that a cell of this column may refer to.
std::vector<PartName> partsFor(const Tables& tables, std::string_view table,
                               std::string_view column);
/// The one that the cell names, or else the first in its row.
std::optional<PartName> partInCell(const Tables& tables, std::string_view table, std::size_t row,
                                   std::string_view column);

/// A name is taken where a cell could then mean either part.
std::optional<BadCell> objectionToRenaming(const Tables& tables, const PartName& old,
                                           std::string_view newName);
void rename(Tables& tables, const PartName& old, std::string_view newName);
/// Renames the part if this cell alone gives its name, and the new one is free.
void followRetyping(Tables& tables, std::string_view table, std::size_t row,
                    std::string_view column, std::string_view newName);

} // namespace batchnet
