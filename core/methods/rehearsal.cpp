#include "core/methods/rehearsal.hpp"

#include "core/base/problem.hpp"
#include "core/plant/shifts.hpp"
#include "core/schedule/checking/roster.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <span>
#include <utility>

namespace batchnet {
namespace {

using checking::Indices;

/// With its monitors among each operation's resources, so that they have an order of use too.
Schedule withMonitorsTaken(const Plant& monitored, Schedule schedule) {
    for (ScheduledOperation& operation : schedule.operations) {
        for (const Term& term : monitored.items[operation.item].steps[operation.step].terms) {
            for (const Demand demand : term.alternatives.front()) {
                if (monitored.resources[demand.resource].implied) {
                    addDemand(operation.resources, demand);
                }
            }
        }
    }
    return schedule;
}

bool mayStayIn(const Step& step, ResourceId resource) {
    return step.staysInUnit &&
           std::ranges::any_of(step.terms.front().alternatives, [&](const Demands& demands) {
               return std::ranges::count(demands, resource, &Demand::resource) > 0;
           });
}

} // namespace

class Rehearsal::Builder {
public:
    Builder(Rehearsal& rehearsal, const checking::Roster& roster)
        : nodes_(rehearsal.nodes_), limits_(rehearsal.limits_), roster_(roster),
          plant_(roster.plant()) {}

    void build(const std::vector<Occupation>& occupations) {
        for (std::size_t i = 0; i < roster_.size(); ++i) {
            nodes_.push_back({.start = roster_[i].start,
                              .end = roster_[i].end,
                              .planned = roster_[i].start,
                              .duration = roster_[i].end - roster_[i].start,
                              .release = plant_.orders[roster_[i].order].release});
        }
        for (const OrderId order : plant_.orders.ids()) {
            const checking::BatchGraph* graph = roster_.graphOf(order);
            for (int batch = 1; graph != nullptr && batch <= plant_.orders[order].quantity;
                 ++batch) {
                addRecipe(*graph, order, batch);
                addLimits(*graph, order, batch);
            }
        }
        for (auto first = occupations.begin(); first != occupations.end();) {
            const auto last =
                std::ranges::upper_bound(occupations, first->resource, {}, &Occupation::resource);
            addHandovers({first, last});
            first = last;
        }
    }

private:
    Time plannedAfter(const Arc& arc) const {
        return (arc.fromStart ? nodes_[arc.from].start : nodes_[arc.from].end) + arc.gap;
    }

    /// One arc that stands for all of these. There must be one.
    Arc joined(std::vector<Arc> arcs) {
        if (arcs.size() == 1) {
            return arcs.front();
        }
        Time time;
        for (const Arc& arc : arcs) {
            time = std::max(time, plannedAfter(arc));
        }
        nodes_.push_back({.start = time, .end = time, .planned = time, .arcs = std::move(arcs)});
        return {nodes_.size() - 1};
    }

    void addRecipe(const checking::BatchGraph& graph, OrderId order, int batch) {
        std::vector<std::vector<Arc>> awaited(graph.events.size());
        for (const std::size_t index : graph.eventOrder) {
            const checking::Event& event = graph.events[index];
            std::vector<Arc>& arcs = awaited[index];
            if (event.task) {
                const std::size_t operation = *roster_.operationFor(order, batch, *event.task);
                std::ranges::copy(arcs, std::back_inserter(nodes_[operation].arcs));
                arcs = {{operation}};
            }
            if (!arcs.empty()) {
                const Arc done = joined(std::move(arcs));
                for (const std::size_t follower : event.followers) {
                    awaited[follower].push_back(done);
                }
            }
        }
    }

