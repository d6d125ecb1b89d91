// A plant as its user wrote it: tables of text, which may be unfinished or wrong.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

struct Table {
    struct Row {
        int number = 0; ///< As a spreadsheet shows it: with the header in row 1, the first is 2.
        std::vector<std::string> cells; ///< UTF-8, one for each column.
        bool operator==(const Row&) const = default;
    };

    std::string name;                 ///< One of `tableNames()`.
    std::string file;                 ///< Where it was read from, for messages.
    std::vector<std::string> columns; ///< Known columns in their own spelling, others as written.
    std::vector<Row> rows;
    int headerRow = 1; ///< Later where the file has a title.
    bool operator==(const Table&) const = default;
};

/// The tables that are present, in the order of `tableNames()`.
using Tables = std::vector<Table>;

/// What a set of tables describes: recipes and orders, a resource-task network, or a line of batch
/// units, tanks and continuous stages.
enum class PlantKind { Recipes, Network, Line };

/// The tables of all kinds. Only `settings` belongs to more than one.
std::span<const std::string_view> tableNames();
/// In the order of `tableNames()`.
std::span<const std::string_view> tableNames(PlantKind kind);
/// The three that carry a plant of that kind.
std::span<const std::string_view> mainTables(PlantKind kind);

/// The kind that has most of these tables; recipes in a tie, and wherever `recipes` is among them.
PlantKind kindOf(std::span<const std::string_view> present);
PlantKind kindOf(const Tables& tables);

/// Null where the table is absent.
const Table* findTable(const Tables& tables, std::string_view name);
Table* findTable(Tables& tables, std::string_view name);

/// A column that batchnet reads.
struct Column {
    enum class Kind { Text, Number };
    std::string_view name;
    Kind kind = Kind::Text;
    bool required = false;
};

/// The known columns of a table, `description` last. Empty for an unknown table.
std::span<const Column> knownColumns(std::string_view table);

/// The table that a file's or sheet's name means, in any case and spacing.
std::optional<std::string_view> knownTable(std::string_view written);
std::optional<std::string_view> knownTable(std::string_view written, PlantKind kind);

/// The column that a heading means, in any case and spacing. Null for an unknown one.
const Column* knownColumn(std::string_view table, std::string_view heading);

/// Where a known column is in `table.columns`.
std::optional<std::size_t> findColumn(const Table& table, std::string_view name);

} // namespace batchnet
