// The optimiser's measures: times in grains, moments that also order the events of one time, and
// costs in whole numbers.
#pragma once

#include <cstdint>

namespace batchnet::optimiser {

using Grains = std::int64_t;
using Cost = std::int64_t;

/// A time in its high bits and a turn in its low ones: an `Instant` that compares in one step.
/// Work of positive duration ends at turn 0, before anything starts.
enum class Moment : std::int64_t {};

constexpr int turnBits = 22;
constexpr std::int64_t lastTurn = (std::int64_t{1} << turnBits) - 1;
/// Later than any schedule. Twice this is still a moment's time.
constexpr Grains forever = Grains{1} << 39;
constexpr Cost unreached = Cost{1} << 62;

constexpr Moment momentAt(Grains time, std::int64_t turn = 0) {
    return static_cast<Moment>(time * (lastTurn + 1) + turn);
}
constexpr Grains timeOf(Moment moment) {
    return static_cast<std::int64_t>(moment) >> turnBits;
}
constexpr std::int64_t turnOf(Moment moment) {
    return static_cast<std::int64_t>(moment) & lastTurn;
}
constexpr Moment justAfter(Moment moment) {
    return static_cast<Moment>(static_cast<std::int64_t>(moment) + 1);
}
constexpr Moment endAfter(Moment start, Grains duration) {
    return duration > 0 ? momentAt(timeOf(start) + duration) : justAfter(start);
}

constexpr Moment never = momentAt(forever);

} // namespace batchnet::optimiser
