// The rules, the bound and `best` for a resource-task network, where a method must also choose how
// many batches to run.
#pragma once

#include "core/methods/registry.hpp"
#include "core/schedule/network_schedule.hpp"
#include "core/schedulers/decision.hpp"

namespace batchnet {

/// No schedule of `model.network()` has a lower value.
double networkBoundOf(const Model& model, Objective objective, const Budget& budget);

/// Runs the batches that balance the material best, in the rule's order where it has a choice. An
/// observer's subjects are the transitions that run the batches.
Result dispatchNetwork(const Model& model, Objective objective, const Rule& rule, Random random,
                       const Budget& budget, const DecisionObserver& observer = {});

/// The best schedule of all rules.
Result dispatchNetwork(const Request& request);

/// The network's net with only the cheapest numbers of batches, all of which must run. Its
/// transitions are the same. Empty where no such numbers are found.
std::optional<Net> cheapestNetOf(const Model& model);

/// Leaves out the batches that nothing needs, from the last of each mode backwards.
NetworkSchedule withoutIdleBatches(const Network& network, NetworkSchedule schedule,
                                   const Budget& budget);

/// The method `best`.
Result optimiseNetwork(const Request& request);

} // namespace batchnet
