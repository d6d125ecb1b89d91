#include "core/schedule/history.hpp"

#include <algorithm>
#include <tuple>

namespace batchnet {
namespace {

const std::vector<StateNeed>& needsOf(const Plant& plant, const ScheduledOperation& operation) {
    return plant.items[operation.item].steps[operation.step].states;
}

void addSpans(const Usage& usage, Time time, ResourceStatus& status) {
    for (const Span& span : usage.spans) {
        if (span.start > time) {
            return;
        }
        if (span.end <= time) {
            continue;
        }
        if (span.activity == Activity::Down) {
            status.down = true;
        } else if (span.activity == Activity::Changeover) {
            status.changingOver = true;
        } else {
            status.inUse += span.amount;
        }
    }
}

} // namespace

Moment momentAt(const Plant& plant, const Schedule& schedule, const Usages& usages, Time time) {
    Moment moment{.resources = IdVector<ResourceId, ResourceStatus>(plant.resources.size())};
    // Of the operations that have started, the one that ends last has the last word.
    IdVector<ResourceId, std::pair<Time, Time>> latest(plant.resources.size());
    for (std::size_t index = 0; index < schedule.operations.size(); ++index) {
        const ScheduledOperation& operation = schedule.operations[index];
        if (operation.start > time) {
            continue;
        }
        if (operation.end > time) {
            moment.running.push_back(index);
        }
        for (const StateNeed need : needsOf(plant, operation)) {
            if (const std::pair period(operation.end, operation.start);
                period >= latest[need.resource]) {
                latest[need.resource] = period;
                moment.resources[need.resource] = {need.state, operation.end > time};
            }
        }
    }
    for (const ResourceId id : usages.ids()) {
        addSpans(usages[id], time, moment.resources[id]);
    }
    return moment;
}

std::vector<Time> eventsOf(const Schedule& schedule, const Usages& usages) {
    std::vector<Time> events{Time()};
    for (const ScheduledOperation& operation : schedule.operations) {
        events.insert(events.end(), {operation.start, operation.end});
    }
    const Time makespan = std::ranges::max(events);
    for (const Usage& usage : usages) {
        for (const Span& span : usage.spans) {
            for (const Time time : {span.start, span.end}) {
                events.push_back(std::clamp(time, Time(), makespan));
            }
        }
    }
    std::ranges::sort(events);
    events.erase(std::unique(events.begin(), events.end()), events.end());
    return events;
}

IdVector<ResourceId, StateUsage> stateUsagesOf(const Plant& plant, const Schedule& schedule) {
    IdVector<ResourceId, std::vector<std::tuple<Time, Time, int>>> periods(plant.resources.size());
    for (const ScheduledOperation& operation : schedule.operations) {
        for (const StateNeed need : needsOf(plant, operation)) {
            periods[need.resource].emplace_back(operation.start, operation.end, need.state);
        }
    }
    IdVector<ResourceId, StateUsage> usages;
    for (const ResourceId id : plant.resources.ids()) {
        StateUsage usage{std::vector<Time>(plant.resources[id].states.size())};
        std::ranges::sort(periods[id]);
        std::optional<int> last;
        Time counted;
        for (const auto& [start, end, state] : periods[id]) {
            usage.switches += last.value_or(state) != state ? 1 : 0;
            usage.needed[state] += std::max(end, counted) - std::max(start, counted);
            counted = std::max(end, counted);
            last = state;
        }
        usages.add(std::move(usage));
    }
    return usages;
}

} // namespace batchnet
