#include "core/modelling/conservations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace batchnet {
namespace {

/// A weighted sum of places whose weights are fractions until it is finished.
class Sum {
public:
    void add(PlaceId place, TokenCount numerator, TokenCount denominator = 1) {
        const TokenCount common = std::gcd(numerator, denominator);
        terms_.push_back({place, numerator / common, denominator / common});
    }

    Conservation finish(std::string subject, TokenCount total) const {
        TokenCount scale = 1;
        for (const Term& term : terms_) {
            scale = product(scale / std::gcd(scale, term.denominator), term.denominator);
        }
        std::map<PlaceId, TokenCount> weights;
        for (const Term& term : terms_) {
            weights[term.place] += product(term.numerator, scale / term.denominator);
        }
        return {std::move(subject), {weights.begin(), weights.end()}, product(total, scale)};
    }

private:
    struct Term {
        PlaceId place;
        TokenCount numerator;
        TokenCount denominator;
    };

    static TokenCount product(TokenCount a, TokenCount b) {
        if (a > maxTokenCount / b) {
            throw NetTooLarge("its lots and quantities have no common multiple within the limit");
        }
        return a * b;
    }

    std::vector<Term> terms_;
};

/// What is held of each resource, while a batch is anywhere between taking and freeing it.
void addHeldUnits(const Route& route, const Skeleton& skeleton, const OrderNodes& nodes,
                  IdVector<ResourceId, Sum>& sums) {
    for (const ClaimId id : route.claims.ids()) {
        const Claim& claim = route.claims[id];
        if (claim.twin != id) {
            continue;
        }
        const auto addShare = [&](PlaceId place, int alternative, TokenCount batches) {
            for (const Demand demand : claim.alternatives[alternative]) {
                sums[demand.resource].add(place, demand.amount * batches, claim.sharedBy);
            }
        };
        const auto addRunning = [&](Event exit) {
            const std::size_t position = positionIn(skeleton.stations[exit.task].carried, id);
            for (const auto& [variant, variantNodes] : nodes.variants[exit.task]) {
                for (const PlaceId place : variantNodes.running) {
                    for (const Share& share : exit.atStart ? Variant() : variant) {
                        addShare(place, share.colour[position], share.batches);
                    }
                }
            }
        };
        for (const ChannelId step : skeleton.paths[id]) {
            const Channel& channel = skeleton.channels[step];
            addRunning(*channel.from);
            for (const auto& [colour, place] : nodes.places[step]) {
                addShare(place, colour[positionIn(channel.carried, id)], 1);
            }
        }
        addRunning(claim.closer);
    }
}

/// A way from an order's start to its end through `middle`. It avoids other precedences, and
/// then prefers channels that no earlier way has covered.
std::vector<ChannelId> wayThrough(const Skeleton& skeleton, ChannelId middle,
                                  const IdVector<ChannelId, bool>& covered) {
    const auto pick = [&](const std::vector<ChannelId>& options) {
        return std::ranges::min(options, {}, [&](ChannelId id) {
            return std::pair(skeleton.channels[id].precedenceRow > 0, bool{covered[id]});
        });
    };
    std::vector<ChannelId> way{middle};
    while (const auto from = skeleton.channels[way.back()].from) {
        way.push_back(pick(skeleton.stations[from->task].inputs));
    }
    std::ranges::reverse(way);
    while (const auto to = skeleton.channels[way.back()].to) {
        way.push_back(pick(skeleton.stations[*to].outputs));
    }
    return way;
}

/// Every batch of the order is at exactly one point of the way.
Conservation batchesAlong(const std::vector<ChannelId>& way, const Order& order, const Route& route,
                          const Skeleton& skeleton, const OrderNodes& nodes) {
    Sum sum;
    int precedenceRow = 0;
    for (const ChannelId id : way) {
        const Channel& channel = skeleton.channels[id];
        precedenceRow = std::max(precedenceRow, channel.precedenceRow);
        for (const auto& coloured : nodes.places[id]) {
            sum.add(coloured.second, 1, channel.tokensPerBatch);
        }
        if (channel.from && !channel.from->atStart) {
            const Task& task = route.tasks[channel.from->task];
            for (const auto& variant : nodes.variants[channel.from->task]) {
                for (const PlaceId place : variant.second.running) {
                    sum.add(place, task.lot, task.weight);
                }
            }
        }
    }
    if (nodes.workOrder) {
        sum.add(nodes.workOrder->ordered, order.quantity);
        sum.add(nodes.workOrder->delivered, order.quantity);
    }
    return sum.finish(precedenceRow > 0 ? fmt::format("precedence in row {} for order {}",
                                                      precedenceRow, order.name)
                                        : "route of order " + order.name,
                      order.quantity);
}

} // namespace

std::vector<Conservation> conservationsOf(const Plant& plant, const Routes& routes,
                                          const BuiltNet& built) {
    IdVector<ResourceId, Sum> held(plant.resources.size());
    std::vector<Conservation> ofOrders;
    for (const OrderId id : plant.orders.ids()) {
        const Order& order = plant.orders[id];
        if (order.quantity == 0) {
            continue;
        }
        const Route& route = routes.of(order);
        const Skeleton& skeleton = built.skeletons.at(order.item);
        addHeldUnits(route, skeleton, built.orders[id], held);

        IdVector<ChannelId, bool> covered(skeleton.channels.size());
        for (const ChannelId channel : skeleton.channels.ids()) {
            if (!covered[channel]) {
                const std::vector<ChannelId> way = wayThrough(skeleton, channel, covered);
                std::ranges::for_each(way, [&](ChannelId step) { covered[step] = true; });
                ofOrders.push_back(batchesAlong(way, order, route, skeleton, built.orders[id]));
            }
        }
    }

    std::vector<Conservation> all;
    for (const ResourceId id : plant.resources.ids()) {
        const Resource& resource = plant.resources[id];
        const ResourceNodes& nodes = built.resources[id];
        if (!nodes.exists) {
            continue;
        }
        Sum units = held[id];
        units.add(nodes.free, 1);
        all.push_back(
            units.finish((resource.implied ? "" : "resource ") + resource.name, resource.capacity));
        if (nodes.setup) {
            Sum states = held[id];
            states.add(nodes.setup->unused, 1);
            for (const auto& state : nodes.setup->states) {
                states.add(state.second.ready, 1);
                states.add(state.second.after, 1);
            }
            all.push_back(states.finish("changeover state of " + resource.name, 1));
        }
        for (const DowntimeNodes& period : nodes.downtime) {
            all.push_back({"downtime of " + resource.name, {{period.due, 1}, {period.over, 1}}, 1});
        }
    }
    all.insert(all.end(), ofOrders.begin(), ofOrders.end());
    return all;
}

} // namespace batchnet
