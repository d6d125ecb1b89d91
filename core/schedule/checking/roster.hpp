// Matches the operations of a schedule with the tasks of each batch, and names them in messages.
#pragma once

#include "core/schedule/checker.hpp"
#include "core/schedule/checking/batch_graph.hpp"

#include <string>

namespace batchnet::checking {

using Violations = std::vector<Violation>;

/// An operation is accepted if it stands for a task of the right number of batches, and its times
/// make sense. The others are reported once, and no later check sees them.
class Roster {
public:
    Roster(const Plant& plant, const Schedule& schedule, Violations& violations);

    const Plant& plant() const { return plant_; }
    std::size_t size() const { return schedule_.operations.size(); }
    const ScheduledOperation& operator[](std::size_t operation) const {
        return schedule_.operations[operation];
    }

    /// The accepted operations, by start.
    const Indices& accepted() const { return accepted_; }
    const Task& taskOf(std::size_t operation) const;
    const Step& stepOf(std::size_t operation) const;

    /// Null for an order with nothing to check.
    const BatchGraph* graphOf(OrderId order) const { return orders_[order].graph; }
    /// The accepted operation that does a task of a batch.
    std::optional<std::size_t> operationFor(OrderId order, int batch, std::size_t task) const;
    /// The accepted operation that `batch` waits for after `operation`.
    std::optional<std::size_t> nextOf(std::size_t operation, int batch) const;

    /// `Op20 of Y (order Blue, batch 1)`
    std::string nameOf(std::size_t operation) const;
    std::string namesOf(const Indices& operations) const;

private:
    struct OrderSheet {
        const BatchGraph* graph = nullptr;
        /// By batch, then task: the first operation that claims to do it.
        std::vector<std::optional<std::size_t>> slots;
    };

    void openSheets(Violations& violations);
    std::optional<Violation> enter(std::size_t operation);
    std::optional<Violation> fillSlots(std::size_t operation, std::size_t task);
    std::optional<Violation> checkTimes(std::size_t operation) const;
    void reportMissing(OrderId order, Violations& violations) const;
    std::size_t slotOf(OrderId order, int batch, std::size_t task) const;
    std::string nameOf(OrderId order, ItemId item, StepId step, int copy,
                       const std::vector<int>& batches) const;

    const Plant& plant_;
    const Schedule& schedule_;
    std::map<ItemId, BatchGraph> graphs_;
    IdVector<OrderId, OrderSheet> orders_;
    std::vector<const Task*> tasks_; ///< For each operation; null unless it is accepted.
    Indices accepted_;
};

/// `batches 1 and 2`
std::string batchesNamed(const std::vector<int>& batches);

/// `a, b and c`. A long list ends in `and 12 more`.
template <typename T, typename Name>
std::string listOf(const std::vector<T>& things, Name name) {
    constexpr std::size_t mostNamed = 6;
    std::string text;
    for (std::size_t i = 0; i < things.size(); ++i) {
        const std::size_t left = things.size() - i;
        if (i == mostNamed && left > 1) {
            return text + " and " + std::to_string(left) + " more";
        }
        text += i == 0 ? "" : left == 1 ? " and " : ", ";
        text += name(things[i]);
    }
    return text;
}

} // namespace batchnet::checking
