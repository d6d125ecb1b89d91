// Lays out the net of a line in columns, by how far the material has come.
#include "core/modelling/line_net.hpp"

#include "core/net/geometry.hpp"

#include <algorithm>
#include <map>

namespace batchnet {
namespace {

constexpr double partHeight = 160;

/// A unit, tank, stage or queue, or the delivered place: nodes that stay together.
struct LinePart {
    /// Each node's position, and its offset in steps across and in pixels down.
    std::vector<std::pair<std::optional<Point>*, Point>> nodes;
    std::vector<std::size_t> next;
    int column = 0;
};

std::vector<LinePart> partsOf(const Line& line, LineNet& lineNet) {
    Net& net = lineNet.compiled.net;
    const auto place = [&](PlaceId id) { return &net.places[id].position; };
    const auto transition = [&](TransitionId id) { return &net.transitions[id].position; };
    std::vector<LinePart> parts;
    for (const TankPlaces& tank : lineNet.tanks) {
        parts.push_back({{{place(tank.level), {0, -60}}, {place(tank.space), {0, 60}}}});
    }
    for (const PlaceId queue : lineNet.queues) {
        parts.push_back({{{place(queue), {}}}});
    }
    const std::size_t delivered = parts.size();
    parts.push_back({{{place(lineNet.delivered), {}}}});

    const auto storeOf = [&](const Port& port) {
        return port.tank    ? indexOf(*port.tank)
               : port.queue ? line.tanks.size() + indexOf(*port.queue)
                            : delivered;
    };
    const auto add = [&](LinePart part, const Port& from, const Port& to) {
        if (storeOf(from) != delivered) {
            parts[storeOf(from)].next.push_back(parts.size());
        }
        part.next = {storeOf(to)};
        parts.push_back(std::move(part));
    };
    for (const BatchUnitId id : line.units.ids()) {
        const LineNet::UnitNodes& nodes = lineNet.units[id];
        add({{{transition(nodes.start), {0, 0}},
              {place(nodes.busy), {1, 0}},
              {transition(nodes.finish), {2, 0}},
              {place(nodes.idle), {1, -80}}}},
            line.units[id].feed, line.units[id].destination);
    }
    for (const FlowStageId id : line.stages.ids()) {
        add({{{transition(lineNet.stages[id]), {}}}}, {.tank = line.stages[id].from},
            {.tank = line.stages[id].to});
    }
    return parts;
}

/// Each part stands right of all that feed it, except along a link that closes a loop.
void assignColumns(std::vector<LinePart>& parts) {
    std::vector<bool> isFed(parts.size());
    for (const LinePart& part : parts) {
        for (const std::size_t next : part.next) {
            isFed[next] = true;
        }
    }
    std::vector<std::size_t> finished;
    std::vector<std::size_t> rank(parts.size());
    std::vector<bool> seen(parts.size());
    const auto visit = [&](const auto& self, std::size_t at) -> void {
        if (seen[at]) {
            return;
        }
        seen[at] = true;
        for (const std::size_t next : parts[at].next) {
            self(self, next);
        }
        rank[at] = finished.size();
        finished.push_back(at);
    };
    for (const bool fed : {false, true}) {
        for (std::size_t at = 0; at < parts.size(); ++at) {
            if (isFed[at] == fed) {
                visit(visit, at);
            }
        }
    }
    std::for_each(finished.rbegin(), finished.rend(), [&](std::size_t at) {
        for (const std::size_t next : parts[at].next) {
            if (rank[next] < rank[at]) {
                parts[next].column = std::max(parts[next].column, parts[at].column + 1);
            }
        }
    });
    // A source stands just before what it feeds.
    for (std::size_t at = 0; at < parts.size(); ++at) {
        if (!isFed[at] && parts[at].next.size() == 1) {
            parts[at].column = parts[parts[at].next.front()].column - 1;
        }
    }
}

/// An arc that skips a column, or runs back, goes round below everything on a track of its own.
void bendLongArcs(Net& net, const std::map<const std::optional<Point>*, int>& columns,
                  double floor) {
    for (Arc& arc : net.arcs) {
        const std::optional<Point>& place = net.places[arc.place].position;
        const std::optional<Point>& transition = net.transitions[arc.transition].position;
        if (std::abs(columns.at(&place) - columns.at(&transition)) <= 1) {
            continue;
        }
        floor += gridStep;
        const auto [from, to] = arc.kind == ArcKind::Output ? std::pair(*transition, *place)
                                                            : std::pair(*place, *transition);
        const double aside = (to.x > from.x ? 4 : -4) * gridStep;
        arc.bends = {{from.x + aside, floor}, {to.x - aside, floor}};
    }
}

/// A unit's idle token goes round the corners, clear of the label under its place.
void bendIdleArcs(LineNet& lineNet) {
    Net& net = lineNet.compiled.net;
    for (Arc& arc : net.arcs) {
        if (std::ranges::count(lineNet.units, arc.place, &LineNet::UnitNodes::idle) > 0) {
            arc.bends = {
                {net.transitions[arc.transition].position->x, net.places[arc.place].position->y}};
        }
    }
}

} // namespace

void layOut(const Line& line, LineNet& lineNet) {
    Net& net = lineNet.compiled.net;
    std::vector<LinePart> parts = partsOf(line, lineNet);
    assignColumns(parts);
    std::map<int, std::vector<const LinePart*>> columns;
    std::size_t tallest = 0;
    for (const LinePart& part : parts) {
        columns[part.column].push_back(&part);
        tallest = std::max(tallest, columns[part.column].size());
    }
    double step = 100;
    for (const Transition& transition : net.transitions) {
        step = std::max(step, onGrid({widthOfText(transition.name) + gridStep, 0}).x);
    }
    // Many arcs that meet at one tank need more room to fan out.
    const double gap = step + 2 * gridStep * static_cast<double>(std::min<std::size_t>(tallest, 8));

    std::map<const std::optional<Point>*, int> columnOf;
    double left = 0;
    for (const auto& [column, members] : columns) {
        const bool hasTank = std::ranges::any_of(
            members, [](const LinePart* part) { return part->nodes.size() == 2; });
        const double pitch = hasTank ? 1.5 * partHeight : partHeight;
        double y = -pitch * static_cast<double>(members.size() - 1) / 2;
        double right = left;
        for (const LinePart* part : members) {
            for (const auto& [position, offset] : part->nodes) {
                *position = Point{left + offset.x * step, y + offset.y};
                right = std::max(right, (*position)->x);
                columnOf[position] = column;
            }
            y += pitch;
        }
        left = right + gap;
    }
    double floor = 0;
    for (const auto& entry : columnOf) {
        floor = std::max(floor, (*entry.first)->y + 3 * gridStep);
    }
    bendLongArcs(net, columnOf, floor);
    bendIdleArcs(lineNet);
}

} // namespace batchnet
