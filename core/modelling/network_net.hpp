// The timed Petri net of a resource-task network, and the ways between its firings and schedules.
// The net has holding durations, and its games that reach the goal are the network's schedules.
#pragma once

#include "core/modelling/compiled_net.hpp"
#include "core/schedule/network_schedule.hpp"

#include <span>

namespace batchnet {

struct NetworkNet : CompiledNet {
    /// A batch fires these in turn.
    struct Steps {
        /// In no time, where the batch makes room in a state or a place: an output of `run` would
        /// come only at its end.
        std::optional<TransitionId> start;
        TransitionId run{}; ///< Has the duration, the resource as `unit` and the task as `caption`.
        /// At the batch's end, where its outputs need room.
        std::optional<TransitionId> store;
    };

    IdVector<rtn::ModeId, Steps> steps;
    /// The mode that a transition is a step of. Empty for one that is a place's least wait.
    IdVector<TransitionId, std::optional<rtn::ModeId>> modes;
    /// A token is one of the state's quanta. Empty for an unlimited state.
    IdVector<rtn::StateId, std::optional<PlaceId>> stocks;
    IdVector<rtn::ResourceId, PlaceId> resources;
    /// Where a place's token is once it may be taken.
    IdVector<rtn::PlaceId, PlaceId> tokens;
    /// The transition that lasts for a place's least wait, if that is above 0.
    IdVector<rtn::PlaceId, std::optional<TransitionId>> waits;
    /// The resources, the marked places that act like them, and the places that count the room
    /// left. Their arcs carry no material, so a drawing keeps them in the background.
    IdVector<PlaceId, bool> isApart;
};

/// It has no positions.
NetworkNet netOf(const Network& network);

/// In the order of firing. They replay on the net if the checker passes the schedule.
std::vector<Firing> firingsOf(const Network& network, const NetworkNet& net,
                              const NetworkSchedule& schedule);

/// A batch for each firing of a `run`, by start. The firings need not reach the goal, so this also
/// serves a token game. It is how to get the schedule of a `Result`: from `Result::firings`.
NetworkSchedule scheduleOf(const NetworkNet& net, std::span<const Firing> firings);

} // namespace batchnet
