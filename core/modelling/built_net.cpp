// Gradišar and Mušič's Algorithm 1: a subnet for each work order, joined by the resources.
#include "core/modelling/built_net.hpp"

#include "core/modelling/captions.hpp"
#include "core/modelling/conservations.hpp"
#include "core/modelling/resource_blocks.hpp"

#include <algorithm>

namespace batchnet {
namespace {

/// What one firing of a task takes, gives back at once, and gives when it ends.
struct Effect {
    Bag taken;
    Bag atStart;
    Bag atEnd;
};

/// Keeps only the difference where a task takes what it also frees as it starts.
void cancel(Bag& taken, Bag& freed, PlaceId place) {
    const TokenCount common = std::min(taken[place], freed[place]);
    for (Bag* bag : {&taken, &freed}) {
        (*bag)[place] -= common;
        if ((*bag)[place] == 0) {
            bag->erase(place);
        }
    }
}

class OrderBuilder {
public:
    OrderBuilder(const Plant& plant, const Routes& routes, OrderId order, BuildOptions options,
                 const BuiltNet& built, NetWriter& writer)
        : plant_(plant), order_(plant.orders[order]), route_(routes.of(order_)),
          skeleton_(built.skeletons.at(order_.item)), resources_(built.resources),
          options_(options), writer_(writer), captions_(plant, route_, order),
          nodes_{decltype(nodes_.places)(skeleton_.channels.size()),
                 decltype(nodes_.variants)(route_.tasks.size())} {}

    OrderNodes build() {
        for (const TaskId task : skeleton_.tasks) {
            const Station& station = skeleton_.stations[task];
            const auto arrives = [&](const Colour& colour) {
                return std::ranges::all_of(station.inputs, [&](ChannelId id) {
                    const Channel& channel = skeleton_.channels[id];
                    return !channel.from ||
                           nodes_.places[id].contains(project(colour, station, channel));
                });
            };
            for (const Variant& variant : variantsOf(plant_, route_, task, station, arrives)) {
                addVariant(task, variant);
            }
        }
        addWorkOrder();
        return std::move(nodes_);
    }

private:
    PlaceId addPlace(Caption caption, Place place) {
        place.name = std::move(caption.name);
        return writer_.addPlace(std::move(place), std::move(caption.role));
    }

    TransitionId addTransition(Caption caption, Time duration, const Bag& in, const Bag& out) {
        return writer_.addTransition({std::move(caption.name), duration}, std::move(caption.role),
                                     in, out);
    }

    TokenCount allTokensOf(const Channel& channel) const {
        return TokenCount{order_.quantity} * channel.tokensPerBatch;
    }

    PlaceId placeOf(ChannelId id, const Colour& colour) {
        const auto [entry, isNew] = nodes_.places[id].try_emplace(colour);
        if (isNew) {
            const Channel& channel = skeleton_.channels[id];
            Place place{.maxWait = channel.maxWait, .goal = 0};
            if (options_.simplify && !channel.from) {
                place.tokens = Tokens(allTokensOf(channel), order_.release);
            } else if (options_.simplify && !channel.to) {
                place.goal = allTokensOf(channel);
            }
            entry->second = addPlace(captions_.ofChannel(channel, colour), std::move(place));
        }
        return entry->second;
    }

    /// Makes sure of the first and last places even where no variant reaches them, so that the
    /// goal of an impossible order is out of reach.
    void addWorkOrder() {
        Bag started;
        Bag finished;
        for (const ChannelId id : skeleton_.channels.ids()) {
            const Channel& channel = skeleton_.channels[id];
            if (!channel.from || !channel.to) {
                (channel.to ? started : finished)[placeOf(id, {})] = allTokensOf(channel);
            }
        }
        if (options_.simplify) {
            return;
        }
        WorkOrderNodes& nodes = nodes_.workOrder.emplace();
        nodes.ordered = addPlace(captions_.ofOrder(NodeKind::Start, "ordered"),
                                 {.tokens = Tokens(1, order_.release), .goal = 0});
        nodes.delivered = addPlace(captions_.ofOrder(NodeKind::Finished, "delivered"), {.goal = 1});
        nodes.release = addTransition(captions_.ofOrder(NodeKind::Gate, "release"), {},
                                      {{nodes.ordered, 1}}, started);
        nodes.deliver = addTransition(captions_.ofOrder(NodeKind::Gate, "deliver"), {}, finished,
                                      {{nodes.delivered, 1}});
    }

