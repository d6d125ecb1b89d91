// Finds precedences that, with the order of each recipe's rows, make an operation wait for itself.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"
#include "core/plant/dependencies.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

/// The steps that the precedences of one formula name, and what must come before what.
class StepGraph {
public:
    StepGraph(const Plant& plant, const std::vector<Precedence>& precedences) : plant_(plant) {
        for (const auto& [before, after, maxWait, row] : precedences) {
            const std::size_t from =
                nodeOf(before.item, before.step.value_or(lastStep(before.item)));
            const std::size_t to = nodeOf(after.item, after.step.value_or(StepId{}));
            edges_.push_back({from, to, row});
        }
        std::optional<std::size_t> previous;
        for (const auto& [step, node] : nodes_) {
            if (previous && steps_[*previous].first == step.first) {
                edges_.push_back({*previous, node});
            }
            previous = node;
        }
    }

    std::vector<std::vector<Dependency>> cycles() const {
        return sortDependencies(steps_.size(), edges_).cycles;
    }

    /// `Y Op20`
    std::string nameOf(std::size_t node) const {
        const Item& item = plant_.items[steps_[node].first];
        return item.steps.empty() ? item.name
                                  : tidy(item.name + " " + item.steps[steps_[node].second].name);
    }

private:
    using ItemStep = std::pair<ItemId, StepId>;

    /// A raw material has no steps, and is given one node all the same.
    StepId lastStep(ItemId item) const {
        return static_cast<StepId>(std::max<std::size_t>(plant_.items[item].steps.size(), 1) - 1);
    }

    std::size_t nodeOf(ItemId item, StepId step) {
        const auto [entry, isNew] = nodes_.try_emplace({item, step}, steps_.size());
        if (isNew) {
            steps_.emplace_back(item, step);
        }
        return entry->second;
    }

    const Plant& plant_;
    std::map<ItemStep, std::size_t> nodes_;
    std::vector<ItemStep> steps_;
    std::vector<Dependency> edges_;
};

} // namespace

void checkPrecedenceCycles(PlantDraft& draft) {
    for (const Item& item : draft.plant.items) {
        if (item.precedences.empty()) {
            continue;
        }
        const StepGraph graph(draft.plant, item.precedences);
        for (const std::vector<Dependency>& cycle : graph.cycles()) {
            std::string path = graph.nameOf(cycle.front().from);
            for (const Dependency& edge : cycle) {
                path += fmt::format(" -> {} ({})", graph.nameOf(edge.to),
                                    edge.row > 0 ? fmt::format("row {}", edge.row) : "recipe");
            }
            draft.precedences.error(std::ranges::max(cycle, {}, &Dependency::row).row, "after_item",
                                    {fmt::format("The precedences form a cycle: {}.", path),
                                     "Delete or reverse one of these rows."});
        }
    }
}

} // namespace batchnet
