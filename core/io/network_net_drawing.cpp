#include "core/io/network_net_drawing.hpp"

#include "core/modelling/network_net.hpp"
#include "core/net/geometry.hpp"

#include <algorithm>

namespace batchnet {
namespace {

constexpr double bandHeight = 5 * gridStep;
constexpr double airiness = 1.2;
constexpr double margin = 4 * gridStep;

/// Long names would touch their neighbours.
double stretchFor(const Net& net) {
    constexpr double roomy = 160;
    double widest = roomy;
    for (const Transition& transition : net.transitions) {
        widest = std::max(widest, widthOfText(transition.name));
    }
    return std::min(widest / roomy, 1.5);
}

/// Places all nodes but those that stand apart, whose arcs would only tangle the rest.
void layOutFlow(const NetworkNet& built, Net& net) {
    Net flow;
    flow.transitions = net.transitions;
    IdVector<PlaceId, std::optional<PlaceId>> inFlow;
    for (const PlaceId id : net.places.ids()) {
        inFlow.add(built.isApart[id] ? std::nullopt
                                     : std::optional(flow.places.add(net.places[id])));
    }
    for (const Arc& arc : net.arcs) {
        if (inFlow[arc.place]) {
            flow.arcs.push_back({*inFlow[arc.place], arc.transition, arc.kind});
        }
    }
    layOutAfresh(flow);
    const double stretch = stretchFor(net);
    const auto stretched = [&](Point point) {
        return onGrid({point.x * stretch, point.y * airiness});
    };
    for (const TransitionId id : net.transitions.ids()) {
        net.transitions[id].position = stretched(*flow.transitions[id].position);
    }
    for (const PlaceId id : net.places.ids()) {
        if (inFlow[id]) {
            net.places[id].position = stretched(*flow.places[*inFlow[id]].position);
        }
    }
    auto next = flow.arcs.begin();
    for (Arc& arc : net.arcs) {
        if (inFlow[arc.place]) {
            arc.bends = std::move(next++->bends);
            std::ranges::transform(arc.bends, arc.bends.begin(), stretched);
        }
    }
}

/// Puts each place over the middle of the transitions that use it, as far as its neighbours allow.
Lane bandOf(std::string title, Net& net, const std::vector<PlaceId>& places, Point corner,
            double right) {
    IdVector<PlaceId, std::pair<double, double>> sums(net.places.size());
    for (const Arc& arc : net.arcs) {
        sums[arc.place].first += net.transitions[arc.transition].position->x;
        ++sums[arc.place].second;
    }
    std::vector<std::pair<double, PlaceId>> wishes;
    wishes.reserve(places.size());
    for (const PlaceId id : places) {
        wishes.emplace_back(sums[id].first / std::max(sums[id].second, 1.0), id);
    }
    std::ranges::sort(wishes);
    double free = corner.x + gridStep;
    for (const auto& [wish, id] : wishes) {
        const double half =
            std::max(2 * gridStep, widthOfText(net.places[id].name) / 2) + gridStep / 2;
        const Point position = onGrid({std::max(wish, free + half), corner.y + 3 * gridStep});
        net.places[id].position = position;
        free = position.x + half;
    }
    return {std::move(title), {}, corner, {std::max(right, free), corner.y + bandHeight}};
}

} // namespace

Drawing drawingOf(const NetworkNet& built) {
    Drawing drawing{built.net};
    Net& net = drawing.net;
    layOutFlow(built, net);
    Point least = *net.transitions[TransitionId{}].position;
    Point most = least;
    const auto include = [&](Point point) {
        least = {std::min(least.x, point.x), std::min(least.y, point.y)};
        most = {std::max(most.x, point.x), std::max(most.y, point.y)};
    };
    std::vector<PlaceId> rooms;
    std::vector<PlaceId> resources(built.resources.begin(), built.resources.end());
    std::ranges::copy_if(built.tokens, std::back_inserter(resources),
                         [&](PlaceId id) -> bool { return built.isApart[id]; });
    for (const PlaceId id : net.places.ids()) {
        if (!built.isApart[id]) {
            include(*net.places[id].position);
        } else if (std::ranges::count(resources, id) == 0) {
            rooms.push_back(id);
        }
    }
    for (const Transition& transition : net.transitions) {
        include(*transition.position);
    }
    for (const Arc& arc : net.arcs) {
        std::ranges::for_each(arc.bends, include);
    }
    const double left = least.x - margin;
    drawing.lanes.push_back(bandOf("Resources", net, resources,
                                   {left, least.y - 3 * gridStep - bandHeight}, most.x + margin));
    if (!rooms.empty()) {
        drawing.lanes.push_back(
            bandOf("Room left", net, rooms, {left, most.y + 3 * gridStep}, most.x + margin));
    }
    return drawing;
}

} // namespace batchnet