    /// Empty where a batch would go on in the unit that it waits in, but a changeover must come
    /// between.
    std::optional<Effect> resourceEffect(TaskId task, const Variant& variant) const {
        Effect effect;
        std::map<ResourceId, const Claim*> takers;
        std::map<ResourceId, const Claim*> leavers;
        const Carried& carried = skeleton_.stations[task].carried;
        for (std::size_t i = 0; i < carried.size(); ++i) {
            const Claim& claim = route_.claims[carried[i]];
            for (const Demand demand : demandsOf(variant, i, claim)) {
                const ResourceId resource = demand.resource;
                const ResourceNodes& nodes = resources_[resource];
                const auto add = [&](Bag& bag, PlaceId SetupNodes::State::* side) {
                    bag[nodes.free] += demand.amount;
                    if (nodes.setup) {
                        bag[nodes.setup->states.at(claim.takers).*side] = 1;
                    }
                };
                if (claim.opener == task) {
                    add(effect.taken, &SetupNodes::State::ready);
                    takers[resource] = &claim;
                }
                if (claim.closer.task == task) {
                    add(claim.closer.atStart ? effect.atStart : effect.atEnd,
                        &SetupNodes::State::after);
                }
                if (claim.closer == Event{task, true}) {
                    leavers[resource] = &claim;
                }
            }
        }
        for (const auto& [resource, leaver] : leavers) {
            const ResourceNodes& nodes = resources_[resource];
            cancel(effect.taken, effect.atStart, nodes.free);
            if (const auto taker = takers.find(resource); taker != takers.end() && nodes.setup) {
                const std::vector<ItemId>& next = taker->second->takers;
                if (changeoverTime(plant_.resources[resource], leaver->takers, next) > Time()) {
                    return std::nullopt;
                }
                effect.taken.erase(nodes.setup->states.at(next).ready);
                effect.atStart.erase(nodes.setup->states.at(leaver->takers).after);
            }
        }
        return effect;
    }

    void addFlow(TaskId task, const Variant& variant, Effect& effect) {
        const Station& station = skeleton_.stations[task];
        const auto add = [&](Bag& bag, ChannelId id) {
            const Channel& channel = skeleton_.channels[id];
            for (const Share& share : variant) {
                bag[placeOf(id, project(share.colour, station, channel))] +=
                    TokenCount{share.batches} * channel.tokensPerBatch / route_.tasks[task].weight;
            }
        };
        for (const ChannelId id : station.inputs) {
            add(effect.taken, id);
        }
        for (const ChannelId id : station.outputs) {
            add(skeleton_.channels[id].from->atStart ? effect.atStart : effect.atEnd, id);
        }
    }

    Time durationOf(TaskId id, const Variant& variant) const {
        const Task& task = route_.tasks[id];
        if (!task.timedClaim) {
            return task.durations.front();
        }
        const std::size_t position = positionIn(skeleton_.stations[id].carried, *task.timedClaim);
        Time longest;
        for (const Share& share : variant) {
            longest = std::max(longest, task.durations[share.colour[position]]);
        }
        return longest;
    }

    void addVariant(TaskId task, const Variant& variant) {
        std::optional<Effect> effect = resourceEffect(task, variant);
        if (!effect) {
            return;
        }
        addFlow(task, variant, *effect);

        const Station& station = skeleton_.stations[task];
        const auto caption = [&](NodeKind kind, const std::string& phase) {
            return captions_.ofTask(task, station, variant, kind, phase);
        };
        VariantNodes& nodes = nodes_.variants[task][variant];
        const auto addRunning = [&](const std::string& phase, std::optional<Time> maxWait) {
            return nodes.running.emplace_back(
                addPlace(caption(NodeKind::Running, phase), {.maxWait = maxWait, .goal = 0}));
        };

        // A transition's outputs all appear after its duration, so what an operation frees as it
        // starts needs a transition of its own.
        if (!effect->atStart.empty()) {
            const PlaceId moved = addRunning("moved", Time());
            effect->atStart[moved] = 1;
            nodes.atStart.push_back(
                addTransition(caption(NodeKind::Move, "move"), {}, effect->taken, effect->atStart));
            effect->taken = {{moved, 1}};
        }

        const bool isGate = route_.tasks[task].kind != TaskKind::Operation;
        const Caption main = caption(isGate ? NodeKind::Gate : NodeKind::Operation, "");
        const Time duration = durationOf(task, variant);
        if (isGate || options_.simplify) {
            nodes.atStart.push_back(addTransition(main, duration, effect->taken, effect->atEnd));
            return;
        }
        // A waiting limit counts from the end of processing, so that end may not be put off.
        const bool limited = std::ranges::any_of(station.outputs, [&](ChannelId id) {
            return skeleton_.channels[id].maxWait.has_value();
        });
        const PlaceId running = addRunning("busy", limited ? std::optional(Time()) : std::nullopt);
        nodes.atStart.push_back(addTransition(main, duration, effect->taken, {{running, 1}}));
        nodes.atEnd =
            addTransition(caption(NodeKind::End, "end"), {}, {{running, 1}}, effect->atEnd);
    }

    const Plant& plant_;
    const Order& order_;
    const Route& route_;
    const Skeleton& skeleton_;
    const IdVector<ResourceId, ResourceNodes>& resources_;
    BuildOptions options_;
    NetWriter& writer_;
    Captions captions_;
    OrderNodes nodes_;
};

} // namespace

BuiltNet buildNet(const Plant& plant, const Routes& routes, BuildOptions options) {
    BuiltNet built;
    NetWriter writer(built.plantNet);
    built.resources = buildResources(plant, routes, writer);
    for (const auto& [product, route] : routes.byProduct) {
        built.skeletons.emplace(product, Skeleton(route, options.simplify));
    }
    for (const OrderId order : plant.orders.ids()) {
        built.orders.add(plant.orders[order].quantity == 0
                             ? OrderNodes()
                             : OrderBuilder(plant, routes, order, options, built, writer).build());
    }
    built.plantNet.net.durations = options.durations.value_or(DurationRule::Holding);
    built.plantNet.conservations = conservationsOf(plant, routes, built);
    return built;
}

} // namespace batchnet
