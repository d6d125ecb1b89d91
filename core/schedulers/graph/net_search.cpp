#include "core/schedulers/graph/net_search.hpp"

#include "core/schedulers/graph/net_space.hpp"
#include "core/schedulers/graph/path_heuristic.hpp"
#include "core/schedulers/graph/workload_bound.hpp"
#include "core/search/best_first.hpp"

#include <array>
#include <cmath>
#include <memory>

namespace batchnet {
namespace {

std::unique_ptr<Estimator> estimatorFor(const NetSearch& request, const TimedRule& rule,
                                        const NetFacts& facts) {
    if (request.search == GraphSearch::Dijkstra) {
        return std::make_unique<Estimator>();
    }
    if (request.search == GraphSearch::AStar || request.heuristic == Heuristic::Workload) {
        return std::make_unique<WorkloadBound>(rule, facts);
    }
    return std::make_unique<PathHeuristic>(rule, request.search == GraphSearch::Fbs
                                                     ? PathHeuristic::Equation::Six
                                                     : PathHeuristic::Equation::Ten);
}

} // namespace

Time workloadBoundOf(const Net& net, std::vector<Conservation> invariants) {
    const TimedRule rule(net, net.durations);
    const NetFacts facts(net, std::move(invariants));
    std::vector<PlaceId> places;
    for (const PlaceId place : net.places.ids()) {
        places.push_back(place);
    }
    const double grains = WorkloadBound(rule, facts).remaining(rule.initial(), places).cost;
    return grains < grainsIn(Time::limit(), rule) ? rule.grain() * static_cast<std::int64_t>(grains)
                                                  : Time();
}

NetFindings searchNet(const Net& net, NetSearch request) {
    const TimedRule rule(net, request.durations);
    NetFacts facts(net, std::move(request.invariants));
    const Preparations preparations(rule, facts);
    const std::unique_ptr<Estimator> estimator = estimatorFor(request, rule, facts);
    constexpr std::array mergings{Merging::SameState, Merging::NoLater, Merging::SameMarking,
                                  Merging::SameState};
    NetSpace space(rule, facts, preparations, *estimator,
                   {mergings.at(indexOf(request.search)), !isBeam(request.search),
                    std::move(request.deliveries)});

    const double grain = rule.grain().toDouble();
    request.limits.ceiling *= (1 + 1e-12) / grain;
    const auto outcome = isBeam(request.search) ? Beam(space, request.limits, request.widths).run()
                                                : bestFirst(space, request.limits);
    // Takes off the noise of multiplying by a grain such as 0.1.
    const auto inUnits = [&](double grains) { return std::round(grains * grain * 1e9) / 1e9; };
    return {outcome.end,
            outcome.path.empty() ? std::nullopt : std::optional(space.firingsAlong(outcome.path)),
            inUnits(outcome.cost),
            space.metLimit() ? 0 : inUnits(outcome.bound),
            outcome.expanded,
            outcome.stored,
            space.metLimit()};
}

} // namespace batchnet
