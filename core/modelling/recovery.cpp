// The tasks of a route are numbered one after another, each next to one that is done. A task's
// firings are matched with its batches, within the times and units that its neighbours leave them.
#include "core/modelling/recovery.hpp"

#include "core/modelling/plan.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <set>

namespace batchnet {
namespace {

constexpr int none = -1;

/// The place of one batch in a firing.
struct Seat {
    const Firing* firing = nullptr;
    const Colour* colour = nullptr;
};

/// One copy of a task for one batch, with the times left to it.
struct Passenger {
    int batch = 0;
    TaskId task{};
    Time firstStart;
    Time lastStart = Time::never();
    Time firstEnd;
    Time lastEnd = Time::never();
    /// Its firing lies between these in the sequence, which matters within one instant. What a
    /// move frees may be used before the operation itself fires, so such links do not count.
    const Firing* after = nullptr;
    const Firing* before = nullptr;
};

/// Gives each seat a passenger that `fits`, preferring the earlier; empty if that cannot be done.
template <typename Fits>
std::optional<std::vector<int>> match(int count, Fits fits) {
    std::vector<int> passengerOf(count, none);
    std::vector<int> seatOf(count, none);
    std::set<int> standing;
    for (int passenger = 0; passenger < count; ++passenger) {
        standing.insert(standing.end(), passenger);
    }
    for (int seat = 0; seat < count; ++seat) {
        std::map<int, int> wantedBy; // Breadth first along alternating paths.
        int found = none;
        for (std::queue<int> open({seat}); found == none; open.pop()) {
            if (open.empty()) {
                return std::nullopt;
            }
            const auto free =
                std::ranges::find_if(standing, [&](int p) { return fits(open.front(), p); });
            if (free != standing.end()) {
                wantedBy[found = *free] = open.front();
            }
            for (int other = 0; found == none && other < count; ++other) {
                if (seatOf[other] != none && fits(open.front(), other) &&
                    wantedBy.emplace(other, open.front()).second) {
                    open.push(seatOf[other]);
                }
            }
        }
        standing.erase(found);
        while (found != none) {
            seatOf[found] = wantedBy.at(found);
            found = std::exchange(passengerOf[seatOf[found]], found);
        }
    }
    return passengerOf;
}

class Numbering {
public:
    Numbering(const Route& route, const Skeleton& skeleton, int batches,
              IdVector<TaskId, std::vector<Seat>> seats)
        : route_(route), skeleton_(skeleton), batches_(batches), seats_(std::move(seats)),
          copies_(route.tasks.size()), inputs_(route.tasks.size()), outputs_(route.tasks.size()),
          firings_(batches, IdVector<TaskId, const Firing*>(route.tasks.size())),
          choices_(batches, IdVector<ClaimId, int>(route.claims.size(), none)) {
        for (const TaskId task : route.tasks.ids()) {
            copies_[route.tasks[task].twin].push_back(task);
        }
        linkPastRemovedGates();
    }

    /// Folded copies come after what they hang from, so that this decides their batch.
    bool run(bool backwards) {
        std::vector<TaskId> tasks = skeleton_.tasks;
        if (backwards) {
            std::ranges::reverse(tasks);
        }
        std::ranges::stable_sort(tasks, {}, [&](TaskId task) { return route_.tasks[task].weight; });
        IdVector<TaskId, std::size_t> rank(route_.tasks.size());
        for (std::size_t i = 0; i < tasks.size(); ++i) {
            rank[tasks[i]] = i;
        }
        IdVector<TaskId, bool> done(route_.tasks.size());
        for (const TaskId root : tasks) {
            for (std::set<std::size_t> open{rank[root]}; !open.empty();) {
                const TaskId task = tasks[open.extract(open.begin()).value()];
                if (done[task]) {
                    continue;
                }
                done[task] = true;
                if (!number(task)) {
                    return false;
                }
                for (const TaskId next : neighboursOf(task)) {
                    open.insert(rank[next]);
                }
            }
        }
        return true;
    }

