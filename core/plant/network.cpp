#include "core/plant/network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace batchnet {

std::string nameOf(const Network& network, rtn::ModeId mode) {
    const rtn::Mode& own = network.modes[mode];
    const rtn::Task& task = network.tasks[own.task];
    if (task.modes.size() == 1) {
        return task.name;
    }
    const auto onResource = std::ranges::count_if(task.modes, [&](rtn::ModeId other) {
        return network.modes[other].resource == own.resource;
    });
    return fmt::format("{} on {}{}", task.name, network.resources[own.resource].name,
                       onResource > 1 ? fmt::format(" ({})", own.batchSize.toString()) : "");
}

double costOf(const Network& network, rtn::ModeId mode) {
    const rtn::Mode& own = network.modes[mode];
    return own.cost.toDouble() +
           network.resources[own.resource].rate.toDouble() * own.duration.toDouble();
}

Time grainOf(const Network& network) {
    std::int64_t ticks = 0;
    for (const rtn::Mode& mode : network.modes) {
        ticks = std::gcd(ticks, mode.duration.ticks());
    }
    for (const rtn::Place& place : network.places) {
        ticks = std::gcd(ticks, place.minWait.ticks());
        ticks = std::gcd(ticks, place.maxWait.value_or(Time()).ticks());
    }
    return ticks == 0 ? Time::units(1) : Time::fromTicks(ticks);
}

} // namespace batchnet
