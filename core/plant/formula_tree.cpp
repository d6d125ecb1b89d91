#include "core/plant/formula_tree.hpp"

#include <algorithm>
#include <ranges>

namespace batchnet {
namespace {

constexpr std::size_t mostNodes = 20'000;

/// Calls `visit(formula, ingredient)` for each sub-item that the item's `BOM` rows make.
void forEachSubItem(const Plant& plant, ItemId item, const auto& visit) {
    for (const Step& step : plant.items[item].steps) {
        if (step.formula) {
            for (const Ingredient& ingredient : plant.items[*step.formula].formula) {
                visit(*step.formula, ingredient);
            }
        }
    }
}

double ownWorkOf(const Item& item) {
    double work = 0;
    for (const Step& step : item.steps) {
        work += step.formula ? 0 : std::ranges::min(step.durations).toDouble() / step.lot;
    }
    return work;
}

class FormulaUnfolder {
public:
    explicit FormulaUnfolder(const Plant& plant)
        : plant_(plant), work_(plant.items.size()), ordered_(plant.items.size()),
          uses_(plant.items.size()) {
        for (const Order& order : plant.orders) {
            ordered_[order.item] += order.quantity;
        }
        for (const ItemId item : plant.items.ids()) {
            measure(item);
        }
    }

    FormulaTree unfold() {
        for (const ItemId item : plant_.items.ids()) {
            const bool hasSubItems =
                std::ranges::any_of(plant_.items[item].steps,
                                    [](const Step& step) { return step.formula.has_value(); });
            if (hasSubItems && (ordered_[item] > 0 || uses_[item] == 0)) {
                add({.item = item, .ordered = ordered_[item]});
            }
        }
        IdVector<ItemId, double> needed = ordered_;
        for (const ItemId item : std::views::reverse(subItemsFirst_)) {
            forEachSubItem(plant_, item, [&](ItemId, const Ingredient& ingredient) {
                needed[ingredient.item] += needed[item] * ingredient.quantity;
            });
        }
        for (const ItemId item : plant_.items.ids()) {
            if (needed[item] > 0) {
                tree_.totals.push_back(
                    {item, needed[item], needed[item] * ownWorkOf(plant_.items[item])});
            }
        }
        return std::move(tree_);
    }

private:
    double measure(ItemId item) {
        if (!work_[item]) {
            double work = ownWorkOf(plant_.items[item]);
            forEachSubItem(plant_, item, [&](ItemId formula, const Ingredient& ingredient) {
                uses_[formula] += formula != item ? 1 : 0;
                work += ingredient.quantity * measure(ingredient.item);
                ++uses_[ingredient.item];
            });
            work_[item] = work;
            subItemsFirst_.push_back(item);
        }
        return *work_[item];
    }

    void add(FormulaTree::Node node) {
        if (tree_.nodes.size() == mostNodes) {
            tree_.isCut = true;
            return;
        }
        node.work = node.perBatch * *work_[node.item];
        tree_.nodes.push_back(node);
        forEachSubItem(plant_, node.item, [&](ItemId formula, const Ingredient& ingredient) {
            const double quantity = ingredient.quantity;
            add({ingredient.item, node.depth + 1, formula, quantity, node.perBatch * quantity,
                 node.ordered * quantity});
        });
    }

    const Plant& plant_;
    IdVector<ItemId, std::optional<double>> work_; ///< Of one, with its sub-items.
    IdVector<ItemId, double> ordered_;
    IdVector<ItemId, int> uses_;
    std::vector<ItemId> subItemsFirst_;
    FormulaTree tree_;
};

} // namespace

FormulaTree formulaTreeOf(const Plant& plant) {
    return FormulaUnfolder(plant).unfold();
}

} // namespace batchnet
