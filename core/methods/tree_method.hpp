// Riera et al.'s pruned tree as a method.
#pragma once

#include "core/methods/registry.hpp"

namespace batchnet {

/// Its results have `plans`. It throws `InputError` for an unknown policy and for bad weights.
Method treeMethod();

/// The values that the option `policy` may have.
std::vector<std::string> policyNames(const Model& model);

} // namespace batchnet
