// A schedule that people already work by, and what a new one changes of it.
#pragma once

#include "core/schedule/objectives.hpp"

#include <map>
#include <optional>
#include <string>

namespace batchnet {

/// An operation of the old schedule that the plant no longer has.
struct Orphan {
    std::string name; ///< As by `operationName`.
    Time start;
    Time end;
};

/// The plant may have changed since, so the schedule need be neither whole nor feasible.
struct Baseline {
    Schedule schedule;
    std::optional<Time> now; ///< Only what has started may lie before it.
    std::vector<Orphan> orphans;

    bool hasStarted(const ScheduledOperation& operation) const {
        return operation.actual || (now && operation.start < *now);
    }
    bool isFixed(const ScheduledOperation& operation) const {
        return operation.pinned || hasStarted(operation);
    }
};

struct Revision {
    /// To another start or other resources.
    struct Moved {
        ScheduledOperation was;
        std::size_t operation = 0; ///< A position in the new schedule.
    };
    std::optional<Time> now;
    std::vector<Moved> moved;
    std::vector<std::size_t> added;
    std::vector<Orphan> dropped;
    std::map<Objective, double> before; ///< The values of what is left of the old schedule.
};

/// Also gives the operations of `schedule` the marks `pinned` and `actual` that they had.
Revision revise(const Plant& plant, const Baseline& baseline, Schedule& schedule);

/// `Op20 of Y (order Blue, batch 1)`, with the copy where it is not the first.
std::string operationName(const Plant& plant, const ScheduledOperation& operation);
std::string operationName(std::string_view step, std::string_view item, std::string_view order,
                          const std::vector<int>& batches, int copy);

enum class PinScope { Operation, Batch, Order };

/// Pins or frees one operation, all that serve its batches, or all of its order.
void setPinned(Schedule& schedule, std::size_t operation, PinScope scope, bool pinned);

} // namespace batchnet
