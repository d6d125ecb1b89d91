#include "core/schedulers/graph/tree_search.hpp"

#include "core/schedulers/graph/net_graph.hpp"

namespace batchnet {

TreeFindings searchTree(const Net& net, NetSearch request, TreeShape shape,
                        const PlaceWeights& weights) {
    std::vector<PlaceId> weighed;
    for (const PlaceId place : weights.ids()) {
        if (weights[place] != 0) {
            weighed.push_back(place);
        }
    }
    NetGraph graph(net, request, Merging::NoLater, weighed);
    const TimedRule& rule = graph.rule();
    const double initialWork = workInProcess(weights, rule.initial().counts);
    // Jt is when the last firing so far ends.
    const auto exponent = [&](const NetSpace::State& state) {
        if (weighed.empty()) {
            return 0.0;
        }
        Time running;
        for (const Residual& residual : state.timed.residuals) {
            running = rule.holds() ? std::max(running, residual.left) : running;
        }
        return costExponent(workInProcess(weights, state.timed.counts), initialWork,
                            grainsIn(state.clock + running, rule), 1);
    };
    const auto rank = [&](const NetSpace::State& state, Estimate estimate) {
        return std::pair(exponent(state), graph.outlookOf(estimate));
    };
    auto outcome = PrunedTree(graph.space(), request.limits, shape, rank).run();
    // Deep subtrees have so many alike leaves that those put aside may all share one fatal choice.
    while (outcome.plans.empty() && outcome.retreats > 0 && shape.depth > 1 &&
           !request.limits.budget.spent()) {
        shape.depth /= 2;
        const std::uint64_t expanded = outcome.expanded;
        outcome = PrunedTree(graph.space(), request.limits, shape, rank).run();
        outcome.expanded += expanded;
    }

    TreeFindings findings{
        .search = graph.findingsOf(
            {.end = outcome.end, .expanded = outcome.expanded, .stored = outcome.stored}),
        .depth = shape.depth,
        .leastDepth = outcome.leastDepth,
        .retreats = outcome.retreats};
    findings.plans.reserve(outcome.plans.size());
    for (const auto& path : outcome.plans) {
        findings.plans.push_back(graph.firingsAlong(path));
    }
    return findings;
}

} // namespace batchnet
