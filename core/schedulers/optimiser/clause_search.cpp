#include "core/schedulers/optimiser/clause_search.hpp"

namespace batchnet::optimiser {

ClauseSearch::ClauseSearch(const FlatPlant& flat, Cost limit, const Neighbourhood* neighbourhood,
                           Random& random)
    : flat_(flat), encoding_(flat, limit, neighbourhood), solver_(encoding_.solver()),
      finder_(encoding_), random_(random) {
    if (neighbourhood != nullptr && neighbourhood->anchor != nullptr) {
        stays_ = neighbourhood->anchor->starts;
    }
    for (const TenancyId id : flat.tenancies.ids()) {
        if (!chosen(id)) {
            choosers_.push_back(id);
        }
    }
    std::ranges::stable_sort(choosers_, {},
                             [&](TenancyId id) { return solver_.low(encoding_.startOf(id)); });
}

void ClauseSearch::lowerLimit(Cost limit) {
    encoding_.lowerLimit(limit);
    backedUp();
}

void ClauseSearch::lowerChange(Cost most) {
    encoding_.lowerChange(most);
    backedUp();
}

void ClauseSearch::backedUp() {
    nextChooser_ = 0;
    nextStay_ = 0;
    clashes_.clear();
    for (const Side side : passedOver_) {
        solver_.activities().enqueue(side);
    }
    passedOver_.clear();
}

std::optional<int> ClauseSearch::chosen(TenancyId id) const {
    const std::span<const Literal> flags = encoding_.choicesOf(id);
    const auto found =
        std::ranges::find_if(flags, [&](Literal flag) { return solver_.holds(flag); });
    return found == flags.end() ? std::nullopt
                                : std::optional(static_cast<int>(found - flags.begin()));
}

/// Whether their alternatives, which are chosen, cannot be in use at once.
bool ClauseSearch::exclusive(TenancyId one, TenancyId other) const {
    for (const Demand mine : flat_.tenancies[one].alternatives[*chosen(one)]) {
        for (const Demand theirs : flat_.tenancies[other].alternatives[*chosen(other)]) {
            if (mine.resource == theirs.resource &&
                mine.amount + theirs.amount > flat_.resources[mine.resource].capacity) {
                return true;
            }
        }
    }
    return false;
}

/// Returns false if the alternative is already chosen.
bool ClauseSearch::decideAlternative(TenancyId id) {
    if (chosen(id)) {
        return false;
    }
    const std::span<const Literal> flags = encoding_.choicesOf(id);
    std::pair<double, Literal> best{-1, {}};
    for (int i = 0; i < std::ssize(flags); ++i) {
        const double merit = guide_ && guide_->choices[id] == i
                                 ? 3
                                 : (1 + random_.fraction()) /
                                       static_cast<double>(1 + flat_.tenancies[id].tenures[i]);
        if (solver_.isOpen(flags[i]) && merit > best.first) {
            best = {merit, flags[i]};
        }
    }
    solver_.decide(best.second);
    return true;
}

/// Holds the next run back until its old time, or as near to that as it can be.
bool ClauseSearch::decideStay() {
    for (; nextStay_ < stays_.size(); ++nextStay_) {
        const Side start = encoding_.startOf(stays_[nextStay_].run);
        if (const Grains time = std::min(stays_[nextStay_].time, solver_.high(start));
            solver_.low(start) < time) {
            solver_.decide(solver::atLeast(start, time));
            return true;
        }
    }
    return false;
}

/// How good it looks for one tenancy to precede another. More is better.
double ClauseSearch::appeal(TenancyId earlier, TenancyId later, Grains gap) {
    if (guide_) {
        const Moment start = guide_->starts[flat_.tenancies[later].opener];
        const Moment end = guide_->endOf(flat_, earlier);
        return static_cast<double>(timeOf(start) - timeOf(end)) + (end <= start ? 0.25 : -0.25);
    }
    const Grains end = encoding_.earliest(encoding_.endOf(earlier)) + gap;
    const Side start = encoding_.startOf(later);
    constexpr double noise = 0.5;
    const auto length = static_cast<double>(end - solver_.low(encoding_.startOf(earlier)));
    return static_cast<double>(solver_.high(start) - end) +
           static_cast<double>(solver_.low(start) - end) + noise * length * random_.fraction();
}

bool ClauseSearch::decideActive() {
    solver::Activities& activities = solver_.activities();
    for (; !activities.empty(); activities.pop()) {
        const Literal flag = solver::flag(activities.top());
        if (!solver_.isOpen(flag)) {
            continue;
        }
        const Meaning meaning = encoding_.meaningOf(flag.side);
        if (decideAlternative(meaning.tenancy) || decideAlternative(meaning.later)) {
            return true;
        }
        const double forwards = appeal(meaning.tenancy, meaning.later, 0);
        if (exclusive(meaning.tenancy, meaning.later)) {
            solver_.decide(forwards >= appeal(meaning.later, meaning.tenancy, 0) ? flag : !flag);
            return true;
        }
        passedOver_.push_back(flag.side);
    }
    return false;
}

/// Decides a flag if it is open. Otherwise it is false, and joins the premises of a conflict.
bool ClauseSearch::tryFlag(Literal flag) {
    if (solver_.isOpen(flag)) {
        solver_.decide(flag);
        return true;
    }
    premises_.push_back(!flag);
    return false;
}

ClauseSearch::Step ClauseSearch::refute(const Clash& clash) {
    for (const Use* use : clash.crowd) {
        premises_.push_back(use->present);
    }
    solver_.fail(premises_);
    return Step::Conflict;
}

ClauseSearch::Step ClauseSearch::settlePair(const Clash& clash) {
    const TenancyId one = clash.crowd[0]->tenancy;
    const TenancyId other = clash.crowd[1]->tenancy;
    auto [first, second] = encoding_.separate(clash.resource, *clash.crowd[0], *clash.crowd[1]);
    if (solver_.holds(first)) {
        return settleChangeover(clash, first);
    }
    if (appeal(one, other, encoding_.leastGap(clash.resource, one, other)) <
        appeal(other, one, encoding_.leastGap(clash.resource, other, one))) {
        std::swap(first, second);
    }
    return tryFlag(first) || tryFlag(second) ? Step::Decided : refute(clash);
}

/// Two uses are in order but too close, so they keep the full gap or other work comes between.
ClauseSearch::Step ClauseSearch::settleChangeover(const Clash& clash, Literal ordered) {
    const TenancyId one = clash.crowd[0]->tenancy;
    const TenancyId other = clash.crowd[1]->tenancy;
    if (tryFlag(encoding_.precedes(one, other,
                                   flat_.resources[clash.resource].changeover(
                                       flat_.tenancies[one].kind, flat_.tenancies[other].kind)))) {
        return Step::Decided;
    }
    for (const Use& middle : encoding_.usesOf(clash.resource)) {
        if (middle.isFree && middle.tenancy != one && middle.tenancy != other &&
            tryFlag(encoding_.between(clash.resource, one, middle, other))) {
            return Step::Decided;
        }
    }
    premises_.push_back(ordered);
    return refute(clash);
}

/// Uses that overlap in pairs overlap all at once, so one of a crowd must precede another.
ClauseSearch::Step ClauseSearch::settleCrowd(const Clash& clash) {
    std::vector<std::tuple<double, TenancyId, TenancyId>> options;
    for (const Use* earlier : clash.crowd) {
        for (const Use* later : clash.crowd) {
            if (earlier != later) {
                options.emplace_back(appeal(earlier->tenancy, later->tenancy, 0), earlier->tenancy,
                                     later->tenancy);
            }
        }
    }
    std::ranges::sort(options, std::greater());
    for (const auto& [merit, earlier, later] : options) {
        const Encoding::Point end = encoding_.endOf(earlier);
        const Literal tooEarly =
            solver::atMost(encoding_.startOf(later), encoding_.earliest(end) - 1);
        if (solver_.holds(tooEarly)) {
            premises_.insert(premises_.end(),
                             {tooEarly, solver::atLeast(end.side, solver_.low(end.side))});
        } else if (tryFlag(encoding_.precedes(earlier, later, 0))) {
            return Step::Decided;
        }
    }
    return refute(clash);
}

/// Whether the uses of a clash that was found some decisions ago still overlap in time.
bool ClauseSearch::persists(const Clash& clash) const {
    Grains lastStart = 0;
    Grains firstEnd = forever;
    for (const Use* use : clash.crowd) {
        lastStart = std::max(lastStart, solver_.low(encoding_.startOf(use->tenancy)));
        firstEnd = std::min(firstEnd, encoding_.earliest(encoding_.endOf(use->tenancy)));
    }
    return lastStart < firstEnd;
}

ClauseSearch::Step ClauseSearch::step() {
    if (decideActive()) {
        return Step::Decided;
    }
    for (; nextChooser_ < choosers_.size(); ++nextChooser_) {
        if (decideAlternative(choosers_[nextChooser_])) {
            return Step::Decided;
        }
    }
    if (decideStay()) {
        return Step::Decided;
    }
    while (!clashes_.empty() && !persists(clashes_.back())) {
        clashes_.pop_back();
    }
    premises_.clear();
    if (clashes_.empty()) {
        if (!finder_.takeTurns(premises_)) {
            solver_.fail(premises_);
            return Step::Conflict;
        }
        finder_.find(clashes_);
        if (clashes_.empty()) {
            return Step::Solved;
        }
    }
    const Clash clash = std::move(clashes_.back());
    clashes_.pop_back();
    return clash.crowd.size() == 2 ? settlePair(clash) : settleCrowd(clash);
}

ClauseSearch::End ClauseSearch::run(std::uint64_t conflicts, Pace& pace, double until) {
    const std::uint64_t last = conflicts_ + conflicts;
    constexpr std::uint64_t stepsPerLookAtClock = 32;
    for (std::uint64_t steps = 1; conflicts_ < last; ++steps) {
        pace.count();
        if (steps % stepsPerLookAtClock == 0 && pace.passed(until)) {
            break;
        }
        const Step taken = solver_.propagate() ? step() : Step::Conflict;
        if (taken == Step::Solved) {
            return End::Found;
        }
        if (taken == Step::Conflict) {
            if (!solver_.learn()) {
                return End::Refuted;
            }
            if (++conflicts_ >= nextRestart_) {
                // The intervals are 1, 2, 1, 4, 1, 2, 1, 8 and so on times this.
                constexpr std::uint64_t interval = 50;
                ++restarts_;
                nextRestart_ = conflicts_ + interval * (restarts_ & (~restarts_ + 1));
                solver_.restart();
            }
            backedUp();
        }
    }
    return End::Paused;
}

} // namespace batchnet::optimiser
