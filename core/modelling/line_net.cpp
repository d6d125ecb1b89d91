#include "core/modelling/line_net.hpp"

#include <cmath>
#include <set>

namespace batchnet {
namespace {

/// The cells have six decimals, so their differences have no more.
double differenceOf(double upper, double lower) {
    constexpr double decimals = 1e6;
    return std::round((upper - lower) * decimals) / decimals;
}

class LineBuilder {
public:
    explicit LineBuilder(const Line& line) : line_(line) {}

    LineNet build() && {
        net().horizon = line_.horizon;
        // The user's own names come first, so that only derived ones ever need a mark.
        for (const Tank& tank : line_.tanks) {
            names_.insert(tank.name);
        }
        for (const FlowStage& stage : line_.stages) {
            names_.insert(stage.name);
        }
        for (const Tank& tank : line_.tanks) {
            addTank(tank);
        }
        for (std::size_t queue = 0; queue < line_.queueCount; ++queue) {
            addQueue(static_cast<BatchQueueId>(queue));
        }
        result_.delivered =
            add(Place{.name = unused("Delivered"), .level = 0, .delivered = true}, {});
        for (const BatchUnit& unit : line_.units) {
            addUnit(unit);
        }
        for (const FlowStage& stage : line_.stages) {
            const TransitionId flow =
                add(Transition{.name = stage.name, .rates = Range{stage.minRate, stage.maxRate}},
                    {"stages", stage.row});
            result_.stages.add(flow);
            take({.tank = stage.from}, flow, 1);
            give({.tank = stage.to}, flow, 1);
        }
        return std::move(result_);
    }

private:
    Net& net() { return result_.compiled.net; }

    std::string unused(std::string name) {
        while (!names_.insert(name).second) {
            name += '\'';
        }
        return name;
    }

    PlaceId add(Place place, const RowOrigin& origin) {
        result_.compiled.places.add(origin);
        return net().places.add(std::move(place));
    }

    TransitionId add(Transition transition, const RowOrigin& origin) {
        result_.compiled.transitions.add(origin);
        return net().transitions.add(std::move(transition));
    }

    void connect(PlaceId place, TransitionId transition, ArcKind kind,
                 std::optional<double> quantity = {}) {
        net().arcs.push_back(
            {.place = place, .transition = transition, .kind = kind, .quantity = quantity});
    }

    void take(const Port& port, TransitionId transition, double quantity) {
        if (port.tank) {
            connect(result_.tanks[*port.tank].level, transition, ArcKind::Input, quantity);
            connect(result_.tanks[*port.tank].space, transition, ArcKind::Output, quantity);
        } else if (port.queue) {
            connect(result_.queues[*port.queue], transition, ArcKind::Input);
        }
    }

    void give(const Port& port, TransitionId transition, double quantity) {
        if (port.tank) {
            connect(result_.tanks[*port.tank].level, transition, ArcKind::Output, quantity);
            connect(result_.tanks[*port.tank].space, transition, ArcKind::Input, quantity);
        } else if (port.queue) {
            connect(result_.queues[*port.queue], transition, ArcKind::Output);
        } else {
            connect(result_.delivered, transition, ArcKind::Output, quantity);
        }
    }

    void addTank(const Tank& tank) {
        const RowOrigin origin{"tanks", tank.row};
        const PlaceId level =
            add(Place{.name = tank.name, .level = differenceOf(tank.initialLevel, tank.minLevel)},
                origin);
        const PlaceId space = add(Place{.name = unused(tank.name + ".space"),
                                        .level = differenceOf(tank.maxLevel, tank.initialLevel)},
                                  origin);
        result_.tanks.add({level, space});
    }

    /// It is named after the first unit that it feeds.
    void addQueue(BatchQueueId queue) {
        for (const BatchUnit& unit : line_.units) {
            if (unit.feed.queue == queue) {
                result_.queues.add(
                    add(Place{.name = unused(unit.name + ".feed")}, {"units", unit.row}));
                return;
            }
        }
    }

    void addUnit(const BatchUnit& unit) {
        const RowOrigin origin{"units", unit.row};
        const auto event = [&](const char* suffix) {
            return add(Transition{.name = unused(unit.name + suffix), .unit = unit.name}, origin);
        };
        const LineNet::UnitNodes nodes{
            add(Place{.name = unused(unit.name + ".idle"), .tokens = Tokens(1)}, origin),
            add(Place{.name = unused(unit.name + ".busy"),
                      .maxWait = unit.maxCycle,
                      .minWait = unit.minCycle},
                origin),
            event(".start"), event(".finish")};
        connect(nodes.idle, nodes.start, ArcKind::Input);
        connect(nodes.busy, nodes.start, ArcKind::Output);
        connect(nodes.busy, nodes.finish, ArcKind::Input);
        connect(nodes.idle, nodes.finish, ArcKind::Output);
        take(unit.feed, nodes.start, unit.size);
        give(unit.destination, nodes.finish, unit.size);
        result_.units.add(nodes);
        result_.compiled.conservations.push_back(
            {"resource " + unit.name, {{nodes.idle, 1}, {nodes.busy, 1}}, 1});
    }

    const Line& line_;
    LineNet result_;
    std::set<std::string> names_;
};

} // namespace

LineNet lineNetOf(const Line& line) {
    LineNet lineNet = LineBuilder(line).build();
    layOut(line, lineNet);
    return lineNet;
}

} // namespace batchnet
