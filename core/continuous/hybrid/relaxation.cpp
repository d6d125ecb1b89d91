#include "core/continuous/hybrid/relaxation.hpp"

#include "core/continuous/hybrid/linear_program.hpp"

#include <cmath>

namespace batchnet::hybrid {
namespace {

/// As a share of the horizon: times this close count as one.
constexpr double hair = 1e-11;

/// When the store can first hold that much, if the steps first fire at those times.
double firstHolding(const SearchNet& net, std::size_t at, double amount,
                    std::span<const double> firsts) {
    const Store& store = net.stores[at];
    const double lack = amount - store.initial;
    if (lack <= 1e-12 * store.size) {
        return 0;
    }
    double fill = 0;
    for (const auto& [stream, share] : store.streams) {
        const Range rates = net.streams[stream].anyRates();
        fill += share * (share > 0 ? rates.most : rates.least);
    }
    double first = fill > 0 ? lack / fill : infinity;
    for (std::size_t step = 0; step < net.steps.size(); ++step) {
        first = std::min(first, net.steps[step].changes[at] > 0 ? firsts[step] : infinity);
    }
    return first;
}

/// No step fires before its entry.
std::vector<double> firstFiringsOf(const SearchNet& net, std::optional<std::size_t> ignored) {
    std::vector<double> firsts(net.steps.size(), infinity);
    IdVector<PlaceId, double> given(net.sites.size(), infinity);
    for (bool moved = true; std::exchange(moved, false);) {
        for (std::size_t at = 0; at < net.steps.size(); ++at) {
            const Step& step = net.steps[at];
            double first = net.misfitOf(step) ? infinity : step.release.toDouble();
            for (const Need& need : step.inputs) {
                first = std::max(first, need.wait.toDouble() +
                                            std::min(given[need.place],
                                                     net.initial.stampOf(need.place, need.weight)));
            }
            for (std::size_t store = 0; store < net.stores.size(); ++store) {
                if (store != ignored && step.takes[store] > 0) {
                    first = std::max(first, firstHolding(net, store, step.takes[store], firsts));
                }
            }
            if (first < firsts[at]) {
                firsts[at] = first;
                moved = true;
                for (const Weighted& output : step.outputs) {
                    given[output.place] =
                        std::min(given[output.place], first + step.duration.toDouble());
                }
            }
        }
    }
    return firsts;
}

/// How often a step can fire within that much time, with or without its last instant.
double firingsWithin(const Step& step, double time, bool inclusive, double scale) {
    const double noise = hair * scale;
    if (inclusive ? time < -noise : time <= noise) {
        return 0;
    }
    if (step.spacing == 0) {
        return infinity;
    }
    return inclusive ? std::floor((time + noise) / step.spacing) + 1
                     : std::ceil((time - noise) / step.spacing);
}

/// The instants just before a step can fire once more, near both ends, and then `end`.
std::vector<double> instantsOf(const SearchNet& net, std::span<const double> firsts, double end,
                               std::size_t most) {
    const double noise = 2 * hair * net.end;
    std::vector<double> instants;
    const auto add = [&](double time) {
        if (time > noise && time < end - noise && instants.size() < most &&
            std::ranges::none_of(
                instants, [&](double other) { return std::abs(other - time) < noise; })) {
            instants.push_back(time);
        }
    };
    for (std::size_t turn = 0; turn < most && instants.size() < most; ++turn) {
        const auto turns = static_cast<double>(turn);
        for (std::size_t at = 0; at < net.steps.size(); ++at) {
            const double spacing = net.steps[at].spacing;
            add(firsts[at] + turns * spacing);
            if (spacing > 0 && firsts[at] < end) {
                add(firsts[at] + (std::floor((end - firsts[at]) / spacing) - turns) * spacing);
            }
            // What must still pass a unit has to reach it this much before the end.
            if (spacing > 0 && turn < 2 && net.steps[at].twins.empty()) {
                add(end - (turns + 1) * spacing + 2 * noise);
            }
        }
    }
    instants.push_back(end);
    std::ranges::sort(instants);
    return instants;
}

class GridProgram {
public:
    GridProgram(const SearchNet& net, double end, std::optional<std::size_t> ignored,
                std::size_t mostInstants)
        : net_(net), ignored_(ignored), firsts_(firstFiringsOf(net, ignored)),
          instants_(instantsOf(net, firsts_, end, mostInstants)), flows_(net.streams.size()) {
        // The last instant comes twice: before and after what fires then.
        instants_.push_back(end);
        for (std::size_t at = 0; at < instants_.size(); ++at) {
            addInstant(at);
            requireLevels();
            requireTokens(at);
            requirePools(instants_[at]);
        }
    }

    Ceiling solve(const Budget& budget) const {
        Sum gain;
        for (std::size_t at = 0; at < net_.steps.size(); ++at) {
            gain.add(counts_.back()[at], net_.steps[at].gain);
        }
        for (std::size_t at = 0; at < net_.streams.size(); ++at) {
            gain.add(flows_[at], net_.streams[at].gain);
        }
        const Solution solution = program_.maximise(gain, budget);
        return {solution.kind == Solution::Kind::Infeasible,
                solution.found() ? solution(gain) : infinity};
    }

private:
    bool isLast(std::size_t at) const { return at + 1 == instants_.size(); }

