#include "core/schedule/checking/fit.hpp"

#include <algorithm>
#include <limits>

namespace batchnet::checking {
namespace {

/// The amount of one resource, or of all together.
std::int64_t amountIn(const Demands& demands, std::optional<ResourceId> resource) {
    std::int64_t amount = 0;
    for (const Demand& demand : demands) {
        amount += !resource || demand.resource == resource ? demand.amount : 0;
    }
    return amount;
}

bool decidesDuration(const Step& step, std::size_t term) {
    return step.durations.size() > 1 && term == step.timedTerm;
}

Time durationOn(const Step& step, const Demands& unit) {
    const std::vector<Demands>& alternatives = step.terms[step.timedTerm].alternatives;
    return step.durations[std::ranges::find(alternatives, unit) - alternatives.begin()];
}

Time longestDuration(const Choices& choices, const Step& step, const std::vector<Part>& parts) {
    Time longest = step.durations.size() == 1 ? step.durations.front() : Time();
    for (const Part& part : parts) {
        if (decidesDuration(step, part.term)) {
            for (const Demands* unit : choices.possible(part.choice)) {
                longest = std::max(longest, durationOn(step, *unit));
            }
        }
    }
    return longest;
}

bool mayAddUp(const Choices& choices, const Use& use, const std::vector<Part>& parts) {
    const auto inReach = [&](std::optional<ResourceId> resource) {
        std::int64_t least = 0;
        std::int64_t most = 0;
        for (const Part& part : parts) {
            std::int64_t low = std::numeric_limits<std::int64_t>::max();
            std::int64_t high = 0;
            for (const Demands* unit : choices.possible(part.choice)) {
                low = std::min(low, amountIn(*unit, resource));
                high = std::max(high, amountIn(*unit, resource));
            }
            least += low;
            most += high;
        }
        const std::int64_t wanted = amountIn(use.resources, resource);
        return least <= wanted && wanted <= most;
    };
    return inReach(std::nullopt) &&
           std::ranges::all_of(use.resources, inReach, &Demand::resource) &&
           (!use.duration || longestDuration(choices, *use.step, parts) == use.duration);
}

Units unitsWithin(const Use& use, std::size_t term) {
    const auto used = [&](const Demand& demand) {
        return demand.amount <= amountIn(use.resources, demand.resource);
    };
    const bool timed = use.duration && decidesDuration(*use.step, term);
    Units units;
    for (const Demands& unit : use.step->terms[term].alternatives) {
        if (std::ranges::all_of(unit, used) &&
            (!timed || durationOn(*use.step, unit) <= *use.duration)) {
            units.push_back(&unit);
        }
    }
    return units;
}

} // namespace

void requireSum(Choices& choices, const Use& use, std::vector<Part> parts) {
    Indices involved(parts.size());
    std::ranges::transform(parts, involved.begin(), &Part::choice);
    choices.require(std::move(involved), [&use, parts = std::move(parts)](const Choices& now) {
        return mayAddUp(now, use, parts);
    });
}

std::optional<Fit> fitOf(const Use& use, Effort& effort) {
    const Step& step = *use.step;
    Fit fit;
    Choices choices;
    std::vector<Part> parts;
    for (std::size_t term = 0; term < step.terms.size(); ++term) {
        const Units& units = fit.units.emplace_back(unitsWithin(use, term));
        if (units.empty()) {
            return std::nullopt;
        }
        for (int count = step.terms[term].label.empty() ? 1 : step.lot; count > 0; --count) {
            parts.push_back({term, choices.add(units)});
        }
    }
    requireSum(choices, use, parts);
    if (!choices.solve(effort).brokenRules.empty()) {
        return std::nullopt;
    }
    fit.duration = longestDuration(choices, step, parts);
    return fit;
}

} // namespace batchnet::checking
