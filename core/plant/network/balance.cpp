#include "core/plant/network/balance.hpp"

#include "core/plant/network/stores.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

using End = LinearProgram::Solution::End;
using Limits = IdVector<rtn::ModeId, std::optional<std::int64_t>>;

/// A greater number of batches is as good as none known.
constexpr double mostBatches = 1e9;

int nodesFor(const Network& network) {
    return static_cast<int>(std::clamp<std::size_t>(60'000 / (network.modes.size() + 1), 20, 2000));
}

/// A small program is solved even when the time is up, so that its result does not depend on load.
LinearProgram::Solution solveWithin(const Budget& budget, LinearProgram& program, int nodes) {
    constexpr double leastSeconds = 0.2;
    const double left = budget.stopped() ? 0 : (budget.limit() - budget.elapsed()).count();
    program.mostSeconds = std::clamp(left, leastSeconds, LinearProgram().mostSeconds);
    return program.solve(nodes);
}

/// What the program's rounding may have added to a value, or taken from it.
double slackOf(double value) {
    return 1e-6 + 1e-7 * std::abs(value);
}

/// Empty unless the values, as whole numbers, balance exactly.
std::optional<BatchCounts> countsOf(const Network& network, const rtn::Stores& stores,
                                    const LinearProgram::Solution& solution) {
    if (!solution.values) {
        return std::nullopt;
    }
    BatchCounts counts;
    for (const rtn::ModeId mode : network.modes.ids()) {
        counts.add(std::llround(std::min((*solution.values)[indexOf(mode)], mostBatches)));
    }
    for (const rtn::Store& store : stores) {
        auto left = static_cast<long double>(store.initial);
        for (const auto& [mode, amount] : store.givers) {
            left += static_cast<long double>(counts[mode]) * amount;
        }
        for (const auto& [mode, amount] : store.takers) {
            left -= static_cast<long double>(counts[mode]) * amount;
        }
        if (left < store.leastAtEnd || (store.mostAtEnd && left > *store.mostAtEnd)) {
            return std::nullopt;
        }
    }
    return counts;
}

/// The batches of a mode that alone give each store all that is ever taken from it or wanted of it.
/// A further one can be left out, unless it makes room. Empty if it may, or the takers are
/// unbounded.
std::optional<std::int64_t> usefulBatches(const rtn::Stores& stores, const Limits& limits,
                                          rtn::ModeId mode) {
    double most = 0;
    for (const rtn::Store& store : stores) {
        if (store.capacity && (store.place || !store.givers.empty()) &&
            std::ranges::count(store.takers, mode, &rtn::Share::mode) > 0) {
            return std::nullopt;
        }
        const auto own = std::ranges::find(store.givers, mode, &rtn::Share::mode);
        if (own == store.givers.end()) {
            continue;
        }
        auto wanted = static_cast<double>(store.leastAtEnd - store.initial);
        for (const auto& [taker, amount] : store.takers) {
            if (!limits[taker]) {
                return std::nullopt;
            }
            wanted += static_cast<double>(*limits[taker]) * static_cast<double>(amount);
        }
        most = std::max(most, std::ceil(wanted / static_cast<double>(own->amount)));
    }
    return most <= mostBatches ? std::optional(std::llround(most)) : std::nullopt;
}

/// For each resource, a time before which it is idle, and before which no schedule ends.
IdVector<rtn::ResourceId, Time> leadsOf(const Network& network, const rtn::Stores& stores) {
    const IdVector<rtn::ModeId, Time> starts = rtn::earliestStarts(network, stores);
    Time end;
    for (const rtn::Store& store : stores) {
        Time first = Time::limit();
        for (const rtn::Share& giver : store.givers) {
            first = std::min(first, starts[giver.mode]);
        }
        end =
            store.leastAtEnd > store.initial && first < Time::limit() ? std::max(end, first) : end;
    }
    IdVector<rtn::ResourceId, Time> leads(network.resources.size(), end);
    for (const rtn::ModeId mode : starts.ids()) {
        Time& lead = leads[network.modes[mode].resource];
        lead = std::min(lead, starts[mode]);
    }
    return leads;
}

} // namespace

Limits enoughBatches(const Network& network, const Budget& budget) {
    const rtn::Stores stores = rtn::storesOf(network);
    LinearProgram program = rtn::balanceProgram(network, stores);
    Limits limits(network.modes.size());
    bool tightened = true;
    const auto limit = [&](rtn::ModeId mode, std::optional<std::int64_t> most) {
        const bool isLess = most && (!limits[mode] || *most < *limits[mode]);
        if (isLess) {
            limits[mode] = most;
            program.variables[indexOf(mode)].most = static_cast<double>(*most);
            tightened = true;
        }
        return isLess;
    };
    constexpr int rounds = 3;
    constexpr std::size_t mostModesForPrograms = 120;
    for (int round = 0; round < rounds && std::exchange(tightened, false); ++round) {
        for (std::size_t pass = 0; pass < network.modes.size(); ++pass) {
            bool changed = false;
            for (const rtn::ModeId mode : network.modes.ids()) {
                changed |= limit(mode, usefulBatches(stores, limits, mode));
            }
            if (!changed || budget.spent()) {
                break;
            }
        }
        if (network.modes.size() > mostModesForPrograms) {
            break;
        }
        for (const rtn::ModeId mode : network.modes.ids()) {
            if (budget.spent()) {
                return limits;
            }
            program.variables[indexOf(mode)].cost = -1;
            const LinearProgram::Solution most = solveWithin(budget, program, 0);
            program.variables[indexOf(mode)].cost = 0;
            if (most.end == End::Infeasible) {
                return Limits(network.modes.size(), 0);
            }
            if (most.bound && -*most.bound < mostBatches) {
                limit(mode, static_cast<std::int64_t>(slackOf(*most.bound) - *most.bound));
            }
        }
    }
    return limits;
}

Balance balanceOf(const Network& network, BalanceAim aim, const Budget& budget) {
    const rtn::Stores stores = rtn::storesOf(network);
    const Time grain = grainOf(network);
    const auto grainsOf = [&](rtn::ModeId mode) {
        const std::int64_t grains = network.modes[mode].duration.ticks() / grain.ticks();
        return static_cast<double>(grains);
    };
    LinearProgram program = rtn::balanceProgram(network, stores);
    // One more variable is at least each of the sums that the aim is about.
    const std::size_t top = program.variables.size();
    program.variables.push_back({.cost = 1, .isWhole = aim != BalanceAim::Cost});
    const std::size_t firstSum = program.rows.size();
    program.rows.resize(firstSum + (aim == BalanceAim::Load ? network.resources.size() : 1),
                        {.terms = {{top, -1}}, .most = 0});
    for (const rtn::ModeId mode : network.modes.ids()) {
        const std::size_t sum = aim == BalanceAim::Load ? indexOf(network.modes[mode].resource) : 0;
        program.rows[firstSum + sum].terms.emplace_back(
            indexOf(mode), aim == BalanceAim::Cost ? costOf(network, mode) : grainsOf(mode));
    }
    if (aim == BalanceAim::Load) {
        std::size_t row = firstSum;
        for (const Time lead : leadsOf(network, stores)) {
            program.rows[row++].most = -(lead.ticks() / grain.ticks());
        }
    }
    const LinearProgram::Solution solution = solveWithin(budget, program, nodesFor(network));
    Balance balance{countsOf(network, stores, solution), solution.end == End::Infeasible};
    const double bound = std::max(0.0, solution.bound.value_or(0));
    if (aim != BalanceAim::Cost) {
        const double ticks =
            std::max(0.0, std::ceil(bound - slackOf(bound))) * static_cast<double>(grain.ticks());
        balance.bound = ticks / Time::ticksPerUnit;
    } else if (solution.end == End::Optimal && balance.counts) {
        for (const rtn::ModeId mode : network.modes.ids()) {
            balance.bound += static_cast<double>((*balance.counts)[mode]) * costOf(network, mode);
        }
    } else {
        balance.bound = std::max(0.0, bound - slackOf(bound));
    }

    // Of the numbers that do as well, those with the least work have no idle batches.
    if (balance.counts && aim != BalanceAim::Work) {
        const double reached = (*solution.values)[top];
        program.variables[top] = {.most = reached * (1 + 1e-9)};
        for (const rtn::ModeId mode : network.modes.ids()) {
            program.variables[indexOf(mode)].cost = grainsOf(mode);
        }
        if (auto leaner =
                countsOf(network, stores, solveWithin(budget, program, nodesFor(network)))) {
            balance.counts = std::move(leaner);
        }
    }
    return balance;
}

} // namespace batchnet
