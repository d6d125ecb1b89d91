#include "core/schedulers/replanning/numbering.hpp"

#include <algorithm>
#include <set>

namespace batchnet::replanning {
namespace {

using Operations = std::vector<const ScheduledOperation*>;
using Renaming = std::map<int, int>;

IdVector<OrderId, Operations> byOrder(const Plant& plant, const Schedule& schedule) {
    IdVector<OrderId, Operations> lists(plant.orders.size());
    for (const ScheduledOperation& operation : schedule.operations) {
        lists[operation.order].push_back(&operation);
    }
    return lists;
}

std::vector<int> renamed(std::vector<int> batches, const Renaming& renaming) {
    for (int& batch : batches) {
        const auto entry = renaming.find(batch);
        batch = entry != renaming.end() ? entry->second : batch;
    }
    std::ranges::sort(batches);
    return batches;
}

Schedule renamed(Schedule schedule, const IdVector<OrderId, Renaming>& renamings) {
    for (ScheduledOperation& operation : schedule.operations) {
        operation.batches = renamed(std::move(operation.batches), renamings[operation.order]);
    }
    return schedule;
}

/// By their first start, with the batches of each lot together.
std::vector<int> inStartOrder(Operations operations) {
    using Rank = std::pair<Time, int>;
    std::map<int, Rank> firsts;
    for (const ScheduledOperation* operation : operations) {
        for (const int batch : operation->batches) {
            Rank& first = firsts.try_emplace(batch, operation->start, batch).first->second;
            first.first = std::min(first.first, operation->start);
        }
    }
    std::ranges::stable_sort(operations, {}, [](const ScheduledOperation* operation) {
        return std::tuple(-std::ssize(operation->batches), operation->item, operation->step,
                          operation->copy);
    });
    std::map<int, std::vector<Rank>> keys;
    for (const ScheduledOperation* operation : operations) {
        const auto firstOf = [&](int batch) { return firsts.at(batch); };
        const Rank rank = firstOf(std::ranges::min(operation->batches, {}, firstOf));
        for (const int batch : operation->batches) {
            keys[batch].push_back(rank);
        }
    }
    std::vector<int> batches;
    for (auto& [batch, key] : keys) {
        key.push_back(firsts.at(batch));
        batches.push_back(batch);
    }
    std::ranges::stable_sort(batches, {}, [&](int batch) -> const auto& { return keys.at(batch); });
    return batches;
}

std::ptrdiff_t wholeLots(const Operations& operations, const Renaming& renaming) {
    return std::ranges::count_if(operations, [&](const ScheduledOperation* operation) {
        const std::vector<int> batches = renamed(operation->batches, renaming);
        const int lot = static_cast<int>(batches.size());
        return (batches.front() - 1) % lot == 0 && batches.back() - batches.front() + 1 == lot;
    });
}

/// The batches with fixed work, and those that share a lot with them.
std::set<int> committedBatches(const Baseline& baseline, const Operations& operations) {
    std::set<int> committed;
    for (bool grows = true; std::exchange(grows, false);) {
        for (const ScheduledOperation* operation : operations) {
            if (baseline.isFixed(*operation) ||
                std::ranges::any_of(operation->batches,
                                    [&](int batch) { return committed.contains(batch); })) {
                for (const int batch : operation->batches) {
                    grows |= committed.insert(batch).second;
                }
            }
        }
    }
    return committed;
}

/// Gives each batch that stays its number.
Renaming survivors(const Baseline& baseline, const Operations& operations, int quantity) {
    std::vector<int> batches = inStartOrder(operations);
    if (std::ssize(batches) > quantity) {
        const std::set<int> committed = committedBatches(baseline, operations);
        std::ranges::stable_partition(batches,
                                      [&](int batch) { return committed.contains(batch); });
        batches.resize(quantity);
    }
    const std::set<int> taken(batches.begin(), batches.end());
    Renaming numbers;
    int spare = 0;
    for (const int batch : taken) {
        if (batch > quantity) {
            while (taken.contains(++spare)) {
            }
        }
        numbers[batch] = batch > quantity ? spare : batch;
    }
    return numbers;
}

} // namespace

void dropSurplus(const Plant& plant, Baseline& baseline) {
    const auto dropIf = [&](const auto& isSurplus) {
        std::erase_if(baseline.schedule.operations, [&](const ScheduledOperation& operation) {
            if (!isSurplus(operation)) {
                return false;
            }
            baseline.orphans.push_back(
                {operationName(plant, operation), operation.start, operation.end});
            return true;
        });
    };
    dropIf([](const ScheduledOperation& operation) {
        return operation.batches.empty() || std::ranges::min(operation.batches) < 1;
    });
    const auto lists = byOrder(plant, baseline.schedule);
    IdVector<OrderId, Renaming> numbers;
    for (const OrderId order : plant.orders.ids()) {
        numbers.add(survivors(baseline, lists[order], plant.orders[order].quantity));
    }
    dropIf([&](const ScheduledOperation& operation) {
        return !std::ranges::all_of(
            operation.batches, [&](int batch) { return numbers[operation.order].contains(batch); });
    });
    baseline.schedule = renamed(std::move(baseline.schedule), numbers);
}

Numbering::Numbering(const Plant& plant, const Schedule& schedule)
    : slots_(plant.orders.size()), numbers_(plant.orders.size()) {
    const auto lists = byOrder(plant, schedule);
    for (const OrderId order : plant.orders.ids()) {
        Renaming slots;
        const auto seat = [&](int batch) { slots.emplace(batch, std::ssize(slots) + 1); };
        std::ranges::for_each(inStartOrder(lists[order]), seat);
        for (int batch = 1; batch <= plant.orders[order].quantity; ++batch) {
            seat(batch);
        }
        if (wholeLots(lists[order], slots) >= wholeLots(lists[order], {})) {
            for (const auto& [number, slot] : slots) {
                numbers_[order][slot] = number;
            }
            slots_[order] = std::move(slots);
        }
    }
}

Schedule Numbering::inSlots(Schedule schedule) const {
    return renamed(std::move(schedule), slots_);
}

Schedule Numbering::inNumbers(Schedule schedule) const {
    return renamed(std::move(schedule), numbers_);
}

} // namespace batchnet::replanning
