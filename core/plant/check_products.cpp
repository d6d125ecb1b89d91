// Checks each order against the whole tree of its item: its size, its lots and its labels.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"
#include "core/plant/formula_sizes.hpp"
#include "core/plant/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace batchnet {
namespace {

/// The latest release or end of downtime.
Time latestFixedTime(const Plant& plant) {
    Time latest;
    for (const Order& order : plant.orders) {
        latest = std::max(latest, order.release);
    }
    for (const Resource& resource : plant.resources) {
        latest =
            resource.downtime.empty() ? latest : std::max(latest, resource.downtime.back().end);
    }
    return latest;
}

class ProductChecker {
public:
    explicit ProductChecker(const PlantDraft& draft)
        : draft_(draft), plant_(draft.plant), sizes_(measureBatches(draft)),
          horizon_(latestFixedTime(plant_).toDouble()) {
        for (const Item& item : plant_.items) {
            std::vector<ItemId>& made = madeIngredients_[madeIngredients_.add({})];
            for (const Ingredient& ingredient : item.formula) {
                if (sizes_[ingredient.item].hasOperation) {
                    made.push_back(ingredient.item);
                }
            }
        }
    }

    void check(const Order& order) {
        if (!checkBatch(order) || !checkTotals(order)) {
            return;
        }
        const auto [lots, isNew] = lotsOf_.try_emplace(order.item);
        if (isNew) {
            const std::vector<const Step*> operations = operationsOf(order.item);
            checkLabels(order.item, operations);
            for (const Step* step : operations) {
                lots->second.try_emplace(step->lot, step);
            }
        }
        checkLots(order, lots->second);
    }

    double horizon() const { return horizon_; }

private:
    /// The first operation with each size of lot.
    using Lots = std::map<int, const Step*>;

    std::string nameOf(ItemId item) const { return inQuotes(plant_.items[item].name); }

    bool checkBatch(const Order& order) const {
        const BatchSize& size = sizes_[order.item];
        if (!size.isSound) {
            return false;
        }
        if (!size.hasOperation && draft_.formulasComplete && draft_.itemNames.complete()) {
            draft_.orders.error(
                order.row, "item",
                {fmt::format("Neither {} nor any sub-item has an operation.", nameOf(order.item)),
                 "Give it a recipe, or order another item."});
        } else if (size.rows > limits::operationsInBatch) {
            draft_.orders.error(
                order.row, "item",
                {fmt::format("One batch of {} is past the limit of {} operations.",
                             nameOf(order.item), withCommas(limits::operationsInBatch)),
                 "Check the quantities in the bom table, which multiply at each level."});
        }
        return size.hasOperation && size.rows <= limits::operationsInBatch;
    }

    /// Blames the order that crosses a limit. Past the limit on operations, no tree is walked.
    bool checkTotals(const Order& order) {
        const BatchSize& size = sizes_[order.item];
        const auto crosses = [](double& total, double more, double limit) {
            const double before = std::exchange(total, total + more);
            return before <= limit && total > limit;
        };
        // An order of no batches counts as one, because its tree is walked all the same.
        if (crosses(rows_, size.rows * std::max(order.quantity, 1), limits::operations)) {
            draft_.orders.error(order.row, "quantity",
                                {fmt::format("With this order, the plant is past the limit of {} "
                                             "operations over all batches.",
                                             withCommas(limits::operations)),
                                 "Order fewer batches, or schedule a shorter period at a time."});
        }
        if (rows_ > limits::operations) {
            return false;
        }
        if (crosses(horizon_, size.work * order.quantity, Time::limit().toDouble())) {
            draft_.orders.error(
                order.row, "quantity",
                {fmt::format("With this order, a schedule could end past the limit of {} time "
                             "units.",
                             withCommas(Time::limit().ticks() / Time::ticksPerUnit)),
                 "Write the times in a larger unit, or order fewer batches."});
        }
        return true;
    }

    /// The operations in the product's tree, each once, in the order of their rows.
    std::vector<const Step*> operationsOf(ItemId product) const {
        std::vector<const Step*> operations;
        std::set<ItemId> items{product};
        std::set<ItemId> formulas;
        for (std::vector<ItemId> open{product}; !open.empty();) {
            const Item& item = plant_.items[open.back()];
            open.pop_back();
            for (const Step& step : item.steps) {
                if (!step.formula) {
                    operations.push_back(&step);
                } else if (formulas.insert(*step.formula).second) {
                    std::ranges::copy_if(madeIngredients_[*step.formula], std::back_inserter(open),
                                         [&](ItemId id) { return items.insert(id).second; });
                }
            }
        }
        std::ranges::sort(operations, {}, &Step::row);
        return operations;
    }

    void checkLabels(ItemId product, const std::vector<const Step*>& operations) {
        struct Uses {
            int firstRow = 0;
            std::set<Demands> common;
        };
        std::map<std::string_view, Uses> labels;
        for (const Step* step : operations) {
            for (const Term& term : step->terms) {
                if (term.label.empty()) {
                    continue;
                }
                const std::set<Demands> here(term.alternatives.begin(), term.alternatives.end());
                Uses& uses = labels.try_emplace(term.label, step->row, here).first->second;
                const bool lostSome =
                    std::erase_if(uses.common, [&](auto& one) { return !here.contains(one); }) > 0;
                if (lostSome && uses.common.empty() && refusedTerms_.insert(&term).second) {
                    draft_.recipes.error(
                        step->row, "resources",
                        {fmt::format("In making {}, the uses of the label [{}] from row {} to this "
                                     "one have no alternative in common.",
                                     nameOf(product), term.label, uses.firstRow),
                         "Offer the same units in each, or use another label for another unit."});
                }
            }
        }
    }

    void checkLots(const Order& order, const Lots& lots) const {
        const auto misfit =
            std::ranges::find_if(lots, [&](auto& lot) { return order.quantity % lot.first != 0; });
        if (misfit == lots.end()) {
            return;
        }
        std::int64_t multiple = 1;
        for (const auto& lot : lots) {
            multiple = multiple > limits::operations ? multiple : std::lcm(multiple, lot.first);
        }
        const Step& step = *misfit->second;
        draft_.orders.error(
            order.row, "quantity",
            {fmt::format("A quantity of {} does not divide into the lots of {} that operation {} "
                         "takes (recipes, row {}).",
                         order.quantity, step.lot, inQuotes(step.name), step.row),
             multiple > limits::operations
                 ? "Change the lots: no order within the limits divides into them all."
                 : fmt::format("Order a multiple of {}, such as {}, or change the lot.", multiple,
                               (order.quantity / multiple + 1) * multiple)});
    }

    const PlantDraft& draft_;
    const Plant& plant_;
    IdVector<ItemId, BatchSize> sizes_;
    IdVector<ItemId, std::vector<ItemId>> madeIngredients_; ///< Those with any operation.
    std::map<ItemId, Lots> lotsOf_;
    std::set<const Term*> refusedTerms_;
    double rows_ = 0;
    double horizon_;
};

} // namespace

double checkProducts(PlantDraft& draft) {
    ProductChecker checker(draft);
    for (const Order& order : draft.plant.orders) {
        checker.check(order);
    }
    return checker.horizon();
}

} // namespace batchnet
