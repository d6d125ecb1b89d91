// Finds operations that could not run even in an empty plant.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

using Amounts = std::map<ResourceId, std::int64_t>;

/// How often an operation takes a term: a lot takes a held one for each of its batches.
std::int64_t takings(const Step& step, const Term& term) {
    return term.label.empty() ? 1 : step.lot;
}

/// The capacity of each resource that the step names.
Amounts capacitiesFor(const Plant& plant, const Step& step) {
    Amounts capacities;
    for (const Term& term : step.terms) {
        for (const Demands& demands : term.alternatives) {
            for (const Demand& demand : demands) {
                capacities[demand.resource] = plant.resources[demand.resource].capacity;
            }
        }
    }
    return capacities;
}

/// What the step takes whatever is chosen, or what one alternative asks for if that is more.
Amounts demandsOf(const Step& step) {
    Amounts certain;
    Amounts largest;
    for (const Term& term : step.terms) {
        std::map<ResourceId, std::vector<int>> amounts;
        for (const Demands& demands : term.alternatives) {
            for (const auto [resource, amount] : demands) {
                amounts[resource].push_back(amount);
                largest[resource] = std::max<std::int64_t>(largest[resource], amount);
            }
        }
        for (const auto& [resource, asked] : amounts) {
            if (asked.size() == term.alternatives.size()) {
                certain[resource] += std::ranges::min(asked) * takings(step, term);
            }
        }
    }
    for (auto& [resource, amount] : largest) {
        amount = std::max(amount, certain[resource]);
    }
    return largest;
}

/// Searches for a choice of alternatives that fits. That is a packing problem, so after a fixed
/// effort it gives the step the benefit of the doubt.
class Packing {
public:
    Packing(const Step& step, Amounts capacities) : step_(step), free_(std::move(capacities)) {}

    bool mayFit() { return fitsFrom(0); }

private:
    bool fitsFrom(std::size_t term) {
        return term == step_.terms.size() ||
               fits(term, step_.terms[term].alternatives, takings(step_, step_.terms[term]));
    }

    /// Whether `count` takings of a term fit into `alternatives`, and all later terms too.
    bool fits(std::size_t term, std::span<const Demands> alternatives, std::int64_t count) {
        if (count == 0) {
            return fitsFrom(term + 1);
        }
        std::int64_t allRoom = 0;
        for (const Demands& demands : alternatives) {
            allRoom += room(demands);
        }
        if (allRoom < count) {
            return false;
        }
        const Demands& first = alternatives.front();
        const std::int64_t least = std::max<std::int64_t>(0, count - (allRoom - room(first)));
        for (std::int64_t here = std::min(count, room(first)); here >= least; --here) {
            effort_ += alternatives.size();
            take(first, here);
            if (effort_ > maxEffort || fits(term, alternatives.subspan(1), count - here)) {
                return true;
            }
            take(first, -here);
        }
        return false;
    }

    std::int64_t room(const Demands& demands) const {
        std::int64_t times = INT64_MAX;
        for (const auto [resource, amount] : demands) {
            times = std::min(times, free_.at(resource) / amount);
        }
        return times;
    }

    void take(const Demands& demands, std::int64_t times) {
        for (const auto [resource, amount] : demands) {
            free_[resource] -= amount * times;
        }
    }

    static constexpr std::size_t maxEffort = 2000;
    const Step& step_;
    Amounts free_;
    std::size_t effort_ = 0;
};

void checkStep(const PlantDraft& draft, const Step& step) {
    const Amounts capacities = capacitiesFor(draft.plant, step);
    const std::string subject =
        step.lot > 1 ? fmt::format("The lot of {} batches", step.lot) : "The operation";
    bool worthPacking = step.terms.size() > 1 || step.lot > 1;
    for (const auto& [resource, amount] : demandsOf(step)) {
        const std::int64_t capacity = capacities.at(resource);
        worthPacking = worthPacking && amount <= capacity;
        if (amount > capacity && capacity != unknownCapacity) {
            draft.recipes.error(
                step.row, "resources",
                {fmt::format("{} needs {} of {}, which has a capacity of {}.", subject, amount,
                             inQuotes(draft.plant.resources[resource].name), capacity),
                 "Ask for less, or raise the capacity in the resources table."});
        }
    }
    if (worthPacking && !Packing(step, capacities).mayFit()) {
        draft.recipes.error(
            step.row, "resources",
            {subject + " needs more than the capacity of its resources, whichever alternatives "
                       "are chosen.",
             "Ask for less, add alternatives, or raise a capacity in the resources table."});
    }
}

} // namespace

void checkCapacities(PlantDraft& draft) {
    for (const Item& item : draft.plant.items) {
        for (const Step& step : item.steps) {
            checkStep(draft, step);
        }
    }
}

} // namespace batchnet
