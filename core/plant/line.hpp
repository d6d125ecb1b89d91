// A validated line: batch units, tanks and continuous stages, with every name resolved.
#pragma once

#include "core/base/id.hpp"
#include "core/base/problem.hpp"
#include "core/base/time.hpp"
#include "core/plant/tables.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace batchnet {

enum class BatchUnitId : std::int32_t {};
enum class TankId : std::int32_t {};
enum class FlowStageId : std::int32_t {};
/// Where batches wait between units in series. It holds any number, all of one size.
enum class BatchQueueId : std::int32_t {};

/// One end of a unit: a tank, a queue or, with neither, the world outside the line.
struct Port {
    std::optional<TankId> tank;
    std::optional<BatchQueueId> queue;
};

/// Takes a whole batch from its feed as it starts, and gives it to its destination as it ends.
struct BatchUnit {
    std::string name;
    double size = 1;
    Time minCycle; ///< Above 0.
    std::optional<Time> maxCycle;
    Port feed;
    Port destination;
    int row = 0;
};

struct Tank {
    std::string name;
    double minLevel = 0;
    double maxLevel = 0;
    double initialLevel = 0;
    int row = 0;
};

/// Flows within its rates from 0 to the horizon. An end without a tank is outside the line.
struct FlowStage {
    std::string name;
    std::optional<TankId> from;
    std::optional<TankId> to;
    double minRate = 0;
    double maxRate = 0;
    int row = 0;
};

/// Its throughput is all that leaves it by the horizon.
struct Line {
    IdVector<BatchUnitId, BatchUnit> units;
    IdVector<TankId, Tank> tanks;
    IdVector<FlowStageId, FlowStage> stages;
    std::size_t queueCount = 0;
    Time horizon;
    std::string timeUnit; ///< As in `Plant`, and so is `start`.
    std::string start;
};

struct LineValidation {
    std::optional<Line> line; ///< Empty if `problems` has an error.
    Problems problems;        ///< All errors and warnings, in the order of tables and rows.
};

LineValidation validateLine(const Tables& tables);

} // namespace batchnet
