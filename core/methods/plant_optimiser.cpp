#include "core/methods/plant_optimiser.hpp"

#include "core/methods/certify.hpp"
#include "core/methods/parallel.hpp"
#include "core/methods/rule_methods.hpp"
#include "core/methods/search_methods.hpp"
#include "core/schedulers/dispatcher.hpp"
#include "core/schedulers/optimiser/portfolio.hpp"

#include <mutex>

namespace batchnet {
namespace {

using namespace optimiser;

class Optimisation {
public:
    Optimisation(const FlatPlant& flat, const Request& request)
        : flat_(flat), request_(request),
          incumbent_(flat.costAtLeast(request.lowerBound),
                     [this](const Incumbent::Standing& now) { note(now); }),
          portfolio_(flat, incumbent_) {}

    Result run(std::optional<LocalSearch> search, std::string_view name) {
        const RunOptions& options = request_.options;
        // Steps can be counted exactly only if the engines take turns.
        const int threads = options.iterations ? 1 : threadsFor(options.threads);
        if (!search) {
            portfolio_.begin(request_.budget);
            publish();
        }
        inParallel(rules().size(), threads, [&](std::size_t turn) { applyRule(turn); });
        publish();

        Random seeds(options.seed);
        std::vector<Random> randoms;
        randoms.reserve(threads);
        for (int i = 0; i < threads; ++i) {
            randoms.emplace_back(seeds.next());
        }
        inParallel(threads, threads, [&](std::size_t thread) {
            Pace pace(request_.budget.less(reserve()), options.iterations, incumbent_.settled());
            if (pace.done()) {
                return;
            }
            Crew crew =
                search ? portfolio_.crewFor(*search, name, randoms[thread])
                       : portfolio_.crewFor(static_cast<int>(thread), threads, randoms[thread]);
            bool triesAStar =
                !search && !options.iterations && thread + 1 == randoms.size() && suitsAStar();
            while (!pace.done() && crew.work(pace)) {
                constexpr double aStarAfter =
                    0.3; // Seconds, in which most small plants are proved.
                if (triesAStar && pace.now() > aStarAfter && !pace.done()) {
                    triesAStar = false;
                    proveByAStar();
                }
                if (options.progress) {
                    publishIfDue();
                }
            }
            evaluations_ += pace.evaluations();
        });
        publish();
        return finish();
    }

private:
    /// The time to leave for checking the last schedule.
    Seconds reserve() {
        const std::scoped_lock lock(mutex_);
        return checkTime_ * 1.5;
    }

    void note(const Incumbent::Standing& now) {
        if (now.solution) {
            const std::scoped_lock lock(milestonesMutex_);
            milestones_.push_back({request_.budget.elapsed(), flat_.valueOf(now.solution->cost),
                                   flat_.valueOf(std::min(now.bound, now.solution->cost))});
        }
    }

    void applyRule(std::size_t turn) {
        // `random` is the first rule, but the least likely to do well, so it runs last.
        const Rule& rule = rules()[(turn + 1) % rules().size()];
        constexpr double rulesShare = 0.25;
        const bool hasSchedule = incumbent_.cost() < unreached;
        const Budget budget =
            request_.options.iterations
                ? preludeOf(request_, 1)
                : request_.budget.firstPart(hasSchedule ? rulesShare : 2 * rulesShare);
        if (incumbent_.settled() || (turn > 0 && budget.spent())) {
            return;
        }
        const auto outcome =
            dispatch(flat_.plant, flat_.routes, rule, Random(request_.options.seed), budget);
        if (const Plan* plan = std::get_if<Plan>(&outcome)) {
            incumbent_.offer(solutionOf(flat_, *plan), rule.name);
            if (!hasSchedule) {
                publish();
            }
            return;
        }
        const auto& failure = std::get<Failure>(outcome);
        const std::scoped_lock lock(mutex_);
        if (failure.proved || (!failure_ && !budget.spent())) {
            failure_ = failure;
        }
        if (failure.proved) {
            incumbent_.raiseBound(unreached);
        }
    }

    /// Tokens are anonymous, so A* on the net can prove what has too many symmetries for the exact
    /// search: orders of several batches. Waiting limits make it slow.
    bool suitsAStar() const {
        constexpr std::size_t mostRuns = 120;
        return flat_.runs.size() <= mostRuns && !twinsOf(flat_).empty() &&
               std::ranges::all_of(flat_.runs, [](const Run& run) {
                   return std::ranges::all_of(
                       run.ties, [](const Tie& tie) { return tie.maxWait == forever; });
               });
    }

