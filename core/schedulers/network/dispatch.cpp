#include "core/schedulers/network/dispatch.hpp"

#include "core/plant/limits.hpp"
#include "core/plant/numbers.hpp"
#include "core/schedulers/network/batch_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet::rtn {
namespace {

using Outcome = std::variant<NetworkSchedule, Failure>;

/// A search's effort grows with the square of its batches.
constexpr std::int64_t batchesInCampaign = 600;
constexpr std::int64_t mostInCampaign = 20'000;

Failure unbalanced() {
    return {true, "No whole numbers of batches meet the demand and leave every stock within its "
                  "capacity, and every place within its limits."};
}

Failure tooMany(std::int64_t batches, std::int64_t limit) {
    return {false,
            fmt::format("The demand needs {} batches{}, past the limit of {}. Lower it, or use "
                        "larger batches.",
                        withCommas(batches), limit == mostInCampaign ? " in one campaign" : "",
                        withCommas(limit))};
}

Outcome dispatchAtOnce(const Facts& facts, const Rule& rule, Random random, const Budget& budget,
                       const DecisionObserver& observer) {
    if (facts.balance.impossible) {
        return unbalanced();
    }
    if (facts.plannedBatches() > mostInCampaign) {
        return tooMany(facts.plannedBatches(), mostInCampaign);
    }
    const BatchLimits unknown(facts.network.modes.size());
    BatchSearch search(facts, allowanceOf(facts, unknown, spareFor(facts)).most, {}, rule, random);
    if (observer) {
        search.observe();
    }
    const std::atomic<bool> settled = false;
    optimiser::Pace pace(budget, {}, settled);
    constexpr std::uint64_t mostConflicts = 50'000;
    const BatchSearch::End end = search.run(mostConflicts, pace);
    if (end == BatchSearch::End::Found) {
        if (observer) {
            std::ranges::for_each(search.decisions(), observer);
        }
        return search.model().earliestSchedule();
    }
    if (end == BatchSearch::End::Refuted && search.model().hasAllTimes() &&
        allowanceOf(facts, enoughBatches(facts.network, budget), spareFor(facts)).losesNothing) {
        return refuted();
    }
    return budget.spent()
               ? outOfBudget(budget)
               : Failure{false, "No order of the batches was found that keeps the stocks, "
                                "the capacities, the places' limits and the limit on time."};
}

/// Leaves the quanta and the places as a schedule does. The amounts are not kept up.
void carryOver(Network& network, const NetworkSchedule& schedule) {
    IdVector<PlaceId, int> gains(network.places.size());
    for (const Batch& batch : schedule.batches) {
        const Mode& mode = network.modes[batch.mode];
        for (const auto& [state, quanta] : mode.inputs) {
            network.states[state].quanta.stock -= quanta;
        }
        for (const auto& [state, quanta] : mode.outputs) {
            network.states[state].quanta.stock += quanta;
        }
        for (const Signal& signal : network.tasks[mode.task].takes) {
            --gains[signal.place];
        }
        for (const Signal& signal : network.tasks[mode.task].gives) {
            ++gains[signal.place];
        }
    }
    for (const PlaceId id : gains.ids()) {
        bool& marked = network.places[id].marked;
        marked = gains[id] == 0 ? marked : gains[id] > 0;
    }
}

/// Each campaign brings the stocks an equal step nearer to the demands.
Outcome dispatchInCampaigns(const Facts& facts, const Rule& rule, Random random,
                            const Budget& budget, const DecisionObserver& observer) {
    const std::int64_t campaigns = facts.plannedBatches() / batchesInCampaign;
    Network rest = facts.network;
    NetworkSchedule whole;
    Time begin;
    const DecisionObserver shifted = [&](Decision decision) {
        decision.time += begin;
        observer(decision);
    };
    for (std::int64_t campaign = 1; campaign <= campaigns; ++campaign) {
        for (const StateId id : rest.states.ids()) {
            const Quanta& full = facts.network.states[id].quanta;
            const std::int64_t lack = std::max<std::int64_t>(0, full.demand - full.stock);
            rest.states[id].quanta.demand = full.demand - lack + lack * campaign / campaigns;
        }
        const Outcome part =
            dispatchAtOnce(Facts(rest, facts.objective, budget), rule, Random(random.next()),
                           budget, observer ? shifted : observer);
        const auto* schedule = std::get_if<NetworkSchedule>(&part);
        if (budget.spent()) {
            return outOfBudget(budget);
        }
        if (schedule == nullptr || makespanOf(*schedule) > Time::limit() - begin) {
            return Failure{false,
                           schedule != nullptr
                               ? "The batches would end after the limit on time."
                               : fmt::format("Campaign {} of {} has no schedule. {}", campaign,
                                             campaigns, std::get<Failure>(part).reason)};
        }
        for (const Batch& batch : schedule->batches) {
            whole.batches.push_back({batch.mode, begin + batch.start, begin + batch.end});
        }
        begin += makespanOf(*schedule);
        carryOver(rest, *schedule);
    }
    return whole;
}

} // namespace

Allowance allowanceOf(const Facts& facts, const BatchLimits& enough, std::int64_t spare,
                      const NetworkSchedule& schedule, std::optional<double> known) {
    const Network& network = facts.network;
    Allowance allowance{BatchCounts(network.modes.size())};
    for (const Batch& batch : schedule.batches) {
        ++allowance.most[batch.mode];
    }
    for (const ModeId mode : network.modes.ids()) {
        double needed = enough[mode] ? static_cast<double>(*enough[mode]) : HUGE_VAL;
        if (known && facts.objective == Objective::Makespan) {
            const Value fitting = grainsBelow(facts, *known) / facts.lengthOf(mode);
            needed = std::min(needed, static_cast<double>(std::max<Value>(0, fitting)));
        } else if (known && costOf(network, mode) > 0) {
            needed = std::min(needed, std::floor(*known / costOf(network, mode)));
        }
        std::int64_t& most = allowance.most[mode];
        most = std::max(most, facts.balance.counts ? (*facts.balance.counts)[mode] : 0) +
               std::max<std::int64_t>(2, spare / static_cast<std::int64_t>(network.modes.size()));
        allowance.losesNothing &= needed <= static_cast<double>(most);
        most = std::llround(std::min(needed, static_cast<double>(most)));
    }
    return allowance;
}

std::int64_t spareFor(const Facts& facts) {
    return 100 + facts.plannedBatches();
}

Failure refuted() {
    return {true, "Whatever the batches and their order, a stock runs short or overflows, or a "
                  "place's limit is broken."};
}

Outcome dispatch(const Facts& facts, const Rule& rule, Random random, const Budget& budget,
                 const DecisionObserver& observer) {
    if (facts.plannedBatches() > limits::amount) {
        return tooMany(facts.plannedBatches(), limits::amount);
    }
    if (facts.plannedBatches() < 2 * batchesInCampaign) {
        return dispatchAtOnce(facts, rule, random, budget, observer);
    }
    // Stocks that only just suffice may not outlast the rounding of each campaign.
    Outcome outcome = dispatchInCampaigns(facts, rule, random, budget, observer);
    if (std::holds_alternative<Failure>(outcome) && !budget.spent() && !observer &&
        facts.plannedBatches() <= mostInCampaign) {
        return dispatchAtOnce(facts, rule, random, budget, observer);
    }
    return outcome;
}

} // namespace batchnet::rtn
