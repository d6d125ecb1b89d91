// Why a scheduler has no schedule to give.
#pragma once

#include "core/search/budget.hpp"

#include <string>

namespace batchnet {

struct Failure {
    bool proved = false; ///< No method can do better.
    std::string reason;
};

inline Failure outOfBudget(const Budget& budget) {
    return {false, budget.stopped()
                       ? "Stopped before a schedule was found."
                       : "The time limit passed before a schedule was found. Allow more time."};
}

} // namespace batchnet
