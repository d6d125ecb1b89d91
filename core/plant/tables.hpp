// A plant as its user wrote it: tables of text, which may be unfinished or wrong.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

struct Table {
    struct Row {
        int number = 0; ///< As a spreadsheet shows it: with the header in row 1, the first is 2.
        std::vector<std::string> cells; ///< UTF-8, one for each column.
    };

    std::string name;                 ///< One of `tableNames()`.
    std::string file;                 ///< Where it was read from, for messages.
    std::vector<std::string> columns; ///< Known columns in their own spelling, others as written.
    std::vector<Row> rows;
};

/// The tables that are present, in the order of `tableNames()`.
using Tables = std::vector<Table>;

/// `resources`, `recipes`, `bom`, `precedences`, `orders`, `changeovers`, `downtime`, `settings`.
std::span<const std::string_view> tableNames();

/// Null where the table is absent.
const Table* findTable(const Tables& tables, std::string_view name);

} // namespace batchnet
