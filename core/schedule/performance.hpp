// Figures that set one schedule of a plant against another, beyond the objectives.
#pragma once

#include "core/schedule/objectives.hpp"
#include "core/schedule/statistics.hpp"

#include <span>
#include <utility>
#include <vector>

namespace batchnet {

int lateOrdersOf(const Plant& plant, const Completions& completions);
/// The share of the makespan in which a resource works, as a mean over all but the valves.
double utilisationOf(const Plant& plant, const Usages& usages, Time makespan);
/// The sum over all resources.
double changeoverOf(const Usages& usages);

/// How many things are under way from `time` until the next step.
struct LoadStep {
    Time time;
    int count = 0;
    bool operator==(const LoadStep&) const = default;
};

/// Counts periods, each a start and an end. The first step is at 0, and the last has the count 0.
std::vector<LoadStep> loadOf(std::span<const std::pair<Time, Time>> periods);
/// The batches whose first operation has started and whose last has not ended.
std::vector<LoadStep> workInProgressOf(const Schedule& schedule);
/// Over the time from 0 to the makespan.
double meanOf(std::span<const LoadStep> load, Time makespan);

} // namespace batchnet
