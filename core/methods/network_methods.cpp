#include "core/methods/network_methods.hpp"

#include "core/methods/certify.hpp"
#include "core/methods/certify_network.hpp"
#include "core/methods/parallel.hpp"
#include "core/methods/rule_methods.hpp"
#include "core/modelling/network_net.hpp"
#include "core/schedule/network_checker.hpp"
#include "core/schedulers/network/batch_search.hpp"
#include "core/schedulers/network/dispatch.hpp"

#include <algorithm>
#include <mutex>

namespace batchnet {
namespace {

using End = rtn::BatchSearch::End;

/// A search's effort grows faster than the square of the batches, so more are left to the rules.
constexpr std::int64_t mostSearched = 1000;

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

Result resultOf(const Model& model, const rtn::Facts& facts, NetworkSchedule schedule,
                const Budget& budget) {
    const std::int64_t count = std::ssize(schedule.batches);
    if (count > facts.plannedBatches() && count <= mostSearched) {
        schedule = withoutIdleBatches(facts.network, std::move(schedule), budget);
    }
    return certify(model, facts.objective, schedule);
}

Result dispatch(const Model& model, const rtn::Facts& facts, const Rule& rule, Random random,
                const Budget& budget, const DecisionObserver& observer = {}) {
    const DecisionObserver onNet = [&](Decision decision) {
        for (Contender& contender : decision.contenders) {
            auto& subject = std::get<TransitionId>(contender.subject);
            subject = model.networkNet()->steps[static_cast<rtn::ModeId>(subject)].run;
        }
        observer(decision);
    };
    auto found = rtn::dispatch(facts, rule, random, budget, observer ? onNet : observer);
    if (const Failure* failure = std::get_if<Failure>(&found)) {
        return certify(model, facts.objective, *failure);
    }
    return resultOf(model, facts, std::get<NetworkSchedule>(std::move(found)), budget);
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
          facts_(*model_.network(), request.options.objective, request.budget) {}

    Result run() {
        const RunOptions& options = request_.options;
        const bool onlyRules = facts_.plannedBatches() > mostSearched;
        constexpr double dispatchShare = 0.25;
        offer(byAllRules({model_, options,
                          preludeOf(request_, options.iterations || onlyRules ? 1 : dispatchShare),
                          request_.lowerBound, [](const Result&) {}},
                         facts_));
        if (!settled_ && !onlyRules && !request_.budget.spent()) {
            enough_ = enoughBatches(facts_.network, request_.budget.nextPart(dispatchShare));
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
            best_ = certify(model_, facts_.objective, rtn::refuted());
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
        rtn::Allowance allowance;
        for (std::int64_t spare = spareFor(facts_); !pace.done() && spare <= 3 * mostSearched;) {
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
                Result result =
                    resultOf(model_, facts_, search->model().earliestSchedule(), request_.budget);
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
    rtn::BatchLimits enough_;
    std::mutex mutex_;
    Result best_;
    std::atomic<bool> settled_ = false;
    std::atomic<std::uint64_t> evaluations_ = 0;
};

} // namespace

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

double networkBoundOf(const Model& model, Objective objective, const Budget& budget) {
    return balanceOf(*model.network(),
                     objective == Objective::Cost ? BalanceAim::Cost : BalanceAim::Load, budget)
        .bound;
}

Result dispatchNetwork(const Model& model, Objective objective, const Rule& rule, Random random,
                       const Budget& budget, const DecisionObserver& observer) {
    return dispatch(model, rtn::Facts(*model.network(), objective, budget), rule, random, budget,
                    observer);
}

Result dispatchNetwork(const Request& request) {
    return byAllRules(
        request, rtn::Facts(*request.model.network(), request.options.objective, request.budget));
}

std::optional<Net> cheapestNetOf(const Model& model) {
    const std::optional<BatchCounts> counts = balanceOf(*model.network(), BalanceAim::Cost).counts;
    return counts ? std::optional(rationed(model, *counts)) : std::nullopt;
}

Result optimiseNetwork(const Request& request) {
    return NetworkOptimisation(request).run();
}

} // namespace batchnet
