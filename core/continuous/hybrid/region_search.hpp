// Searches over regional states: Gu et al.'s Algorithm 2 with backing up, and a beam.
#pragma once

#include "core/continuous/hybrid/region_space.hpp"

namespace batchnet::hybrid {

struct RegionOutcome {
    std::optional<Course> course;
    std::uint64_t states = 0;
    /// Without a course: as far as any attempt came, and the levels and tokens there.
    Region furthest;
    bool tooLong = false; ///< Whether it gave up at `mostSteps`.
};

/// Always takes the step that can fire first, and backs up from a dead end at most so often.
RegionOutcome followRegions(const SearchNet& net, const Style& style, std::uint64_t mostRetreats,
                            const Budget& budget);

/// Keeps the `width` regions after each step whose merit is furthest ahead of `pace`, the gain that
/// is expected in each unit of time.
RegionOutcome beamOfRegions(const SearchNet& net, const Style& style, std::size_t width,
                            double pace, const Budget& budget);

} // namespace batchnet::hybrid
