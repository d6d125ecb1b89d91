// How each resource spends its time under a checked schedule.
#pragma once

#include "core/schedule/checker.hpp"

#include <cstddef>
#include <optional>
#include <vector>

namespace batchnet {

enum class Activity {
    Busy,       ///< An operation works in it.
    Blocked,    ///< A batch holds it, or waits in it, with no work going on.
    Changeover, ///< Shown as ending when the next use starts.
    Down,
};

/// A bar of the Gantt chart.
struct Span {
    Activity activity = Activity::Busy;
    Time start;
    Time end;
    int amount = 1;
    /// The position in `Schedule::operations` of the operation that runs (busy), that ran last
    /// (blocked) or that follows (changeover). Empty for downtime.
    std::optional<std::size_t> operation;
    /// The position in `Verdict::occupations`, for busy and blocked spans.
    std::optional<std::size_t> occupation;
};

/// The five times add up to the makespan. Where the capacity is above 1, they are averages over
/// its units. A changeover that falls into downtime counts as downtime.
struct Usage {
    Time busy;
    Time blocked;
    Time changeover;
    Time down;
    Time idle;
    std::vector<Span> spans; ///< By start. Downtime after the makespan is left out.
};

using Usages = IdVector<ResourceId, Usage>;

/// `verdict` is the checker's for this schedule, and has passed.
Usages usagesOf(const Plant& plant, const Schedule& schedule, const Verdict& verdict);

} // namespace batchnet
