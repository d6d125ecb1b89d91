// The objectives, and what a schedule scores on each.
#pragma once

#include "core/schedule/schedule.hpp"

#include <array>
#include <optional>
#include <string_view>

namespace batchnet {

enum class Objective { Makespan, Completion, Tardiness, Cost, Throughput };

/// Those of a plant with orders. A network has a cost, and a hybrid net a throughput.
inline constexpr std::array objectives{Objective::Makespan, Objective::Completion,
                                       Objective::Tardiness};
inline constexpr std::array allObjectives{Objective::Makespan, Objective::Completion,
                                          Objective::Tardiness, Objective::Cost,
                                          Objective::Throughput};

/// Throughput is maximised, and the others are minimised.
constexpr bool isBetter(Objective objective, double value, double other) {
    return objective == Objective::Throughput ? value > other : value < other;
}

/// `makespan`, `completion` and so on.
std::string_view nameOf(Objective objective);
std::optional<Objective> objectiveNamed(std::string_view name);

/// When each order's last operation ends; 0 for an order without operations.
using Completions = IdVector<OrderId, Time>;
Completions completionsOf(const Plant& plant, const Schedule& schedule);

/// How long after its due date an order that ends at `completion` is; 0 if it is not late.
Time tardinessOf(const Order& order, Time completion);

/// In the plant's time unit. Sums are exact and rounded once, so equal sums compare equal.
double valueOf(Objective objective, const Plant& plant, const Completions& completions);

} // namespace batchnet
