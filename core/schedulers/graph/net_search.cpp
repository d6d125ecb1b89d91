#include "core/schedulers/graph/net_search.hpp"

#include "core/schedulers/graph/net_graph.hpp"
#include "core/schedulers/graph/price_bound.hpp"
#include "core/search/best_first.hpp"
#include "core/search/column_search.hpp"

#include <cmath>

namespace batchnet {
namespace {

using NetOutcome = SearchOutcome<NetSpace::State>;

Merging mergingOf(GraphSearch search) {
    if (search == GraphSearch::Dijkstra || search == GraphSearch::DtergFbs) {
        return Merging::SameState;
    }
    return search == GraphSearch::Fbs ? Merging::SameMarking : Merging::NoLater;
}

/// At one depth, a bound favours the states that took small amounts and have most still to do. So a
/// beam compares those that have as much work left.
NetOutcome byColumns(NetGraph& graph, const NetSearch& request) {
    const FlatNet& flat = graph.rule().flat();
    Time longest = graph.rule().grain();
    for (const TransitionId id : flat.transitions()) {
        longest = std::max(longest, flat.duration(id));
    }
    const double work = graph.space().estimate(graph.space().initial()).tie;
    constexpr double columnsPerFiring = 32;
    const double breadth = std::min(grainsIn(longest, graph.rule()), work) / columnsPerFiring;
    const bool byWork = request.search != GraphSearch::DepthColumns && graph.isPriced() && work > 0;
    const auto place = [&](Estimate estimate, std::int64_t parent) {
        if (!byWork) {
            return Placing{parent + 1, estimate.cost};
        }
        const std::int64_t left = std::llround(std::min(estimate.tie / breadth, 1e15));
        return Placing{std::max(parent + 1, -left), graph.outlookOf(estimate)};
    };
    const auto report = [&](const NetOutcome& better) {
        if (request.improved) {
            request.improved(graph.firingsAlong(better.path));
        }
    };
    const auto beam = isBeam(request.search) ? std::optional(request.widths) : std::nullopt;
    return ColumnSearch(graph.space(), request.limits, beam, place, report).run();
}

NetFindings searchWhole(const Net& net, NetSearch request) {
    NetGraph graph(net, request, mergingOf(request.search));
    StockSpace& space = graph.space();
    if (isBeam(request.search) && !graph.isPriced()) {
        return graph.findingsOf(Beam(space, request.limits, request.widths).run());
    }
    const bool isBestFirst =
        request.search == GraphSearch::Dijkstra || request.search == GraphSearch::AStar;
    return graph.findingsOf(isBestFirst ? bestFirst(space, request.limits)
                                        : byColumns(graph, request));
}

/// Searches with only these transitions, which are sorted, for half the time that is left.
NetFindings searchPart(const Net& net, const std::vector<TransitionId>& kept, NetSearch request) {
    Net part = net;
    part.transitions = {};
    part.arcs.clear();
    for (const TransitionId id : kept) {
        part.transitions.add(net.transitions[id]);
    }
    for (Arc arc : net.arcs) {
        if (const auto at = std::ranges::equal_range(kept, arc.transition); !at.empty()) {
            arc.transition = static_cast<TransitionId>(at.begin() - kept.begin());
            part.arcs.push_back(std::move(arc));
        }
    }
    Budget& budget = request.limits.budget;
    budget = budget.less((budget.limit() - budget.elapsed()) / 2);
    request.invariants = invariantsOf(part, budget);
    request.improved = {};
    NetFindings findings = searchWhole(part, std::move(request));
    if (findings.firings) {
        for (Firing& firing : *findings.firings) {
            firing.transition = kept[static_cast<std::size_t>(firing.transition)];
        }
    }
    return findings;
}

} // namespace

Time workloadBoundOf(const Net& net, std::vector<Conservation> invariants, const Budget& budget) {
    const TimedRule rule(net, net.durations);
    const NetFacts facts(net, std::move(invariants));
    std::vector<PlaceId> places;
    for (const PlaceId place : net.places.ids()) {
        places.push_back(place);
    }
    const double grains =
        dealsInAmounts(net, rule.flat())
            ? PriceBound(rule, facts, budget).remaining(rule.initial(), places).cost
            : WorkloadBound(rule, facts).remaining(rule.initial(), places).cost;
    return grains < grainsIn(Time::limit(), rule) ? rule.grain() * static_cast<std::int64_t>(grains)
                                                  : Time();
}

NetFindings searchNet(const Net& net, NetSearch request) {
    // Among thousands of amounts a beam may not reach the goal in time, so it first tries a few.
    NetFindings coarse;
    if (isBeam(request.search) && request.mayDealInAmounts) {
        if (const auto kept = coarseAmounts(FlatNet(net)); kept.size() < net.transitions.size()) {
            coarse = searchPart(net, kept, request);
        }
    }
    NetFindings findings = searchWhole(net, std::move(request));
    findings.expanded += coarse.expanded;
    findings.stored += coarse.stored;
    if (coarse.firings && (!findings.firings || coarse.cost < findings.cost)) {
        findings.firings = std::move(coarse.firings);
        findings.cost = coarse.cost;
    }
    return findings;
}

} // namespace batchnet