    /// Numbers the batches in the order in which they start.
    void addOperations(const Plant& plant, OrderId order, Schedule& schedule) const {
        std::vector<std::pair<Time, int>> starts;
        for (int batch = 0; batch < batches_; ++batch) {
            auto& start = starts.emplace_back(Time::never(), batch);
            for (const Firing* firing : firings_[batch]) {
                start.first =
                    firing != nullptr ? std::min(start.first, firing->start) : start.first;
            }
        }
        std::ranges::sort(starts);
        std::map<const Firing*, ScheduledOperation> operations;
        for (int number = 0; number < batches_; ++number) {
            const int batch = starts[number].second;
            for (const TaskId id : route_.tasks.ids()) {
                const Task& task = route_.tasks[id];
                if (task.kind != TaskKind::Operation) {
                    continue;
                }
                const Firing* firing = firings_[batch][id];
                const ScheduledOperation blank{order,     task.item,     *task.step, {},
                                               task.copy, firing->start, firing->end};
                addBatch(operations.try_emplace(firing, blank).first->second, number, plant, route_,
                         task, [&](ClaimId claim) { return choices_[batch][claim]; });
            }
        }
        for (auto& entry : operations) {
            schedule.operations.push_back(std::move(entry.second));
        }
    }

private:
    void linkPastRemovedGates() {
        IdVector<TaskId, std::vector<Link>> direct(route_.tasks.size());
        for (const Link& link : route_.links) {
            direct[link.to].push_back(link);
        }
        const auto isRemoved = [&](TaskId task) {
            return skeleton_.stations[route_.tasks[task].twin].inputs.empty();
        };
        for (const TaskId task : route_.sequence) {
            std::set<Event> inherited;
            for (const Link& link : direct[task]) {
                if (!isRemoved(link.from.task)) {
                    inputs_[task].push_back(link);
                    continue;
                }
                for (const Link& earlier : inputs_[link.from.task]) {
                    if (inherited.insert(earlier.from).second) {
                        inputs_[task].push_back({earlier.from, task});
                    }
                }
            }
            for (const Link& link : inputs_[task]) {
                outputs_[link.from.task].push_back(link);
            }
        }
    }

    std::vector<TaskId> neighboursOf(TaskId task) const {
        std::vector<TaskId> neighbours;
        for (const ChannelId id : skeleton_.stations[task].inputs) {
            neighbours.push_back(skeleton_.channels[id].from.value_or(Event{task}).task);
        }
        for (const ChannelId id : skeleton_.stations[task].outputs) {
            neighbours.push_back(skeleton_.channels[id].to.value_or(task));
        }
        return neighbours;
    }

    Passenger passengerFor(int batch, TaskId task) const {
        Passenger passenger{batch, task};
        for (const Link& link : inputs_[task]) {
            if (const Firing* before = firings_[batch][link.from.task]) {
                const Time time = link.from.atStart ? before->start : before->end;
                passenger.firstStart = std::max(passenger.firstStart, time);
                if (!link.from.atStart) {
                    passenger.after = std::max(passenger.after, before, std::less());
                }
                if (link.maxWait) {
                    passenger.lastStart = std::min(passenger.lastStart, time + *link.maxWait);
                }
            }
        }
        for (const Link& link : outputs_[task]) {
            if (const Firing* after = firings_[batch][link.to]) {
                Time& last = link.from.atStart ? passenger.lastStart : passenger.lastEnd;
                last = std::min(last, after->start);
                if (!link.from.atStart &&
                    (passenger.before == nullptr || after < passenger.before)) {
                    passenger.before = after;
                }
                if (link.maxWait) {
                    passenger.firstEnd = std::max(passenger.firstEnd, after->start - *link.maxWait);
                }
            }
        }
        return passenger;
    }

    bool fits(const Seat& seat, const Passenger& passenger, const Carried& carried) const {
        for (std::size_t i = 0; i < carried.size(); ++i) {
            const int chosen = choices_[passenger.batch][route_.copyOf(carried[i], passenger.task)];
            if (chosen != none && chosen != (*seat.colour)[i]) {
                return false;
            }
        }
        return (passenger.after == nullptr || passenger.after < seat.firing) &&
               (passenger.before == nullptr || seat.firing < passenger.before) &&
               passenger.firstStart <= seat.firing->start &&
               seat.firing->start <= passenger.lastStart &&
               passenger.firstEnd <= seat.firing->end && seat.firing->end <= passenger.lastEnd;
    }

