// Runs a method on the unfolding of a net with variable amounts, and folds what it finds.
#pragma once

#include "core/methods/registry.hpp"

namespace batchnet {

/// The request's model must have an unfolding. The method sees an ordinary net; the result, its
/// plans and its progress have the model's own transitions, with amounts and warnings.
Result solveUnfolded(const Method& method, const Request& request);

} // namespace batchnet
