#include "core/methods/net_optimiser.hpp"

#include "core/methods/certify.hpp"
#include "core/methods/parallel.hpp"
#include "core/methods/rule_methods.hpp"
#include "core/methods/search_methods.hpp"
#include "core/schedulers/optimiser/net_landscape.hpp"
#include "core/schedulers/stocks.hpp"

#include <mutex>

namespace batchnet {
namespace {

using optimiser::LocalSearch;

class NetOptimisation {
public:
    explicit NetOptimisation(const Request& request)
        : request_(request), bound_(request.lowerBound) {}

    Result run(std::optional<LocalSearch> search, std::string_view name) {
        const RunOptions& options = request_.options;
        const bool repeats = options.iterations.has_value();
        const int threads = repeats ? 1 : threadsFor(options.threads);
        constexpr double rulesShare = 0.25;
        constexpr double beamShare = 0.2;
        constexpr double exactShare = 0.4;
        const bool inAmounts = !search && !repeats && dealsInAmounts(*request_.model.net());
        if (inAmounts) { // Rules know nothing of amounts.
            offerSearch(GraphSearch::DtergFbs, "dterg-fbs", beamShare);
        } else {
            offer(solveByBestRule(part(repeats ? 1 : rulesShare)));
        }
        if (!inAmounts && (!search || !best_.found())) {
            searchGraph(GraphSearch::DtergFbs, "dterg-fbs", repeats ? 1 : beamShare);
        }

        Random seeds(options.seed);
        std::vector<Random> randoms;
        randoms.reserve(threads);
        for (int i = 0; i < threads; ++i) {
            randoms.emplace_back(seeds.next());
        }
        inParallel(threads, threads, [&](std::size_t thread) {
            if (inAmounts) {
                searchAmounts(thread, threads);
            } else if (!search && !repeats && thread == 0) {
                searchGraph(GraphSearch::AStar, "astar", current().found() ? exactShare : 1);
            }
            searchLocally(search.value_or(LocalSearch::Anneal), search ? name : "anneal",
                          randoms[thread]);
        });
        best_.lowerBound = bound_;
        best_.evaluations = evaluations_;
        return std::move(best_);
    }

private:
    /// The request with that share of its time from now on, and no progress of its own.
    Request part(double share) const {
        return {request_.model, request_.options, preludeOf(request_, share), request_.lowerBound,
                [](const Result&) {}};
    }

    void offer(Result result) {
        const std::scoped_lock lock(mutex_);
        bound_ = std::max(bound_, result.lowerBound);
        if (result.found() ? !best_.found() || result.value < best_.value
                           : !best_.found() && best_.status != Status::Infeasible) {
            best_ = std::move(result);
            best_.search.reset();
            if (best_.found()) {
                request_.improved(best_);
            }
        }
        settled_ = best_.status == Status::Infeasible || (best_.found() && best_.value <= bound_);
        if (settled_) {
            finished_.request_stop();
        }
    }

    void searchGraph(GraphSearch search, const char* name, double share) {
        if (!settled_ && !request_.budget.spent()) {
            offerSearch(search, name, share);
        }
    }

    void offerSearch(GraphSearch search, const char* name, double share) {
        Result result = solveBySearch(search, part(share));
        result.foundBy = result.found() && result.foundBy.empty() ? name : result.foundBy;
        offer(std::move(result));
    }

    /// Three exact searches, each for a schedule that beats the best so far. Two threads share
    /// them, and the first proof ends the others.
    void searchAmounts(std::size_t thread, int threads) {
        const std::stop_callback passOn(request_.options.stop, [&] { finished_.request_stop(); });
        RunOptions options = request_.options;
        options.memoryLimit = std::max(1, options.memoryLimit / std::min(threads, 2));
        const auto improve = [&](GraphSearch search, const char* name, double share) {
            const auto offerAs = [&](Result result) {
                result.foundBy = result.found() ? name : "";
                offer(std::move(result));
            };
            const Budget budget((request_.budget.limit() - request_.budget.elapsed()) * share,
                                finished_.get_token());
            if (const Result known = current(); !budget.spent()) {
                offerAs(improveBySearch(search, {request_.model, options, budget, 0, offerAs},
                                        known.found() ? known.value : infiniteCost));
            }
        };
        if (thread == 0) {
            improve(GraphSearch::WorkColumns, "columns", threads == 1 ? 0.5 : 1);
        }
        if (thread == (threads == 1 ? 0 : 1)) {
            improve(GraphSearch::DepthColumns, "columns", 0.25);
            improve(GraphSearch::AStar, "astar", 1);
        }
    }

    Result current() {
        const std::scoped_lock lock(mutex_);
        return best_;
    }

    void searchLocally(LocalSearch search, std::string_view name, Random random) {
        const Result start = current();
        optimiser::Pace pace(request_.budget, request_.options.iterations, settled_);
        if (!start.found() || pace.done()) {
            return;
        }
        const auto found = [&](std::vector<Firing> firings, Time /*makespan*/) {
            Result result = certify(request_.model, request_.options.objective, std::move(firings));
            result.foundBy = name;
            offer(std::move(result));
        };
        engineFor(search, optimiser::landscapeOf(*request_.model.net(), start.firings, found),
                  random)
            ->work(pace, pace.end());
        evaluations_ += pace.evaluations();
    }

    const Request& request_;
    std::mutex mutex_;
    Result best_;
    double bound_;
    std::atomic<bool> settled_ = false;
    std::stop_source finished_; ///< Once settled, or stopped.
    std::atomic<std::uint64_t> evaluations_ = 0;
};

} // namespace

Result optimiseNet(std::optional<LocalSearch> search, std::string_view name,
                   const Request& request) {
    return NetOptimisation(request).run(search, name);
}

} // namespace batchnet
