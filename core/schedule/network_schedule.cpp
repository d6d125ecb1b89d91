#include "core/schedule/network_schedule.hpp"

#include <algorithm>
#include <map>

namespace batchnet {

void sortByStart(NetworkSchedule& schedule) {
    std::ranges::sort(schedule.batches, {},
                      [](const rtn::Batch& batch) { return std::pair(batch.start, batch.mode); });
}

Time makespanOf(const NetworkSchedule& schedule) {
    Time last;
    for (const rtn::Batch& batch : schedule.batches) {
        last = std::max(last, batch.end);
    }
    return last;
}

/// Summed by mode, so that the order of the batches cannot change the rounding.
double costOf(const Network& network, const NetworkSchedule& schedule) {
    IdVector<rtn::ModeId, double> counts(network.modes.size());
    for (const rtn::Batch& batch : schedule.batches) {
        ++counts[batch.mode];
    }
    double cost = 0;
    for (const rtn::ModeId mode : counts.ids()) {
        cost += counts[mode] * costOf(network, mode);
    }
    return cost;
}

IdVector<rtn::ResourceId, Time> busyTimesOf(const Network& network,
                                            const NetworkSchedule& schedule) {
    IdVector<rtn::ResourceId, Time> busy(network.resources.size());
    for (const rtn::Batch& batch : schedule.batches) {
        busy[network.modes[batch.mode].resource] += batch.end - batch.start;
    }
    return busy;
}

StockCurves stockCurvesOf(const Network& network, const NetworkSchedule& schedule) {
    IdVector<rtn::StateId, std::map<Time, Rational>> changes(network.states.size());
    for (const rtn::Batch& batch : schedule.batches) {
        const rtn::Mode& mode = network.modes[batch.mode];
        for (const rtn::Flow& flow : network.tasks[mode.task].inputs) {
            changes[flow.state][batch.start] -= mode.batchSize * flow.fraction;
        }
        for (const rtn::Flow& flow : network.tasks[mode.task].outputs) {
            changes[flow.state][batch.end] += mode.batchSize * flow.fraction;
        }
    }
    StockCurves curves;
    for (const rtn::StateId id : network.states.ids()) {
        std::vector<rtn::StockPoint> curve{{Time(), network.states[id].stock}};
        for (const auto& [time, change] : changes[id]) {
            if (change != Rational()) {
                curve.push_back({time, curve.back().amount + change});
            }
        }
        curves.add(std::move(curve));
    }
    return curves;
}

} // namespace batchnet
