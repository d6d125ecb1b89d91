#include "core/methods/registry.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/methods/automata_method.hpp"
#include "core/methods/certify_hybrid.hpp"
#include "core/methods/hybrid_methods.hpp"
#include "core/methods/net_optimiser.hpp"
#include "core/methods/network_methods.hpp"
#include "core/methods/plant_optimiser.hpp"
#include "core/methods/rule_methods.hpp"
#include "core/methods/search_methods.hpp"
#include "core/methods/tree_method.hpp"
#include "core/methods/unfolded.hpp"
#include "core/schedulers/bounds.hpp"
#include "core/schedulers/graph/net_facts.hpp"
#include "core/schedulers/relaxation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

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
                               if (!search && request.model.network() != nullptr) {
                                   return optimiseNetwork(request);
                               }
                               if (isHybrid(request.model)) {
                                   return optimiseHybrid(request);
                               }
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
    all.back().misfit = [](const Model&) { return std::nullopt; };
    for (const Rule& rule : rules()) {
        all.push_back({std::string(rule.name), std::string(rule.summary), true,
                       [&rule](const Request& request) { return solveByRule(rule, request); },
                       false, rule.name == "random"});
    }
    const auto addSearch = [&](const char* name, const char* summary, GraphSearch search) {
        all.push_back({name, summary, false,
                       [search](const Request& request) { return solveBySearch(search, request); },
                       isBeam(search)});
        if (isBeam(search)) {
            all.back().options = {"global-width", "local-width", "heuristic"};
        }
    };
    addSearch("dijkstra", "Proves the optimum by the shortest path through the timed states.",
              GraphSearch::Dijkstra);
    addSearch("astar", "Proves the optimum sooner, by a bound on the resources' workloads.",
              GraphSearch::AStar);
    addSearch("fbs", "Filtered beam search over markings.", GraphSearch::Fbs);
    addSearch("dterg-fbs", "Filtered beam search over timed states.", GraphSearch::DtergFbs);
    all.push_back(treeMethod());
    all.push_back(automataMethod());
    all.push_back(regionsMethod());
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
    constexpr double balanceShare = 0.2;
    const double balanced = model.network() != nullptr
                                ? networkBoundOf(model, objective, budget.nextPart(balanceShare))
                                : 0;
    if (objective != Objective::Makespan) {
        return balanced;
    }
    const Net& net = *model.ordinaryNet();
    if (!hasGoal(net)) {
        throw InputError(
            Problem{.cause = "The net has no goal marking, so there is nothing to schedule.",
                    .remedy = "Give the places that must be marked at the end a goal."});
    }
    constexpr double invariantsShare = 0.02;
    const Time bound =
        std::max(Relaxation(net, FlatNet(net)).makespanBound(),
                 workloadBoundOf(net, invariantsOf(net, budget.nextPart(invariantsShare)),
                                 budget.nextPart(2 * invariantsShare)));
    return std::max(balanced, bound.toDouble());
}

void requireFit(const Model& model, const Method& method, Objective objective) {
    if (const std::optional<std::string> misfit = misfitOf(method, model)) {
        std::vector<std::string_view> others;
        for (const Method& other : methods()) {
            if (!misfitOf(other, model)) {
                others.emplace_back(other.name);
            }
        }
        throw InputError(
            Problem{.cause = *misfit, .remedy = fmt::format("Use one of {}.", join(others, ", "))});
    }
    const std::span<const Objective> possible = objectivesOf(model);
    if (std::ranges::count(possible, objective) > 0) {
        return;
    }
    std::vector<std::string_view> names(possible.size());
    std::ranges::transform(possible, names.begin(), [](Objective each) { return nameOf(each); });
    std::string cause =
        fmt::format("A net has no orders, so it has no {} to minimise.", nameOf(objective));
    if (model.network() != nullptr && objective != Objective::Throughput) {
        cause = fmt::format("A network has demands and no orders, so it has no {} to minimise.",
                            nameOf(objective));
    } else if (possible.front() == Objective::Throughput) {
        cause = fmt::format("A hybrid net runs until its horizon, and has no {} to minimise.",
                            nameOf(objective));
    } else if (objective == Objective::Throughput) {
        cause = "Only a hybrid net has a throughput.";
    } else if (objective == Objective::Cost) {
        cause = "Only a resource-task network has costs.";
    }
    throw InputError(Problem{.cause = cause,
                             .remedy = fmt::format("Use the objective {}.", join(names, " or "))});
}

/// Whether the value has met the bound.
bool isProved(const Result& result) {
    return result.objective == Objective::Throughput
               ? result.upperBound && result.value >= *result.upperBound
               : result.value <= result.lowerBound;
}

bool improves(const Result& result, const Milestone& last) {
    return isBetter(result.objective, result.value, last.value) ||
           result.lowerBound > last.lowerBound ||
           (result.upperBound && (!last.upperBound || *result.upperBound < *last.upperBound));
}

} // namespace

std::optional<std::string> misfitOf(const Method& method, const Model& model) {
    if (method.misfit) {
        return method.misfit(model);
    }
    if (isHybrid(model)) {
        return fmt::format("The method {} cannot plan continuous flow.", inQuotes(method.name));
    }
    return std::nullopt;
}

std::span<const Objective> objectivesOf(const Model& model) {
    static constexpr std::array ofNetworks{Objective::Makespan, Objective::Cost};
    static constexpr std::array ofHybrids{Objective::Throughput};
    if (model.plant() != nullptr) {
        return objectives;
    }
    if (isHybrid(model)) {
        return ofHybrids;
    }
    return std::span(ofNetworks).first(model.network() != nullptr ? 2 : 1);
}

std::span<const Method> methods() {
    static const std::vector<Method> all = allMethods();
    return all;
}

const Method* findMethod(std::string_view name) {
    const auto found = std::ranges::find(methods(), name, &Method::name);
    return found == methods().end() ? nullptr : &*found;
}

Result run(const Model& model, const Method& method, const RunOptions& options) {
    requireFit(model, method, options.objective);
    const Budget budget(options.timeLimit, options.stop);
    Request request{model, options, budget, lowerBoundOf(model, options.objective, budget)};
    std::vector<Milestone> milestones;
    const auto completed = [&](Result result) {
        result.method = method.name;
        result.foundBy = result.foundBy.empty() ? method.name : result.foundBy;
        result.elapsed = request.budget.elapsed();
        result.lowerBound = std::max(result.lowerBound, request.lowerBound);
        if (result.found() && isProved(result)) {
            result.status = Status::Optimal;
        }
        if (result.found() && (milestones.empty() || improves(result, milestones.back()))) {
            milestones.push_back(
                {result.elapsed, result.value, result.lowerBound, result.upperBound});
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
    return completed(model.unfolding() != nullptr ? solveUnfolded(method, request)
                                                  : method.solve(request));
}

} // namespace batchnet
