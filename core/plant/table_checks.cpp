#include "core/plant/table_checks.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace batchnet {

void requireTable(const TableReader& table) {
    if (table.hasHeader()) {
        return;
    }
    std::vector<std::string_view> columns;
    for (const Column& column : knownColumns(table.name())) {
        if (column.required) {
            columns.push_back(column.name);
        }
    }
    table.error(
        0, "",
        {fmt::format("The {} table is {}.", table.name(), table.exists() ? "empty" : "missing"),
         fmt::format("Add it, with at least these columns: {}.", join(columns, ", "))});
}

void warnIfBlank(const TableReader& table) {
    if (table.exists() && !table.hasHeader()) {
        table.warn(0, "",
                   {fmt::format("The {} table is empty, without even a header.", table.name()),
                    "Save it again, or delete it if it is not needed."});
    }
}

Problems sortedByPlace(Problems problems) {
    std::multimap<std::pair<std::ptrdiff_t, int>, Problem> sorted;
    for (Problem& problem : problems) {
        const auto table = std::ranges::find(tableNames(), problem.table) - tableNames().begin();
        const std::pair place(table, problem.row);
        sorted.emplace(place, std::move(problem));
    }
    problems.clear();
    for (auto& [place, problem] : sorted) {
        problems.push_back(std::move(problem));
    }
    return problems;
}

Problem ofOtherKind(std::string_view table, const std::string& file, PlantKind kind) {
    constexpr std::array kinds{"a plant of recipes", "a resource-task network", "a line"};
    return {.file = file,
            .table = std::string(table),
            .cause =
                fmt::format("The {} table is ignored: it belongs to {}, and this is {}.", table,
                            kinds.at(static_cast<std::size_t>(kindOf(std::array{table}))),
                            kinds.at(static_cast<std::size_t>(kind))),
            .remedy = "Delete it, or move it to a plant of its own.",
            .severity = Severity::Warning};
}

void warnOfOtherKinds(const Tables& tables, PlantKind kind, Problems& problems) {
    for (const Table& table : tables) {
        if (!knownTable(table.name, kind) && !table.rows.empty()) {
            problems.push_back(ofOtherKind(table.name, table.file, kind));
        }
    }
}

} // namespace batchnet
