// The moves of a hybrid net's token game as JSON.
#pragma once

#include "core/continuous/hybrid/game.hpp"

#include <string_view>

namespace batchnet {

std::string traceJson(const HybridGame& game);

/// The game after the file's moves, at its clock. Throws `InputError` unless the net allows them.
HybridGame readHybridTrace(const Net& net, std::string_view bytes, const std::string& file);

} // namespace batchnet