    void addLimits(const checking::BatchGraph& graph, OrderId order, int batch) {
        const auto add = [&](Indices from, Indices to, Time longest) {
            if (from.empty() || to.empty()) {
                return;
            }
            for (Indices* tasks : {&from, &to}) {
                for (std::size_t& task : *tasks) {
                    task = *roster_.operationFor(order, batch, task);
                }
            }
            const std::size_t first =
                std::ranges::min(from, {}, [&](std::size_t i) { return nodes_[i].end; });
            for (const std::size_t later : to) {
                nodes_[later].limits.push_back({first, false, longest});
            }
            limits_.push_back({std::move(from), std::move(to), longest});
        };
        for (std::size_t i = 0; i < graph.tasks.size(); ++i) {
            const checking::Task& task = graph.tasks[i];
            const std::optional<Time> longest = plant_.items[task.item].steps[task.step].maxWait;
            if (longest && task.next) {
                add({i}, {*task.next}, *longest);
            }
        }
        for (const checking::WaitLimit& limit : graph.waitLimits) {
            add(limit.from, limit.to, *limit.precedence->maxWait);
        }
    }

    /// When its work is done, and the batches that stay in it have moved on.
    Arc endOf(const Occupation& use) {
        std::vector<Arc> arcs;
        for (const std::size_t operation : use.operations) {
            arcs.push_back({operation});
            if (!mayStayIn(roster_.stepOf(operation), use.resource)) {
                continue;
            }
            for (const int batch : roster_[operation].batches) {
                if (const auto next = roster_.nextOf(operation, batch);
                    next && roster_[*next].start <= use.end) {
                    arcs.push_back({*next, true});
                }
            }
        }
        return joined(std::move(arcs));
    }

    /// Each use of one resource takes over the shares of its capacity that have been free longest.
    void addHandovers(std::span<const Occupation> uses) {
        const Resource& resource = plant_.resources[uses.front().resource];
        using Share = std::tuple<Time, std::size_t, int>;
        std::priority_queue<Share, std::vector<Share>, std::greater<>> shares;
        std::vector<Arc> ends;
        int unused = resource.capacity;
        for (const Occupation& use : uses) {
            const std::size_t taker = use.operations.front();
            int wanted = use.amount - std::min(unused, use.amount);
            unused -= use.amount - wanted;
            while (wanted > 0) {
                const auto [end, earlier, share] = shares.top();
                shares.pop();
                if (share > wanted) {
                    shares.emplace(end, earlier, share - wanted);
                }
                wanted -= share;
                Arc arc = ends[earlier];
                arc.gap = changeoverTime(resource, roster_[uses[earlier].operations.front()].item,
                                         roster_[taker].item);
                // An arc that the plan itself broke could close a cycle that never settles.
                if (plannedAfter(arc) <= nodes_[taker].planned) {
                    nodes_[taker].arcs.push_back(arc);
                }
            }
            shares.emplace(use.end, ends.size(), use.amount);
            ends.push_back(endOf(use));
            if (!resource.downtime.empty()) {
                nodes_[taker].uses.emplace_back(use.resource, use.end - use.start);
            }
        }
    }

