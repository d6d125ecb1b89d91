// The moves that a pointer or a key asks for. Unlike those of `moveOperation`, the status and the
// bound of their results do not take the moved operation as fixed.
#pragma once

#include "core/methods/replanning.hpp"

namespace batchnet {

/// The same operation of the same batches, wherever and whenever it runs.
std::optional<std::size_t> positionIn(const Schedule& schedule,
                                      const ScheduledOperation& operation);

/// From one of an operation's resources to another, or to the same.
struct UnitChange {
    ResourceId from{};
    ResourceId to{};
};

/// Null if the recipe allows no such change. Without a change, it is the operation's own room.
const Room* roomAfter(const std::vector<Room>& rooms, std::optional<UnitChange> change);
bool admits(const Room& room, Time start);

Result dropOperation(const Model& model, const Baseline& baseline, std::size_t operation,
                     Time start, std::optional<UnitChange> change, const RunOptions& options);
/// By `shift`, or else to the nearest start in that direction that it may have.
Result nudgeOperation(const Model& model, const Baseline& baseline, std::size_t operation,
                      Time shift, const RunOptions& options);
/// At the same time, to the next resources of the table that it may use, or to the previous.
Result switchUnit(const Model& model, const Baseline& baseline, std::size_t operation,
                  bool forwards, const RunOptions& options);

/// Repairs `edited`, and tells what has changed since `before`.
Result repairEdit(const Model& model, const Baseline& before, Baseline edited,
                  const RunOptions& options);

} // namespace batchnet
