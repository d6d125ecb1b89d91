// Builds schedules of many batches from left to right, by a beam search for the sequence of whole
// batches that leaves the busy resources least idle (profile fitting, after McCormick et al.).
#pragma once

#include "core/base/random.hpp"
#include "core/schedulers/optimiser/blocks.hpp"
#include "core/schedulers/optimiser/incumbent.hpp"
#include "core/schedulers/optimiser/pace.hpp"

namespace batchnet::optimiser {

/// Makes ever wider passes for as long as the next fits into the first part of the time.
std::unique_ptr<Engine> batchBeam(const FlatPlant& flat, const Blocks& blocks, Incumbent& incumbent,
                                  Random random);

} // namespace batchnet::optimiser
