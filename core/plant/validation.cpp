#include "core/plant/validation.hpp"

#include "core/base/text.hpp"
#include "core/plant/draft.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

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

/// A failed export leaves an empty file, which would silently drop the table's constraints.
void warnIfBlank(const TableReader& table) {
    if (table.exists() && !table.hasHeader()) {
        table.warn(0, "",
                   {fmt::format("The {} table is empty, without even a header.", table.name()),
                    "Save it again, or delete it if it is not needed."});
    }
}

/// By table and row, and within a row in the order found.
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

} // namespace

Validation validate(const Tables& tables) {
    PlantDraft draft(tables);
    requireTable(draft.resources);
    requireTable(draft.recipes);
    requireTable(draft.orders);
    for (const TableReader* table :
         {&draft.bom, &draft.precedences, &draft.changeovers, &draft.downtime, &draft.settings}) {
        warnIfBlank(*table);
    }

    readSettings(draft);
    readResources(draft);
    const RowsByItem recipes = groupByItem(draft, draft.recipes);
    readFormulas(draft, groupByItem(draft, draft.bom));
    readRecipes(draft, recipes);
    readPrecedences(draft);
    readOrders(draft);
    readChangeovers(draft);
    readDowntime(draft);

    checkCapacities(draft);
    checkPrecedenceCycles(draft);
    checkProducts(draft);

    Validation result;
    if (!hasErrors(draft.problems)) {
        checkSpelling(draft);
        result.plant = std::move(draft.plant);
    }
    result.problems = sortedByPlace(std::move(draft.problems));
    return result;
}

} // namespace batchnet
