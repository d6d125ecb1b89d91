#include "core/schedulers/relaxation.hpp"

#include <algorithm>
#include <queue>

namespace batchnet {

std::optional<PlaceId> Relaxation::hopelessPlace(const Counts& counts) {
    fillable_ = drainable_ = IdVector<PlaceId, std::uint8_t>(flat_.placeCount());
    missing_.truncate(0);
    for (const TransitionId transition : flat_.transitions()) {
        missing_.add(std::ranges::count_if(flat_.inputs(transition), [&](const Weighted& input) {
            return counts[input.place] < input.weight;
        }));
        if (missing_[transition] == 0) {
            open_.push_back(transition);
        }
    }
    while (!open_.empty()) {
        const TransitionId transition = open_.back();
        open_.pop_back();
        for (const auto& [place, change] : flat_.changes(transition)) {
            if (change < 0) {
                drainable_[place] = 1;
            } else if (std::exchange(fillable_[place], 1) == 0) {
                for (const TransitionId next : flat_.consumers(place)) {
                    const auto inputs = flat_.inputs(next);
                    const auto input =
                        std::ranges::lower_bound(inputs, place, {}, &Weighted::place);
                    if (counts[place] < input->weight && --missing_[next] == 0) {
                        open_.push_back(next);
                    }
                }
            }
        }
    }
    for (const PlaceId place : flat_.places()) {
        const Place& wanted = net_.places[place];
        if (!meetsGoal(wanted, counts[place]) &&
            (*wanted.goal > counts[place] ? fillable_ : drainable_)[place] == 0) {
            return place;
        }
    }
    return std::nullopt;
}

Time Relaxation::makespanBound() const {
    using Arrival = std::pair<Time, PlaceId>;
    std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals;
    IdVector<TransitionId, std::size_t> missing;
    const auto fire = [&](TransitionId transition, Time time) {
        for (const Weighted& output : flat_.outputs(transition)) {
            arrivals.emplace(std::min(time + flat_.duration(transition), Time::limit()),
                             output.place);
        }
    };
    for (const TransitionId transition : flat_.transitions()) {
        if (missing[missing.add(flat_.inputs(transition).size())] == 0) {
            fire(transition, {});
        }
    }
    for (const PlaceId place : flat_.places()) {
        if (net_.places[place].tokens.count() > 0) {
            arrivals.emplace(net_.places[place].tokens.availableAt(1), place);
        }
    }

    Time bound;
    for (IdVector<PlaceId, bool> reached(flat_.placeCount()); !arrivals.empty();) {
        const auto [time, place] = arrivals.top();
        arrivals.pop();
        if (reached[place]) {
            continue;
        }
        reached[place] = true;
        bound = net_.places[place].goal > 0 ? time : bound;
        for (const TransitionId transition : flat_.consumers(place)) {
            if (--missing[transition] == 0) {
                fire(transition, time);
            }
        }
    }
    return bound;
}

IdVector<TransitionId, Time> Relaxation::remainingWork() const {
    IdVector<TransitionId, Time> work(flat_.transitionCount());
    IdVector<TransitionId, bool> entered(flat_.transitionCount());
    const auto forEachNext = [&](TransitionId transition, auto visit) {
        for (const Weighted& output : flat_.outputs(transition)) {
            if (net_.places[output.place].tokens.count() == 0) {
                std::ranges::for_each(flat_.consumers(output.place), visit);
            }
        }
    };
    // Depth first; a transition met again on a cycle counts as nothing.
    for (const TransitionId root : flat_.transitions()) {
        for (std::vector<std::pair<TransitionId, bool>> stack{{root, false}}; !stack.empty();) {
            const auto [transition, leaving] = stack.back();
            stack.pop_back();
            if (leaving) {
                Time longest;
                forEachNext(transition,
                            [&](TransitionId next) { longest = std::max(longest, work[next]); });
                work[transition] = std::min(flat_.duration(transition) + longest, Time::limit());
            } else if (!entered[transition]) {
                entered[transition] = true;
                stack.emplace_back(transition, true);
                forEachNext(transition,
                            [&](TransitionId next) { stack.emplace_back(next, false); });
            }
        }
    }
    return work;
}

} // namespace batchnet
