#include "core/schedulers/graph/net_graph.hpp"

#include "core/schedulers/graph/path_heuristic.hpp"
#include "core/schedulers/graph/price_bound.hpp"

#include <cmath>

namespace batchnet {
namespace {

bool usesBound(const NetSearch& request) {
    return isBeam(request.search) ? request.heuristic == Heuristic::Workload
                                  : request.search != GraphSearch::Dijkstra;
}

std::unique_ptr<Estimator> estimatorFor(const NetSearch& request, const TimedRule& rule,
                                        const NetFacts& facts, bool isPriced) {
    if (isPriced) {
        return std::make_unique<PriceBound>(rule, facts, request.limits.budget);
    }
    if (usesBound(request)) {
        return std::make_unique<WorkloadBound>(rule, facts);
    }
    if (request.search == GraphSearch::Dijkstra) {
        return std::make_unique<Estimator>();
    }
    return std::make_unique<PathHeuristic>(rule, request.search == GraphSearch::Fbs
                                                     ? PathHeuristic::Equation::Six
                                                     : PathHeuristic::Equation::Ten);
}

/// Firing in hindsight puts times on tokens that prices would take for real.
Preparations preparationsFor(const TimedRule& rule, NetFacts& facts, bool inAmounts) {
    NetFacts none(rule.net(), {});
    return {rule, inAmounts ? none : facts};
}

/// Amounts give so many different times that states would seldom be the same.
Merging mergingFor(Merging wanted, bool isPriced) {
    return isPriced && wanted == Merging::SameState ? Merging::NoLater : wanted;
}

} // namespace

NetGraph::NetGraph(const Net& net, NetSearch& request, Merging merging,
                   std::span<const PlaceId> remembered)
    : rule_(net, request.durations), inAmounts_(request.mayDealInAmounts && !request.deliveries &&
                                                dealsInAmounts(net, rule_.flat())),
      isPriced_(inAmounts_ && usesBound(request)), facts_(net, std::move(request.invariants)),
      preparations_(preparationsFor(rule_, facts_, inAmounts_)),
      estimator_(estimatorFor(request, rule_, facts_, isPriced_)),
      netSpace_(
          rule_, facts_, preparations_, *estimator_,
          {mergingFor(merging, isPriced_), !isBeam(request.search), std::move(request.deliveries)}),
      stockSpace_(netSpace_, rule_,
                  inAmounts_ ? Stocks(net, rule_.flat(), request.durations) : Stocks(), remembered,
                  isPriced_) {
    request.limits.ceiling *= (1 + 1e-12) / rule_.grain().toDouble();
}

NetFindings NetGraph::findingsOf(const SearchOutcome<NetSpace::State>& outcome) const {
    // Takes off the noise of multiplying by a grain such as 0.1.
    const auto inUnits = [&](double grains) {
        return std::round(grains * rule_.grain().toDouble() * 1e9) / 1e9;
    };
    return {outcome.end,
            outcome.path.empty() ? std::nullopt : std::optional(firingsAlong(outcome.path)),
            inUnits(outcome.cost),
            netSpace_.metLimit() ? 0 : inUnits(outcome.bound),
            outcome.expanded,
            outcome.stored,
            netSpace_.metLimit()};
}

} // namespace batchnet
