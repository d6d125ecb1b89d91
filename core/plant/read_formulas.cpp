// Declares the items, and reads the tables about formulas: `bom` and `precedences`.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <tuple>

namespace batchnet {
namespace {

class PrecedenceReader {
public:
    explicit PrecedenceReader(PlantDraft& draft) : draft_(draft) {
        for (const ItemId id : draft.plant.items.ids()) {
            for (const Ingredient& ingredient : draft.plant.items[id].formula) {
                ingredients_.try_emplace(id, "sub-item", "bom")
                    .first->second.add(draft.plant.items[ingredient.item].name, ingredient.item);
            }
        }
    }

    void read(const RowReader& row) {
        const std::optional<ItemId> parent = readParent(row);
        const auto before = readSide(row, parent, "before_item", "before_operation");
        const auto after = readSide(row, parent, "after_item", "after_operation");
        const std::optional<Time> maxWait = readDuration(draft_, row, "max_wait");
        if (!parent || !before || !after) {
            return;
        }
        if (const auto first =
                seen_.add({*parent, before->item, before->step, after->item, after->step}, row)) {
            row.error("item", repeated("This precedence", *first, "Delete one of the two rows."));
        } else {
            draft_.plant.items[*parent].precedences.push_back(
                {*before, *after, maxWait, row.number()});
        }
    }

private:
    /// A row with no item continues the one above.
    std::optional<ItemId> readParent(const RowReader& row) {
        if (row.text("item").empty() && &row != draft_.precedences.rows().data()) {
            return parentAbove_;
        }
        return parentAbove_ = namedParent(row);
    }

    std::optional<ItemId> namedParent(const RowReader& row) const {
        const std::optional<ItemId> parent = row.resolve("item", draft_.itemNames);
        if (!parent || !draft_.formulasComplete) {
            return std::nullopt;
        }
        if (!ingredients_.contains(*parent)) {
            row.error("item", {fmt::format("{} has no formula.", inQuotes(row.text("item"))),
                               "Name the item that has both sides as sub-items in the bom table."});
            return std::nullopt;
        }
        return parent;
    }

    std::optional<Precedence::Side> readSide(const RowReader& row, std::optional<ItemId> parent,
                                             std::string_view itemColumn,
                                             std::string_view operationColumn) const {
        const std::string name = row.required(itemColumn);
        if (parent && !name.empty() && !ingredients_.at(*parent).find(name)) {
            row.error(itemColumn,
                      {fmt::format("{} is not a direct sub-item in the formula of {}.",
                                   inQuotes(name), inQuotes(draft_.plant.items[*parent].name)),
                       ingredients_.at(*parent).unknown(name).remedy});
            return std::nullopt;
        }
        const std::optional<ItemId> item = row.resolve(itemColumn, name, draft_.itemNames);
        if (!item || row.isBlank(operationColumn)) {
            return item ? std::optional(Precedence::Side{*item}) : std::nullopt;
        }
        const auto step = row.resolve(operationColumn, draft_.itemSources[*item].operations);
        return step ? std::optional(Precedence::Side{*item, step}) : std::nullopt;
    }

    PlantDraft& draft_;
    std::optional<ItemId> parentAbove_;
    std::map<ItemId, Names<ItemId>> ingredients_;
    FirstRows<std::tuple<ItemId, ItemId, std::optional<StepId>, ItemId, std::optional<StepId>>>
        seen_;
};

} // namespace

ItemId declareItem(PlantDraft& draft, const std::string& name) {
    if (const std::optional<ItemId> known = draft.itemNames.find(name)) {
        return *known;
    }
    const ItemId id = draft.plant.items.add({.name = name});
    draft.itemNames.add(name, id);
    draft.itemSources.add({});
    return id;
}

RowsByItem groupByItem(PlantDraft& draft, const TableReader& table) {
    std::map<ItemId, std::vector<RowReader>> groups;
    std::optional<ItemId> item;
    for (const RowReader& row : table.rows()) {
        const std::string name =
            &row == table.rows().data() ? row.required("item") : row.text("item");
        if (name == "*") {
            row.error("item", {"An item cannot be called *, which means any item in a changeover.",
                               "Choose another name."});
        }
        if (!name.empty()) {
            item = declareItem(draft, name);
        }
        if (item) {
            groups[*item].push_back(row);
        } else {
            draft.itemNames.markIncomplete();
        }
    }
    return {groups.begin(), groups.end()};
}

void readFormulas(PlantDraft& draft, const RowsByItem& bom) {
    std::size_t rowsRead = 0;
    for (const auto& [parent, rows] : bom) {
        draft.itemSources[parent].formulaRow = rows.front().number();
        FirstRows<ItemId> ingredients;
        for (const RowReader& row : rows) {
            const std::string name = row.required("sub_item");
            const int quantity = row.read("quantity", parseAmount).value_or(1);
            if (name.empty()) {
                continue;
            }
            ++rowsRead;
            const ItemId item = declareItem(draft, name);
            if (const std::optional<int> first = ingredients.add(item, row)) {
                row.error("sub_item", repeated("The sub-item " + inQuotes(name), *first,
                                               "Keep one row, with the whole quantity."));
            } else {
                draft.plant.items[parent].formula.push_back({item, quantity});
                draft.itemSources[parent].ingredientRows.push_back(row.number());
            }
        }
    }
    draft.formulasComplete = rowsRead == draft.bom.rows().size();
}

void readPrecedences(PlantDraft& draft) {
    PrecedenceReader reader(draft);
    for (const RowReader& row : draft.precedences.rows()) {
        reader.read(row);
    }
}

} // namespace batchnet