    void addInstant(std::size_t at) {
        const double time = instants_[at];
        const double length = time - (at > 0 ? instants_[at - 1] : 0);
        counts_.emplace_back();
        for (std::size_t each = 0; each < net_.steps.size(); ++each) {
            const Step& step = net_.steps[each];
            Sum count = program_.variable(
                0, firingsWithin(step, time - firsts_[each], isLast(at), net_.end));
            if (at > 0) {
                program_.require(count - counts_[at - 1][each], 0,
                                 firingsWithin(step, length, true, net_.end));
            }
            counts_.back().push_back(std::move(count));
        }
        for (std::size_t each = 0; each < net_.streams.size(); ++each) {
            const Range rates = net_.streams[each].anyRates();
            Sum flow = program_.variable();
            program_.require(flow - flows_[each], rates.least * length, rates.most * length);
            flows_[each] = std::move(flow);
        }
    }

    void requireLevels() {
        for (std::size_t at = 0; at < net_.stores.size(); ++at) {
            Sum level{net_.stores[at].initial};
            Sum drawn;
            for (std::size_t step = 0; step < net_.steps.size(); ++step) {
                const double change = net_.steps[step].changes[at];
                level.add(counts_.back()[step], change);
                drawn.add(counts_.back()[step], std::max(0.0, -change));
            }
            if (at != ignored_ && net_.stores[at].mostDrawn < infinity) {
                program_.require(drawn, 0, net_.stores[at].mostDrawn);
            }
            for (const auto& [stream, share] : net_.stores[at].streams) {
                level.add(flows_[stream], share);
            }
            if (at != ignored_) {
                program_.require(level, 0);
            }
        }
    }

    /// A token that is taken by now was made at least its wait earlier.
    void requireTokens(std::size_t at) {
        IdVector<PlaceId, Sum> left(net_.sites.size());
        IdVector<PlaceId, double> waits(net_.sites.size(), infinity);
        for (std::size_t step = 0; step < net_.steps.size(); ++step) {
            for (const Need& need : net_.steps[step].inputs) {
                left[need.place].add(counts_[at][step], -static_cast<double>(need.weight));
                waits[need.place] = std::min(waits[need.place], need.wait.toDouble());
            }
        }
        for (std::size_t step = 0; step < net_.steps.size(); ++step) {
            for (const auto& [place, weight] : net_.steps[step].outputs) {
                const double made = instants_[at] - waits[place] -
                                    net_.steps[step].duration.toDouble() +
                                    (isLast(at) ? 1 : -1) * hair * net_.end;
                const std::size_t then =
                    std::ranges::lower_bound(instants_, made) - instants_.begin();
                if (made > 0) {
                    left[place].add(counts_[std::min(then, at)][step], static_cast<double>(weight));
                }
            }
        }
        for (const PlaceId place : net_.sites.ids()) {
            const std::vector<std::size_t>& takers = net_.sites[place].takers;
            if (!takers.empty() && net_.steps[takers.front()].twins.empty()) {
                program_.require(left[place], -static_cast<double>(net_.initial.count(place)));
            }
        }
    }

    void requirePools(double time) {
        for (const Pool& pool : net_.pools) {
            Sum load;
            bool isImplied = true;
            for (std::size_t step = 0; step < net_.steps.size(); ++step) {
                load.add(counts_.back()[step], pool.loads[step]);
                isImplied &= pool.loads[step] == 0 || !net_.steps[step].twins.empty();
            }
            double available = 0;
            for (const Lot& lot : net_.initial.lots()) {
                available += pool.weights[lot.place] * static_cast<double>(lot.count) *
                             std::max(0.0, time - birthOf(net_, lot));
            }
            if (!isImplied) {
                program_.require(load, -infinity, available);
            }
        }
    }

    const SearchNet& net_;
    std::optional<std::size_t> ignored_;
    std::vector<double> firsts_;
    std::vector<double> instants_;
    LinearProgram program_;
    std::vector<std::vector<Sum>> counts_; ///< The firings of each step before each instant.
    std::vector<Sum> flows_;               ///< Up to the latest instant.
};

} // namespace

Ceiling ceilingOf(const SearchNet& net, double end, const Budget& budget,
                  std::optional<std::size_t> ignored) {
    constexpr std::size_t mostVariables = 400;
    const std::size_t width = net.steps.size() + net.streams.size() + 1;
    const Ceiling fine =
        GridProgram(net, end, ignored, std::max<std::size_t>(mostVariables / width, 4))
            .solve(budget);
    return fine.isInfeasible || fine.gain < infinity
               ? fine
               : GridProgram(net, end, ignored, 0).solve(budget);
}

std::vector<double> mostFiringsOf(const SearchNet& net) {
    std::vector<double> counts = firstFiringsOf(net, std::nullopt);
    for (std::size_t at = 0; at < counts.size(); ++at) {
        counts[at] = firingsWithin(net.steps[at], net.end - counts[at], true, net.end);
    }
    return counts;
}

double birthOf(const SearchNet& net, const Lot& lot) {
    return lot.stamp - net.sites[lot.place].leastDuration.toDouble();
}

} // namespace batchnet::hybrid
