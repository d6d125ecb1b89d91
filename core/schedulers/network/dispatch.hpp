// Schedules a resource-task network by a dispatching rule, and says how many batches a search
// needs.
#pragma once

#include "core/schedule/network_schedule.hpp"
#include "core/schedulers/decision.hpp"
#include "core/schedulers/failure.hpp"
#include "core/schedulers/network/facts.hpp"

namespace batchnet::rtn {

/// As `enoughBatches` gives them.
using BatchLimits = IdVector<ModeId, std::optional<std::int64_t>>;

/// How many batches of each mode a search may use, and whether that loses no better schedule.
struct Allowance {
    BatchCounts most;
    bool losesNothing = true;
};

/// Beyond what the balance or a known schedule has, each mode gets its share of `spare` batches.
Allowance allowanceOf(const Facts& facts, const BatchLimits& enough, std::int64_t spare,
                      const NetworkSchedule& schedule = {}, std::optional<double> known = {});
/// The spare batches that a first search gets.
std::int64_t spareFor(const Facts& facts);

/// What a search shows by finding nothing within an allowance that loses nothing.
Failure refuted();

/// A large demand is made in campaigns, one after another. An observer's subjects are modes, given
/// as transitions.
std::variant<NetworkSchedule, Failure> dispatch(const Facts& facts, const Rule& rule, Random random,
                                                const Budget& budget,
                                                const DecisionObserver& observer = {});

} // namespace batchnet::rtn
