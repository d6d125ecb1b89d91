#include "core/schedulers/replanning/situation.hpp"

#include "core/base/problem.hpp"

#include <numeric>

namespace batchnet::replanning {
namespace {

Baseline withoutSurplus(const Plant& plant, Baseline baseline) {
    dropSurplus(plant, baseline);
    return baseline;
}

/// Also makes the grain fine enough for the baseline's times. Where now alone is too fine, it is
/// rounded up, but not past any of the other times, so that no more work counts as started.
std::unique_ptr<const FlatPlant> flatten(const Plant& plant, Routes& routes, Objective objective,
                                         Baseline& baseline, Time extra) {
    Time last;
    const auto include = [&](Time time) {
        routes.grain = Time::fromTicks(std::gcd(routes.grain.ticks(), time.ticks()));
        last = std::max(last, time);
    };
    include(extra);
    for (const ScheduledOperation& operation : baseline.schedule.operations) {
        include(operation.start);
        include(operation.end);
    }
    const Time grain = routes.grain;
    const std::int64_t exact = baseline.now.value_or(Time()).ticks();
    constexpr std::int64_t unit = Time::ticksPerUnit;
    for (const std::int64_t most : {std::int64_t{1}, unit / 3600, unit / 60, grain.ticks()}) {
        const std::int64_t step = std::gcd(grain.ticks(), most);
        const Time now = Time::fromTicks((exact + step - 1) / step * step);
        routes.grain = grain;
        include(now);
        if (auto flat = FlatPlant::of(plant, routes, objective, last)) {
            baseline.now = baseline.now ? std::optional(now) : std::nullopt;
            return flat;
        }
    }
    throw InputError(
        Problem{.cause = "The plant has too many operations or changeovers to be replanned, or "
                         "its times or the schedule's are too fine.",
                .remedy = "Round the times, or leave out the orders that are done."});
}

} // namespace

Situation::Situation(const Plant& plant, Routes routes, Objective objective, Baseline baseline,
                     Time time)
    : baseline_(withoutSurplus(plant, std::move(baseline))), numbering_(plant, baseline_.schedule),
      routes_(std::move(routes)), free_(flatten(plant, routes_, objective, baseline_, time)),
      old_(*free_, {numbering_.inSlots(baseline_.schedule), baseline_.now}) {}

std::vector<std::size_t> Situation::misfits() const {
    std::vector<std::size_t> misfits;
    for (std::size_t i = 0; i < old_.runs.size(); ++i) {
        const ScheduledOperation& operation = baseline_.schedule.operations[i];
        const auto lastsRightly = [&] {
            const Grains duration = free_->grainsOf(operation.end - operation.start);
            return operation.actual ? duration >= 0
                                    : duration == durationOf(*free_, *old_.runs[i], old_.choices);
        };
        if (baseline_.isFixed(operation) &&
            (!old_.fits[i] || (baseline_.hasStarted(operation) && !lastsRightly()))) {
            misfits.push_back(i);
        }
    }
    return misfits;
}

std::vector<Fix> Situation::fixes() const {
    std::vector<Fix> fixes;
    for (std::size_t i = 0; i < old_.runs.size(); ++i) {
        if (const ScheduledOperation& operation = baseline_.schedule.operations[i];
            baseline_.isFixed(operation)) {
            fixes.push_back(
                fixOf(i, baseline_.hasStarted(operation) ? Fix::Cause::Started : Fix::Cause::Pinned,
                      operation.start, old_.choices));
        }
    }
    return fixes;
}

Fix Situation::fixOf(std::size_t operation, Fix::Cause cause, Time start,
                     const Choices& choices) const {
    const ScheduledOperation& entry = baseline_.schedule.operations[operation];
    Fix fix{cause, operationName(free_->plant, entry), *old_.runs[operation],
            free_->grainsOf(start)};
    if (const Grains duration = free_->grainsOf(entry.end - entry.start);
        entry.actual && duration != durationOf(*free_, fix.run, choices)) {
        fix.measured = duration;
    }
    for (const TenancyId id : tenanciesOf(*free_, fix.run)) {
        fix.choices.emplace_back(id, *choices[id]);
    }
    return fix;
}

Constraints Situation::constraintsWith(std::vector<Fix> fixes) const {
    return {*free_, std::move(fixes),
            baseline_.now ? std::optional(free_->grainsOf(*baseline_.now)) : std::nullopt};
}

std::vector<Choices> Situation::waysOf(std::size_t operation) const {
    std::vector<Choices> ways{old_.choices};
    for (const TenancyId id : tenanciesOf(*free_, *old_.runs[operation])) {
        for (int i = 0; i < std::ssize(free_->tenancies[id].alternatives); ++i) {
            if (i != old_.choices[id]) {
                ways.emplace_back(old_.choices)[id] = i;
            }
        }
    }
    return ways;
}

} // namespace batchnet::replanning
