#include "core/schedulers/solver/timetable.hpp"

#include <algorithm>

namespace batchnet::solver {

std::vector<Side> Timetable::watched() const {
    std::vector<Side> sides;
    for (const Job& job : jobs_) {
        sides.insert(sides.end(), {job.start, -job.start, job.end, -job.end, job.present.side});
    }
    return sides;
}

void Timetable::buildProfile(const Solver& solver) {
    parts_.clear();
    steps_.clear();
    profile_.clear();
    Value largest = 0;
    for (const Job& job : jobs_) {
        const Part part{solver.high(job.start), solver.low(job.end) + job.endOffset};
        const bool counts = part.from < part.to && solver.holds(job.present);
        parts_.push_back(counts ? part : Part{});
        if (counts) {
            steps_.emplace_back(part.from, job.amount);
            steps_.emplace_back(part.to, -job.amount);
        }
        largest = std::max(largest, job.amount);
    }
    std::ranges::sort(steps_, {}, &std::pair<Value, Value>::first);
    Value load = 0;
    for (std::size_t i = 0; i + 1 < steps_.size(); ++i) {
        load += steps_[i].second;
        if (steps_[i].first < steps_[i + 1].first && load + largest > capacity_) {
            profile_.push_back({{steps_[i].first, steps_[i + 1].first}, load});
        }
    }
}

/// Sets the premises to jobs that take more than `room` all through a part of one stretch.
void Timetable::explain(Part part, Value room, std::size_t except) {
    premises_.clear();
    for (std::size_t i = 0; room >= 0; ++i) {
        if (const Job& job = jobs_[i]; i != except && parts_[i].covers(part.from)) {
            premises_.insert(premises_.end(), {job.present, atMost(job.start, part.from),
                                               atLeast(job.end, part.to - job.endOffset)});
            room -= job.amount;
        }
    }
}

/// A job does not cover a time at which it has no room: it starts after it, or ends by then.
bool Timetable::prune(Solver& solver, std::size_t index) {
    const Job& job = jobs_[index];
    const Value room = capacity_ - job.amount;
    const Value firstStart = solver.low(job.start);
    const Value lastStart = solver.high(job.start);
    const Value firstEnd = solver.low(job.end) + job.endOffset;
    const Value lastEnd = solver.high(job.end) + job.endOffset;
    const auto firstMet = std::ranges::upper_bound(profile_, firstStart, {},
                                                   [](const Stretch& s) { return s.part.to; });
    for (auto at = firstMet; at != profile_.end() && at->part.from < lastEnd; ++at) {
        const auto [part, load] = *at;
        if (load <= room || parts_[index].covers(part.from)) {
            continue;
        }
        const bool endsAfter = part.from < firstEnd;
        const bool startsBy = lastStart < part.to;
        // A job that takes time cannot stay within the stretch, so it passes all of it in one step.
        Part full{std::max(part.from, std::min(part.to, firstEnd) - 1), part.to};
        if (!endsAfter) {
            full = {part.from, std::min(part.to, std::max(part.from, lastStart) + 1)};
        }
        if (!job.takesTime) {
            full = endsAfter ? Part{full.from, full.from + 1} : Part{full.to - 1, full.to};
        }
        const Literal started = atMost(job.start, full.to - 1);
        const Literal running = atLeast(job.end, full.from + 1 - job.endOffset);
        if (!solver.holds(job.present)) {
            if (solver.holds(started) && solver.holds(running)) {
                explain(full, room, index);
                premises_.insert(premises_.end(), {started, running});
                return solver.infer(!job.present, premises_);
            }
        } else if (endsAfter || startsBy) {
            explain(full, room, index);
            premises_.insert(premises_.end(), {job.present, endsAfter ? running : started});
            if (!solver.infer(endsAfter ? !started : !running, premises_)) {
                return false;
            }
        }
    }
    return true;
}

bool Timetable::propagate(Solver& solver) {
    buildProfile(solver);
    for (const auto& [part, load] : profile_) {
        if (load > capacity_) {
            const Value middle = part.from + (part.to - part.from) / 2;
            explain({middle, middle + 1}, capacity_, jobs_.size());
            return solver.fail(premises_);
        }
    }
    for (std::size_t i = 0; !profile_.empty() && i < jobs_.size(); ++i) {
        if (jobs_[i].amount <= capacity_ && !solver.holds(!jobs_[i].present) && !prune(solver, i)) {
            return false;
        }
    }
    return true;
}

} // namespace batchnet::solver
