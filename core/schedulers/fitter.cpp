#include "core/schedulers/fitter.hpp"

#include <algorithm>
#include <limits>
#include <ranges>

namespace batchnet {
namespace {

/// The dead ends that a search among bookings may meet before a pattern is used instead.
constexpr std::size_t patienceAmongBookings = 300;
/// The branches spent on improving a fit, for each tenancy and at most.
constexpr std::size_t polishPerTenancy = 4;
constexpr std::size_t mostPolish = 100;

} // namespace

bool Fitter::fit(const Route& route, const Stage& stage, const Site& site, Fit& result) {
    auto pattern = patterns_.find(&stage);
    if (pattern == patterns_.end()) {
        if (draft_.begin(route, stage, site) &&
            search(stage, patienceAmongBookings, nullptr, result) == Outcome::Found) {
            return true;
        }
        if (!findPattern(route, stage, result)) {
            return false;
        }
        pattern = patterns_.emplace(&stage, result).first;
    }
    // A frozen draft is sound in itself, so its only remedies move it later, until it fits.
    const bool found =
        draft_.begin(route, stage, site) &&
        std::ranges::all_of(pattern->second.choices, [&](int c) { return draft_.choose(c); }) &&
        draft_.freeze(pattern->second.moments) &&
        search(stage, std::numeric_limits<std::size_t>::max(), nullptr, result) == Outcome::Found;
    misfit_ = {budget_.spent() ? Misfit::Cause::OutOfTime : Misfit::Cause::NotFound};
    return found;
}

bool Fitter::findPattern(const Route& route, const Stage& stage, Fit& pattern) {
    const Outcome outcome = searchAlone(route, stage, true, pattern);
    if (outcome == Outcome::Found) {
        return true;
    }
    misfit_ = {Misfit::Cause::OutOfTime, draft_.contested()};
    if (outcome == Outcome::Exhausted) {
        misfit_.cause = Misfit::Cause::NotFound;
        const Outcome relaxed =
            draft_.isExhaustive() ? outcome : searchAlone(route, stage, false, pattern);
        if (relaxed == Outcome::Found) {
            misfit_.cause = Misfit::Cause::Changeovers;
        } else if (relaxed == Outcome::Exhausted && draft_.isExhaustive() && stage.conclusive) {
            misfit_.cause = Misfit::Cause::Impossible;
        }
    }
    return false;
}

/// Restarts with more patience and other choices, since one bad early choice can cost long.
Fitter::Outcome Fitter::searchAlone(const Route& route, const Stage& stage, bool changeovers,
                                    Fit& pattern) {
    const Timelines empty(plant_.resources.size());
    const std::vector<Instant> releases(stage.members.size());
    const Site site{.timelines = &empty, .releases = releases, .changeovers = changeovers};
    Random random(1);
    Outcome outcome = Outcome::GaveUp;
    for (std::size_t patience = patienceAmongBookings;
         outcome == Outcome::GaveUp && !budget_.spent(); patience += patience / 4) {
        Random* shuffle = patience > patienceAmongBookings ? &random : nullptr;
        outcome = draft_.begin(route, stage, site) ? search(stage, patience, shuffle, pattern)
                                                   : Outcome::Exhausted;
    }
    return outcome;
}

/// Depth first, and for a while after the first fit, branch and bound on the finish.
Fitter::Outcome Fitter::search(const Stage& stage, std::size_t patience, Random* shuffle,
                               Fit& result) {
    branches_.clear();
    forks_.clear();
    Time best = Time::never();
    std::size_t polish = std::min(mostPolish, polishPerTenancy * stage.tenancies.size());
    constexpr std::size_t stepsPerLookAtClock = 32;
    for (std::size_t step = 1;; ++step) {
        const Draft::State state = advance();
        const std::size_t open = branches_.size();
        if (state != Draft::State::Stuck && draft_.finish() < best) {
            if (state == Draft::State::Sound && draft_.isComplete()) {
                best = draft_.finish();
                record(stage, result);
            } else {
                branch(stage, state, shuffle);
            }
        }
        const bool found = best != Time::never();
        const bool tired = found ? polish-- == 0 : branches_.size() == open && patience-- == 0;
        if (tired || (step % stepsPerLookAtClock == 0 && budget_.spent())) {
            return found ? Outcome::Found : Outcome::GaveUp;
        }
        if (!takeNextBranch(best)) {
            return found ? Outcome::Found : Outcome::Exhausted;
        }
    }
}

/// Goes on for as long as there is nothing to decide.
Draft::State Fitter::advance() {
    Draft::State state = draft_.settle(remedies_);
    while (state == Draft::State::Sound && !draft_.isComplete() &&
           draft_.claimOf(draft_.choices().size()).alternatives.size() == 1) {
        state = draft_.choose(0) ? draft_.settle(remedies_) : Draft::State::Stuck;
    }
    return state;
}

void Fitter::branch(const Stage& stage, Draft::State state, Random* shuffle) {
    const std::size_t first = branches_.size();
    forks_.push_back({draft_.mark(), first});
    if (state == Draft::State::Clash) {
        for (const Remedy& remedy : std::views::reverse(remedies_)) {
            branches_.push_back({.remedy = remedy});
        }
    } else {
        const Claim& claim = draft_.claimOf(draft_.choices().size());
        for (int alternative = 0; alternative < std::ssize(claim.alternatives); ++alternative) {
            Branch option{alternative};
            if (probe(stage, option)) {
                branches_.push_back(option);
            }
            draft_.undo(forks_.back().mark);
        }
        std::ranges::sort(std::span(branches_).subspan(first), std::greater(),
                          [](const Branch& b) { return std::pair(b.outlook, *b.alternative); });
    }
    constexpr double shuffled = 0.25;
    const auto count = static_cast<int>(branches_.size() - first);
    if (shuffle != nullptr && count > 1 && shuffle->chance(shuffled)) {
        std::swap(branches_.back(), branches_[first + shuffle->between(0, count - 2)]);
    }
}

/// Sets the outlook of an alternative. Returns false only if it certainly leads nowhere.
bool Fitter::probe(const Stage& stage, Branch& option) {
    const std::size_t index = draft_.choices().size();
    Draft::State state =
        draft_.choose(*option.alternative) ? draft_.settle(remedies_) : Draft::State::Stuck;
    if (state == Draft::State::Stuck) {
        return false;
    }
    while (state == Draft::State::Clash && !budget_.spent()) {
        const Draft::Mark mark = draft_.mark();
        const bool remedied = std::ranges::any_of(remedies_, [&](const Remedy& remedy) {
            draft_.undo(mark);
            return draft_.apply(remedy);
        });
        state = remedied ? draft_.settle(remedies_) : Draft::State::Stuck;
    }
    const Stage::Tenancy& tenancy = stage.tenancies[index];
    option.outlook = {
        state == Draft::State::Sound ? draft_.finish() : Time::limit(), draft_[tenancy.end].time,
        draft_[Stage::endOf(Stage::memberOf(tenancy.start))].time, draft_.changeoverBefore(index)};
    return true;
}

bool Fitter::takeNextBranch(Time finishToBeat) {
    while (!branches_.empty()) {
        while (forks_.back().first == branches_.size()) {
            forks_.pop_back();
        }
        const Branch next = branches_.back();
        branches_.pop_back();
        if (next.outlook.finish < finishToBeat) {
            draft_.undo(forks_.back().mark);
            if (next.alternative ? draft_.choose(*next.alternative) : draft_.apply(next.remedy)) {
                return true;
            }
        }
    }
    return false;
}

void Fitter::record(const Stage& stage, Fit& result) const {
    result.choices = draft_.choices();
    result.changeovers.clear();
    for (std::size_t i = 0; i < stage.tenancies.size(); ++i) {
        result.changeovers.push_back(draft_.changeoverBefore(i));
    }
    result.moments.truncate(0);
    for (const NodeId node : stage.tenanciesAt.ids()) {
        result.moments.add(draft_[node]);
    }
}

} // namespace batchnet
