#include "core/schedule/explaining/bounds.hpp"

#include <set>

namespace batchnet::explaining {

Bounds::Bounds(const Roster& roster, const Verdict& verdict, MonitorRule monitors,
               std::optional<Time> now)
    : roster_(roster), now_(now), occupancy_(roster, verdict), predecessors_(roster.size()),
      limits_(roster.size()) {
    const Plant& plant = roster.plant();
    std::map<const checking::BatchGraph*, Ties> graphs;
    for (const OrderId order : plant.orders.ids()) {
        const checking::BatchGraph* graph = roster.graphOf(order);
        if (!graphs.contains(graph)) {
            graphs.emplace(graph, predecessorsIn(*graph));
        }
        for (int batch = 1; !graph->tasks.empty() && batch <= plant.orders[order].quantity;
             ++batch) {
            tieBatch(order, batch, graphs.at(graph));
        }
    }

    checking::Violations none;
    handovers_ = checking::checkStates(roster, monitors, none);
    for (const Resource& resource : plant.resources) {
        needs_.add(std::vector<Indices>(resource.states.size()));
    }
    Indices byEnd = roster.accepted();
    std::ranges::stable_sort(byEnd, {}, [&](std::size_t i) { return roster[i].end; });
    for (const std::size_t operation : byEnd) {
        for (const StateNeed need : roster.stepOf(operation).states) {
            needs_[need.resource][need.state].push_back(operation);
        }
    }
}

/// For each task, those that it follows with no other task between.
Bounds::Ties Bounds::predecessorsIn(const checking::BatchGraph& graph) {
    Ties predecessors(graph.tasks.size());
    for (const checking::Event& from : graph.events) {
        std::vector<std::pair<const checking::Event*, int>> open;
        if (from.task) {
            open.emplace_back(&from, 0);
        }
        std::set<std::size_t> seen;
        for (std::size_t i = 0; i < open.size(); ++i) {
            const auto [event, row] = open[i];
            for (const std::size_t index : event->followers) {
                const checking::Event& follower = graph.events[index];
                if (!seen.insert(index).second) {
                    continue;
                }
                if (follower.task) {
                    predecessors[*follower.task].push_back({*from.task, row});
                } else {
                    open.emplace_back(
                        &follower, follower.precedence != nullptr ? follower.precedence->row : row);
                }
            }
        }
    }
    return predecessors;
}

void Bounds::tieBatch(OrderId order, int batch, const Ties& predecessors) {
    const auto operationFor = [&](std::size_t task) {
        return *roster_.operationFor(order, batch, task);
    };
    for (std::size_t task = 0; task < predecessors.size(); ++task) {
        const std::size_t operation = operationFor(task);
        for (const Tie& tie : predecessors[task]) {
            predecessors_[operation].push_back({operationFor(tie.other), tie.precedenceRow});
        }
        const std::optional<Time> limit = roster_.stepOf(operation).maxWait;
        if (const auto next = limit ? roster_.nextOf(operation, batch) : std::nullopt) {
            limits_[operation].push_back({*next, 0, *limit});
        }
    }
    for (const auto& [precedence, from, to] : roster_.graphOf(order)->waitLimits) {
        for (const std::size_t earlier : from) {
            for (const std::size_t later : to) {
                limits_[operationFor(earlier)].push_back(
                    {operationFor(later), precedence->row, *precedence->maxWait});
            }
        }
    }
}

Time Bounds::readyTime(std::size_t operation) const {
    Time ready = roster_.plant().orders[roster_[operation].order].release;
    for (const Tie& tie : predecessors_[operation]) {
        ready = std::max(ready, roster_[tie.other].end);
    }
    return ready;
}

void Bounds::offerTies(const Group& group, std::size_t operation, Tightest& tightest) const {
    const ScheduledOperation& own = roster_[operation];
    const auto offer = [&](Cause cause, const Tie& tie, Time since, Time slack) {
        if (!has(group, tie.other)) {
            tightest.offer({operation,
                            slack,
                            {.cause = cause,
                             .operation = tie.other,
                             .since = since,
                             .precedenceRow = tie.precedenceRow}});
        }
    };
    for (const Tie& tie : predecessors_[operation]) {
        const Time end = roster_[tie.other].end;
        offer(Cause::Predecessor, tie, end, own.start - end);
    }
    for (const Tie& tie : limits_[operation]) {
        const Time start = roster_[tie.other].start;
        offer(Cause::WaitLimit, tie, start, tie.limit - (start - own.end));
    }
    for (const std::size_t holder : handovers_[operation]) {
        const Time end = roster_[holder].end;
        offer(Cause::Monitor, {holder}, end, own.start - end);
    }
}

void Bounds::offerValves(const Group& group, std::size_t operation, Tightest& tightest) const {
    const ScheduledOperation& own = roster_[operation];
    const auto isBefore = [&](std::size_t other) {
        return roster_[other].end <= own.start && roster_[other].start < own.end;
    };
    for (const StateNeed need : roster_.stepOf(operation).states) {
        for (const Indices& rivals : needs_[need.resource]) {
            if (&rivals == &needs_[need.resource][need.state]) {
                continue;
            }
            const auto rival = std::find_if(
                std::make_reverse_iterator(std::ranges::partition_point(rivals, isBefore)),
                rivals.rend(), [&](std::size_t other) { return !has(group, other); });
            if (rival != rivals.rend()) {
                tightest.offer({operation,
                                own.start - roster_[*rival].end,
                                {.cause = Cause::Valve,
                                 .operation = *rival,
                                 .resource = need.resource,
                                 .since = roster_[*rival].end,
                                 .taken = roster_[*rival].start}});
            }
        }
    }
}

void Bounds::collect(const Group& group, Tightest& tightest) const {
    for (const std::size_t operation : group) {
        const ScheduledOperation& own = roster_[operation];
        const Time release = roster_.plant().orders[own.order].release;
        tightest.offer(
            {operation,
             own.start - release,
             {.cause = release > Time() ? Cause::Release : Cause::Beginning, .since = release}});
        if (now_ && own.start >= *now_ && !own.actual) {
            tightest.offer({operation, own.start - *now_, {.cause = Cause::Now, .since = *now_}});
        }
        offerTies(group, operation, tightest);
        offerValves(group, operation, tightest);
    }
    occupancy_.collect(group, tightest);
}

std::vector<Bound> Bounds::tightOn(std::size_t operation) const {
    Tightest tightest{Time()};
    collect({operation}, tightest);
    return std::move(tightest.bounds);
}

Bound Bounds::leastOn(const Group& group) const {
    Tightest tightest;
    collect(group, tightest);
    return occupancy_.avoidDowntime(
        group,
        std::ranges::min(tightest.bounds, {}, [](const Bound& bound) { return bound.wait.cause; }));
}

} // namespace batchnet::explaining