    std::vector<Node>& nodes_;
    std::vector<Limit>& limits_;
    const checking::Roster& roster_;
    const Plant& plant_;
};

Rehearsal::Rehearsal(const Model& model, const Schedule& schedule)
    : model_(model), played_(schedule) {
    const Plant& plant = *model.monitored();
    const Schedule monitored = withMonitorsTaken(plant, schedule);
    Verdict verdict = check(plant, monitored, model.options().monitors);
    if (!verdict.passed()) {
        throw InputError(Problem{.cause = "The schedule does not fit the plant: " +
                                          verdict.violations.front().message,
                                 .remedy = "Schedule the plant again."});
    }
    const checking::Roster roster(plant, monitored, verdict.violations);
    Builder(*this, roster).build(verdict.occupations);

    for (std::size_t i = 0; i < schedule.operations.size(); ++i) {
        Node& node = nodes_[i];
        const bool isFixed = schedule.operations[i].pinned || schedule.operations[i].actual;
        node.release = isFixed ? node.planned : node.release;
        node.isHeldBack = clearOfDowntime(node, earliest(node)) < node.planned;
    }
    sortNodes();
}

void Rehearsal::sortNodes() {
    std::vector<bool> isSeen(nodes_.size());
    std::vector<std::pair<std::size_t, std::size_t>> path; // Each node with its next arc.
    const auto visit = [&](std::size_t node) {
        if (!isSeen[node]) {
            isSeen[node] = true;
            path.emplace_back(node, 0);
        }
    };
    for (std::size_t root = 0; root < nodes_.size(); ++root) {
        for (visit(root); !path.empty();) {
            if (auto& [node, arc] = path.back(); arc < nodes_[node].arcs.size()) {
                visit(nodes_[node].arcs[arc++].from);
            } else {
                order_.push_back(node);
                path.pop_back();
            }
        }
    }
}

Time Rehearsal::timeAfter(const Arc& arc) const {
    return (arc.fromStart ? nodes_[arc.from].start : nodes_[arc.from].end) + arc.gap;
}

Time Rehearsal::earliest(const Node& node) const {
    Time start = node.isHeldBack ? node.planned : Time();
    for (const Arc& limit : node.limits) {
        start = std::min(start, timeAfter(limit));
    }
    for (const Arc& arc : node.arcs) {
        start = std::max(start, timeAfter(arc));
    }
    return std::max(start, node.release);
}

Time Rehearsal::clearOfDowntime(const Node& node, Time start) const {
    for (Time before = Time::never(); std::exchange(before, start) != start;) {
        for (const auto& [id, length] : node.uses) {
            const Resource& resource = model_.monitored()->resources[id];
            const auto down =
                std::ranges::upper_bound(resource.downtime, start, {}, &Downtime::end);
            if (down != resource.downtime.end() && down->start < start + length &&
                down->start < knownUntil(resource)) {
                start = down->end;
            }
        }
    }
    return start;
}

const Schedule& Rehearsal::play(double spread, Random& random) {
    std::vector<Time> durations(nodes_.size());
    for (std::size_t i = 0; i < played_.operations.size(); ++i) {
        const double change = spread * (2 * random.fraction() - 1);
        const auto ticks = static_cast<double>(nodes_[i].duration.ticks());
        durations[i] =
            nodes_[i].duration +
            Time::fromTicks(played_.operations[i].actual ? 0 : std::llround(change * ticks));
    }
    for (Node& node : nodes_) {
        node.start = node.end = -Time::fromTicks(1);
    }
    // A cycle joins only starts at one instant, so the sweeps soon settle.
    for (bool hasMoved = true; std::exchange(hasMoved, false);) {
        for (const std::size_t i : order_) {
            Node& node = nodes_[i];
            if (const Time start = clearOfDowntime(node, earliest(node)); start > node.start) {
                node.start = start;
                node.end = start + durations[i];
                hasMoved = true;
            }
        }
    }
    for (std::size_t i = 0; i < played_.operations.size(); ++i) {
        played_.operations[i].start = nodes_[i].start;
        played_.operations[i].end = nodes_[i].end;
    }
    return played_;
}

IdVector<OrderId, bool> Rehearsal::brokenLimits() const {
    IdVector<OrderId, bool> broken(model_.plant()->orders.size());
    const auto startOf = [&](std::size_t i) { return nodes_[i].start; };
    const auto endOf = [&](std::size_t i) { return nodes_[i].end; };
    for (const auto& [from, to, longest] : limits_) {
        if (startOf(std::ranges::max(to, {}, startOf)) - endOf(std::ranges::min(from, {}, endOf)) >
            longest) {
            broken[played_.operations[to.front()].order] = true;
        }
    }
    return broken;
}

IdVector<OrderId, bool> Rehearsal::ordersWithLimits() const {
    IdVector<OrderId, bool> limited(model_.plant()->orders.size());
    for (const Limit& limit : limits_) {
        limited[played_.operations[limit.to.front()].order] = true;
    }
    return limited;
}

} // namespace batchnet
