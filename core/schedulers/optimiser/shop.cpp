#include "core/schedulers/optimiser/shop.hpp"

namespace batchnet::optimiser {

std::optional<Shop> Shop::of(const FlatPlant& flat) {
    if (flat.goals.size() != 1 || flat.goals.begin()->due != 0 || flat.goals.begin()->weight != 1) {
        return std::nullopt;
    }
    const int none = static_cast<int>(flat.runs.size());
    Shop shop{.machines = static_cast<int>(flat.resources.size())};
    for (const RunId id : flat.runs.ids()) {
        const Run& run = flat.runs[id];
        if (run.ties.size() > 1 || run.next.size() > 1 || run.opens.size() != 1 ||
            flat.tenancies[run.opens.front()].closer != id ||
            (!run.ties.empty() &&
             (run.ties.front().maxWait < forever || run.ties.front().fromStart))) {
            return std::nullopt;
        }
        Operation operation{run.ties.empty() ? none : static_cast<int>(run.ties.front().from),
                            run.next.empty() ? none : static_cast<int>(run.next.front()),
                            run.ties.empty() ? run.earliest : 0};
        for (const Demands& demands : flat.tenancies[run.opens.front()].alternatives) {
            const FlatResource& resource = flat.resources[demands.front().resource];
            if (demands.size() > 1 || resource.capacity != 1 || demands.front().amount != 1 ||
                !resource.downtime.empty() || !resource.changeovers.empty()) {
                return std::nullopt;
            }
            operation.ways.push_back(
                {static_cast<int>(demands.front().resource),
                 run.durations[run.timedBy.empty() ? 0 : operation.ways.size()]});
        }
        shop.jobs += run.ties.empty() ? 1 : 0;
        shop.operations.push_back(std::move(operation));
    }
    return shop;
}

ShopSchedule shopScheduleOf(const FlatPlant& flat, const Solution& solution) {
    ShopSchedule schedule{.makespan = solution.cost};
    for (const RunId run : solution.byStart()) {
        schedule.order.push_back(static_cast<int>(run));
    }
    for (const Run& run : flat.runs) {
        schedule.ways.push_back(solution.choices[run.opens.front()]);
    }
    return schedule;
}

ShopGraph::ShopGraph(const Shop& shop)
    : shop_(shop), nodes_(shop.size() + 1), carried_(shop.size() + 1) {
    for (int i = 0; i < shop.size(); ++i) {
        const Shop::Operation& operation = shop.operations[i];
        nodes_[i] = {.release = operation.release,
                     .jobPrevious = operation.previous,
                     .jobNext = operation.next};
        if (operation.next == none()) {
            jobEnds_.push_back(i);
        }
    }
}

void ShopGraph::link(int operation, int way, int after) {
    Node& node = nodes_[operation];
    schedule_.ways[operation] = way;
    node.machine = shop_.operations[operation].ways[way].machine;
    node.duration = shop_.operations[operation].ways[way].duration;
    node.previous = after;
    node.next =
        std::exchange(after == none() ? firsts_[node.machine] : nodes_[after].next, operation);
    nodes_[node.next].previous = operation;
}

void ShopGraph::load(const ShopSchedule& schedule) {
    schedule_ = schedule;
    firsts_.assign(shop_.machines, none());
    std::vector<int> lasts = firsts_;
    for (int rank = 0; rank < shop_.size(); ++rank) {
        const int operation = schedule.order[rank];
        const int way = schedule.ways[operation];
        nodes_[operation].rank = rank;
        link(operation, way,
             std::exchange(lasts[shop_.operations[operation].ways[way].machine], operation));
    }
    retime(0, shop_.size() - 1);
}

/// Carries an operation, with all that depend on it, past `beyond` in the order of all.
void ShopGraph::reorder(int operation, int beyond, bool forwards) {
    const int step = forwards ? 1 : -1;
    const int stop = nodes_[beyond].rank + step;
    int free = nodes_[operation].rank;
    const auto put = [&](int other) {
        schedule_.order[free] = other;
        nodes_[other].rank = std::exchange(free, free + step);
    };
    train_.clear();
    for (int rank = free; rank != stop; rank += step) {
        const int other = schedule_.order[rank];
        const Node& node = nodes_[other];
        if (other == operation || (forwards ? carried_[node.jobPrevious] | carried_[node.previous]
                                            : carried_[node.jobNext] | carried_[node.next]) != 0) {
            carried_[other] = 1;
            train_.push_back(other);
        } else {
            put(other);
        }
    }
    assert(carried_[beyond] == 0);
    for (const int other : train_) {
        carried_[other] = 0;
        put(other);
    }
}

void ShopGraph::move(int operation, int way, int after) {
    Node& node = nodes_[operation];
    (node.previous == none() ? firsts_[node.machine] : nodes_[node.previous].next) = node.next;
    nodes_[node.next].previous = node.previous;
    link(operation, way, after);

    int first = node.rank;
    int last = node.rank;
    if (after != none() && nodes_[after].rank > node.rank) {
        last = nodes_[after].rank;
        reorder(operation, after, true);
    } else if (node.next != none() && nodes_[node.next].rank < node.rank) {
        first = nodes_[node.next].rank;
        reorder(operation, node.next, false);
    }
    retime(first, last);
}

/// Heads can have changed only from the first rank on, and tails only up to the last.
void ShopGraph::retime(int firstRank, int lastRank) {
    Node* const nodes = nodes_.data();
    const int* const order = schedule_.order.data();
    for (int rank = firstRank, size = shop_.size(); rank < size; ++rank) {
        Node& node = nodes[order[rank]];
        node.end = std::max({node.release, nodes[node.jobPrevious].end, nodes[node.previous].end}) +
                   node.duration;
    }
    for (int rank = lastRank; rank >= 0; --rank) {
        Node& node = nodes[order[rank]];
        node.rest = std::max(nodes[node.jobNext].rest, nodes[node.next].rest) + node.duration;
    }
    schedule_.makespan = 0;
    for (const int operation : jobEnds_) {
        schedule_.makespan = std::max(schedule_.makespan, nodes[operation].end);
    }
}

Solution ShopGraph::solution(const FlatPlant& flat) const {
    IdVector<RunId, Moment> starts;
    IdVector<TenancyId, int> choices(flat.tenancies.size());
    for (const RunId run : flat.runs.ids()) {
        starts.add(momentAt(nodes_[indexOf(run)].head(), nodes_[indexOf(run)].rank + 1));
        choices[flat.runs[run].opens.front()] = schedule_.ways[indexOf(run)];
    }
    return solutionOf(flat, std::move(starts), std::move(choices));
}

} // namespace batchnet::optimiser
