// Says why a plant has no schedule.
#pragma once

#include "core/methods/registry.hpp"

namespace batchnet {

/// Sentences on constraints that conflict, where the result proves that a plant of recipes has no
/// schedule. The search takes a few seconds at most, and may find none.
std::vector<std::string> conflictBehind(const Model& model, const Result& result,
                                        const RunOptions& options);

/// The result, with those sentences at the end of its reason.
Result withConflict(const Model& model, Result result, const RunOptions& options);

} // namespace batchnet
