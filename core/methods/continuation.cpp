#include "core/methods/continuation.hpp"

#include "core/methods/certify.hpp"
#include "core/methods/user_rules.hpp"
#include "core/modelling/recovery.hpp"
#include "core/net/prospects.hpp"
#include "core/net/retiming.hpp"
#include "core/net/unfolding.hpp"
#include "core/schedulers/graph/net_facts.hpp"
#include "core/schedulers/graph/net_search.hpp"
#include "core/schedulers/net_player.hpp"
#include "core/schedulers/stocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace batchnet {
namespace {

// Shares of the time limit. A rule that gets through at all does so at once.
constexpr double rulesShare = 0.15;
constexpr double invariantsShare = 0.1;
constexpr double searchShare = 0.95;
constexpr const char* fallback = "dterg-fbs";

std::optional<GraphSearch> searchNamed(std::string_view name) {
    static const std::map<std::string_view, GraphSearch> searches{
        {"dijkstra", GraphSearch::Dijkstra},
        {"astar", GraphSearch::AStar},
        {"fbs", GraphSearch::Fbs},
        {fallback, GraphSearch::DtergFbs}};
    const auto found = searches.find(name);
    return found != searches.end() ? std::optional(found->second) : std::nullopt;
}

/// The net with the game's marking, and its times counted from the game's clock.
Net restOf(const Game& game) {
    Net net = game.net();
    for (const PlaceId id : net.places.ids()) {
        Tokens tokens;
        if (game.rule().holds()) {
            for (const Residual& residual : TimedRule::residualsOf(game.state(), id)) {
                tokens.add(residual.count, residual.left);
            }
        }
        tokens.add(game.state().counts[id] - tokens.count(), {});
        net.places[id].tokens = std::move(tokens);
    }
    return net;
}

class Finisher {
public:
    Finisher(const Request& request, const Trace& beginning)
        : request_(request), model_(request.model), options_(request.options),
          game_(*model_.net(), true), beginning_(beginning) {
        rewind();
        rest_ = restOf(game_);
    }

    Result finish(const Method& method) {
        const Prospects prospects = prospectsOf(game_);
        if (prospects.standing == Standing::Goal) {
            return resultOf({}, "the trace");
        }
        if (prospects.standing != Standing::Open) {
            return failed({true, summaryOf(game_, prospects)});
        }
        if (!method.isRule && model_.plant() == nullptr && model_.compiled() == nullptr &&
            game_.rule().holds() && dealsInAmounts(rest_)) {
            return byMethod(method);
        }
        if (const auto search = searchNamed(method.name)) {
            return bySearch(*search, method.name);
        }
        Result ruled = byRules(method);
        if (ruled.status != Status::Unknown || request_.budget.stopped()) {
            return ruled;
        }
        Result searched = bySearch(GraphSearch::DtergFbs, fallback);
        searched.search->note =
            fmt::format("{} found no way to the goal, so {} took over.",
                        method.isRule ? "The rule " + method.name : "The rules", fallback);
        return searched;
    }

private:
    void rewind() {
        game_.load(beginning_);
        game_.seek(beginning_.firings.size());
        game_.waitUntil(beginning_.clock);
    }

    Result failed(const Failure& failure) const {
        return certify(model_, options_.objective, failure);
    }

    /// Rules choose amounts blindly, so the rest is given to the method as a net of its own.
    Result byMethod(const Method& method) {
        RunOptions options = options_;
        options.timeLimit = request_.budget.limit() - request_.budget.elapsed();
        options.progress = nullptr;
        Result rest = run(Model(rest_), method, options);
        Result result = rest.found() ? resultOf(std::move(rest.firings), rest.foundBy)
                                     : failed({rest.status == Status::Infeasible, rest.reason});
        result.search = std::move(rest.search);
        return result;
    }

    Result byRules(const Method& method) {
        const double share = rulesShare / (method.isRule ? 1 : static_cast<double>(rules().size()));
        std::optional<Result> best;
        // `random` is the first rule, and should win no tie.
        for (std::size_t turn = 1; turn <= (method.isRule ? 1 : rules().size()); ++turn) {
            const Rule& rule = method.isRule ? *ruleOf(method) : rules()[turn % rules().size()];
            auto played = play(rest_, rule, Random(options_.seed), request_.budget.nextPart(share),
                               game_.state().residuals);
            const Failure* failure = std::get_if<Failure>(&played);
            Result result = failure != nullptr
                                ? failed(*failure)
                                : resultOf(std::get<0>(std::move(played)), rule.name);
            if (result.status == Status::Infeasible) {
                return result;
            }
            if (!best || (result.found() && (!best->found() || result.value < best->value))) {
                best = std::move(result);
            }
        }
        return std::move(*best);
    }

