#include "core/methods/tree_method.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/methods/certify.hpp"
#include "core/methods/method_options.hpp"
#include "core/methods/search_methods.hpp"
#include "core/methods/tree_plans.hpp"
#include "core/net/timed_rule.hpp"
#include "core/schedulers/graph/tree_search.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

TreePlan planOf(const TimedRule& rule, const PlaceWeights& weights, Result result) {
    Counts marking = rule.initial().counts;
    const double initialWork = workInProcess(weights, marking);
    for (const Firing& firing : result.firings) {
        for (const auto& [place, change] : rule.flat().changes(firing.transition)) {
            marking[place] += change;
        }
    }
    const double cost =
        costOfExponent(costExponent(workInProcess(weights, marking), initialWork,
                                    result.makespan.toDouble(), rule.grain().toDouble()));
    result.method = result.foundBy = "tree";
    return {std::move(result), std::move(marking), cost};
}

std::string treeNote(const TreeFindings& findings, const TreePlans& plans, bool isMixedUp,
                     const Request& request) {
    std::vector<std::string> sentences;
    if (findings.search.end != SearchEnd::Finished) {
        sentences.push_back(noteOn(findings.search, GraphSearch::DtergFbs, request));
    }
    if (findings.depth < static_cast<std::size_t>(plans.depth)) {
        sentences.push_back(fmt::format(
            "No path reached the goal at a depth of {}, so it started again, in the end at {}.",
            plans.depth, findings.depth));
    }
    if (findings.leastDepth < findings.depth) {
        sentences.push_back(fmt::format(
            "To keep the limits on time and memory, subtrees were cut, some at a depth of {}.",
            findings.leastDepth));
    }
    if (findings.retreats > 0) {
        sentences.push_back(fmt::format(
            "All its paths died, and it went back to pruned ones {}.",
            findings.retreats == 1 ? "once" : fmt::format("{} times", findings.retreats)));
    }
    if (isMixedUp) {
        sentences.emplace_back("Plans that mix up the parts of different batches are left out.");
    }
    return join(sentences, " ");
}

Result solveByTree(const Request& request) {
    const Model& model = request.model;
    const RunOptions& options = request.options;
    if (model.net() == nullptr) {
        throw InputError(Problem{.cause = model.whyNoNet(), .remedy = "Use another method."});
    }
    const Net& net = *model.net();
    TreePlans plans{optionNumber(options, "paths"), optionNumber(options, "depth"),
                    optionText(options, "policy")};
    const PlaceWeights weights = weightsOf(net, plans.policy, optionText(options, "weights"));

    NetSearch search = netSearchFor(GraphSearch::DtergFbs, request);
    search.heuristic = Heuristic::Workload;
    constexpr double treeShare = 0.9; // The rest is for checking each plan.
    search.limits.budget = request.budget.firstPart(treeShare);
    const DurationRule durations = search.durations;
    const TreeFindings findings = searchTree(
        net, std::move(search),
        {static_cast<std::size_t>(plans.paths), static_cast<std::size_t>(plans.depth)}, weights);

    const TimedRule rule(net, net.durations);
    bool isMixedUp = false;
    for (const std::vector<Firing>& firings : findings.plans) {
        if (!plans.plans.empty() && request.budget.spent()) {
            break;
        }
        std::optional<Result> result = resultOfSearch(model, options.objective, firings);
        if (result && !result->found()) {
            return std::move(*result);
        }
        isMixedUp = isMixedUp || !result;
        // Plans may differ only in idle time, which is now gone.
        if (result && std::ranges::none_of(plans.plans, [&](const TreePlan& plan) {
                return plan.result.value == result->value;
            })) {
            result->lowerBound = request.lowerBound;
            result->status = result->value <= request.lowerBound ? Status::Optimal : result->status;
            plans.plans.push_back(planOf(rule, weights, std::move(*result)));
        }
    }
    std::ranges::stable_sort(plans.plans, {}, [](const TreePlan& p) { return p.result.value; });

    const std::string note = treeNote(findings, plans, isMixedUp, request);
    const std::string reason = fmt::format(
        "No path of the pruned tree reached the goal{}, or the method best.",
        findings.search.end == SearchEnd::OutOfTime ? " in time. Try more time, a lesser --depth"
                                                    : ". Try other --paths, --depth or weights");
    Result result = plans.plans.empty() ? certify(model, options.objective, Failure{false, reason})
                                        : plans.plans.front().result;
    result.search = {findings.search.expanded, findings.search.stored, durations, note};
    result.plans = std::make_shared<const TreePlans>(std::move(plans));
    return result;
}

} // namespace

Method treeMethod() {
    return {.name = "tree",
            .summary = "Grows the tree of firings some levels at a time, and keeps the paths of "
                       "least weighted cost.",
            .solve = solveByTree,
            .options = {"paths", "depth", "policy", "weights"}};
}

std::vector<std::string> policyNames(const Model& model) {
    std::vector<std::string> names;
    if (model.net() != nullptr) {
        std::ranges::transform(model.net()->policies, std::back_inserter(names), &Policy::name);
    }
    return names;
}

} // namespace batchnet
