#include "core/schedule/baseline.hpp"

#include "core/schedule/checking/roster.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace batchnet {

Revision revise(const Plant& plant, const Baseline& baseline, Schedule& schedule) {
    const auto keyOf = [](const ScheduledOperation& operation) {
        return std::tuple(operation.order, operation.item, operation.step, operation.copy,
                          std::ranges::min(operation.batches));
    };
    std::map<decltype(keyOf({})), const ScheduledOperation*> olds;
    for (const ScheduledOperation& old : baseline.schedule.operations) {
        olds.emplace(keyOf(old), &old);
    }
    Revision revision{.now = baseline.now, .dropped = baseline.orphans};
    for (std::size_t i = 0; i < schedule.operations.size(); ++i) {
        ScheduledOperation& operation = schedule.operations[i];
        const auto entry = olds.extract(keyOf(operation));
        if (entry.empty()) {
            revision.added.push_back(i);
            continue;
        }
        const ScheduledOperation& old = *entry.mapped();
        operation.pinned = old.pinned;
        operation.actual = old.actual;
        if (operation.start != old.start || operation.resources != old.resources) {
            revision.moved.push_back({old, i});
        }
    }
    for (const auto& [key, old] : olds) {
        revision.dropped.push_back({operationName(plant, *old), old->start, old->end});
    }
    const Completions completions = completionsOf(plant, baseline.schedule);
    for (const Objective objective : objectives) {
        revision.before[objective] = valueOf(objective, plant, completions);
    }
    return revision;
}

std::string operationName(const Plant& plant, const ScheduledOperation& operation) {
    const Item& item = plant.items[operation.item];
    return operationName(item.steps[operation.step].name, item.name,
                         plant.orders[operation.order].name, operation.batches, operation.copy);
}

std::string operationName(std::string_view step, std::string_view item, std::string_view order,
                          const std::vector<int>& batches, int copy) {
    return fmt::format("{} of {} (order {}, {}{})", step, item, order,
                       checking::batchesNamed(batches),
                       copy == 1 ? "" : fmt::format(", copy {}", copy));
}

void setPinned(Schedule& schedule, std::size_t operation, PinScope scope, bool pinned) {
    ScheduledOperation& chosen = schedule.operations.at(operation);
    chosen.pinned = pinned;
    for (ScheduledOperation& other : schedule.operations) {
        const bool sharesBatch =
            std::ranges::find_first_of(other.batches, chosen.batches) != other.batches.end();
        if (other.order == chosen.order &&
            (scope == PinScope::Order || (scope == PinScope::Batch && sharesBatch))) {
            other.pinned = pinned;
        }
    }
}

} // namespace batchnet
