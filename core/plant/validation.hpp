// Turns tables into a Plant, or into everything that is wrong with them.
#pragma once

#include "core/base/problem.hpp"
#include "core/plant/plant.hpp"
#include "core/plant/tables.hpp"

#include <optional>

namespace batchnet {

struct Validation {
    std::optional<Plant> plant; ///< Empty if `problems` has an error.
    Problems problems;          ///< All errors and warnings, in the order of tables and rows.
};

Validation validate(const Tables& tables);

} // namespace batchnet
