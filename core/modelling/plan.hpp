// What a scheduler decides about a plant: each claim's alternative and each task's moment. The
// schedule and the firing sequence are both read from it.
#pragma once

#include "core/modelling/route.hpp"
#include "core/schedule/schedule.hpp"

#include <cstdint>
#include <functional>
#include <vector>

namespace batchnet {

/// A time, and a turn among the events of that time. No two tasks start at one moment, so two
/// batches cannot each move into the unit that the other leaves.
struct Instant {
    Time time;
    std::int64_t turn = 0;
    auto operator<=>(const Instant&) const = default;
};

struct PlannedTask {
    OrderId order{};
    TaskId task{};
    int firstBatch = 0; ///< From 0. A lot serves this batch and those that follow it.
    Instant start;
    Instant end;
};

class Plan {
public:
    Plan() = default;
    Plan(const Plant& plant, const Routes& routes);

    int alternative(OrderId order, int batch, ClaimId claim) const {
        return choices_[order][batch * claimCounts_[order] + indexOf(claim)];
    }
    void choose(OrderId order, int batch, ClaimId claim, int alternative) {
        choices_[order][batch * claimCounts_[order] + indexOf(claim)] = alternative;
    }

    std::vector<PlannedTask> tasks;

private:
    IdVector<OrderId, std::size_t> claimCounts_;
    IdVector<OrderId, std::vector<int>> choices_;
};

/// Adds a batch, counted from 0, to an operation of `task`, with the resources that it brings.
void addBatch(ScheduledOperation& operation, int batch, const Plant& plant, const Route& route,
              const Task& task, const std::function<int(ClaimId)>& alternativeOf);

/// The operations come in the order in which they start.
Schedule scheduleOf(const Plant& plant, const Routes& routes, const Plan& plan);

} // namespace batchnet
