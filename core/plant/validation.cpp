#include "core/plant/validation.hpp"

#include "core/plant/draft.hpp"
#include "core/plant/table_checks.hpp"

namespace batchnet {

Validation validate(const Tables& tables) {
    PlantDraft draft(tables);
    requireTable(draft.resources);
    requireTable(draft.recipes);
    requireTable(draft.orders);
    for (const TableReader* table :
         {&draft.bom, &draft.precedences, &draft.changeovers, &draft.downtime, &draft.settings}) {
        warnIfBlank(*table);
    }
    warnOfOtherKinds(tables, PlantKind::Recipes, draft.problems);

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
    const double serialEnd = checkProducts(draft);

    Validation result;
    if (!hasErrors(draft.problems)) {
        writeOutEndlessDowntime(draft, serialEnd);
        checkSpelling(draft);
        result.plant = std::move(draft.plant);
    }
    result.problems = sortedByPlace(std::move(draft.problems));
    return result;
}

} // namespace batchnet
