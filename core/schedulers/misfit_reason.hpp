// Puts into words why a stage fits nowhere.
#pragma once

#include "core/schedulers/failure.hpp"
#include "core/schedulers/fitter.hpp"

namespace batchnet {

Failure failureOf(const Plant& plant, const Order& order, const Route& route, const Stage& stage,
                  const Misfit& misfit, const Budget& budget);

} // namespace batchnet
