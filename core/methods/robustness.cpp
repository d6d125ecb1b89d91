#include "core/methods/robustness.hpp"

#include "core/base/problem.hpp"
#include "core/methods/rehearsal.hpp"
#include "core/plant/shifts.hpp"
#include "core/schedule/objectives.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

Time lastOf(const Completions& completions) {
    return completions.empty() ? Time() : std::ranges::max(completions);
}

/// Counts a run, unless the risk does not apply.
void tally(std::optional<double>& runs, bool happened) {
    if (runs && happened) {
        ++*runs;
    }
}

void divide(std::optional<double>& count, int runs) {
    if (count) {
        *count /= runs;
    }
}

Robustness beforeAnyRun(const Plant& plant, const Schedule& schedule, const Rehearsal& rehearsal) {
    const Completions planned = completionsOf(plant, schedule);
    const IdVector<OrderId, bool> limited = rehearsal.ordersWithLimits();
    Robustness study{.planned = lastOf(planned)};
    for (const OrderId id : plant.orders.ids()) {
        OrderRisk risk{planned[id]};
        if (plant.orders[id].due) {
            study.late = risk.late = 0;
        }
        if (limited[id]) {
            study.overWait = risk.overWait = 0;
        }
        study.orders.add(risk);
    }
    return study;
}

} // namespace

double Robustness::mean() const {
    double sum = 0;
    for (const Time makespan : makespans) {
        sum += (makespan - planned).toDouble();
    }
    return planned.toDouble() + sum / static_cast<double>(makespans.size());
}

Time Robustness::percentile(int percent) const {
    return makespans[std::max<std::size_t>((makespans.size() * percent + 99) / 100, 1) - 1];
}

std::vector<MakespanBin> Robustness::histogram() const {
    const double least = makespans.front().toDouble();
    const double range = makespans.back().toDouble() - least;
    if (range <= 0) {
        return {{least, least, static_cast<int>(makespans.size())}};
    }
    constexpr double mostBins = 24;
    const double power = std::pow(10, std::floor(std::log10(range / mostBins)));
    const double wanted = range / mostBins / power;
    const double width = power * (wanted <= 1 ? 1 : wanted <= 2 ? 2 : wanted <= 5 ? 5 : 10);
    const double first = std::floor(least / width);
    std::vector<MakespanBin> bins;
    for (const Time makespan : makespans) {
        while (static_cast<double>(bins.size()) <=
               std::floor(makespan.toDouble() / width) - first) {
            const double number = first + static_cast<double>(bins.size());
            bins.push_back({number * width, (number + 1) * width});
        }
        ++bins.back().runs;
    }
    return bins;
}

std::string whyNoRobustness(const Model& model) {
    return model.plant() != nullptr ? ""
                                    : "A robustness run needs a plant of recipes and orders, whose "
                                      "order of work it keeps.";
}

Robustness robustnessOf(const Model& model, const Schedule& schedule, RobustnessOptions options,
                        const std::stop_token& stop) {
    if (std::string why = whyNoRobustness(model); !why.empty()) {
        throw InputError(Problem{.cause = std::move(why)});
    }
    const Plant& plant = *model.plant();
    Rehearsal rehearsal(model, schedule);
    Robustness study = beforeAnyRun(plant, schedule, rehearsal);
    Random random(options.seed);
    do {
        const Completions completions =
            completionsOf(plant, rehearsal.play(options.spread / 100, random));
        const IdVector<OrderId, bool> broken = rehearsal.brokenLimits();
        bool isAnyLate = false;
        for (const OrderId id : plant.orders.ids()) {
            OrderRisk& risk = study.orders[id];
            const bool isLate = tardinessOf(plant.orders[id], completions[id]) > Time();
            isAnyLate = isAnyLate || isLate;
            risk.mean += (completions[id] - risk.planned).toDouble();
            risk.latest = std::max(risk.latest, completions[id]);
            tally(risk.late, isLate);
            tally(risk.overWait, broken[id]);
        }
        tally(study.late, isAnyLate);
        tally(study.overWait, std::find(broken.begin(), broken.end(), true) != broken.end());
        study.makespans.push_back(lastOf(completions));
    } while (std::ssize(study.makespans) < options.runs && !stop.stop_requested());

    options.runs = static_cast<int>(study.makespans.size());
    study.options = options;
    std::ranges::sort(study.makespans);
    for (OrderRisk& risk : study.orders) {
        risk.mean = risk.planned.toDouble() + risk.mean / options.runs;
        divide(risk.late, options.runs);
        divide(risk.overWait, options.runs);
    }
    divide(study.late, options.runs);
    divide(study.overWait, options.runs);
    for (const Resource& resource : plant.resources) {
        if (study.makespans.back() > knownUntil(resource)) {
            study.warning =
                fmt::format("Some runs last beyond {}, where the repeating downtime of {} "
                            "is no longer written out. Give it a later until.",
                            knownUntil(resource).toString(), resource.name);
        }
    }
    return study;
}

} // namespace batchnet
