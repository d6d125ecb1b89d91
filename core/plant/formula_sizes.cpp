#include "core/plant/formula_sizes.hpp"

#include "core/plant/dependencies.hpp"
#include "core/plant/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

// An item and its formula are two nodes, because `BOM_B` makes the formula without the item.
std::size_t itemNode(ItemId id) {
    return 2 * indexOf(id);
}

std::size_t formulaNode(ItemId id) {
    return itemNode(id) + 1;
}

ItemId itemOf(std::size_t node) {
    return static_cast<ItemId>(node / 2);
}

std::vector<Dependency> edgesOf(const PlantDraft& draft) {
    std::vector<Dependency> edges;
    for (const ItemId id : draft.plant.items.ids()) {
        const Item& item = draft.plant.items[id];
        for (const Step& step : item.steps) {
            if (step.formula) {
                edges.push_back({itemNode(id), formulaNode(*step.formula)});
            }
        }
        for (std::size_t i = 0; i < item.formula.size(); ++i) {
            edges.push_back({formulaNode(id), itemNode(item.formula[i].item),
                             draft.itemSources[id].ingredientRows[i]});
        }
    }
    return edges;
}

void reportCycle(const PlantDraft& draft, const std::vector<Dependency>& cycle) {
    const auto nameOf = [&](std::size_t node) {
        const std::string& name = draft.plant.items[itemOf(node)].name;
        return node == itemNode(itemOf(node)) ? name : "BOM_" + name;
    };
    std::string path = nameOf(cycle.front().from);
    for (const Dependency& edge : cycle) {
        const bool isOwnFormula = edge.to == edge.from + 1 && edge.row == 0;
        path += isOwnFormula ? "" : " -> " + nameOf(edge.to);
    }
    draft.bom.error(std::ranges::max(cycle, {}, &Dependency::row).row, "sub_item",
                    {fmt::format("The formulas form a cycle: {}.", path),
                     "Delete one of these rows; nothing can be a part of itself."});
}

void addTo(BatchSize& whole, const BatchSize& part, int quantity) {
    whole.rows += part.rows * quantity;
    whole.work += part.work * quantity;
    whole.nesting = std::max(whole.nesting, part.nesting);
    whole.hasOperation = whole.hasOperation || part.hasOperation;
    whole.isSound = whole.isSound && part.isSound;
}

class Measurer {
public:
    explicit Measurer(const PlantDraft& draft)
        : draft_(draft), sizes_(2 * draft.plant.items.size()) {
        for (const Resource& resource : draft.plant.resources) {
            Time longest;
            for (const Changeover& changeover : resource.changeovers) {
                longest = std::max(longest, changeover.duration);
            }
            longestChangeovers_.add(longest);
        }
    }

    IdVector<ItemId, BatchSize> measure() {
        const DependencyOrder order = sortDependencies(sizes_.size(), edgesOf(draft_));
        for (const std::vector<Dependency>& cycle : order.cycles) {
            reportCycle(draft_, cycle);
        }
        for (const std::size_t node : order.nodes) {
            const ItemId id = itemOf(node);
            sizes_[node] = node == itemNode(id) ? measureItem(id) : measureFormula(id);
        }
        IdVector<ItemId, BatchSize> items;
        for (const ItemId id : draft_.plant.items.ids()) {
            items.add(sizeOf(itemNode(id)));
        }
        return items;
    }

private:
    /// Only on a cycle is a node needed before it has been measured.
    BatchSize sizeOf(std::size_t node) const {
        return sizes_[node].value_or(BatchSize{.isSound = false});
    }

    BatchSize measureItem(ItemId id) const {
        const Item& item = draft_.plant.items[id];
        BatchSize size{.rows = static_cast<double>(item.steps.size())};
        for (const Step& step : item.steps) {
            addTo(size,
                  step.formula ? sizeOf(formulaNode(*step.formula))
                               : BatchSize{.work = workOf(step).toDouble(), .hasOperation = true},
                  1);
        }
        return size;
    }

    BatchSize measureFormula(ItemId id) const {
        BatchSize size;
        for (const Ingredient& ingredient : draft_.plant.items[id].formula) {
            addTo(size, sizeOf(itemNode(ingredient.item)), ingredient.quantity);
        }
        if (++size.nesting > limits::nesting && size.isSound) {
            size.isSound = false;
            draft_.bom.error(draft_.itemSources[id].formulaRow, "item",
                             {fmt::format("The nesting of formulas from here on is past the limit "
                                          "of {} levels.",
                                          limits::nesting),
                              "Merge some of the levels."});
        }
        return size;
    }

    Time workOf(const Step& step) const {
        Time changeover;
        for (const Term& term : step.terms) {
            for (const Demands& demands : term.alternatives) {
                for (const Demand& demand : demands) {
                    changeover = std::max(changeover, longestChangeovers_[demand.resource]);
                }
            }
        }
        // A refused `BOM` row has no durations.
        return changeover + (step.durations.empty() ? Time() : std::ranges::max(step.durations));
    }

    const PlantDraft& draft_;
    IdVector<ResourceId, Time> longestChangeovers_;
    std::vector<std::optional<BatchSize>> sizes_;
};

} // namespace

IdVector<ItemId, BatchSize> measureBatches(const PlantDraft& draft) {
    return Measurer(draft).measure();
}

} // namespace batchnet
