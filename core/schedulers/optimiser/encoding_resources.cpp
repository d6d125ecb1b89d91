// The order of work on the resources.
#include "core/schedulers/optimiser/encoding.hpp"
#include "core/schedulers/optimiser/retiming.hpp"
#include "core/schedulers/solver/timetable.hpp"

namespace batchnet::optimiser {

using solver::always;

/// Tenancies that end and begin with the same events share their flags.
Encoding::Key Encoding::keyOf(TenancyId earlier, TenancyId later, Grains gap) const {
    const Tenancy& first = flat_.tenancies[earlier];
    const auto end =
        static_cast<std::int64_t>(2 * indexOf(first.closer)) + (first.closesAtStart ? 1 : 0);
    return {end * std::ssize(flat_.runs) + static_cast<std::int64_t>(flat_.tenancies[later].opener),
            gap};
}

void Encoding::addOrdering(TenancyId earlier, TenancyId later, Grains gap, Literal guard) {
    const Point end = endOf(earlier);
    solver_.addArc(end.side, startOf(later), end.offset + gap, guard);
    const Tenancy& first = flat_.tenancies[earlier];
    if (gap == 0 && (first.closesAtStart || flat_.runs[first.closer].shortest == 0)) {
        orderings_.push_back({earlier, later, guard});
    }
}

Literal Encoding::precedes(TenancyId earlier, TenancyId later, Grains gap) {
    const Tenancy& first = flat_.tenancies[earlier];
    const Tenancy& second = flat_.tenancies[later];
    if (first.closer == second.opener) {
        return first.closesAtStart && gap == 0 ? always : !always;
    }
    const auto [at, isNew] = guards_.try_emplace(keyOf(earlier, later, gap));
    if (isNew) {
        at->second = addFlag({Meaning::Kind::Order, earlier, later});
        addOrdering(earlier, later, gap, at->second);
    }
    return at->second;
}

std::pair<Literal, Literal> Encoding::separate(ResourceId resource, const Use& one,
                                               const Use& other) {
    if (&other < &one) {
        const auto [second, first] = separate(resource, other, one);
        return {first, second};
    }
    const Use* const uses = uses_[resource].data();
    const auto [at, isNew] =
        separated_.try_emplace({(&one - uses) * std::ssize(uses_[resource]) + (&other - uses),
                                static_cast<std::int64_t>(resource)});
    if (!isNew) {
        return at->second;
    }
    const Grains gap = leastGap(resource, one.tenancy, other.tenancy);
    const Grains gapBack = leastGap(resource, other.tenancy, one.tenancy);
    const bool isFresh = !guards_.contains(keyOf(one.tenancy, other.tenancy, gap));
    const Literal first = precedes(one.tenancy, other.tenancy, gap);
    if (one.present == always && other.present == always && isFresh && first.side != always.side &&
        first != !always &&
        flat_.tenancies[other.tenancy].closer != flat_.tenancies[one.tenancy].opener &&
        guards_.emplace(keyOf(other.tenancy, one.tenancy, gapBack), !first).second) {
        addOrdering(other.tenancy, one.tenancy, gapBack, !first);
        return at->second = {first, !first};
    }
    const Literal second = precedes(other.tenancy, one.tenancy, gapBack);
    std::vector<Literal> clause;
    for (const Literal literal : {first, second, !one.present, !other.present}) {
        if (literal != !always && std::ranges::count(clause, literal) == 0) {
            clause.push_back(literal);
        }
    }
    solver_.addClause(clause);
    return at->second = {first, second};
}

Literal Encoding::between(ResourceId resource, TenancyId earlier, const Use& middle,
                          TenancyId later) {
    const auto tenancies = std::ssize(flat_.tenancies);
    const auto [at, isNew] = middles_.try_emplace(
        {static_cast<std::int64_t>(earlier) * tenancies + static_cast<std::int64_t>(later),
         (&middle - uses_[resource].data()) * std::ssize(flat_.resources) +
             static_cast<std::int64_t>(resource)});
    if (isNew) {
        at->second = addFlag({});
        for (const Literal implied :
             {middle.present,
              precedes(earlier, middle.tenancy, leastGap(resource, earlier, middle.tenancy)),
              precedes(middle.tenancy, later, leastGap(resource, middle.tenancy, later))}) {
            solver_.addClause({!at->second, implied});
        }
    }
    return at->second;
}

void Encoding::keepOrder(ResourceId resource, const Solution& solution) {
    std::vector<Holding> kept;
    for (const Use& use : uses_[resource]) {
        if (!use.isFree) {
            kept.push_back({use.tenancy, use.amount});
        }
    }
    for (const auto& [earlier, later] : handovers(flat_, solution, resource, std::move(kept))) {
        addOrdering(earlier, later, leastGap(resource, earlier, later), always);
    }
}

void Encoding::addDowntime(ResourceId resource) {
    for (const Period period : flat_.resources[resource].downtime) {
        for (const Use& use : uses_[resource]) {
            const Point end = endOf(use.tenancy);
            solver_.addClause({!use.present, solver::atMost(end.side, period.start - end.offset),
                               solver::atLeast(startOf(use.tenancy), period.end)});
        }
    }
}

void Encoding::addTimetable(ResourceId resource) {
    Grains from = forever;
    Grains to = 0;
    for (const Use& use : uses_[resource]) {
        if (const Point end = endOf(use.tenancy); use.isFree) {
            from = std::min(from, solver_.low(startOf(use.tenancy)));
            to = std::max(to, solver_.high(end.side) + end.offset);
        }
    }
    std::vector<solver::Timetable::Job> jobs;
    std::int64_t total = 0;
    for (const Use& use : uses_[resource]) {
        const Point end = endOf(use.tenancy);
        if (solver_.low(startOf(use.tenancy)) < to && solver_.high(end.side) + end.offset > from) {
            jobs.push_back({startOf(use.tenancy), end.side, end.offset, use.amount, use.present,
                            std::ranges::min(flat_.tenancies[use.tenancy].tenures) > 0});
            total += use.amount;
        }
    }
    constexpr std::size_t most = 1000;
    if (const int capacity = flat_.resources[resource].capacity;
        capacity > 1 && total > capacity && jobs.size() < most) {
        auto timetable = std::make_unique<solver::Timetable>(std::move(jobs), capacity);
        const std::vector<Side> watched = timetable->watched();
        solver_.addPropagator(std::move(timetable), watched);
    }
}

/// Flags that exist from the start prune more. Where they are too many, clashes call for them.
void Encoding::separateAll() {
    constexpr std::size_t mostPairs = 4000;
    const auto surelyBefore = [&](ResourceId resource, const Use& one, const Use& other) {
        const Point end = endOf(one.tenancy);
        return solver_.high(end.side) + end.offset +
                   leastGap(resource, one.tenancy, other.tenancy) <
               solver_.low(startOf(other.tenancy));
    };
    std::vector<std::tuple<ResourceId, const Use*, const Use*>> pairs;
    for (const ResourceId resource : flat_.resources.ids()) {
        for (const Use& one : uses_[resource]) {
            for (std::size_t i = 0; one.isFree && i < uses_[resource].size(); ++i) {
                const Use& other = uses_[resource][i];
                if ((!other.isFree || &one < &other) && one.tenancy != other.tenancy &&
                    one.amount + other.amount > flat_.resources[resource].capacity &&
                    !surelyBefore(resource, one, other) && !surelyBefore(resource, other, one)) {
                    pairs.emplace_back(resource, &one, &other);
                }
            }
            if (pairs.size() > mostPairs) {
                return;
            }
        }
    }
    for (const auto& [resource, one, other] : pairs) {
        separate(resource, *one, *other);
    }
}

} // namespace batchnet::optimiser
