#include "core/schedule/performance.hpp"

#include "core/base/expression.hpp"

#include <algorithm>
#include <map>

namespace batchnet {

int lateOrdersOf(const Plant& plant, const Completions& completions) {
    int late = 0;
    for (const OrderId id : plant.orders.ids()) {
        late += tardinessOf(plant.orders[id], completions[id]) > Time() ? 1 : 0;
    }
    return late;
}

double utilisationOf(const Plant& plant, const Usages& usages, Time makespan) {
    double busy = 0;
    double available = 0;
    for (const ResourceId id : plant.resources.ids()) {
        if (plant.resources[id].states.empty() || usages[id].busy > Time()) {
            busy += usages[id].busy.toDouble();
            available += makespan.toDouble();
        }
    }
    return ratio(busy, available);
}

double changeoverOf(const Usages& usages) {
    double ticks = 0;
    for (const Usage& usage : usages) {
        ticks += static_cast<double>(usage.changeover.ticks());
    }
    return ticks / Time::ticksPerUnit;
}

std::vector<LoadStep> loadOf(std::span<const std::pair<Time, Time>> periods) {
    std::map<Time, int> changes{{Time(), 0}};
    for (const auto& [start, end] : periods) {
        ++changes[start];
        --changes[end];
    }
    std::vector<LoadStep> load;
    int count = 0;
    for (const auto& [time, change] : changes) {
        count += change;
        if (change != 0 || load.empty()) {
            load.push_back({time, count});
        }
    }
    return load;
}

std::vector<LoadStep> workInProgressOf(const Schedule& schedule) {
    std::map<std::pair<OrderId, int>, std::size_t> positions;
    std::vector<std::pair<Time, Time>> stays;
    for (const ScheduledOperation& operation : schedule.operations) {
        for (const int batch : operation.batches) {
            const auto [position, isNew] =
                positions.try_emplace({operation.order, batch}, stays.size());
            if (isNew) {
                stays.emplace_back(operation.start, operation.end);
            }
            auto& [start, end] = stays[position->second];
            start = std::min(start, operation.start);
            end = std::max(end, operation.end);
        }
    }
    return loadOf(stays);
}

double meanOf(std::span<const LoadStep> load, Time makespan) {
    double area = 0;
    for (std::size_t i = 1; i < load.size(); ++i) {
        area += load[i - 1].count * (load[i].time - load[i - 1].time).toDouble();
    }
    return ratio(area, makespan.toDouble());
}

} // namespace batchnet
