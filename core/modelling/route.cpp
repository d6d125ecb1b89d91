#include "core/modelling/route.hpp"

#include <algorithm>
#include <numeric>

namespace batchnet {
namespace {

Time grainOf(const Plant& plant) {
    std::int64_t ticks = 0;
    const auto include = [&](std::optional<Time> time) {
        ticks = std::gcd(ticks, time.value_or(Time()).ticks());
    };
    for (const Item& item : plant.items) {
        for (const Step& step : item.steps) {
            std::ranges::for_each(step.durations, include);
            include(step.maxWait);
        }
        std::ranges::for_each(item.precedences, include, &Precedence::maxWait);
    }
    for (const Resource& resource : plant.resources) {
        std::ranges::for_each(resource.changeovers, include, &Changeover::duration);
        std::ranges::for_each(resource.downtime, include, &Downtime::start);
        std::ranges::for_each(resource.downtime, include, &Downtime::end);
    }
    std::ranges::for_each(plant.orders, include, &Order::release);
    std::ranges::for_each(plant.orders, include, &Order::due);
    return ticks == 0 ? Time::units(1) : Time::fromTicks(ticks);
}

} // namespace

Time Task::shortest() const {
    return std::ranges::min(durations);
}

Time Task::longest() const {
    return std::ranges::max(durations);
}

ClaimId Route::copyOf(ClaimId twin, TaskId task) const {
    const auto& copies = claims[twin].copies;
    const auto later = std::ranges::upper_bound(copies.begin() + 1, copies.end(), task, {},
                                                &std::pair<TaskId, ClaimId>::first);
    return std::prev(later)->second;
}

Routes::Routes(const Plant& plant) : grain(grainOf(plant)) {
    for (const Order& order : plant.orders) {
        if (order.quantity > 0 && !byProduct.contains(order.item)) {
            byProduct.emplace(order.item, expandRoute(plant, order.item));
        }
    }
}

Time changeoverTime(const Resource& resource, const std::vector<ItemId>& from,
                    const std::vector<ItemId>& to) {
    Time longest;
    for (const ItemId before : from) {
        for (const ItemId after : to) {
            longest = std::max(longest, changeoverTime(resource, before, after));
        }
    }
    return longest;
}

} // namespace batchnet
