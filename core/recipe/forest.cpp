#include "core/recipe/forest.hpp"

namespace batchnet::recipe {
namespace {

/// What lies deeper begins a tree of its own.
constexpr int deepestTree = 40;

using HoldCounts = std::map<std::string, int>;

class Forester {
public:
    explicit Forester(const Book& book) : book_(book) {}

    std::vector<Tree> grow() {
        std::set<std::string> used;
        for (const Entry& entry : book_.items()) {
            for (const SubItem& sub : entry.formula) {
                used.insert(sub.item);
            }
            for (const Operation& operation : entry.operations) {
                if (const Entry* other =
                        operation.formula ? book_.item(*operation.formula) : nullptr;
                    other != nullptr && isOnlyFormula(*other)) {
                    used.insert(other->name);
                }
            }
        }
        std::vector<Tree> trees;
        for (const Entry& entry : book_.items()) {
            if (!used.contains(entry.name)) {
                trees.push_back(treeOf(entry, 0));
            }
        }
        // What is left lies on a cycle, or very deep.
        for (const Entry& entry : book_.items()) {
            if (entry.formula.empty() ? !drawn_.contains(&entry) : !unfolded_.contains(&entry)) {
                trees.push_back(treeOf(entry, 0));
            }
        }
        return trees;
    }

private:
    static bool isOnlyFormula(const Entry& entry) {
        return entry.operations.empty() && entry.orders.empty() && !entry.formula.empty();
    }

    Tree treeOf(const Entry& entry, int depth) {
        Tree tree{&entry, {.isSubItem = depth > 0}};
        drawn_.insert(&entry);
        const auto unfold = [&](const Entry* owner, std::size_t box, bool isImplied) {
            if (owner == nullptr || owner->formula.empty()) {
                return;
            }
            if (depth == deepestTree || !unfolded_.insert(owner).second) {
                tree.around.repeatsFormula = tree.around.repeatsFormula || isImplied;
                return;
            }
            Tree::Formula formula{owner, box, isImplied};
            for (const SubItem& sub : owner->formula) {
                formula.subItems.push_back(treeOf(*book_.item(sub.item), depth + 1));
            }
            tree.formulas.push_back(std::move(formula));
        };
        if (entry.ownBomRow() == nullptr) {
            unfold(&entry, 0, true);
        }
        for (std::size_t box = 0; box < entry.operations.size(); ++box) {
            if (const auto& formula = entry.operations[box].formula) {
                unfold(book_.item(*formula), box, false);
            }
        }
        return tree;
    }

    const Book& book_;
    std::set<const Entry*> drawn_;
    std::set<const Entry*> unfolded_;
};

/// Counts each hold's uses in a tree. Given those of the whole, notes which pass between frames.
HoldCounts traceHolds(Tree& tree, const HoldCounts& whole) {
    HoldCounts counts;
    for (const Operation& operation : tree.entry->operations) {
        for (const std::string& hold : operation.holds) {
            if (!hold.empty()) {
                ++counts[hold];
            }
        }
    }
    for (Tree::Formula& formula : tree.formulas) {
        for (Tree& sub : formula.subItems) {
            for (const auto& [hold, count] : traceHolds(sub, whole)) {
                counts[hold] += count;
            }
        }
    }
    for (const auto& [hold, count] : counts) {
        if (whole.contains(hold) && count < whole.at(hold)) {
            tree.around.leaving.insert(hold);
        }
    }
    for (const Tree::Formula& formula : tree.formulas) {
        for (const Tree& sub : formula.subItems) {
            for (const std::string& hold : sub.around.leaving) {
                tree.around.entering.try_emplace(hold, formula.box);
            }
        }
    }
    return counts;
}

} // namespace

std::vector<Tree> forestOf(const Book& book) {
    std::vector<Tree> trees = Forester(book).grow();
    for (Tree& tree : trees) {
        traceHolds(tree, traceHolds(tree, {}));
    }
    return trees;
}

} // namespace batchnet::recipe
