// Any new name declares an item or a label, so a slip in one is legal. This warns of likely ones.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

/// Bounds the effort where thousands of raw materials meet thousands of recipes.
constexpr std::size_t maxComparisons = 200'000;

/// Remembers one spelling of each name, whatever its case and spacing.
class Spellings {
public:
    std::optional<BadCell> add(const std::string& name) {
        const std::string& first = first_.try_emplace(keywordOf(name), name).first->second;
        if (first == name) {
            return std::nullopt;
        }
        return BadCell{
            fmt::format("{} and {} count as two different names.", inQuotes(name), inQuotes(first)),
            "If they are the same thing, spell them alike."};
    }

private:
    std::map<std::string, std::string> first_;
};

void checkRecipeSpellings(const PlantDraft& draft) {
    Spellings items;
    Spellings labels;
    for (const Item& item : draft.plant.items) {
        const auto first = std::ranges::find_if(item.steps, [](auto& s) { return s.row > 0; });
        if (first == item.steps.end()) {
            continue;
        }
        if (const std::optional<BadCell> doubt = items.add(item.name)) {
            draft.recipes.warn(first->row, "item", *doubt);
        }
        for (const Step& step : item.steps) {
            for (const Term& term : step.terms) {
                if (const std::optional<BadCell> doubt = labels.add(term.label)) {
                    draft.recipes.warn(step.row, "resources", *doubt);
                }
            }
        }
    }
}

/// Whether each item is ordered, is an ingredient, or lends its formula to another.
IdVector<ItemId, bool> usedItems(const Plant& plant) {
    IdVector<ItemId, bool> used(plant.items.size());
    for (const Order& order : plant.orders) {
        used[order.item] = true;
    }
    for (const ItemId id : plant.items.ids()) {
        for (const Ingredient& ingredient : plant.items[id].formula) {
            used[ingredient.item] = true;
        }
        for (const Step& step : plant.items[id].steps) {
            if (step.formula && step.formula != id) {
                used[*step.formula] = true;
            }
        }
    }
    return used;
}

/// Warns of formulas that nothing makes, and returns the names of the other unused items.
std::vector<std::string_view> checkUnusedItems(const PlantDraft& draft,
                                               const IdVector<ItemId, bool>& used) {
    std::vector<std::string_view> names;
    for (const ItemId id : used.ids()) {
        const Item& item = draft.plant.items[id];
        if (used[id]) {
            continue;
        }
        if (std::ranges::any_of(item.steps, [](const Step& step) { return step.row > 0; })) {
            names.push_back(item.name);
        } else {
            draft.bom.warn(draft.itemSources[id].formulaRow, "item",
                           {fmt::format("{} has no recipe, and nothing uses its formula.",
                                        inQuotes(item.name)),
                            "Check that it is spelled as in the recipes table."});
        }
    }
    return names;
}

/// A slip in one row's item takes that operation out of its recipe, and into an unused item.
void checkStrayRows(const PlantDraft& draft, const IdVector<ItemId, bool>& used) {
    std::map<int, ItemId> itemInRow;
    for (const ItemId id : used.ids()) {
        for (const Step& step : draft.plant.items[id].steps) {
            if (used[id] && step.row > 0) {
                itemInRow.emplace(step.row, id);
            }
        }
    }
    for (const ItemId id : used.ids()) {
        const Item& item = draft.plant.items[id];
        if (used[id] || item.steps.size() != 1) {
            continue;
        }
        const Step& step = *item.steps.begin();
        for (const int row : {step.row - 1, step.row + 1}) {
            const auto neighbour = itemInRow.find(row);
            if (neighbour != itemInRow.end() &&
                !draft.itemSources[neighbour->second].operations.find(step.name)) {
                draft.recipes.warn(
                    step.row, "item",
                    {fmt::format("{} has only this row, and nothing uses it.", inQuotes(item.name)),
                     fmt::format("If the row belongs to {}, spell its item so.",
                                 inQuotes(draft.plant.items[neighbour->second].name))});
                break;
            }
        }
    }
}

void checkRawMaterials(const PlantDraft& draft, std::span<const std::string_view> unusedRecipes) {
    std::vector<std::string_view> made;
    for (const Item& item : draft.plant.items) {
        if (!item.steps.empty()) {
            made.push_back(item.name);
        }
    }
    std::size_t comparisons = 0;
    for (const ItemId id : draft.plant.items.ids()) {
        const std::vector<Ingredient>& formula = draft.plant.items[id].formula;
        for (std::size_t i = 0; i < formula.size() && comparisons < maxComparisons; ++i) {
            const Item& item = draft.plant.items[formula[i].item];
            if (!item.steps.empty()) {
                continue;
            }
            comparisons += unusedRecipes.size() + made.size();
            std::optional<std::string_view> nearest = nearestName(item.name, unusedRecipes);
            if (!nearest || !resembles(item.name, *nearest)) {
                // A recipe that is in use is less suspicious, so the name must be closer.
                nearest = nearestName(item.name, made);
                nearest = nearest && isSlipFor(item.name, *nearest) ? nearest : std::nullopt;
            }
            if (nearest) {
                draft.bom.warn(draft.itemSources[id].ingredientRows[i], "sub_item",
                               {fmt::format("{} has no recipe, so it is a raw material and takes "
                                            "no time.",
                                            inQuotes(item.name)),
                                fmt::format("Did you mean {}?", inQuotes(*nearest))});
            }
        }
    }
}

/// A misnamed column is ignored, and all its conflicts with it.
void checkStatesAreUsed(const PlantDraft& draft) {
    const auto declares = [](const Resource& resource) { return !resource.states.empty(); };
    if (draft.operationsWithStates == 0 && std::ranges::any_of(draft.plant.resources, declares)) {
        draft.recipes.warn(0, "",
                           {"Some resources have states, but no operation needs any.",
                            "Check that the recipes' column is headed states."});
    }
}

} // namespace

void checkSpelling(PlantDraft& draft) {
    checkStatesAreUsed(draft);
    checkRecipeSpellings(draft);
    const IdVector<ItemId, bool> used = usedItems(draft.plant);
    checkStrayRows(draft, used);
    checkRawMaterials(draft, checkUnusedItems(draft, used));
}

} // namespace batchnet
