// Estimates how long a state of a timed net is from the goal.
#pragma once

#include "core/net/timed_rule.hpp"
#include "core/search/state_space.hpp"

namespace batchnet {

/// This one knows nothing, which makes a best-first search Dijkstra's.
class Estimator {
public:
    virtual ~Estimator() = default;

    /// In grains from now, for the tokens in these places alone.
    virtual Estimate remaining(const TimedState& /*state*/, std::span<const PlaceId> /*places*/) {
        return {};
    }
};

inline double grainsIn(Time time, const TimedRule& rule) {
    return static_cast<double>(time.ticks()) / static_cast<double>(rule.grain().ticks());
}

} // namespace batchnet
