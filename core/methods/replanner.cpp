#include "core/methods/replanner.hpp"

#include "core/base/text.hpp"
#include "core/methods/certify.hpp"
#include "core/methods/parallel.hpp"
#include "core/modelling/firing_sequence.hpp"
#include "core/schedule/checker.hpp"
#include "core/schedulers/bounds.hpp"
#include "core/schedulers/optimiser/exact_search.hpp"
#include "core/schedulers/optimiser/portfolio.hpp"
#include "core/schedulers/replanning/conflict.hpp"

#include <fmt/core.h>

#include <limits>

namespace batchnet::replanning {
namespace {

using namespace optimiser;

/// From the start, so that a dropped bar settles at once.
constexpr Seconds repairTime{0.05};
/// Of the time limit. The rest is for checking and telling.
constexpr double workShare = 0.9;

Cost earliestCost(const FlatPlant& flat) {
    IdVector<GoalId, Cost> costs(flat.goals.size());
    Cost sum = 0;
    for (const Run& run : flat.runs) {
        const Cost cost =
            std::max(costs[run.goal], flat.goals[run.goal].costAt(run.earliest + run.shortest));
        sum += cost - std::exchange(costs[run.goal], cost);
    }
    return sum;
}

} // namespace

std::string faultsAmong(const Model& model, const Baseline& baseline, const Schedule& fixed) {
    constexpr std::size_t mostTold = 5;
    std::vector<std::string> faults;
    for (Violation& violation : check(*model.plant(), fixed, model.options().monitors).violations) {
        // A pin holds the start, and leaves the end to the recipe.
        const bool isHarmless =
            violation.kind == ViolationKind::Missing ||
            (violation.kind == ViolationKind::Duration && !violation.operations.empty() &&
             !baseline.hasStarted(fixed.operations[violation.operations.front()]));
        if (!isHarmless) {
            faults.push_back(std::move(violation.message));
        }
    }
    if (const std::size_t count = faults.size(); count > mostTold) {
        faults.resize(mostTold);
        faults.push_back(fmt::format("That is {} of {} such faults.", mostTold, count));
    }
    return join(faults, " ");
}

Replanner::Replanner(const Model& model, const Situation& situation, std::vector<Fix> fixes,
                     Schedule fixed, const RunOptions& options, Budget budget)
    : model_(model), situation_(situation), options_(options), budget_(std::move(budget)),
      fixed_(std::move(fixed)),
      hasMeasured_(
          std::ranges::any_of(fixes, [](const Fix& fix) { return fix.measured.has_value(); })),
      constraints_(situation.constraintsWith(std::move(fixes))),
      flat_(constraints_.plantUnder(constraints_.all())),
      anchor_(anchorOf(flat_, situation.baseline().schedule, situation.old())),
      repair_(flat_, anchor_, options.seed) {}

Result Replanner::run(std::string_view method, bool optimises) {
    method_ = method;
    const ClauseSearch::End end = repair_.begin(budget_, std::numeric_limits<std::uint32_t>::max());
    if (end != ClauseSearch::End::Found) {
        return failure(end);
    }
    const Seconds spent = budget_.elapsed();
    const Seconds allowed =
        std::min(std::max(repairTime - spent, spent / 4), budget_.limit() - spent);
    repair_.steady(unreached, options_.iterations ? budget_ : Budget(allowed, options_.stop));
    bound_ = std::max(earliestCost(flat_),
                      hasMeasured_ ? 0
                                   : flat_.costAtLeast(lowerBound(flat_.plant, flat_.routes,
                                                                  options_.objective)));
    if (optimises && repair_.solution().cost > bound_) {
        optimise();
    }
    return certified(repair_.solution(), finder_);
}

Result Replanner::failure(ClauseSearch::End end) const {
    Failure failure = outOfBudget(budget_);
    if (end == ClauseSearch::End::Refuted) {
        failure = {true, faultsAmong(model_, situation_.baseline(), fixed_)};
        if (failure.reason.empty()) {
            failure.proved = coversEverySchedule(flat_) && !situation_.old().isGuessed;
            for (const Constraint& constraint :
                 leastConflict(constraints_, anchor_, budget_.firstPart(workShare))) {
                failure.reason = constraints_.describe(constraint) + " " + failure.reason;
            }
            failure.reason +=
                "The order and the durations of the recipes leave no way to keep to that.";
        }
    }
    Result result = certify(model_, options_.objective, failure);
    result.method = method_;
    result.elapsed = budget_.elapsed();
    return result;
}

void Replanner::optimise() {
    Incumbent incumbent(bound_, [](const Incumbent::Standing&) {});
    incumbent.offer(repair_.solution(), finder_);
    Cost shown = unreached;
    Seconds due{};
    const auto show = [&] {
        if (incumbent.cost() < shown && budget_.elapsed() >= due) {
            const Incumbent::Standing now = incumbent.standing();
            const Seconds start = budget_.elapsed();
            shown = now.solution->cost;
            if (const Result result = certified(*now.solution, now.finder);
                options_.progress && result.found()) {
                options_.progress(result);
            }
            due = start + 20 * (budget_.elapsed() - start);
        }
    };
    show();

    constexpr double searchShare = 0.75; // The rest is for taking changes back, and for checking.
    const Budget search = budget_.firstPart(searchShare);
    Portfolio portfolio(flat_, incumbent);
    portfolio.begin(search);
    const int threads = options_.iterations ? 1 : threadsFor(options_.threads);
    std::atomic<std::uint64_t> evaluations = 0;
    inParallel(threads, threads, [&](std::size_t thread) {
        Random random(Random(options_.seed).next() + thread);
        Pace pace(search, options_.iterations, incumbent.settled());
        Crew crew = portfolio.crewFor(static_cast<int>(thread), threads, random);
        while (!pace.done() && crew.work(pace)) {
            if (thread == 0) {
                show();
            }
        }
        evaluations += pace.evaluations();
    });
    evaluations_ = evaluations;

    const Incumbent::Standing best = incumbent.standing();
    bound_ = situation_.old().isGuessed ? bound_ : best.bound;
    if (best.solution->cost < repair_.solution().cost) {
        finder_ = best.finder;
        repair_.adopt(*best.solution);
        repair_.steady(best.solution->cost, budget_.firstPart(workShare));
    }
}

Result Replanner::certified(const Solution& solution, std::string_view finder) {
    const Plan plan = planOf(flat_, solution);
    Schedule schedule =
        situation_.numbering().inNumbers(scheduleOf(flat_.plant, flat_.routes, plan));
    auto revision =
        std::make_shared<const Revision>(revise(*model_.plant(), situation_.baseline(), schedule));
    const BuiltNet* built = model_.builtNet();
    Result result = built == nullptr || hasMeasured_
                        ? certify(model_, options_.objective, std::move(schedule))
                        : certify(model_, options_.objective, std::move(schedule),
                                  firingsOf(flat_.plant, flat_.routes, *built, plan));
    result.method = method_;
    result.elapsed = budget_.elapsed();
    if (!result.found()) {
        return result;
    }
    result.status = solution.cost <= bound_ ? Status::Optimal : Status::Feasible;
    result.lowerBound = solution.cost <= bound_ ? result.value : flat_.valueOf(bound_);
    result.foundBy = finder;
    result.revision = std::move(revision);
    result.evaluations = evaluations_;
    milestones_.push_back({result.elapsed, result.value, result.lowerBound});
    result.milestones = milestones_;
    if (hasMeasured_) {
        result.warnings.emplace_back("Some actual durations are not the recipes', so the schedule "
                                     "is checked but does not replay on the net.");
    }
    return result;
}

} // namespace batchnet::replanning
