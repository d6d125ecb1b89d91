#include "core/continuous/hybrid/system.hpp"

#include "core/net/hybrid_form.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet::hybrid {
namespace {

std::vector<Weighted> discreteOf(const Net& net, std::span<const Weighted> all) {
    std::vector<Weighted> discrete;
    std::ranges::copy_if(all, std::back_inserter(discrete),
                         [&](const Weighted& each) { return !net.places[each.place].level; });
    return discrete;
}

} // namespace

System systemOf(const Net& net) {
    System system;
    IdVector<PlaceId, std::size_t> levelOf(net.places.size());
    for (const PlaceId id : net.places.ids()) {
        const Place& place = net.places[id];
        system.waits.add({place.minWait, place.maxWait});
        if (place.level) {
            levelOf[id] = system.levels.size();
            system.levels.push_back({id, *place.level, *place.level});
        }
    }

    const FlatNet flat(net);
    const std::vector<double> zeros(system.levels.size());
    IdVector<TransitionId, Event> all;
    for (const TransitionId id : net.transitions.ids()) {
        all.add({id, flat.duration(id), discreteOf(net, flat.inputs(id)),
                 discreteOf(net, flat.outputs(id)), discreteOf(net, flat.ceilings(id)), zeros,
                 zeros});
    }
    for (const Arc& arc : net.arcs) {
        if (net.places[arc.place].level) {
            const std::size_t at = levelOf[arc.place];
            const double taken = arc.kind == ArcKind::Input ? quantityOf(arc) : 0;
            all[arc.transition].takes[at] += taken;
            all[arc.transition].changes[at] += taken > 0 ? -taken : quantityOf(arc);
        }
    }

    const std::vector<PlaceId> delivered = deliveredPlacesOf(net);
    for (Event& event : all) {
        const std::optional<Range>& rates = net.transitions[event.transition].rates;
        for (const PlaceId place : delivered) {
            event.gain += event.changes[levelOf[place]];
        }
        for (std::size_t at = 0; at < system.levels.size(); ++at) {
            Level& level = system.levels[at];
            const double change = event.changes[at];
            level.size = std::max(level.size, std::abs(change) * (rates ? rates->most : 1));
            if (rates && change != 0) {
                level.streams.push_back({system.streams.size(), change});
            }
        }
        if (rates) {
            system.streams.push_back(
                {event.transition, *rates, event.inputs, event.ceilings, event.gain});
        } else {
            system.events.push_back(std::move(event));
        }
    }
    return system;
}

double inflowOf(const Level& level, std::span<const double> flows) {
    double inflow = 0;
    for (const auto& [stream, amount] : level.streams) {
        inflow += amount * flows[stream];
    }
    return inflow;
}

double throttle(std::span<const Level> levels, std::span<const double> spare,
                std::span<const double> limits, std::span<double> flows) {
    constexpr double noise = 1e-11;
    // A chain settles in as many passes as it has levels. A loop may only converge.
    const std::size_t mostPasses = levels.size() + 60;
    double shortfall = 0;
    bool moved = true;
    for (std::size_t pass = 0; moved && pass < mostPasses; ++pass) {
        moved = false;
        shortfall = 0;
        for (std::size_t at = 0; at < levels.size(); ++at) {
            const Level& level = levels[at];
            const double lack = -spare[at] - inflowOf(level, flows);
            if (lack <= noise * level.size) {
                continue;
            }
            shortfall += lack;
            double help = 0;
            for (const auto& [stream, amount] : level.streams) {
                help += std::max(0.0, amount * (limits[stream] - flows[stream]));
            }
            for (const auto& [stream, amount] : level.streams) {
                if (amount * (limits[stream] - flows[stream]) > 0) {
                    flows[stream] =
                        std::lerp(flows[stream], limits[stream], std::min(1.0, lack / help));
                    moved = true;
                }
            }
        }
    }
    return shortfall;
}

Time ticksAbove(double units) {
    constexpr double noise = 0.02;
    const double ticks = std::ceil(units * Time::ticksPerUnit - noise);
    return ticks < static_cast<double>(Time::limit().ticks())
               ? Time::fromTicks(static_cast<std::int64_t>(ticks))
               : Time::limit();
}

} // namespace batchnet::hybrid
