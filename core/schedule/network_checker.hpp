// The independent checker for resource-task networks. It reads only the Network's amounts and the
// schedule: neither the quanta, nor the net, nor the automata.
#pragma once

#include "core/schedule/network_schedule.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

struct NetworkViolation {
    enum class Kind {
        Start,    ///< A batch starts before 0.
        Duration, ///< A batch does not last as long as its mode.
        Overlap,  ///< A resource runs two batches at once.
        Shortage, ///< More is taken of a state than it has.
        Overflow, ///< A stock is above its capacity.
        Demand,   ///< A final stock is below its demand.
        NoToken,  ///< A batch starts while a place before it is empty.
        TwoTokens,
        MinWait,
        MaxWait, ///< A token is taken too late, or never.
    };

    Kind kind = Kind::Start;
    std::string message;              ///< A sentence with the names and times involved.
    std::vector<std::size_t> batches; ///< Positions in `NetworkSchedule::batches`.
};

/// `start`, `duration`, ..., `no-token`, `two-tokens`, `min-wait`, `max-wait`.
std::string_view nameOf(NetworkViolation::Kind kind);

/// Empty for a valid schedule. The batches may be in any order.
std::vector<NetworkViolation> check(const Network& network, const NetworkSchedule& schedule);

} // namespace batchnet
