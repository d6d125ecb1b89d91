#include "core/schedule/checker.hpp"

#include "core/plant/shifts.hpp"
#include "core/schedule/checking/reading.hpp"
#include "core/schedule/checking/states.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

using namespace checking;

/// How the resources fare under one reading of the schedule.
struct Trial {
    Claims claims;
    Clashes clashes;
};

Trial tryOut(const Reading& reading, const Roster& roster, const Forerunners& forerunners,
             Effort& effort) {
    Trial trial{reading.claims()};
    const std::vector<Contest> contests = checkCapacity(roster, trial.claims, trial.clashes);
    checkSwaps(roster, forerunners, contests, effort, trial.clashes);
    checkChangeovers(roster, trial.claims, effort, trial.clashes);
    checkDowntime(roster, trial.claims, trial.clashes);
    return trial;
}

/// A reading without clashes if there is one, and otherwise the one with the fewest that it met.
Trial bestTrial(Reading& reading, const Roster& roster, const Forerunners& forerunners,
                Effort& effort) {
    Trial best = tryOut(reading, roster, forerunners, effort);
    Trial other;
    const Trial* latest = &best;
    while (!latest->clashes.empty() && reading.avoid(latest->clashes, latest->claims)) {
        other = tryOut(reading, roster, forerunners, effort);
        latest = &other;
        if (other.clashes.size() < best.clashes.size()) {
            std::swap(best, other);
            latest = &best;
        }
    }
    return best;
}

/// Reports the first operation that outlasts the downtime that is written out.
void checkHorizon(const Roster& roster, Violations& violations) {
    for (const std::size_t operation : roster.accepted()) {
        const auto outlasts = [&](const auto& need) {
            if (indexOf(need.resource) >= roster.plant().resources.size()) {
                return false; // The reading reports it.
            }
            const Resource& resource = roster.plant().resources[need.resource];
            if (roster[operation].end <= knownUntil(resource)) {
                return false;
            }
            violations.push_back(
                {ViolationKind::Downtime,
                 fmt::format(
                     "{} is not done by {}, which is as far as the repeating downtime of {} "
                     "is written out. Check that the work, with any time that its batch "
                     "holds a unit, fits between two periods, or give them an until.",
                     roster.nameOf(operation), knownUntil(resource).toString(), resource.name),
                 {operation}});
            return true;
        };
        if (std::ranges::any_of(roster[operation].resources, outlasts) ||
            std::ranges::any_of(roster.stepOf(operation).states, outlasts)) {
            return;
        }
    }
}

} // namespace

std::string_view nameOf(ViolationKind kind) {
    constexpr auto names = std::to_array<std::string_view>(
        {"unknown", "missing", "duplicate", "lot", "resources", "duration", "release", "sequence",
         "precedence", "max-wait", "held-unit", "capacity", "swap", "changeover", "downtime",
         "state", "monitor"});
    static_assert(names.size() == indexOf(ViolationKind::Monitor) + 1);
    return names.at(indexOf(kind));
}

Verdict check(const Plant& plant, const Schedule& schedule, MonitorRule monitors) {
    Verdict verdict;
    Violations& violations = verdict.violations;
    const Roster roster(plant, schedule, violations);
    checkHorizon(roster, violations);
    const Forerunners forerunners = checkTiming(roster, violations);
    checkStates(roster, monitors, violations);

    const std::size_t certain = violations.size();
    Effort effort;
    Reading reading(roster, effort, violations);
    Trial trial = bestTrial(reading, roster, forerunners, effort);
    std::ranges::stable_sort(trial.clashes, {}, &Clash::to);
    for (Clash& clash : trial.clashes) {
        violations.push_back(std::move(clash.violation));
    }
    for (std::size_t i = certain; effort.exhausted() && i < violations.size(); ++i) {
        violations[i].message += " The schedule can be read in too many ways to try them all.";
    }
    verdict.occupations.reserve(2 * roster.accepted().size());
    for (std::vector<Claim>& claims : trial.claims) {
        std::ranges::move(claims, std::back_inserter(verdict.occupations));
    }
    return verdict;
}

} // namespace batchnet
