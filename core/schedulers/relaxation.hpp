// What a net could still do if no firing ever used a token up. It rules markings out, and bounds
// the makespan from below.
#pragma once

#include "core/net/flat_net.hpp"

namespace batchnet {

class Relaxation {
public:
    Relaxation(const Net& net, const FlatNet& flat) : net_(net), flat_(flat) {}

    /// A place that can never again hold what the goal asks for, if the relaxation shows one.
    std::optional<PlaceId> hopelessPlace(const Counts& counts);

    /// No run from the initial marking reaches the goal sooner.
    Time makespanBound() const;
    /// For each transition, the longest chain of durations that it starts. Chains stop at places
    /// that are marked at first, since those are resources or sources.
    IdVector<TransitionId, Time> remainingWork() const;

private:
    const Net& net_;
    const FlatNet& flat_;
    IdVector<TransitionId, std::size_t> missing_;
    IdVector<PlaceId, std::uint8_t> fillable_;
    IdVector<PlaceId, std::uint8_t> drainable_;
    std::vector<TransitionId> open_;
};

} // namespace batchnet
