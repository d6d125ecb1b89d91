#include "core/schedule/objectives.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

__extension__ using Wide = __int128;

constexpr std::int64_t weightScale = 1'000'000;

/// The double nearest to a quotient of numbers that are not negative, for a divisor below 2^50.
double nearestQuotient(Wide dividend, Wide divisor) {
    int shift = 0;
    for (; dividend > 0 && dividend < Wide{1} << 110; shift += 8) {
        dividend <<= 8;
    }
    // The lowest bit stands for the remainder, so that a near tie rounds the right way.
    const Wide quotient = dividend / divisor | (dividend % divisor == 0 ? 0 : 1);
    return std::ldexp(static_cast<double>(quotient), -shift);
}

/// The sum over orders of weight times `timeOf(order)`: exact, unless it outgrows 128 bits.
template <typename TimeOf>
double weightedSum(const Plant& plant, TimeOf timeOf) {
    Wide exact = 0;
    double rough = 0;
    for (const OrderId order : plant.orders.ids()) {
        const double weight = plant.orders[order].weight;
        const Time time = timeOf(order);
        rough += weight * time.toDouble();
        if (time > Time() && rough < 1e24) {
            exact += static_cast<Wide>(std::round(weight * weightScale)) * time.ticks();
        }
    }
    return rough < 1e24 ? nearestQuotient(exact, Wide{weightScale} * Time::ticksPerUnit) : rough;
}

} // namespace

std::string_view nameOf(Objective objective) {
    constexpr std::array<std::string_view, allObjectives.size()> names{
        "makespan", "completion", "tardiness", "cost", "throughput"};
    return names.at(indexOf(objective));
}

std::optional<Objective> objectiveNamed(std::string_view name) {
    for (const Objective objective : allObjectives) {
        if (nameOf(objective) == name) {
            return objective;
        }
    }
    return std::nullopt;
}

Completions completionsOf(const Plant& plant, const Schedule& schedule) {
    Completions completions(plant.orders.size());
    for (const ScheduledOperation& operation : schedule.operations) {
        if (indexOf(operation.order) < completions.size()) {
            completions[operation.order] = std::max(completions[operation.order], operation.end);
        }
    }
    return completions;
}

Time tardinessOf(const Order& order, Time completion) {
    return order.due && completion > *order.due ? completion - *order.due : Time();
}

double valueOf(Objective objective, const Plant& plant, const Completions& completions) {
    if (objective == Objective::Makespan) {
        return completions.empty() ? 0 : std::ranges::max(completions).toDouble();
    }
    return weightedSum(plant, [&](OrderId order) {
        return objective == Objective::Completion
                   ? completions[order]
                   : tardinessOf(plant.orders[order], completions[order]);
    });
}

} // namespace batchnet
