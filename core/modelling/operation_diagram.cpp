#include "core/modelling/operation_diagram.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace batchnet {
namespace {

/// The least amount that the operation takes of each resource that it may take; 0 if avoidable.
std::map<ResourceId, std::int64_t> leastAmounts(const Step& step) {
    std::map<ResourceId, std::int64_t> amounts;
    for (const Term& term : step.terms) {
        std::map<ResourceId, std::vector<int>> named;
        for (const Demands& alternative : term.alternatives) {
            for (const Demand demand : alternative) {
                named[demand.resource].push_back(demand.amount);
            }
        }
        for (const auto& [resource, each] : named) {
            amounts[resource] +=
                each.size() < term.alternatives.size() ? 0 : std::ranges::min(each);
        }
    }
    return amounts;
}

ConflictKind kindOf(const Resource& resource, std::int64_t one, std::int64_t other) {
    return one > 0 && other > 0 && one + other > resource.capacity ? ConflictKind::Resource
                                                                   : ConflictKind::Competes;
}

IdVector<ItemId, std::optional<OrderId>> firstOrders(const Plant& plant) {
    IdVector<ItemId, std::optional<OrderId>> orders(plant.items.size());
    for (const OrderId order : plant.orders.ids()) {
        std::vector<ItemId> open{plant.orders[order].item};
        while (!open.empty()) {
            const ItemId item = open.back();
            open.pop_back();
            if (!orders[item]) {
                orders[item] = order;
                for (const Ingredient& ingredient : plant.items[item].formula) {
                    open.push_back(ingredient.item);
                }
                for (const Step& step : plant.items[item].steps) {
                    open.push_back(step.formula.value_or(item));
                }
            }
        }
    }
    return orders;
}

void addOperations(const Plant& plant, OperationDiagram& diagram) {
    const auto orders = firstOrders(plant);
    std::map<std::string_view, int> uses;
    for (const ItemId item : plant.items.ids()) {
        for (const StepId id : plant.items[item].steps.ids()) {
            if (const Step& step = stepAt(plant, {item, id}); !step.formula) {
                diagram.operations.add({{item, id}, step.name, orders[item]});
                ++uses[step.name];
            }
        }
    }
    for (OperationDiagram::Operation& operation : diagram.operations) {
        if (uses.at(operation.name) > 1) {
            operation.name = plant.items[operation.row.item].name + "." + operation.name;
        }
    }
}

/// Meets the operations one by one, each with those that came before it.
class Rivals {
public:
    explicit Rivals(const Plant& plant)
        : plant_(plant), takers_(plant.resources.size()), setters_(plant.resources.size()) {}

    std::map<TriangleId, ConflictKind> add(TriangleId operation, const Step& step) {
        std::map<TriangleId, ConflictKind> rivals;
        for (const auto& [resource, amount] : leastAmounts(step)) {
            for (const auto& [other, taken] : takers_[resource]) {
                ConflictKind& kind = rivals[other];
                kind = std::max(kind, kindOf(plant_.resources[resource], amount, taken));
            }
            takers_[resource].emplace_back(operation, amount);
        }
        for (const StateNeed need : step.states) {
            for (const auto& [state, others] : setters_[need.resource]) {
                for (std::size_t i = 0; state != need.state && i < others.size(); ++i) {
                    rivals[others[i]] = ConflictKind::State;
                }
            }
            setters_[need.resource][need.state].push_back(operation);
        }
        return rivals;
    }

private:
    const Plant& plant_;
    IdVector<ResourceId, std::vector<std::pair<TriangleId, std::int64_t>>> takers_;
    IdVector<ResourceId, std::map<int, std::vector<TriangleId>>> setters_;
};

void addConflicts(const Plant& plant, OperationDiagram& diagram) {
    Rivals rivals(plant);
    for (const TriangleId id : diagram.operations.ids()) {
        for (const auto& [other, kind] :
             rivals.add(id, stepAt(plant, diagram.operations[id].row))) {
            diagram.conflicts.add({other, id, kind});
        }
        if (diagram.conflicts.size() > maxConflicts) {
            diagram.conflicts = {};
            diagram.cut = true;
            return;
        }
    }
    std::ranges::sort(diagram.conflicts, {},
                      [](const auto& each) { return std::pair(each.first, each.second); });
}

struct Taker {
    std::string_view name;
    std::int64_t amount = 0;
};

std::string sharingOf(const Resource& resource, Taker one, Taker other) {
    const auto wish = [&](Taker taker, std::string_view what) {
        const bool counts = taker.amount > 0 && resource.capacity > 1;
        return fmt::format("{} {} {}{}", taker.name, taker.amount > 0 ? "needs" : "may take",
                           counts ? fmt::format("{} of ", taker.amount) : "", what);
    };
    const std::string both = wish(one, resource.name) + "; " + wish(other, "it");
    if (resource.capacity > 1) {
        return fmt::format("{}; its capacity is {}", both, resource.capacity);
    }
    return both + (one.amount == other.amount ? " too" : "");
}

} // namespace

