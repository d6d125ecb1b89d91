// A token game's trace as JSON, with the `firings` of a net's schedule.
#pragma once

#include "core/net/game.hpp"

#include <string>
#include <string_view>

namespace batchnet {

std::string traceJson(const Net& net, const Trace& trace);

/// Whether the JSON has `firings` and no `operations`. Throws `InputError` if it is malformed.
bool isTrace(std::string_view bytes, const std::string& file);

/// Firings without times make an untimed trace, which is played with each firing as early as it
/// can be if `needsTimes`. Throws `InputError` unless the net allows every firing.
Trace readTrace(const Net& net, std::string_view bytes, const std::string& file,
                bool needsTimes = false);

} // namespace batchnet
