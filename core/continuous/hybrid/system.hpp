// A well-formed hybrid net compiled for play and search: levels, events and streams by position.
#pragma once

#include "core/net/flat_net.hpp"

#include <span>

namespace batchnet::hybrid {

/// So much of the level, or of the stream's flow, at a position.
struct Share {
    std::size_t at = 0;
    double amount = 0;
    auto operator<=>(const Share&) const = default;
};

/// A continuous place, or a weighted sum of several.
struct Level {
    PlaceId place{};
    double initial = 0;
    double size = 0;            ///< The scale of its numbers, for tolerances.
    std::vector<Share> streams; ///< What each unit of their flow adds.
};

/// A discrete transition.
struct Event {
    TransitionId transition{};
    Time duration;
    std::vector<Weighted> inputs; ///< These three have only the discrete places of `FlatNet`'s.
    std::vector<Weighted> outputs;
    std::vector<Weighted> ceilings;
    std::vector<double> takes;   ///< From each level.
    std::vector<double> changes; ///< Of each level.
    double gain = 0;             ///< In throughput.
};

/// A continuous transition.
struct Stream {
    TransitionId transition{};
    Range rates;
    std::vector<Weighted> gates; ///< It flows only with these tokens, and below the ceilings.
    std::vector<Weighted> ceilings;
    double gain = 0; ///< In throughput, for each unit of flow.

    bool isGated() const { return !gates.empty() || !ceilings.empty(); }
    /// Its rates, whatever the tokens are.
    Range anyRates() const { return {isGated() ? 0 : rates.least, rates.most}; }
};

struct Wait {
    Time least;
    std::optional<Time> most;
};

struct System {
    std::vector<Level> levels;
    std::vector<Event> events;
    std::vector<Stream> streams;
    IdVector<PlaceId, Wait> waits;
};

System systemOf(const Net& net);

/// What the streams add to a level with these flows.
double inflowOf(const Level& level, std::span<const double> flows);

/// Moves `flows` towards `limits` until no level's `spare` plus inflow is below 0. Returns by how
/// much they still are, in all.
double throttle(std::span<const Level> levels, std::span<const double> spare,
                std::span<const double> limits, std::span<double> flows);

/// The first tick at or after that many units, give or take the noise of their arithmetic.
Time ticksAbove(double units);

} // namespace batchnet::hybrid