std::string_view nameOf(ConflictKind kind) {
    switch (kind) {
    case ConflictKind::Competes:
        return "competes";
    case ConflictKind::Resource:
        return "resource";
    case ConflictKind::State:
        break;
    }
    return "state";
}

TriangleId OperationDiagram::triangleOf(RecipeRow row) const {
    return static_cast<TriangleId>(std::ranges::lower_bound(operations, row, {}, &Operation::row) -
                                   operations.begin());
}

OperationDiagram operationDiagramOf(const Plant& plant) {
    OperationDiagram diagram;
    addOperations(plant, diagram);
    for (const TriangleId id : diagram.operations.ids()) {
        const Step& step = stepAt(plant, diagram.operations[id].row);
        for (const auto& [resource, amount] : leastAmounts(step)) {
            diagram.needs.add({id, resource, std::nullopt, amount == 0});
        }
        for (const StateNeed need : step.states) {
            diagram.needs.add({id, need.resource, need.state});
        }
    }
    addConflicts(plant, diagram);
    return diagram;
}

std::vector<ConflictReason> reasonsOf(const Plant& plant, const OperationDiagram& diagram,
                                      ConflictId conflict) {
    const auto& one = diagram.operations[diagram.conflicts[conflict].first];
    const auto& other = diagram.operations[diagram.conflicts[conflict].second];
    std::vector<ConflictReason> reasons;
    const std::vector<StateNeed>& others = stepAt(plant, other.row).states;
    for (const StateNeed need : stepAt(plant, one.row).states) {
        const auto rival = std::ranges::find(others, need.resource, &StateNeed::resource);
        if (rival != others.end() && rival->state != need.state) {
            const Resource& valve = plant.resources[need.resource];
            reasons.push_back(
                {need.resource, ConflictKind::State,
                 fmt::format("{} needs {} {}; {} needs it {}", one.name, valve.name,
                             valve.states[need.state], other.name, valve.states[rival->state])});
        }
    }
    const auto taken = leastAmounts(stepAt(plant, other.row));
    for (const auto& [id, amount] : leastAmounts(stepAt(plant, one.row))) {
        if (const auto rival = taken.find(id); rival != taken.end()) {
            const Resource& resource = plant.resources[id];
            reasons.push_back(
                {id, kindOf(resource, amount, rival->second),
                 sharingOf(resource, {one.name, amount}, {other.name, rival->second})});
        }
    }
    std::ranges::stable_sort(reasons, std::greater(), &ConflictReason::kind);
    return reasons;
}

std::vector<ResourceId> contestedBy(const Plant& plant, std::span<const RecipeRow> rows) {
    std::map<ResourceId, int> first;
    std::set<ResourceId> contested;
    for (const RecipeRow row : rows) {
        for (const StateNeed need : stepAt(plant, row).states) {
            if (first.try_emplace(need.resource, need.state).first->second != need.state) {
                contested.insert(need.resource);
            }
        }
    }
    return {contested.begin(), contested.end()};
}

bool involves(const Step& step, ResourceId resource) {
    return std::ranges::count(step.states, resource, &StateNeed::resource) > 0 ||
           leastAmounts(step).contains(resource);
}

IdVector<ResourceId, bool> ordinaryResources(const Plant& plant) {
    IdVector<ResourceId, bool> ordinary;
    for (const Resource& resource : plant.resources) {
        ordinary.add(resource.states.empty());
    }
    for (const Item& item : plant.items) {
        for (const Step& step : item.steps) {
            for (const auto& entry : leastAmounts(step)) {
                ordinary[entry.first] = true;
            }
        }
    }
    return ordinary;
}

} // namespace batchnet
