// Turns the tables of a resource-task network into a Network, or into all that is wrong with them.
#pragma once

#include "core/base/problem.hpp"
#include "core/plant/network.hpp"
#include "core/plant/tables.hpp"

#include <optional>
#include <string_view>

namespace batchnet {

struct NetworkValidation {
    std::optional<Network> network; ///< Empty if `problems` has an error.
    Problems problems;              ///< All errors and warnings, in the order of tables and rows.
};

NetworkValidation validateNetwork(const Tables& tables);

/// Whether a `stock` or `capacity` cell says `unlimited`, `inf` or `∞`.
bool saysUnlimited(std::string_view cell);

} // namespace batchnet
