#include "core/methods/registry.hpp"

#include "core/base/problem.hpp"
#include "core/methods/net_optimiser.hpp"
#include "core/methods/plant_optimiser.hpp"
#include "core/methods/rule_methods.hpp"
#include "core/methods/search_methods.hpp"
#include "core/schedulers/bounds.hpp"
#include "core/schedulers/graph/net_facts.hpp"
#include "core/schedulers/relaxation.hpp"

#include <algorithm>

namespace batchnet {
namespace {

std::vector<Method> allMethods() {
    using optimiser::LocalSearch;
    std::vector<Method> all;
    const auto addOptimiser = [&](const char* name, const char* summary,
                                  std::optional<LocalSearch> search) {
        all.push_back({.name = name,
                       .summary = summary,
                       .solve =
                           [name, search](const Request& request) {
                               return request.model.plant() != nullptr
                                          ? optimisePlant(search, name, request)
                                          : optimiseNet(search, name, request);
                           },
                       .isRandom = true});
    };
    addOptimiser("best",
                 "Improves the rules' schedules by several searches at once, until it has a proof "
                 "or its time is up.",
                 std::nullopt);
    for (const Rule& rule : rules()) {
        all.push_back({std::string(rule.name), std::string(rule.summary), true,
                       [&rule](const Request& request) { return solveByRule(rule, request); },
                       false, rule.name == "random"});
    }
    const auto addSearch = [&](const char* name, const char* summary, GraphSearch search) {
        all.push_back({name, summary, false,
                       [search](const Request& request) { return solveBySearch(search, request); },
                       isBeam(search)});
    };
    addSearch("dijkstra", "Proves the optimum by the shortest path through the timed states.",
              GraphSearch::Dijkstra);
    addSearch("astar", "Proves the optimum sooner, by a bound on the resources' workloads.",
              GraphSearch::AStar);
    addSearch("fbs", "Filtered beam search over markings.", GraphSearch::Fbs);
    addSearch("dterg-fbs", "Filtered beam search over timed states.", GraphSearch::DtergFbs);
    addOptimiser("rule-search", "Local search over the priorities of the best rule.",
                 LocalSearch::RuleSearch);
    addOptimiser("anneal", "Simulated annealing over the order of work.", LocalSearch::Anneal);
    addOptimiser("tabu",
                 "Tabu search over the order of work; in a job shop, on its critical blocks.",
                 LocalSearch::Tabu);
    addOptimiser("genetic", "A genetic algorithm over the order of work.", LocalSearch::Genetic);
    return all;
}

double lowerBoundOf(const Model& model, Objective objective, const Budget& budget) {
    if (const Plant* plant = model.monitored()) {
        return lowerBound(*plant, *model.routes(), objective);
    }
    const Net& net = *model.net();
    if (!hasGoal(net)) {
        throw InputError(
            Problem{.cause = "The net has no goal marking, so there is nothing to schedule.",
                    .remedy = "Give the places that must be marked at the end a goal."});
    }
    if (objective != Objective::Makespan) {
        throw InputError(Problem{.cause = "A net has no orders, so it has no " +
                                          std::string(nameOf(objective)) + " to minimise.",
                                 .remedy = "Use the objective makespan."});
    }
    constexpr double invariantsShare = 0.02;
    return std::max(Relaxation(net, FlatNet(net)).makespanBound(),
                    workloadBoundOf(net, invariantsOf(net, budget.nextPart(invariantsShare))))
        .toDouble();
}

} // namespace

std::span<const Method> methods() {
    static const std::vector<Method> all = allMethods();
    return all;
}

const Method* findMethod(std::string_view name) {
    const auto found = std::ranges::find(methods(), name, &Method::name);
    return found == methods().end() ? nullptr : &*found;
}

Result run(const Model& model, const Method& method, const RunOptions& options) {
    const Budget budget(options.timeLimit, options.stop);
    Request request{model, options, budget, lowerBoundOf(model, options.objective, budget)};
    std::vector<Milestone> milestones;
    const auto completed = [&](Result result) {
        result.method = method.name;
        result.foundBy = result.foundBy.empty() ? method.name : result.foundBy;
        result.elapsed = request.budget.elapsed();
        result.lowerBound = std::max(result.lowerBound, request.lowerBound);
        if (result.found() && result.value <= result.lowerBound) {
            result.status = Status::Optimal;
        }
        if (result.found() && (milestones.empty() || result.value < milestones.back().value ||
                               result.lowerBound > milestones.back().lowerBound)) {
            milestones.push_back({result.elapsed, result.value, result.lowerBound});
        }
        if (result.milestones.empty()) {
            result.milestones = milestones;
        }
        return result;
    };
    request.improved = [&](const Result& result) {
        const Result better = completed(result);
        if (options.progress) {
            options.progress(better);
        }
    };
    return completed(method.solve(request));
}

} // namespace batchnet
