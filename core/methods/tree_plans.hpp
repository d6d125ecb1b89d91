// The plans that the method `tree` returns.
#pragma once

#include "core/methods/result.hpp"
#include "core/net/flat_net.hpp"

namespace batchnet {

struct TreePlan {
    /// As the result of a run of its own: checked, with its value, its makespan, its firings by
    /// time, its warnings and, for a plant, its schedule. It has no `plans`.
    Result result;
    Counts marking;  ///< The final one, with the places that the goal leaves open.
    double cost = 0; ///< J of equation 4, in the final marking.
};

struct TreePlans {
    int paths = 0;               ///< t
    int depth = 0;               ///< l
    std::string policy;          ///< Empty for the places' own weights.
    std::vector<TreePlan> plans; ///< At most `paths`. The first is the best, and is the result.
};

} // namespace batchnet
