// Verifies the net of a model of any kind.
#pragma once

#include "core/analysis/verifier.hpp"
#include "core/methods/model.hpp"

namespace batchnet {

/// The model must have a net.
Verification verify(const Model& model, const Budget& budget = {});

} // namespace batchnet
