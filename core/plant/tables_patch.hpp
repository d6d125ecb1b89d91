// The difference between two versions of a plant's tables, which can be applied either way.
#pragma once

#include "core/plant/tables.hpp"

#include <array>

namespace batchnet {

/// Whether the two have the same columns and cells, however their rows are numbered.
bool haveSameCells(const Table& one, const Table& other);

struct CellPosition {
    std::size_t row = 0;
    std::string column;
};

/// The first cell that differs between two versions of a table. One that is absent is null.
std::optional<CellPosition> firstDifference(const Table* before, const Table* after);

class TablesPatch {
public:
    TablesPatch() = default;
    TablesPatch(const Tables& before, const Tables& after);

    /// The tables must be as they were before the change, or after it for `backwards`.
    void apply(Tables& tables, bool backwards) const;

    bool empty() const { return differences_.empty(); }
    /// How many rows it stores.
    std::size_t size() const;

private:
    /// A table on one side of the change. Of its rows it has only those that differ.
    struct Version {
        std::optional<Table> table;         ///< Empty where the table is absent.
        std::vector<std::size_t> positions; ///< Of those rows, ascending.
        std::vector<int> numbers; ///< Of all rows. Empty if they run on from the header's.
    };

    struct Difference {
        std::string name;
        std::array<Version, 2> versions; ///< Before and after.
    };

    static Version versionOf(const Table* table, const Table* other);

    std::vector<Difference> differences_;
};

} // namespace batchnet
