// What one batch of an item consists of: its formulas unfolded into tasks, and their order.
#pragma once

#include "core/plant/plant.hpp"

#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace batchnet::checking {

using Indices = std::vector<std::size_t>;

/// One operation of one copy of an item.
struct Task {
    ItemId item{};
    StepId step{};
    int copy = 1;
    std::optional<std::size_t> next; ///< The task that the batch waits for after this one.
    Indices holds;                   ///< For each term that has a label, its hold in the batch.
};

/// A task, or a point that takes no time, such as the end of a `BOM` row.
struct Event {
    std::optional<std::size_t> task;
    const Precedence* precedence = nullptr; ///< Set for the point between its two sides.
    Indices followers;
};

/// The `max_wait` of a precedence, from each of some tasks to each of some others.
struct WaitLimit {
    const Precedence* precedence = nullptr;
    Indices from;
    Indices to;
};

struct BatchGraph {
    std::vector<Task> tasks;
    std::map<std::pair<ItemId, StepId>, Indices> copies; ///< The tasks of a recipe row, by copy.
    std::vector<Event> events;
    Indices eventOrder; ///< Each event comes before its followers.
    std::vector<WaitLimit> waitLimits;
    std::size_t holdCount = 0;
};

/// The tasks in one batch of each item. Nested quantities multiply, hence floating point.
using TaskCounts = IdVector<ItemId, double>;
TaskCounts countTasks(const Plant& plant);

BatchGraph unfold(const Plant& plant, const TaskCounts& counts, ItemId product);

} // namespace batchnet::checking
