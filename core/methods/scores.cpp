#include "core/methods/scores.hpp"

#include "core/methods/hybrid_chart.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace batchnet {
namespace {

constexpr auto allMeasures = std::to_array<MeasureInfo>({
    {Measure::Makespan, "makespan", "Makespan", "When the last operation ends.", Dimension::Time},
    {Measure::Completion, "completion", "Completion",
     "The weighted sum of the times at which the orders end.", Dimension::Time},
    {Measure::Tardiness, "tardiness", "Tardiness",
     "The weighted sum of the times by which the orders are late.", Dimension::Time},
    {Measure::Cost, "cost", "Cost", "What the tasks and the use of the equipment cost.",
     Dimension::Quantity},
    {Measure::Throughput, "throughput", "Throughput", "What is delivered up to the horizon.",
     Dimension::Quantity, true},
    {Measure::LateOrders, "late_orders", "Late orders", "The orders that end after they are due.",
     Dimension::Count},
    {Measure::Utilisation, "utilisation", "Utilisation",
     "The share of the makespan in which a resource works, as a mean over the resources.",
     Dimension::Share, true},
    {Measure::Changeover, "changeover", "Changeover",
     "The time spent on changeovers, summed over the resources.", Dimension::Time},
    {Measure::WorkInProgress, "mean_work_in_progress", "In progress",
     "The mean number of batches that are begun and not finished; for a net, of running firings.",
     Dimension::Mean},
    {Measure::Gap, "gap", "Gap",
     "The most that a better schedule could gain on the objective, by the best bound.",
     Dimension::Share},
    {Measure::RunTime, "seconds", "Seconds", "How long the method ran.", Dimension::RunTime},
});

} // namespace

std::span<const MeasureInfo> measures() {
    return allMeasures;
}

std::vector<MeasureInfo> measuresOf(Objective objective) {
    std::vector<MeasureInfo> wanted;
    std::ranges::copy_if(allMeasures, std::back_inserter(wanted), [&](const MeasureInfo& info) {
        return info.dimension != Dimension::Quantity || info.measure == measureOf(objective);
    });
    return wanted;
}

const MeasureInfo& infoOf(Measure measure) {
    return allMeasures.at(indexOf(measure));
}

Measure measureOf(Objective objective) {
    return static_cast<Measure>(objective);
}

std::vector<LoadStep> workInProgressOf(const Model& model, const Result& result) {
    if (!result.found()) {
        return {};
    }
    if (result.checked) {
        return workInProgressOf(result.checked->schedule);
    }
    std::vector<std::pair<Time, Time>> periods;
    if (result.hybrid) {
        for (const HybridChart::Batch& batch : hybridChartOf(model, *result.hybrid).batches) {
            periods.emplace_back(batch.start, batch.end);
        }
        return loadOf(periods);
    }
    periods.reserve(result.firings.size());
    for (const Firing& firing : result.firings) {
        periods.emplace_back(firing.start, firing.end);
    }
    return loadOf(periods);
}

Scores scoresOf(const Model& model, const Result& result) {
    Scores scores{{Measure::RunTime, std::round(result.elapsed.count() * 1e4) / 1e4}};
    if (!result.found()) {
        return scores;
    }
    scores[measureOf(result.objective)] = result.value;
    if (result.objective != Objective::Throughput) {
        scores[Measure::Makespan] = result.makespan.toDouble();
        scores[Measure::WorkInProgress] = meanOf(workInProgressOf(model, result), result.makespan);
    }
    setGap(scores, result, boundOf(result));
    if (const std::optional<CheckedSchedule>& checked = result.checked) {
        const Plant& plant = *model.plant();
        for (const Objective objective : {Objective::Completion, Objective::Tardiness}) {
            scores[measureOf(objective)] = valueOf(objective, plant, checked->completions);
        }
        scores[Measure::LateOrders] = lateOrdersOf(plant, checked->completions);
        scores[Measure::Utilisation] = utilisationOf(plant, checked->usages, result.makespan);
        scores[Measure::Changeover] = changeoverOf(checked->usages);
    }
    return scores;
}

double gapOf(double value, double bound) {
    return value <= bound ? 0 : (value - bound) / value;
}

std::optional<double> boundOf(const Result& result) {
    return result.objective == Objective::Throughput ? result.upperBound : result.lowerBound;
}

void setGap(Scores& scores, const Result& result, std::optional<double> bound) {
    if (bound) {
        scores[Measure::Gap] = result.objective == Objective::Throughput
                                   ? gapOf(*bound, result.value)
                                   : gapOf(result.value, *bound);
    }
}

std::pair<bool, double> rankOf(const Result& result) {
    return {!result.found(), isBetter(result.objective, 1, 0) ? -result.value : result.value};
}

Spread spreadOf(std::vector<double> values) {
    std::ranges::sort(values);
    const auto at = [&](double share) {
        const double position = share * static_cast<double>(values.size() - 1);
        const auto below = static_cast<std::size_t>(position);
        return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                         position - std::floor(position));
    };
    return {at(0), at(0.25), at(0.5), at(0.75), at(1)};
}

} // namespace batchnet
