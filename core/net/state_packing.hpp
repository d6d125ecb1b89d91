// Timed states as a few bytes each, for searches that keep millions.
#pragma once

#include "core/net/timed_rule.hpp"

#include <string>
#include <string_view>

namespace batchnet {

/// Each appends to `bytes`. Times must be multiples of `grain`.
void packCounts(const Counts& counts, std::string& bytes);
void packResiduals(std::span<const Residual> residuals, Time grain, std::string& bytes);

/// Reads what the two above wrote, one after the other, and nothing else.
void unpackState(std::string_view bytes, std::size_t places, Time grain, TimedState& state);

/// For two packed states of one marking: whether nothing in the first runs out later than in the
/// second, where the first's clock is `lead` grains earlier.
bool runsOutNoLater(std::string_view first, std::string_view second, std::int64_t lead);

} // namespace batchnet
