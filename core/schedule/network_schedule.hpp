// A schedule of a resource-task network, and its figures. `core/plant/network.hpp` has its rules.
#pragma once

#include "core/plant/network.hpp"

#include <vector>

namespace batchnet {

namespace rtn {

struct Batch {
    ModeId mode{};
    Time start;
    Time end;
    bool operator==(const Batch&) const = default;
};

/// A stock after all that happens at `time`. It lasts until the next point.
struct StockPoint {
    Time time;
    Rational amount;
    bool operator==(const StockPoint&) const = default;
};

} // namespace rtn

struct NetworkSchedule {
    std::vector<rtn::Batch> batches;
    bool operator==(const NetworkSchedule&) const = default;
};

/// By start, then by mode.
void sortByStart(NetworkSchedule& schedule);

Time makespanOf(const NetworkSchedule& schedule);
double costOf(const Network& network, const NetworkSchedule& schedule);
IdVector<rtn::ResourceId, Time> busyTimesOf(const Network& network,
                                            const NetworkSchedule& schedule);

/// Each curve opens with the initial stock at 0, and has a point for each instant that changes it,
/// which may be 0 again. That of an unlimited state starts from 0, and falls by what is drawn.
using StockCurves = IdVector<rtn::StateId, std::vector<rtn::StockPoint>>;
StockCurves stockCurvesOf(const Network& network, const NetworkSchedule& schedule);

} // namespace batchnet
