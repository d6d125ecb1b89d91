#include "core/schedule/raw_materials.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace batchnet {
namespace {

using Quantities = std::map<ItemId, double>;

/// The raw materials of one instance of an item.
struct Intake {
    std::map<StepId, Quantities> taken; ///< By each of its own operations.
    Quantities passedOn;                ///< To whatever follows it.
};

class Intakes {
public:
    explicit Intakes(const Plant& plant) : plant_(plant) {}

    const Intake& of(ItemId id) {
        if (const auto known = known_.find(id); known != known_.end()) {
            return known->second;
        }
        const Item& item = plant_.items[id];
        Intake intake;
        if (item.steps.empty()) {
            intake.passedOn[id] = 1;
        }
        for (const StepId step : item.steps.ids()) {
            if (const std::optional<ItemId> formula = item.steps[step].formula) {
                addFormula(intake.passedOn, *formula);
            } else {
                intake.taken[step] = std::exchange(intake.passedOn, {});
            }
        }
        return known_[id] = std::move(intake);
    }

private:
    void addFormula(Quantities& quantities, ItemId formula) {
        for (const Ingredient& ingredient : plant_.items[formula].formula) {
            for (const auto& [material, quantity] : of(ingredient.item).passedOn) {
                quantities[material] += quantity * ingredient.quantity;
            }
        }
    }

    const Plant& plant_;
    std::map<ItemId, Intake> known_;
};

} // namespace

std::vector<MaterialNeed> materialNeedsOf(const Plant& plant, const Schedule& schedule) {
    Intakes intakes(plant);
    std::vector<MaterialNeed> needs;
    for (std::size_t at = 0; at < schedule.operations.size(); ++at) {
        const ScheduledOperation& operation = schedule.operations[at];
        const auto batches = static_cast<double>(operation.batches.size());
        for (const auto& [material, each] : intakes.of(operation.item).taken.at(operation.step)) {
            needs.push_back({material, operation.start, each * batches, operation.order, at});
        }
    }
    const Completions completions = completionsOf(plant, schedule);
    for (const OrderId id : plant.orders.ids()) {
        const Order& order = plant.orders[id];
        for (const auto& [material, each] : intakes.of(order.item).passedOn) {
            if (order.quantity > 0) {
                needs.push_back({material, std::max(completions[id], order.release),
                                 each * order.quantity, id, std::nullopt});
            }
        }
    }
    std::ranges::stable_sort(
        needs, {}, [](const MaterialNeed& need) { return std::pair(need.material, need.time); });
    return needs;
}

} // namespace batchnet
