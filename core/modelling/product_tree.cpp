#include "core/modelling/product_tree.hpp"

#include <algorithm>

namespace batchnet {

ProductTree::ProductTree(const Plant& plant, ItemId product) : plant_(plant), product_(product) {
    explore(product);
}

const ProductTree::Subtree& ProductTree::explore(ItemId item) {
    if (const auto known = subtrees_.find(item); known != subtrees_.end()) {
        return known->second;
    }
    Subtree tree;
    for (const StepId id : plant_.items[item].steps.ids()) {
        const Step& step = plant_.items[item].steps[id];
        if (step.formula) {
            for (const Ingredient& ingredient : plant_.items[*step.formula].formula) {
                const Subtree& below = explore(ingredient.item);
                for (const auto& [label, rows] : below.labels) {
                    tree.labels[label].insert(rows.begin(), rows.end());
                }
                tree.hasLot |= below.hasLot;
                tree.endsInUnit |= below.endsInUnit;
            }
            continue;
        }
        for (const Term& term : step.terms) {
            if (!term.label.empty()) {
                tree.labels[term.label].emplace(item, id);
            }
        }
        tree.hasLot |= step.lot > 1;
        tree.endsInUnit = step.staysInUnit;
    }
    return subtrees_[item] = std::move(tree);
}

bool ProductTree::encloses(ItemId item, const std::string& label) const {
    return subtrees_.at(item).labels.at(label).size() ==
           subtrees_.at(product_).labels.at(label).size();
}

bool ProductTree::foldable(ItemId formula, ItemId ingredient) const {
    bool leftMidway = false;
    bool enteredMidway = false;
    for (const Precedence& precedence : plant_.items[formula].precedences) {
        const bool before = precedence.before.item == ingredient;
        const bool after = precedence.after.item == ingredient;
        if ((before || after) && precedence.maxWait) {
            return false;
        }
        leftMidway |= before && precedence.before.step;
        enteredMidway |= after && precedence.after.step;
    }
    const Subtree& tree = subtrees_.at(ingredient);
    return !(leftMidway && enteredMidway) && !tree.hasLot && !tree.endsInUnit &&
           std::ranges::all_of(tree.labels,
                               [&](const auto& use) { return encloses(ingredient, use.first); });
}

} // namespace batchnet
