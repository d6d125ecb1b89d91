#include "core/methods/rule_methods.hpp"

#include "core/methods/certify.hpp"
#include "core/methods/network_methods.hpp"
#include "core/methods/parallel.hpp"
#include "core/schedulers/dispatcher.hpp"
#include "core/schedulers/net_player.hpp"

#include <mutex>

namespace batchnet {

Result solveByRule(const Rule& rule, const Request& request) {
    const Model& model = request.model;
    const Random random(request.options.seed);
    const auto certified = [&](const auto& found) {
        return certify(model, request.options.objective, found);
    };
    std::vector<std::string> warnings;
    Result result =
        model.network() != nullptr
            ? dispatchNetwork(model, request.options.objective, rule, random, request.budget)
        : model.plant() != nullptr
            ? std::visit(certified, dispatch(*model.monitored(), *model.routes(), rule, random,
                                             request.budget))
            : std::visit(certified,
                         play(*model.net(), rule, random, request.budget, {}, {}, &warnings));
    std::ranges::move(warnings, std::back_inserter(result.warnings));
    result.foundBy = result.found() ? rule.name : "";
    return result;
}

Result solveByBestRule(const Request& request) {
    if (request.model.network() != nullptr) {
        return dispatchNetwork(request);
    }
    // `random` is the first rule, but the least likely to do well, so it runs last.
    const auto ruleAt = [](std::size_t turn) { return rules()[(turn + 1) % rules().size()]; };
    std::mutex mutex;
    std::optional<Result> best;
    std::size_t bestTurn = 0;
    const auto standing = [](const Result& result, std::size_t turn) {
        return std::tuple(!result.found(), result.status, result.value, turn);
    };
    inParallel(rules().size(), request.options.threads, [&](std::size_t turn) {
        if (const std::scoped_lock lock(mutex);
            best && (request.budget.spent() || best->status == Status::Infeasible ||
                     (best->found() && best->value <= request.lowerBound && bestTurn < turn))) {
            return;
        }
        Result result = solveByRule(ruleAt(turn), request);
        const std::scoped_lock lock(mutex);
        if (!best || standing(result, turn) < standing(*best, bestTurn)) {
            if (result.found() && (!best || !best->found() || result.value < best->value)) {
                request.improved(result);
            }
            best = std::move(result);
            bestTurn = turn;
        }
    });
    return std::move(*best);
}

Budget preludeOf(const Request& request, double share) {
    const Budget& whole = request.budget;
    const Seconds limit = std::min(whole.limit() * share, whole.limit() - whole.elapsed());
    return Budget(request.options.iterations ? std::min(limit, Seconds(10)) : limit,
                  request.options.stop);
}

} // namespace batchnet
