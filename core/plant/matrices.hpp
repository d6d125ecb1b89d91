// One resource's changeovers, or one formula's precedences, as a square that can be edited.
#pragma once

#include "core/plant/tables.hpp"

#include <map>
#include <utility>

namespace batchnet {

/// A row of the square is what comes first, and a column what comes after it.
struct TableMatrix {
    struct Heading {
        std::string item;      ///< `*` for any, in a changeover.
        std::string operation; ///< Empty for the whole item.
        auto operator<=>(const Heading&) const = default;
    };
    struct Entry {
        /// A changeover's duration. For a precedence its longest wait, or `x` if it has none.
        std::string text;
        std::size_t row = 0; ///< In the table.
    };
    using Position = std::pair<std::size_t, std::size_t>;

    std::string table;   ///< `changeovers` or `precedences`.
    std::string subject; ///< The resource, or the item whose formula it is.
    std::vector<Heading> headings;
    std::map<Position, Entry> entries;

    /// The changeover that a `*` gives to a pair without an entry; null for none.
    const Entry* implied(Position position) const;
};

/// The resources, or the items with a formula, and whatever else the table names as such.
std::vector<std::string> matrixSubjectsOf(const Tables& tables, std::string_view table);
/// It has the items that use the resource, or the sub-items with their operations, and whatever
/// else the table's rows name.
TableMatrix matrixOf(const Tables& tables, std::string_view table, std::string_view subject);

/// Changes, adds or, for an empty text, deletes the rows of the tables that `matrix` is of.
void setEntries(Tables& tables, const TableMatrix& matrix,
                const std::map<TableMatrix::Position, std::string>& texts);

} // namespace batchnet
