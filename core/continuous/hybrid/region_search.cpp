#include "core/continuous/hybrid/region_search.hpp"

#include <cmath>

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

struct Ranked {
    double lead = 0;
    Region region;
};

/// Regions of one clock and merit mostly differ only in the names of their units.
void keepBest(std::vector<Ranked>& all, std::size_t width, double noise,
              std::vector<Region>& kept) {
    std::vector<std::tuple<std::int64_t, double, std::size_t>> order;
    order.reserve(all.size());
    for (std::size_t at = 0; at < all.size(); ++at) {
        order.emplace_back(-std::llround(all[at].lead / noise), all[at].region.clock, at);
    }
    std::ranges::sort(order);
    kept.clear();
    std::optional<std::int64_t> lastRank;
    for (const auto& [rank, clock, at] : order) {
        if (kept.size() < width &&
            (rank != lastRank || clock > kept.back().clock * (1 + 1e-12) ||
             !std::ranges::equal(all[at].region.marking.lots(), kept.back().marking.lots(), {},
                                 &Lot::place, &Lot::place))) {
            kept.push_back(std::move(all[at].region));
            lastRank = rank;
        }
    }
    all.clear();
}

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
    RegionSpace space(net, style);
    RegionOutcome outcome;
    const double noise = pace > 0 ? 1e-8 * pace * net.timeScale : 1e-8;
    std::optional<Region> best;
    std::vector<Region> beam{space.initial()};
    std::vector<Ranked> next;
    for (std::size_t depth = 0; !beam.empty() && !outcome.tooLong; ++depth) {
        for (const Region& region : beam) {
            if (budget.spent()) {
                break;
            }
            const std::size_t known = next.size();
            const auto add = [&](Choice choice) {
                if (std::optional<Region> after = space.after(region, choice)) {
                    next.push_back(
                        {space.meritOf(*after) - pace * after->clock, std::move(*after)});
                }
            };
            for (std::size_t step = 0; step < net.steps.size(); ++step) {
                add({step, false});
                if (style.triesLate) {
                    add({step, true});
                }
            }
            outcome.states += next.size() - known;
            if (std::optional<Region> last = space.finished(region)) {
                if (!best || space.gainOf(*last) > space.gainOf(*best) + noise) {
                    best = std::move(last);
                }
            } else if (next.size() == known) {
                noteDeadEnd(space, region, outcome);
            }
        }
        keepBest(next, width, noise, beam);
        outcome.tooLong = depth >= mostSteps;
    }
    if (best) {
        outcome.course = space.courseOf(*best);
    }
    return outcome;
}

} // namespace batchnet::hybrid
