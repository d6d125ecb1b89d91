#include "core/continuous/hybrid/region_search.hpp"

#include "core/base/random.hpp"

#include <cmath>
#include <deque>

namespace batchnet::hybrid {
namespace {

struct Fork {
    Region region;
    std::vector<Choice> choices; ///< The last is the next to try.
    bool hasTriedEnd = false;
};

/// The first to fire comes last. Of two at one time, the one that cannot wait goes first.
std::vector<Choice> choicesOf(const SearchNet& net, RegionSpace& space, const Region& region,
                              bool late) {
    std::vector<std::tuple<std::int64_t, bool, std::size_t>> timed;
    for (std::size_t step = 0; step < net.steps.size(); ++step) {
        if (const std::optional<double> time = space.timeOf(region, {step, late})) {
            timed.emplace_back(std::llround(*time / net.timeScale * 1e7),
                               !isForced(net, net.steps[step]), step);
        }
    }
    std::ranges::sort(timed, std::greater());
    std::vector<Choice> choices(timed.size());
    std::ranges::transform(timed, choices.begin(),
                           [&](const auto& each) { return Choice{std::get<2>(each), late}; });
    return choices;
}

void noteDeadEnd(RegionSpace& space, const Region& region, RegionOutcome& outcome) {
    Region stalled = space.stalled(region);
    if (stalled.clock > outcome.furthest.clock || outcome.furthest.corners.empty()) {
        outcome.furthest = std::move(stalled);
        outcome.furthest.trail.reset();
    }
}

/// Rolls forward in windows. Where all its regions come to a dead end, it goes back some windows,
/// and passes that time with another trust.
class RegionBeam {
public:
    RegionBeam(const SearchNet& net, const Style& style, std::size_t width, double pace)
        : net_(net), style_(style), width_(width), pace_(pace),
          noise_(pace > 0 ? 1e-8 * pace * net.timeScale : 1e-8), space_(net, style),
          beam_{space_.initial()} {}

    RegionOutcome run(const Budget& budget) && {
        while (!budget.spent() && !outcome_.tooLong) {
            if (depth_ % windowDepth == 0) {
                windows_.emplace_back(depth_, beam_);
                if (windows_.size() > mostWindows) {
                    windows_.pop_front();
                }
            }
            if (detour_ && beam_.front().clock > blockedAt_ + net_.timeScale) {
                detour_.reset();
                attempts_ = 0;
            }
            const double clock = beam_.front().clock;
            const bool canEnd = advance(detour_ ? *detour_ : space_, budget);
            if (beam_.empty() && (canEnd || !retreat(clock))) {
                break;
            }
        }
        if (best_) {
            outcome_.course = space_.courseOf(*best_);
        }
        return std::move(outcome_);
    }

private:
    static constexpr std::size_t windowDepth = 6;
    static constexpr std::size_t mostWindows = 16;
    static constexpr int mostAttempts = 24;

    struct Candidate {
        std::int64_t rank = 0; ///< The least is furthest ahead of the pace.
        double clock = 0;
        std::size_t from = 0;
        Choice choice;
    };

    /// Returns whether the region could run on to the horizon.
    bool expand(RegionSpace& space, std::size_t at) {
        const std::size_t known = candidates_.size();
        for (std::size_t step = 0; step < net_.steps.size(); ++step) {
            for (int late = 0; late <= (style_.triesLate ? 1 : 0); ++late) {
                const Choice choice{step, late == 1};
                if (const std::optional<Outlook> outlook = space.outlookOf(beam_[at], choice)) {
                    candidates_.push_back(
                        {std::llround((pace_ * outlook->clock - outlook->merit) / noise_),
                         outlook->clock, at, choice});
                }
            }
        }
        outcome_.states += candidates_.size() - known;
        std::optional<Region> last = space.finished(beam_[at]);
        if (!last) {
            if (candidates_.size() == known) {
                noteDeadEnd(space, beam_[at], outcome_);
            }
            return false;
        }
        if (!best_ || space.gainOf(*last) > space.gainOf(*best_) + noise_) {
            best_ = std::move(last);
        }
        return true;
    }

