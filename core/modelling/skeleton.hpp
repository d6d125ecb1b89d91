// A route as the net sees it, before alternatives multiply its nodes: folded copies are gone,
// every task has a way in and a way out, and each part knows the claims that it carries.
#pragma once

#include "core/modelling/route.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace batchnet {

enum class ChannelId : std::int32_t {};

/// The claims that a batch has at some point of its route, sorted.
using Carried = std::vector<ClaimId>;

inline std::size_t positionIn(const Carried& carried, ClaimId claim) {
    return std::ranges::lower_bound(carried, claim) - carried.begin();
}

/// Becomes one place for each combination of the alternatives that it carries.
struct Channel {
    std::optional<Event> from; ///< Empty where the order's batches come in.
    std::optional<TaskId> to;  ///< Empty where they are finished.
    std::optional<Time> maxWait;
    int precedenceRow = 0;
    int tokensPerBatch = 1;
    Carried carried;
};

struct Station {
    std::vector<ChannelId> inputs;
    std::vector<ChannelId> outputs;
    Carried carried; ///< With those that the task opens or closes.
};

struct Skeleton {
    /// With `simplify`, gates and links that others imply are left out.
    Skeleton(const Route& route, bool simplify);

    std::vector<TaskId> tasks; ///< Those that remain, in the route's sequence.
    IdVector<TaskId, Station> stations;
    IdVector<ChannelId, Channel> channels;
    /// For each claim, one chain of channels from its opener to its closer.
    IdVector<ClaimId, std::vector<ChannelId>> paths;
};

} // namespace batchnet
