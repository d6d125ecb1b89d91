#include "core/modelling/skeleton.hpp"

#include "core/modelling/simplification.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <set>

namespace batchnet {
namespace {

TaskGraph folded(const Route& route) {
    const auto standsForItself = [&](TaskId task) { return route.tasks[task].twin == task; };
    TaskGraph graph;
    std::ranges::copy_if(route.sequence, std::back_inserter(graph.tasks), standsForItself);
    std::ranges::copy_if(route.links, std::back_inserter(graph.links), [&](const Link& link) {
        return standsForItself(link.from.task) && standsForItself(link.to);
    });
    return graph;
}

ChannelId addChannel(Skeleton& skeleton, const Route& route, Channel channel) {
    const auto id = static_cast<ChannelId>(skeleton.channels.size());
    if (channel.from) {
        skeleton.stations[channel.from->task].outputs.push_back(id);
        channel.tokensPerBatch = route.tasks[channel.from->task].weight;
    }
    if (channel.to) {
        skeleton.stations[*channel.to].inputs.push_back(id);
        channel.tokensPerBatch = std::max(channel.tokensPerBatch, route.tasks[*channel.to].weight);
    }
    return skeleton.channels.add(std::move(channel));
}

/// The shortest chain from opener to closer on which one token stands for the claim. Where all
/// chains split into folded copies, adds a direct channel, so that the unit stays one token.
std::vector<ChannelId> pathOf(Skeleton& skeleton, const Route& route, const Claim& claim) {
    std::map<TaskId, ChannelId> reachedBy;
    for (std::queue<TaskId> open({claim.opener}); !reachedBy.contains(claim.closer.task);
         open.pop()) {
        if (open.empty()) {
            return {addChannel(skeleton, route, {Event{claim.opener}, claim.closer.task})};
        }
        for (const ChannelId id : skeleton.stations[open.front()].outputs) {
            const Channel& channel = skeleton.channels[id];
            if (channel.to && channel.tokensPerBatch == route.tasks[claim.opener].weight &&
                reachedBy.emplace(*channel.to, id).second) {
                open.push(*channel.to);
            }
        }
    }
    std::vector<ChannelId> path;
    for (TaskId task = claim.closer.task; task != claim.opener;
         task = skeleton.channels[path.back()].from->task) {
        path.push_back(reachedBy.at(task));
    }
    std::ranges::reverse(path);
    return path;
}

/// Every task and channel between the claim's opener and its closer carries it.
void markCarriers(Skeleton& skeleton, const IdVector<TaskId, std::size_t>& position,
                  const Claim& claim) {
    std::set<TaskId> after{claim.opener};
    for (std::vector<TaskId> open{claim.opener}; !open.empty();) {
        const TaskId task = open.back();
        open.pop_back();
        for (const ChannelId id : skeleton.stations[task].outputs) {
            const std::optional<TaskId> to = skeleton.channels[id].to;
            if (to && position[*to] <= position[claim.closer.task] && after.insert(*to).second) {
                open.push_back(*to);
            }
        }
    }
    std::set<TaskId> between{claim.closer.task};
    for (std::vector<TaskId> open{claim.closer.task}; !open.empty();) {
        Station& station = skeleton.stations[open.back()];
        open.pop_back();
        station.carried.push_back(claim.twin);
        for (const ChannelId id : station.inputs) {
            Channel& channel = skeleton.channels[id];
            if (channel.from && after.contains(channel.from->task)) {
                channel.carried.push_back(claim.twin);
                if (between.insert(channel.from->task).second) {
                    open.push_back(channel.from->task);
                }
            }
        }
    }
}

} // namespace

Skeleton::Skeleton(const Route& route, bool simplify)
    : stations(route.tasks.size()), paths(route.claims.size()) {
    const TaskGraph graph = simplify ? simplified(route, folded(route)) : folded(route);
    tasks = graph.tasks;
    for (const Link& link : graph.links) {
        addChannel(*this, route, {link.from, link.to, link.maxWait, link.precedenceRow});
    }

    IdVector<TaskId, std::size_t> position(route.tasks.size());
    for (std::size_t i = 0; i < tasks.size(); ++i) {
        const TaskId task = tasks[i];
        position[task] = i;
        if (stations[task].inputs.empty()) {
            addChannel(*this, route, {.to = task});
        }
        if (std::ranges::all_of(stations[task].outputs,
                                [&](ChannelId id) { return channels[id].from->atStart; })) {
            addChannel(*this, route, {.from = Event{task}});
        }
    }

    for (const ClaimId id : route.claims.ids()) {
        const Claim& claim = route.claims[id];
        if (claim.twin == id && claim.opener != claim.closer.task) {
            paths[id] = pathOf(*this, route, claim);
        }
    }
    for (const ClaimId id : route.claims.ids()) {
        if (route.claims[id].twin == id) {
            markCarriers(*this, position, route.claims[id]);
        }
    }
}

} // namespace batchnet