    bool number(TaskId twin) {
        std::vector<Passenger> passengers;
        for (int batch = 0; batch < batches_; ++batch) {
            for (const TaskId copy : copies_[twin]) {
                passengers.push_back(passengerFor(batch, copy));
            }
        }
        std::ranges::stable_sort(passengers, {}, [](const Passenger& p) {
            return std::tuple(p.lastStart, p.lastEnd, p.firstStart);
        });
        std::vector<Seat>& seats = seats_[twin];
        std::ranges::stable_sort(seats, {}, [](const Seat& seat) { return seat.firing->end; });
        const Carried& carried = skeleton_.stations[twin].carried;
        const auto matched = match(static_cast<int>(seats.size()), [&](int seat, int passenger) {
            return fits(seats[seat], passengers[passenger], carried);
        });
        for (std::size_t seat = 0; matched && seat < seats.size(); ++seat) {
            const Passenger& passenger = passengers[(*matched)[seat]];
            firings_[passenger.batch][passenger.task] = seats[seat].firing;
            for (std::size_t i = 0; i < carried.size(); ++i) {
                choices_[passenger.batch][route_.copyOf(carried[i], passenger.task)] =
                    (*seats[seat].colour)[i];
            }
        }
        return matched.has_value();
    }

    const Route& route_;
    const Skeleton& skeleton_;
    int batches_;
    IdVector<TaskId, std::vector<Seat>> seats_;
    IdVector<TaskId, std::vector<TaskId>> copies_;
    IdVector<TaskId, std::vector<Link>> inputs_;
    IdVector<TaskId, std::vector<Link>> outputs_;
    std::vector<IdVector<TaskId, const Firing*>> firings_;
    std::vector<IdVector<ClaimId, int>> choices_;
};

} // namespace

std::optional<Schedule> recoverSchedule(const Plant& plant, const Routes& routes,
                                        const BuiltNet& built, std::span<const Firing> firings) {
    IdVector<TransitionId, std::vector<const Firing*>> fired(built.plantNet.transitions.size());
    for (const Firing& firing : firings) {
        fired[firing.transition].push_back(&firing);
    }
    Schedule schedule;
    for (const OrderId id : plant.orders.ids()) {
        const Order& order = plant.orders[id];
        if (order.quantity == 0) {
            continue;
        }
        const Route& route = routes.of(order);
        IdVector<TaskId, std::vector<Seat>> seats(route.tasks.size());
        for (const TaskId task : route.tasks.ids()) {
            for (const auto& [variant, nodes] : built.orders[id].variants[task]) {
                for (const Firing* firing : fired[nodes.atStart.back()]) {
                    for (const Share& share : variant) {
                        seats[task].insert(seats[task].end(), share.batches,
                                           {firing, &share.colour});
                    }
                }
            }
        }
        const auto succeeds = [&](bool backwards) {
            Numbering numbering(route, built.skeletons.at(order.item), order.quantity, seats);
            const bool numbered = numbering.run(backwards);
            if (numbered) {
                numbering.addOperations(plant, id, schedule);
            }
            return numbered;
        };
        if (!succeeds(true) && !succeeds(false)) {
            return std::nullopt;
        }
    }
    std::ranges::stable_sort(schedule.operations, {}, &ScheduledOperation::start);
    return schedule;
}

bool netHasEverySchedule(const Plant& plant, const Routes& routes) {
    const auto hasChangeovers = [&](const Demands& demands) {
        return std::ranges::any_of(demands, [&](Demand demand) {
            return !plant.resources[demand.resource].changeovers.empty();
        });
    };
    bool hasGate = false;
    bool staysInUnit = false;
    for (const auto& [product, route] : routes.byProduct) {
        for (const Claim& claim : route.claims) {
            if (claim.takers.size() > 1 &&
                std::ranges::any_of(claim.alternatives, hasChangeovers)) {
                return false;
            }
        }
        for (const Task& task : route.tasks) {
            hasGate |= task.kind == TaskKind::Take || task.kind == TaskKind::Free;
            staysInUnit |= task.step && plant.items[task.item].steps[*task.step].staysInUnit;
        }
    }
    return !(hasGate && staysInUnit);
}

} // namespace batchnet