    /// Regions of one clock and merit, with tokens in the same places, count as one.
    void keepBest(RegionSpace& space) {
        std::ranges::stable_sort(candidates_, {}, [](const Candidate& each) {
            return std::pair(each.rank, each.clock);
        });
        std::vector<Region> kept;
        const Candidate* last = nullptr;
        for (auto each = candidates_.begin(); each != candidates_.end() && kept.size() < width_;
             ++each) {
            std::optional<Region> region = space.after(beam_[each->from], each->choice);
            if (region && (last == nullptr || each->rank != last->rank ||
                           each->clock > last->clock * (1 + 1e-12) ||
                           !std::ranges::equal(region->marking.lots(), kept.back().marking.lots(),
                                               {}, &Lot::place, &Lot::place))) {
                kept.push_back(std::move(*region));
                last = &*each;
            }
        }
        beam_ = std::move(kept);
        candidates_.clear();
    }

    /// Returns whether one of the regions before could run on to the horizon.
    bool advance(RegionSpace& space, const Budget& budget) {
        bool canEnd = false;
        for (std::size_t at = 0; at < beam_.size() && (at % 16 != 0 || !budget.spent()); ++at) {
            canEnd |= expand(space, at);
        }
        keepBest(space);
        outcome_.tooLong = ++depth_ > mostSteps;
        return canEnd;
    }

    bool retreat(double clock) {
        if (++attempts_ > mostAttempts) {
            return false;
        }
        blockedAt_ = std::max(blockedAt_, clock);
        for (int count = 0; count < 1 + attempts_ / 6 && windows_.size() > 1; ++count) {
            windows_.pop_back();
        }
        std::tie(depth_, beam_) = std::move(windows_.back());
        windows_.pop_back();
        Style other{std::lerp(0.3, 0.99, random_.fraction()), 0, style_.triesLate};
        if (attempts_ % 4 != 2) {
            other.trust = random_.fraction() * (attempts_ < 4 ? style_.trust.value_or(1) : 1);
        }
        detour_.emplace(net_, other);
        return true;
    }

    const SearchNet& net_;
    Style style_;
    std::size_t width_;
    double pace_;
    double noise_;
    RegionSpace space_;
    std::vector<Region> beam_;
    std::vector<Candidate> candidates_;
    std::size_t depth_ = 0;
    std::deque<std::pair<std::size_t, std::vector<Region>>> windows_; ///< The beam as each began.
    std::optional<RegionSpace> detour_;
    double blockedAt_ = 0;
    int attempts_ = 0;
    Random random_{1};
    std::optional<Region> best_;
    RegionOutcome outcome_;
};

} // namespace

RegionOutcome followRegions(const SearchNet& net, const Style& style, std::uint64_t mostRetreats,
                            const Budget& budget) {
    RegionSpace space(net, style);
    RegionOutcome outcome;
    std::vector<Fork> path;
    const auto enter = [&](Region region) {
        std::vector<Choice> choices = choicesOf(net, space, region, false);
        path.push_back({std::move(region), std::move(choices)});
        ++outcome.states;
    };
    enter(space.initial());
    // Retreats count from the deepest point so far, so a long horizon may have many dead ends.
    std::uint64_t retreats = 0;
    double latest = 0;
    while (!path.empty() && retreats <= mostRetreats && !budget.spent() && !outcome.tooLong) {
        Fork& fork = path.back();
        if (!fork.choices.empty()) {
            std::optional<Region> next = space.after(fork.region, fork.choices.back());
            fork.choices.pop_back();
            if (next) {
                retreats = next->clock > latest + net.timeScale ? 0 : retreats;
                latest = retreats == 0 ? std::max(latest, next->clock) : latest;
                enter(std::move(*next));
                outcome.tooLong = path.size() > mostSteps;
            }
        } else if (std::exchange(fork.hasTriedEnd, true)) {
            path.pop_back();
            ++retreats;
        } else if (const std::optional<Region> last = space.finished(fork.region)) {
            outcome.course = space.courseOf(*last);
            break;
        } else {
            noteDeadEnd(space, fork.region, outcome);
            fork.choices = choicesOf(net, space, fork.region, true);
        }
    }
    return outcome;
}

RegionOutcome beamOfRegions(const SearchNet& net, const Style& style, std::size_t width,
                            double pace, const Budget& budget) {
    return RegionBeam(net, style, width, pace).run(budget);
}

} // namespace batchnet::hybrid
