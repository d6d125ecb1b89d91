// Finishes a token game that has been begun: its firings stay, and a method chooses the rest.
#pragma once

#include "core/methods/registry.hpp"
#include "core/net/game.hpp"

namespace batchnet {

/// `beginning` must be legal on the model's net; nothing is added before its clock. A rule plays on
/// the net, and where it finds no way `dterg-fbs` takes over, which the result's note says.
/// `Infeasible` means that this beginning cannot be finished. Throws as `run` does.
Result runAfter(const Model& model, const Trace& beginning, const Method& method,
                const RunOptions& options);

} // namespace batchnet
