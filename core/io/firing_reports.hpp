// Firings with their amounts, and the plans of the pruned tree, as text and as JSON.
#pragma once

#include "core/io/json.hpp"
#include "core/methods/model.hpp"
#include "core/methods/tree_plans.hpp"

namespace batchnet {

/// Adds `amount` and `volume` for a transition that has an `Amount`.
void addAmount(json::Members& members, const Net& net, const Firing& firing);
json::Text firingsJson(const Net& net, std::span<const Firing> firings);
/// `paths`, `depth`, `policy` and `plans`.
json::Members plansJson(const Net& net, const TreePlans& plans);

/// `spell` gives the text of a number.
std::string firingsTable(const Net& net, std::span<const Firing> firings,
                         std::string (*spell)(double));
/// The firings of all plans but the first, which is the result; then a row for each plan.
std::string plansText(const Net& net, const TreePlans& plans, std::string (*spell)(double));

} // namespace batchnet
