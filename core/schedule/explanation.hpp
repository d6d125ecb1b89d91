// Why each operation of a valid schedule starts no earlier, and what follows for the whole. The
// units of each operation and the order of work on them are taken as given.
#pragma once

#include "core/schedule/schedule.hpp"

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace batchnet {

/// Of several that hold at once, the first is named.
enum class Cause {
    Predecessor, ///< An earlier row, a sub-item or a precedence.
    Beginning,   ///< It starts at 0.
    Release,
    Now,
    Unit,
    Changeover,
    Valve,     ///< Another operation needs a valve or tank in another state.
    Monitor,   ///< Another batch has yet to get through the operations of a monitor.
    WaitLimit, ///< Its batch would wait too long for a later operation.
    Downtime,
    Swap, ///< Batches that stay in their units would have to exchange them.
    Pin,
    Actual,
    Nothing,
};

/// `predecessor`, ..., `wait-limit`, ...
std::string_view nameOf(Cause cause);

/// Operations are positions in `Schedule::operations`.
struct Wait {
    Cause cause = Cause::Nothing;
    /// The one that it waits for. For downtime, the one after which it no longer fits in before.
    std::optional<std::size_t> operation;
    std::optional<ResourceId> resource;
    /// When `operation` is out of the way: the start of a changeover, for example. For downtime,
    /// the start that all else allows; and for a pin, an actual time or nothing, its earliest.
    Time since;
    /// When the resource was taken, or went down.
    Time taken;
    /// Set where a batch waits in the unit after this operation, until `operation` starts.
    std::optional<std::size_t> stayer;
    std::optional<ItemId> lastItem; ///< Before a changeover.
    int precedenceRow = 0;          ///< Behind a predecessor or a waiting limit; otherwise 0.
    /// Those that would have to start earlier with it, and by as much.
    std::vector<std::size_t> along;
};

/// Each operation waits for the one before it.
struct Chain {
    struct Share {
        ResourceId resource{};
        Time time;
    };

    std::vector<std::size_t> operations;
    /// These five add up to the end of the last operation. `lead` is the time before the chain.
    Time lead;
    Time ownWork; ///< For the last operation's order.
    Time otherWork;
    Time changeovers;
    Time downtime;
    /// How long each resource that the chain waits for is taken or down meanwhile; longest first.
    std::vector<Share> shares;
};

struct Explanation {
    struct Load {
        ResourceId resource{};
        double share = 0; ///< Of the makespan less downtime, in which it is not idle.
    };

    std::vector<Wait> waits; ///< For each operation.
    std::vector<Time> ready; ///< For each operation, when its release and predecessors allow it.
    Chain critical;          ///< To the makespan.
    std::optional<Load> busiest;
    std::optional<Time> now;

    /// The resource that the critical chain waits for longest.
    std::optional<ResourceId> bottleneck() const {
        return critical.shares.empty() ? std::nullopt
                                       : std::optional(critical.shares.front().resource);
    }
};

/// Throws `InputError` for a schedule that fails the checker. `now` is that of its replanning.
Explanation explain(const Plant& plant, const Schedule& schedule,
                    MonitorRule monitors = MonitorRule::Held, std::optional<Time> now = {});

/// To the end of the order; empty if it has no operations.
Chain chainOf(const Schedule& schedule, const Explanation& explanation, OrderId order);

} // namespace batchnet