    void proveByAStar() {
        constexpr double share = 0.1;
        constexpr int megabytes = 200;
        RunOptions options = request_.options;
        options.memoryLimit = std::min(options.memoryLimit, megabytes);
        options.heuristic = Heuristic::Workload;
        const Request brief{request_.model, options, preludeOf(request_, share)};
        if (const Cost known = incumbent_.cost(); known < unreached) {
            // The search sums its costs in floating point.
            constexpr double rounding = 1 - 1e-9;
            incumbent_.raiseBound(
                flat_.costAtLeast(boundByAStar(brief, flat_.valueOf(known)) * rounding));
        }
    }

    /// Keeps checking and showing to a twentieth of one thread's time.
    void publishIfDue() {
        if (const std::unique_lock lock(mutex_, std::try_to_lock);
            lock && request_.budget.elapsed() > published_ + 20 * checkTime_) {
            certifyBest();
        }
    }

    void publish() {
        const std::scoped_lock lock(mutex_);
        certifyBest();
    }

    void certifyBest() {
        const Incumbent::Standing now = incumbent_.standing();
        if (!now.solution || now.solution->cost == certified_) {
            if (best_ && now.bound < bestCost_ && flat_.valueOf(now.bound) > best_->lowerBound) {
                best_->lowerBound = flat_.valueOf(now.bound);
                announce();
            }
            return;
        }
        const Seconds start = request_.budget.elapsed();
        certified_ = now.solution->cost;
        Result result =
            certify(request_.model, request_.options.objective, planOf(flat_, *now.solution));
        published_ = request_.budget.elapsed();
        checkTime_ = published_ - start;
        if (!result.found()) {
            fault_ = result.reason;
            return;
        }
        result.foundBy = now.finder;
        result.lowerBound =
            now.bound >= now.solution->cost ? result.value : flat_.valueOf(now.bound);
        best_ = std::move(result);
        bestCost_ = now.solution->cost;
        announce();
    }

    void announce() {
        {
            const std::scoped_lock lock(milestonesMutex_);
            best_->milestones = milestones_;
        }
        request_.improved(*best_);
    }

    Result finish() {
        const Cost bound = incumbent_.bound();
        if (!best_) {
            Failure failure = failure_.value_or(outOfBudget(request_.budget));
            if (!fault_.empty()) {
                failure = {false, fault_};
            } else if (bound == unreached && !failure.proved) {
                failure = {
                    true,
                    "No order of work keeps all the waiting limits, changeovers and capacities."};
            }
            best_ = certify(request_.model, request_.options.objective, failure);
        } else {
            best_->lowerBound = bound >= bestCost_ ? best_->value : flat_.valueOf(bound);
            best_->milestones = std::move(milestones_);
        }
        if (!fault_.empty() && best_->found()) {
            best_->search = {.note = fault_};
        }
        best_->evaluations = evaluations_;
        return std::move(*best_);
    }

    const FlatPlant& flat_;
    const Request& request_;
    std::mutex milestonesMutex_;
    std::vector<Milestone> milestones_;
    Incumbent incumbent_;
    Portfolio portfolio_;
    std::atomic<std::uint64_t> evaluations_ = 0;

    std::mutex mutex_; ///< For all below.
    Cost certified_ = unreached;
    std::optional<Result> best_;
    Cost bestCost_ = unreached;
    std::optional<Failure> failure_;
    std::string fault_;
    Seconds published_{};
    Seconds checkTime_{};
};

} // namespace

Result optimisePlant(std::optional<LocalSearch> search, std::string_view name,
                     const Request& request) {
    const auto flat = FlatPlant::of(*request.model.monitored(), *request.model.routes(),
                                    request.options.objective);
    if (!flat || flat->runs.empty()) {
        Result result = solveByBestRule(request);
        if (!flat) {
            result.search = {.note = "The schedule is the best rule's: the plant has too many "
                                     "operations or changeovers for the optimiser, or its times or "
                                     "weights are too fine. Rounding them may help."};
        }
        return result;
    }
    return Optimisation(*flat, request).run(search, name);
}

} // namespace batchnet
