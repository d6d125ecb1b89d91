// Simulates a dynamic model for one amount, from time 0 to the instant at which it stops.
#pragma once

#include "core/continuous/equations.hpp"
#include "core/search/budget.hpp"

namespace batchnet {

struct SimulatedBatch {
    std::vector<double> outputs; ///< In the order of `Equations::outputs`.
    int steps = 0;
    bool stiff = false;             ///< Whether the explicit method gave way to the implicit one.
    std::optional<Problem> warning; ///< Where a state that began as the amount ends below 0.
};

/// Throws `InputError`, which names the amount, the time and the line: for a division by zero, a
/// value that is no number, a model that diverges or never stops, and a spent budget.
SimulatedBatch simulateBatch(const Equations& equations, double amount, const Budget& budget = {});

} // namespace batchnet