    Result bySearch(GraphSearch search, std::string_view name) {
        NetSearch wanted{.search = search,
                         .durations = rest_.durations,
                         .heuristic = options_.heuristic,
                         .widths = {static_cast<std::size_t>(options_.globalWidth),
                                    static_cast<std::size_t>(options_.localWidth)},
                         .limits = {request_.budget.firstPart(searchShare),
                                    std::size_t{1'000'000} * options_.memoryLimit}};
        if (model_.plant() == nullptr) {
            wanted.mayDealInAmounts = true;
            wanted.invariants = invariantsOf(rest_, request_.budget.nextPart(invariantsShare));
        } else {
            wanted.invariants = model_.plantNet()->conservations;
            wanted.deliveries =
                deliveriesOf(*model_.plant(), *model_.plantNet(), options_.objective);
        }
        if (wanted.deliveries) {
            for (Delivery& delivery : *wanted.deliveries) {
                delivery.due -= game_.clock();
            }
        }
        NetFindings findings = searchNet(rest_, std::move(wanted));
        Result result = findings.firings ? resultOf(std::move(*findings.firings), name)
                                         : failed(failureOf(findings.end, search));
        result.search = {findings.expanded, findings.stored, rest_.durations};
        return result;
    }

    Failure failureOf(SearchEnd end, GraphSearch search) const {
        if (end == SearchEnd::OutOfTime) {
            return outOfBudget(request_.budget);
        }
        if (end == SearchEnd::OutOfMemory) {
            return {false,
                    fmt::format("The search met its memory limit of {} MB.", options_.memoryLimit)};
        }
        return {false, isBeam(search) ? "Every beam ended in a deadlock or broke a waiting limit."
                                      : "The search found no way from here to the goal."};
    }

    /// The beginning, and then these firings of `rest_`.
    std::vector<Firing> joined(std::vector<Firing> rest) {
        if (model_.plant() != nullptr && game_.rule().holds() && !game_.rule().hasLimits()) {
            rest = earliestFirings(rest_, std::move(rest));
        }
        std::ranges::stable_sort(rest, {}, [&](const Firing& f) { return instantOf(rest_, f); });
        std::vector<Firing> all = beginning_.firings;
        if (game_.rule().holds()) {
            for (const Firing& firing : rest) {
                all.push_back(
                    {firing.transition, firing.start + game_.clock(), firing.end + game_.clock()});
            }
        } else {
            // A search starts the running durations afresh, so only its order is kept.
            game_.fireAll(transitionsOf(rest));
            all = game_.firings();
            rewind();
        }
        return all;
    }

    Result resultOf(std::vector<Firing> rest, std::string_view foundBy) {
        std::vector<Firing> firings = joined(std::move(rest));
        Result result;
        if (model_.plant() == nullptr) {
            result = certify(model_, options_.objective, std::move(firings));
        } else {
            std::optional<Schedule> schedule =
                recoverSchedule(*model_.monitored(), *model_.routes(), *model_.builtNet(), firings);
            if (!schedule) {
                return failed({false, "The firings mix up the parts of different batches."});
            }
            const Verdict verdict = check(*model_.plant(), *schedule, model_.options().monitors);
            if (!verdict.passed()) {
                return failed({false, "The checker refuses the schedule of these firings. " +
                                          verdict.violations.front().message});
            }
            result = certify(model_, options_.objective, std::move(*schedule), std::move(firings));
        }
        result.foundBy = foundBy;
        return result;
    }

    const Request& request_;
    const Model& model_;
    const RunOptions& options_;
    Game game_;
    const Trace& beginning_;
    Net rest_;
};

} // namespace

Result runAfter(const Model& model, const Trace& beginning, const Method& method,
                const RunOptions& options) {
    Trace ordinary = beginning;
    if (model.unfolding() != nullptr) {
        ordinary.firings = model.unfolding()->unfolded(beginning.firings);
    }
    Method finishing = method;
    finishing.solve = [&](const Request& request) {
        return Finisher(request, ordinary).finish(method);
    };
    return run(model, finishing, options);
}

} // namespace batchnet
