#include "core/schedulers/replanning/repair.hpp"

#include <set>

namespace batchnet::replanning {
namespace {

using namespace optimiser;

const std::atomic<bool> neverSettled = false;

/// A new batch comes after all the others, which leaves it nothing to clash with.
IdVector<RunId, Grains> wishedStarts(const FlatPlant& flat, const Anchor& anchor) {
    IdVector<RunId, Grains> starts(flat.runs.size(), -1);
    for (const auto [run, time] : anchor.starts) {
        starts[run] = time;
    }
    std::set<std::pair<OrderId, int>> planned;
    Grains last = 0;
    for (const RunId id : flat.runs.ids()) {
        const Run& run = flat.runs[id];
        starts[id] = run.fixedStart.value_or(starts[id]);
        last = std::max(last, std::max(starts[id], run.earliest) + run.longest);
        if (starts[id] >= 0) {
            planned.emplace(run.order, run.batch);
        }
    }
    std::map<std::pair<OrderId, int>, Grains> beginnings;
    for (const RunId id : flat.runs.ids()) {
        const Run& run = flat.runs[id];
        if (starts[id] < 0 && !planned.contains({run.order, run.batch})) {
            starts[id] = beginnings.try_emplace({run.order, run.batch}, last).first->second;
        }
        starts[id] = std::max(starts[id], run.earliest);
        for (const Tie& tie : run.ties) {
            starts[id] = std::max(
                starts[id], starts[tie.from] + (tie.fromStart ? 0 : flat.runs[tie.from].shortest));
        }
        starts[id] = run.fixedStart.value_or(starts[id]);
        last = std::max(last, starts[id] + run.longest);
    }
    return starts;
}

Solution guideFor(const FlatPlant& flat, const Anchor& anchor) {
    IdVector<RunId, Grains> starts = wishedStarts(flat, anchor);
    Solution guide{IdVector<RunId, Moment>(flat.runs.size())};
    for (const TenancyId id : flat.tenancies.ids()) {
        guide.choices.add(flat.tenancies[id].fixedChoice.value_or(anchor.choices[id].value_or(0)));
    }
    // Backwards, so that the work before a fixed run, and a gate that takes a unit, keep up.
    IdVector<RunId, Grains> latest(flat.runs.size(), forever);
    IdVector<RunId, Grains> least(flat.runs.size());
    for (std::size_t i = flat.runs.size(); i-- > 0;) {
        const auto id = static_cast<RunId>(i);
        const bool takes = flat.taskOf(id).kind == TaskKind::Take && latest[id] < forever;
        const Grains start = flat.runs[id].fixedStart.value_or(
            takes ? latest[id] : std::min(std::max(starts[id], least[id]), latest[id]));
        guide.starts[id] = momentAt(std::max<Grains>(start, 0), 1);
        for (const Tie& tie : flat.runs[id].ties) {
            const Grains before =
                start - (tie.fromStart ? 0 : flat.durationOf(tie.from, guide.choices));
            latest[tie.from] = std::min(latest[tie.from], before);
            least[tie.from] = std::max(least[tie.from], before - tie.maxWait);
        }
    }
    return guide;
}

using Campaign = std::pair<OrderId, int>;

Campaign campaignOf(const FlatPlant& flat, RunId id) {
    const Run& run = flat.runs[id];
    return {run.order, run.batch / flat.campaignSize(run.order)};
}

/// Those that overload a resource, cut a changeover short or reach into downtime.
std::set<Campaign> clashingIn(const FlatPlant& flat, const Solution& draft) {
    struct Stay {
        TenancyId tenancy{};
        Grains end = 0;
        int amount = 1;
    };
    std::set<Campaign> clashing;
    IdVector<ResourceId, std::vector<Stay>> stays(flat.resources.size());
    for (const RunId run : draft.byStart()) {
        const Grains start = timeOf(draft.starts[run]);
        for (const TenancyId id : flat.runs[run].opens) {
            const Grains end = timeOf(draft.endOf(flat, id));
            for (const Demand demand : flat.tenancies[id].alternatives[draft.choices[id]]) {
                const FlatResource& resource = flat.resources[demand.resource];
                std::vector<Stay>& running = stays[demand.resource];
                std::erase_if(running, [&](const Stay& stay) {
                    return stay.end + resource.changeover(flat.tenancies[stay.tenancy].kind,
                                                          flat.tenancies[id].kind) <=
                           start;
                });
                running.push_back({id, end, demand.amount});
                std::int64_t load = 0;
                for (const Stay& stay : running) {
                    load += stay.amount;
                }
                for (std::size_t i = 0; load > resource.capacity && i < running.size(); ++i) {
                    clashing.insert(campaignOf(flat, flat.tenancies[running[i].tenancy].opener));
                }
                const auto down =
                    std::ranges::upper_bound(resource.downtime, start, {}, &Period::end);
                if (down != resource.downtime.end() && down->start < end) {
                    clashing.insert(campaignOf(flat, run));
                }
            }
        }
    }
    return clashing;
}

} // namespace

Anchor anchorOf(const FlatPlant& flat, const Schedule& schedule, const OldWork& old) {
    Anchor anchor{.choices = old.choices};
    Grains work = 0;
    for (std::size_t i = 0; i < old.runs.size(); ++i) {
        if (const std::optional<RunId> run = old.runs[i]) {
            work += flat.runs[*run].shortest;
            if (!flat.runs[*run].fixedStart) {
                anchor.starts.push_back(
                    {*run, std::max<Grains>(0, flat.grainsOf(schedule.operations[i].start))});
            }
        }
    }
    std::ranges::stable_sort(anchor.starts, {}, &Anchor::Start::time);
    anchor.penalty = std::max<Grains>(1, work / std::max<Grains>(1, std::ssize(old.runs)));
    return anchor;
}

Repair::Repair(const FlatPlant& flat, const Anchor& anchor, std::uint64_t seed)
    : flat_(flat), anchor_(anchor), random_(seed), guide_(guideFor(flat, anchor)) {}

Neighbourhood Repair::around(const Solution& solution, bool allFree) const {
    return {.solution = &solution,
            .isFree = IdVector<RunId, std::uint8_t>(flat_.runs.size(), allFree ? 1 : 0),
            .anchor = &anchor_};
}

ClauseSearch::End Repair::begin(const Budget& budget, std::uint64_t conflicts) {
    Pace pace(budget, {}, neverSettled);
    // Staying put is a hindrance where much must give way, so it is tried only briefly.
    constexpr std::uint64_t conflictsInPlace = 200;
    Neighbourhood all = around(guide_, true);
    for (const std::uint64_t most : {std::min(conflicts, conflictsInPlace), conflicts}) {
        ClauseSearch search(flat_, unreached, &all, random_);
        search.guideBy(guide_);
        const ClauseSearch::End end = search.run(most, pace, pace.end());
        if (end == ClauseSearch::End::Found) {
            adopt(search.solution());
        }
        if (end != ClauseSearch::End::Paused) {
            return end;
        }
        all.anchor = nullptr;
    }
    return ClauseSearch::End::Paused;
}

void Repair::adopt(Solution solution) {
    solution_ = std::move(solution);
    change_ = anchor_.changeOf(flat_, solution_);
}

/// Fits the batches that clash into the gaps, or at the end, and leaves all others as they were.
void Repair::refit(Cost limit, const Budget& budget) {
    std::set<Campaign> loose = clashingIn(flat_, guide_);
    for (const Anchor::Start old : anchor_.starts) {
        if (anchor_.changeOf(flat_, guide_, old) > 0) {
            loose.insert(campaignOf(flat_, old.run));
        }
    }
    FlatPlant held = flat_;
    for (const auto [run, time] : anchor_.starts) {
        if (!loose.contains(campaignOf(flat_, run))) {
            held.runs[run].earliest = std::max(held.runs[run].earliest, time);
            held.runs[run].fixedStart = time;
            for (const TenancyId opened : flat_.runs[run].opens) {
                held.tenancies[opened].fixedChoice = guide_.choices[opened];
            }
        }
    }
    lessen(held, around(guide_, true), guide_, limit, budget);
}

/// Frees the batch of a run that has moved, and the runs or batches near where it is or was.
Neighbourhood Repair::aroundSomeChange() {
    std::vector<Anchor::Start> moved;
    std::ranges::copy_if(anchor_.starts, std::back_inserter(moved), [&](Anchor::Start old) {
        return anchor_.changeOf(flat_, solution_, old) > 0;
    });
    // The early ones are likelier to be the cause of the others.
    const Anchor::Start seed = moved[static_cast<std::size_t>(
        random_.fraction() * random_.fraction() * static_cast<double>(moved.size()))];
    const Grains centre = random_.chance(0.5) ? seed.time : timeOf(solution_.starts[seed.run]);
    std::vector<RunId> nearest = solution_.byStart();
    std::erase_if(nearest, [&](RunId run) { return flat_.runs[run].fixedStart.has_value(); });
    std::ranges::stable_sort(
        nearest, {}, [&](RunId run) { return std::abs(timeOf(solution_.starts[run]) - centre); });
    const bool wholeBatches = random_.chance(0.5);
    constexpr int mostRuns = 24;
    nearest.resize(std::min<std::size_t>(
        nearest.size(), wholeBatches ? random_.between(0, 4) : random_.between(2, mostRuns)));

    Neighbourhood neighbourhood = around(solution_, false);
    const auto batchOf = [&](RunId run) {
        return std::pair(flat_.runs[run].order, flat_.runs[run].batch);
    };
    std::set batches{batchOf(seed.run)};
    for (const RunId run : nearest) {
        neighbourhood.isFree[run] = 1;
        batches.insert(batchOf(wholeBatches ? run : seed.run));
    }
    for (const RunId run : flat_.runs.ids()) {
        if (batches.contains(batchOf(run))) {
            neighbourhood.isFree[run] = 1;
        }
    }
    return neighbourhood;
}

ClauseSearch::End Repair::lessen(const FlatPlant& flat, Neighbourhood neighbourhood,
                                 const Solution& guide, Cost limit, const Budget& budget) {
    constexpr std::uint64_t allowance = 40; // Of conflicts.
    Pace pace(budget, {}, neverSettled);
    neighbourhood.mostChange = change_ - 1;
    ClauseSearch search(flat, limit, &neighbourhood, random_);
    search.guideBy(guide);
    while (!budget.spent()) {
        const ClauseSearch::End end = search.run(allowance, pace, pace.end());
        if (end != ClauseSearch::End::Found) {
            return end;
        }
        adopt(search.solution());
        search.lowerChange(change_ - 1);
        search.guideBy(solution_);
    }
    return ClauseSearch::End::Paused;
}

void Repair::steady(Cost limit, const Budget& budget) {
    if (Solution sorted = inBatchOrder(flat_, solution_);
        anchor_.changeOf(flat_, sorted) < change_) {
        adopt(std::move(sorted));
    }
    const auto goesOn = [&] { return change_ > 0 && !budget.spent(); };
    if (goesOn()) {
        refit(limit, budget);
    }
    if (goesOn()) {
        lessen(flat_, around(solution_, false), solution_, limit, budget);
    }
    if (goesOn() && lessen(flat_, around(solution_, true), guide_, limit, budget) ==
                        ClauseSearch::End::Refuted) {
        return;
    }
    constexpr int patience = 60;
    for (int idle = 0; idle < patience && goesOn(); ++idle) {
        const Cost before = change_;
        const bool goesBack = random_.chance(0.5);
        lessen(flat_, aroundSomeChange(), goesBack ? guide_ : solution_, limit, budget);
        idle = change_ < before ? 0 : idle;
    }
}

std::optional<Period> Repair::boundsOf(RunId run) const {
    Neighbourhood all = around(guide_, true);
    all.anchor = nullptr;
    Encoding encoding(flat_, unreached, &all);
    if (!encoding.solver().propagate()) {
        return std::nullopt;
    }
    return Period{encoding.solver().low(encoding.startOf(run)),
                  encoding.solver().high(encoding.startOf(run))};
}

} // namespace batchnet::replanning
