// A named variant of a plant, kept as its differences from the tables so that it follows them.
#pragma once

#include "core/base/problem.hpp"
#include "core/plant/tables.hpp"

namespace batchnet {

/// Finds a row by the names in it, wherever it has moved: a recipe's row by item and operation.
struct RowKey {
    std::vector<std::string> names;
    int occurrence = 1; ///< Among the rows with those names.
    auto operator<=>(const RowKey&) const = default;
};

struct RowChange {
    enum class Kind { Set, Add, Remove };

    Kind kind = Kind::Set;
    std::string table;
    /// For `Add`, the row that the new one follows in a recipe, or none.
    RowKey row;
    std::vector<std::pair<std::string, std::string>> cells; ///< Columns and their texts.
    bool operator==(const RowChange&) const = default;
};

struct Scenario {
    std::string name;
    std::vector<RowChange> changes;
    bool operator==(const Scenario&) const = default;
};

/// What turns `base` into `variant`, apart from the order of rows outside a recipe.
std::vector<RowChange> changesBetween(const Tables& base, const Tables& variant);

/// Leaves out each change to a row that `base` no longer has, and adds an error for it.
Tables tablesUnder(const Scenario& scenario, Tables base, Problems& problems);

/// `Blue: quantity 4; resources with R4`
std::string describe(const Scenario& scenario);

} // namespace batchnet
