#include "core/schedulers/optimiser/excerpt.hpp"

#include "core/schedulers/optimiser/retiming.hpp"

#include <array>

namespace batchnet::optimiser {

Excerpt::Excerpt(const FlatPlant& whole, const Solution& base, Period window)
    : whole_(whole), base_(base), window_(window), flat_(whole.plant, whole.routes),
      runs_(whole.runs.size()), tenancies_(whole.tenancies.size()) {
    flat_.resources = whole.resources;
    flat_.goals = whole.goals;
    flat_.horizon = whole.horizon;
    const Grains reach = findReach();
    select(reach);
    copyRuns(reach);
    copyTenancies();
    first_ = solutionOf(flat_, std::move(first_.starts), std::move(first_.choices));
}

Pin Excerpt::pinOf(RunId run) const {
    const Grains start = timeOf(base_.starts[run]);
    if (start < window_.start) {
        return Pin::Early;
    }
    return start < window_.end ? Pin::None : Pin::Late;
}

/// When all that began before the window's end is over, but for tenancies that span the window.
Grains Excerpt::findReach() const {
    Grains reach = window_.start;
    for (const RunId run : whole_.runs.ids()) {
        if (pinOf(run) != Pin::Late) {
            reach = std::max(reach, timeOf(base_.endOf(whole_, run)));
        }
        for (std::size_t i = 0; pinOf(run) == Pin::None && i < whole_.runs[run].opens.size(); ++i) {
            reach = std::max(reach, timeOf(base_.endOf(whole_, whole_.runs[run].opens[i])));
        }
    }
    return reach;
}

/// Marks the window, and all outside that it could meet.
void Excerpt::select(Grains reach) {
    const auto keep = [&](TenancyId id) {
        tenancies_[id] = id;
        runs_[whole_.tenancies[id].opener] = runs_[whole_.tenancies[id].closer] = RunId{};
    };
    using Nearest = std::optional<std::pair<Moment, TenancyId>>;
    IdVector<ResourceId, std::pair<Nearest, Nearest>> nearest(whole_.resources.size());
    for (const TenancyId id : whole_.tenancies.ids()) {
        const Moment start = base_.starts[whole_.tenancies[id].opener];
        if (timeOf(base_.endOf(whole_, id)) >= window_.start && timeOf(start) <= reach) {
            keep(id);
            continue;
        }
        for (const Demand demand : whole_.tenancies[id].alternatives[base_.choices[id]]) {
            auto& [before, after] = nearest[demand.resource];
            if (timeOf(start) > reach) {
                after = std::min(after.value_or(std::pair(start, id)), {start, id});
            } else {
                before = std::max(before, Nearest({start, id}));
            }
        }
    }
    for (const ResourceId resource : whole_.resources.ids()) {
        for (const Nearest& neighbour : {nearest[resource].first, nearest[resource].second}) {
            if (neighbour && !whole_.resources[resource].changeovers.empty()) {
                keep(neighbour->second);
            }
        }
    }

    IdVector<GoalId, std::array<std::optional<std::pair<Moment, RunId>>, 2>> lasts(
        whole_.goals.size());
    for (const RunId run : whole_.runs.ids()) {
        const Pin pin = pinOf(run);
        if (pin == Pin::None) {
            runs_[run] = run;
        } else {
            auto& last = lasts[whole_.runs[run].goal].at(pin == Pin::Late ? 1 : 0);
            last = std::max(last, std::optional(std::pair(base_.endOf(whole_, run), run)));
        }
        for (const Tie& tie : whole_.runs[run].ties) {
            if (pinOf(tie.from) != pin && (pinOf(tie.from) == Pin::None || tie.maxWait < forever ||
                                           timeOf(base_.endOf(whole_, tie.from)) > window_.start)) {
                runs_[run] = runs_[tie.from] = run;
            }
        }
    }
    for (const GoalId goal : whole_.goals.ids()) {
        for (const auto& last : lasts[goal]) {
            if (last && whole_.goals[goal].weight > 0) {
                runs_[last->second] = last->second;
            }
        }
    }
}

void Excerpt::copyRuns(Grains reach) {
    Run fence{.goal = flat_.goals.add({}), .earliest = reach, .pin = Pin::Late};
    for (const RunId id : whole_.runs.ids()) {
        if (!runs_[id]) {
            continue;
        }
        const Run& run = whole_.runs[id];
        Run copy{run.order,
                 run.task,
                 run.batch,
                 run.goal,
                 std::max(run.earliest, window_.start),
                 0,
                 run.shortest,
                 run.longest,
                 run.durations};
        copy.pin = pinOf(id);
        if (copy.pin != Pin::None) {
            copy.earliest = timeOf(base_.starts[id]);
            copy.shortest = copy.longest = whole_.durationOf(id, base_.choices);
        } else {
            copy.fixedStart = run.fixedStart;
        }
        for (const Tie& tie : run.ties) {
            if (runs_[tie.from]) {
                copy.ties.push_back({*runs_[tie.from], tie.fromStart, tie.maxWait});
            }
        }
        runs_[id] = flat_.runs.add(std::move(copy));
        first_.starts.add(base_.starts[id]);
        if (pinOf(id) != Pin::Late) {
            fence.ties.push_back({*runs_[id]});
        }
    }
    fence_ = flat_.runs.add(std::move(fence));
    first_.starts.add(momentAt(reach, lastTurn - 1));
}

void Excerpt::copyTenancies() {
    for (const TenancyId id : whole_.tenancies.ids()) {
        if (tenancies_[id]) {
            Tenancy copy = whole_.tenancies[id];
            copy.opener = *runs_[copy.opener];
            copy.closer = *runs_[copy.closer];
            tenancies_[id] = flat_.tenancies.add(copy);
            flat_.runs[copy.opener].opens.push_back(*tenancies_[id]);
            flat_.runs[copy.closer].closes.push_back(*tenancies_[id]);
            first_.choices.add(base_.choices[id]);
        }
    }
    for (const RunId id : whole_.runs.ids()) {
        for (const TenancyId timed : whole_.runs[id].timedBy) {
            if (pinOf(id) == Pin::None) {
                flat_.runs[*runs_[id]].timedBy.push_back(*tenancies_[timed]);
            } else if (tenancies_[timed]) {
                flat_.tenancies[*tenancies_[timed]].keepsChoice = true;
            }
        }
    }
}

std::optional<Solution> Excerpt::splice(const Solution& part, const Solution& latest) const {
    std::optional<Grains> offset;
    for (const RunId run : whole_.runs.ids()) {
        if (pinOf(run) == Pin::None) {
            offset = std::max(
                offset, std::optional(timeOf(latest.starts[run]) - timeOf(base_.starts[run])));
        }
    }
    const Grains shift = timeOf(part.starts[fence_]) - flat_.runs[fence_].earliest;
    Solution draft = latest;
    for (const TenancyId id : whole_.tenancies.ids()) {
        if (pinOf(whole_.tenancies[id].opener) == Pin::None) {
            if (latest.choices[id] != base_.choices[id]) {
                return std::nullopt;
            }
            draft.choices[id] = part.choices[*tenancies_[id]];
        }
    }
    // Within one time, the turns are those of the excerpt where it has the run.
    for (const RunId run : whole_.runs.ids()) {
        const Pin pin = pinOf(run);
        const Grains time = pin == Pin::None
                                ? timeOf(part.starts[*runs_[run]]) + *offset
                                : timeOf(latest.starts[run]) + (pin == Pin::Late ? shift : 0);
        draft.starts[run] =
            momentAt(time, turnOf(runs_[run] && pin != Pin::Early ? part.starts[*runs_[run]]
                                                                  : latest.starts[run]));
    }
    return retimed(whole_, draft);
}

} // namespace batchnet::optimiser
