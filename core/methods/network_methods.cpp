#include "core/methods/network_methods.hpp"

#include "core/methods/certify.hpp"
#include "core/methods/certify_network.hpp"
#include "core/methods/parallel.hpp"
#include "core/methods/rule_methods.hpp"
#include "core/modelling/network_net.hpp"
#include "core/plant/numbers.hpp"
#include "core/schedule/network_checker.hpp"
#include "core/schedulers/net_player.hpp"
#include "core/schedulers/network/batch_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <mutex>

namespace batchnet {
namespace {

using End = rtn::BatchSearch::End;
using Limits = IdVector<rtn::ModeId, std::optional<std::int64_t>>;

/// The search's memory grows with the square of the batches, so more are left to the token game.
constexpr std::int64_t mostSearched = 3000;
constexpr std::int64_t mostPlayed = 1'000'000;

Failure unbalanced() {
    return {true, "No whole numbers of batches meet the demand and leave every stock within its "
                  "capacity, and every place within its limits."};
}

Failure refuted() {
    return {true, "Whatever the batches and their order, a stock runs short or overflows, or a "
                  "place's limit is broken."};
}

/// How many batches of each mode a search may use, and whether that loses no better schedule.
struct Allowance {
    BatchCounts most;
    bool losesNothing = true;
};

/// Beyond what the balance or a known schedule has, each mode gets its share of `spare` batches.
Allowance allowanceOf(const rtn::Facts& facts, const Limits& enough, std::int64_t spare,
                      const NetworkSchedule& schedule = {}, std::optional<double> known = {}) {
    const Network& network = facts.network;
    Allowance allowance{BatchCounts(network.modes.size())};
    for (const rtn::Batch& batch : schedule.batches) {
        ++allowance.most[batch.mode];
    }
    for (const rtn::ModeId mode : network.modes.ids()) {
        double needed = enough[mode] ? static_cast<double>(*enough[mode]) : HUGE_VAL;
        if (known && facts.objective == Objective::Makespan) {
            const rtn::Value fitting = rtn::grainsBelow(facts, *known) / facts.lengthOf(mode);
            needed = std::min(needed, static_cast<double>(std::max<rtn::Value>(0, fitting)));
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

std::int64_t spareFor(const rtn::Facts& facts) {
    return 100 + facts.plannedBatches();
}

/// The schedule without a batch and the few that cannot do without it, if that meets the demand.
std::optional<NetworkSchedule> without(const Network& network, NetworkSchedule schedule,
                                       std::size_t batch) {
    constexpr int longestChain = 12;
    for (int removed = 0; removed < longestChain; ++removed) {
        schedule.batches.erase(schedule.batches.begin() + static_cast<std::ptrdiff_t>(batch));
        const std::vector<NetworkViolation> violations = check(network, schedule);
        if (violations.empty()) {
            return schedule;
        }
        if (std::ranges::any_of(violations, [](auto& each) { return each.batches.empty(); })) {
            break;
        }
        batch = violations.front().batches.back();
    }
    return std::nullopt;
}

/// Leaves out the batches that nothing needs, from the last of each mode backwards.
NetworkSchedule withoutIdleBatches(const Network& network, NetworkSchedule schedule,
                                   const Budget& budget) {
    for (bool shrank = true; std::exchange(shrank, false);) {
        IdVector<rtn::ModeId, bool> needed(network.modes.size());
        for (std::size_t i = schedule.batches.size(); i-- > 0 && !budget.spent();) {
            if (const rtn::ModeId mode = schedule.batches[i].mode; !needed[mode]) {
                std::optional<NetworkSchedule> fewer = without(network, schedule, i);
                needed[mode] = !fewer;
                if (fewer) {
                    schedule = std::move(*fewer);
                    i = std::min(i, schedule.batches.size());
                    shrank = true;
                }
            }
        }
    }
    return schedule;
}

Result resultOf(const Model& model, const rtn::Facts& facts, rtn::BatchSearch& search,
                const Budget& budget) {
    NetworkSchedule schedule = search.model().earliestSchedule();
    if (std::ssize(schedule.batches) > facts.plannedBatches()) {
        schedule = withoutIdleBatches(facts.network, std::move(schedule), budget);
    }
    return certify(model, facts.objective, schedule);
}

Net rationed(const Model& model, const BatchCounts& counts) {
    Net net = *model.net();
    for (const rtn::ModeId mode : counts.ids()) {
        const NetworkNet::Steps& steps = model.networkNet()->steps[mode];
        const PlaceId left = net.places.add({.name = net.transitions[steps.run].name + " to run",
                                             .tokens = Tokens(counts[mode]),
                                             .goal = 0});
        net.arcs.push_back({left, steps.start.value_or(steps.run)});
    }
    return net;
}

Result playRationed(const Model& model, const rtn::Facts& facts, const Rule& rule, Random random,
                    const Budget& budget, const DecisionObserver& observer) {
    if (facts.plannedBatches() > mostPlayed) {
        return certify(model, facts.objective,
                       Failure{false, fmt::format("The demand needs {} batches, past the limit of "
                                                  "{}. Lower it, or use larger batches.",
                                                  withCommas(facts.plannedBatches()),
                                                  withCommas(mostPlayed))});
    }
    auto played = play(rationed(model, *facts.balance.counts), rule, random, budget, {}, observer);
    if (auto* failure = std::get_if<Failure>(&played)) {
        failure->proved = false;
    }
    return std::visit([&](const auto& found) { return certify(model, facts.objective, found); },
                      played);
}

Result dispatch(const Model& model, const rtn::Facts& facts, const Rule& rule, Random random,
                const Budget& budget, const DecisionObserver& observer = {}) {
    const auto failed = [&](const Failure& failure) {
        return certify(model, facts.objective, failure);
    };
    if (facts.balance.impossible) {
        return failed(unbalanced());
    }
    if (facts.plannedBatches() > mostSearched) {
        return playRationed(model, facts, rule, random, budget, observer);
    }
    const std::size_t modes = facts.network.modes.size();
    rtn::BatchSearch search(facts, allowanceOf(facts, Limits(modes), spareFor(facts)).most, {},
                            rule, random);
    if (observer) {
        search.observe();
    }
    const std::atomic<bool> settled = false;
    optimiser::Pace pace(budget, {}, settled);
    constexpr std::uint64_t mostConflicts = 50'000;
    const End end = search.run(mostConflicts, pace);
    if (end == End::Refuted && search.model().hasAllTimes() &&
        allowanceOf(facts, enoughBatches(facts.network), spareFor(facts)).losesNothing) {
        return failed(refuted());
    }
    if (end != End::Found) {
        return failed(budget.spent()
                          ? outOfBudget(budget)
                          : Failure{false, "No order of the batches was found that keeps the "
                                           "stocks, the capacities and the places' limits."});
    }
    for (Decision& decision : observer ? search.decisions() : std::vector<Decision>()) {
        for (Contender& contender : decision.contenders) {
            auto& subject = std::get<TransitionId>(contender.subject);
            subject = model.networkNet()->steps[static_cast<rtn::ModeId>(subject)].run;
        }
        observer(decision);
    }
    return resultOf(model, facts, search, budget);
}

Result byAllRules(const Request& request, const rtn::Facts& facts) {
    std::optional<Result> best;
    // A network has no due dates, weights or changeovers, so the other rules only repeat these.
    for (const char* name : {"mwkr", "fifo", "spt", "lpt", "random"}) {
        Result result =
            dispatch(request.model, facts, *std::ranges::find(rules(), name, &Rule::name),
                     Random(request.options.seed), request.budget);
        if (!best || result.status == Status::Infeasible ||
            (result.found() && (!best->found() || std::pair(result.value, result.makespan) <
                                                      std::pair(best->value, best->makespan)))) {
            best = std::move(result);
            if (best->found()) {
                best->foundBy = name;
                request.improved(*best);
            }
        }
        if (request.budget.spent() || best->status == Status::Infeasible) {
            break;
        }
    }
    return std::move(*best);
}

class NetworkOptimisation {
public:
    explicit NetworkOptimisation(const Request& request)
        : request_(request), model_(request.model),
          facts_(*model_.network(), request.options.objective) {}

    Result run() {
        const RunOptions& options = request_.options;
        const bool onlyRules = facts_.plannedBatches() > mostSearched;
        constexpr double rulesShare = 0.25;
        offer(byAllRules({model_, options,
                          preludeOf(request_, options.iterations || onlyRules ? 1 : rulesShare),
                          request_.lowerBound, [](const Result&) {}},
                         facts_));
        if (!settled_ && !onlyRules) {
            enough_ = enoughBatches(facts_.network);
            const int threads = options.iterations ? 1 : threadsFor(options.threads);
            inParallel(threads, threads,
                       [&](std::size_t thread) { search(Random(options.seed + 977 * thread)); });
        }
        best_.evaluations = evaluations_;
        return std::move(best_);
    }

private:
    void offer(Result result) {
        const std::scoped_lock lock(mutex_);
        if (!settled_ && (!best_.found() || (result.found() && result.value < best_.value))) {
            best_ = std::move(result);
            if (best_.found()) {
                request_.improved(best_);
            }
            settled_ = best_.status == Status::Infeasible ||
                       (best_.found() && best_.value <= request_.lowerBound);
        }
    }

    /// Nothing is better than `known`, or without it, there is no schedule.
    void prove(std::optional<double> known) {
        const std::scoped_lock lock(mutex_);
        if (known) {
            best_.lowerBound = *known;
        } else {
            best_ = certify(model_, facts_.objective, refuted());
        }
        settled_ = true;
    }

    /// Brings a thread's copy up to date. False if it was.
    bool follow(std::optional<double>& known, NetworkSchedule& schedule) {
        const std::scoped_lock lock(mutex_);
        if (!best_.found() || known == best_.value) {
            return false;
        }
        known = best_.value;
        schedule = scheduleOf(*model_.networkNet(), best_.firings);
        return true;
    }

    void search(Random random) {
        constexpr std::uint64_t conflictsPerLook = 100;
        constexpr std::size_t mostClauses = 300'000;
        optimiser::Pace pace(request_.budget, request_.options.iterations, settled_);
        std::optional<double> known;
        NetworkSchedule schedule;
        std::optional<rtn::BatchSearch> search;
        Allowance allowance;
        for (std::int64_t spare = spareFor(facts_); !pace.done() && spare <= 4 * mostSearched;) {
            const bool improved = follow(known, schedule);
            if (!search || (improved && facts_.objective == Objective::Cost) ||
                search->model().rememberedCount() > mostClauses) {
                allowance = allowanceOf(facts_, enough_, spare, schedule, known);
                search.emplace(facts_, allowance.most, known, rules().front(),
                               Random(random.next()));
                if (known) {
                    search->guideBy(schedule);
                }
            } else if (improved) {
                search->lowerMakespan(*known);
                search->guideBy(schedule);
            }
            const End end = search->run(conflictsPerLook, pace);
            if (end == End::Found) {
                Result result = resultOf(model_, facts_, *search, request_.budget);
                result.foundBy = "exact";
                const bool isBetter = result.found() && (!known || result.value < *known);
                offer(std::move(result));
                if (!isBetter) {
                    break;
                }
            } else if (end == End::Refuted) {
                if (allowance.losesNothing && search->model().hasAllTimes()) {
                    prove(known);
                }
                search.reset();
                spare *= 2;
            }
        }
        evaluations_ += pace.evaluations();
    }

    const Request& request_;
    const Model& model_;
    rtn::Facts facts_;
    Limits enough_;
    std::mutex mutex_;
    Result best_;
    std::atomic<bool> settled_ = false;
    std::atomic<std::uint64_t> evaluations_ = 0;
};

} // namespace

double networkBoundOf(const Model& model, Objective objective) {
    return balanceOf(*model.network(),
                     objective == Objective::Cost ? BalanceAim::Cost : BalanceAim::Load)
        .bound;
}

Result dispatchNetwork(const Model& model, Objective objective, const Rule& rule, Random random,
                       const Budget& budget, const DecisionObserver& observer) {
    return dispatch(model, rtn::Facts(*model.network(), objective), rule, random, budget, observer);
}

Result dispatchNetwork(const Request& request) {
    return byAllRules(request, rtn::Facts(*request.model.network(), request.options.objective));
}

std::optional<Net> cheapestNetOf(const Model& model) {
    const std::optional<BatchCounts> counts = balanceOf(*model.network(), BalanceAim::Cost).counts;
    return counts ? std::optional(rationed(model, *counts)) : std::nullopt;
}

Result optimiseNetwork(const Request& request) {
    return NetworkOptimisation(request).run();
}

} // namespace batchnet
