#include "core/schedulers/route_paths.hpp"

#include <algorithm>
#include <ranges>

namespace batchnet {

RoutePaths::RoutePaths(const Route& route)
    : route_(route), inputs_(route.tasks.size()), position_(route.tasks.size()),
      heads_(route.tasks.size()), tails_(route.tasks.size()), fromStart_(route.tasks.size()) {
    for (const Link& link : route.links) {
        inputs_[link.to].push_back(link.from);
    }
    for (std::size_t i = 0; i < route.sequence.size(); ++i) {
        const TaskId task = route.sequence[i];
        position_[task] = i;
        for (const Event from : inputs_[task]) {
            heads_[task] = std::max(heads_[task], heads_[from.task] + offset(from));
        }
        length_ = std::max(length_, heads_[task] + offset({task}));
    }
    for (const TaskId task : std::views::reverse(route.sequence)) {
        fromStart_[task] = offset({task}) + tails_[task];
        for (const Event from : inputs_[task]) {
            if (!from.atStart) {
                tails_[from.task] = std::max(tails_[from.task], fromStart_[task]);
            }
        }
    }
}

Time RoutePaths::tenure(ClaimId id, std::size_t alternative) const {
    const auto offsetWith = [&](Event event) {
        const Task& task = route_.tasks[event.task];
        return task.timedClaim == id && !event.atStart ? task.durations[alternative]
                                                       : offset(event);
    };
    const Claim& claim = route_.claims[id];
    const std::size_t first = position_[claim.opener];
    const std::size_t count = position_[claim.closer.task] - first + 1;
    constexpr std::size_t longestWalk = 500; // Keeps huge formulas from costing their square.
    if (count > longestWalk) {
        return offsetWith({claim.opener});
    }
    std::vector<std::optional<Time>> starts(count);
    starts.front() = Time();
    for (std::size_t i = 1; i < count; ++i) {
        for (const Event from : inputs_[route_.sequence[first + i]]) {
            if (position_[from.task] >= first && starts[position_[from.task] - first]) {
                const Time start = *starts[position_[from.task] - first] + offsetWith(from);
                starts[i] = std::max(starts[i].value_or(start), start);
            }
        }
    }
    return *starts.back() + offsetWith(claim.closer);
}

} // namespace batchnet
