#include "core/automata/recipes/recipe_bound.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace batchnet::automata {
namespace {

/// More sets of alternatives than this would cost more than they prune.
constexpr std::size_t mostPools = 200;

/// The least time from the start of a claim's opener until it closes.
Time spanOf(const Route& route, const IdVector<TaskId, std::vector<Event>>& awaited,
            const Claim& claim) {
    std::map<TaskId, Time> starts{{claim.opener, Time()}};
    const auto timeOf = [&](Event event) {
        return starts[event.task] + (event.atStart ? Time() : route.tasks[event.task].shortest());
    };
    for (auto task = std::ranges::find(route.sequence, claim.opener);
         task != route.sequence.end() && *task != claim.closer.task;) {
        if (++task == route.sequence.end()) {
            break;
        }
        for (const Event event : awaited[*task]) {
            if (starts.contains(event.task)) {
                const Time time = timeOf(event);
                starts[*task] = std::max(starts[*task], time);
            }
        }
    }
    return timeOf(claim.closer);
}

class RecipeBound {
public:
    RecipeBound(const Jobs& jobs, const RecipeParts& parts, const System& system)
        : jobs_(jobs), parts_(parts), system_(system), figures_(jobs.all.size()),
          completions_(jobs.plant.orders.size()) {
        for (std::size_t i = jobs.all.size(); i-- > 0;) {
            const Job& job = jobs.all[static_cast<JobId>(i)];
            Figures& own = figures_[static_cast<JobId>(i)];
            own.release = grainsOf(jobs.plant.orders[job.order].release);
            own.shortest = grainsOf(job.task->shortest());
            for (const Wait& wait : job.waits) {
                if (Grains& tail = figures_[wait.from.job].tail; !wait.from.atStart) {
                    tail = std::max(tail, own.shortest + own.tail);
                }
            }
        }
        if (system.rate > 0) {
            addPools();
        }
    }

    double operator()(const Situation& situation) {
        std::ranges::fill(completions_, situation.now);
        for (const JobId id : figures_.ids()) {
            Grains& completion = completions_[jobs_.all[id].order];
            completion = std::max(completion, findEarliest(id, situation));
        }
        Grains makespan = situation.now;
        double cost = 0;
        for (const OrderId order : completions_.ids()) {
            makespan = std::max(makespan, completions_[order]);
            if (const std::optional<LabelId> label = parts_.completions[order]) {
                const AutomatonId meter = system_.labels[*label].owner;
                const Location& at =
                    system_.automata[meter].locations[situation.where.locations[meter]];
                const Grains from = std::max(situation.now, grainsOf(at.rateFrom));
                cost += at.rate * static_cast<double>(std::max(completions_[order], from) - from);
            }
        }
        for (const Pool& pool : pools_) {
            makespan = std::max(makespan, boundOf(pool));
        }
        cost += system_.rate * static_cast<double>(makespan - situation.now);
        return cost * system_.grain.toDouble();
    }

private:
    struct Figures {
        Grains release = 0;
        Grains shortest = 0;
        Grains tail = 0; ///< From its end to that of its order.
        // The rest are for the situation at hand. What is past counts as 0.
        bool isPending = false;
        Grains start = 0;
        Grains end = 0;
    };
    struct Load {
        JobId opener{};
        JobEvent closer;
        double amount = 0;
        Grains span = 0;
        Grains tail = 0;
    };
    struct Pool {
        double capacity = 0;
        std::vector<Load> loads;
    };

    Grains grainsOf(Time time) const { return time.ticks() / system_.grain.ticks(); }

    void addPools() {
        std::set<std::set<ResourceId>> sets;
        std::map<const Claim*, Grains> spans;
        for (const auto& [product, route] : jobs_.routes.byProduct) {
            IdVector<TaskId, std::vector<Event>> awaited(route.tasks.size());
            for (const Link& link : route.links) {
                awaited[link.to].push_back(link.from);
            }
            for (const Claim& claim : route.claims) {
                spans[&claim] = grainsOf(spanOf(route, awaited, claim));
                std::set<ResourceId> any;
                for (const Demands& alternative : claim.alternatives) {
                    for (const Demand demand : alternative) {
                        any.insert(demand.resource);
                        sets.insert({demand.resource});
                    }
                }
                sets.insert(std::move(any));
            }
        }
        for (const std::set<ResourceId>& set : sets) {
            if (pools_.size() < mostPools) {
                addPool(set, spans);
            }
        }
    }

    void addPool(const std::set<ResourceId>& set, const std::map<const Claim*, Grains>& spans) {
        Pool pool;
        for (const ResourceId resource : set) {
            pool.capacity += jobs_.plant.resources[resource].capacity;
        }
        for (const Hold& hold : jobs_.holds) {
            double least = pool.capacity;
            for (const Demands& alternative : hold.claim->alternatives) {
                double amount = 0;
                for (const Demand demand : alternative) {
                    amount += set.contains(demand.resource) ? demand.amount : 0;
                }
                least = std::min(least, amount);
            }
            const Figures& closer = figures_[hold.closer.job];
            if (least > 0) {
                pool.loads.push_back({hold.opener, hold.closer, least, spans.at(hold.claim),
                                      closer.tail + (hold.closer.atStart ? closer.shortest : 0)});
            }
        }
        if (pool.loads.size() > 1) {
            pools_.push_back(std::move(pool));
        }
    }

    Grains timeOf(JobEvent event) const {
        return event.atStart ? figures_[event.job].start : figures_[event.job].end;
    }

    /// Returns the job's end.
    Grains findEarliest(JobId id, const Situation& situation) {
        const JobParts& parts = parts_.jobs[id];
        const LocationId location = situation.where.locations[parts.chain];
        Figures& own = figures_[id];
        own.isPending = location <= parts.before;
        own.start = own.end = 0;
        if (own.isPending) {
            own.start = std::max(situation.now, own.release);
            for (const Wait& wait : jobs_.all[id].waits) {
                own.start = std::max(own.start, timeOf(wait.from));
            }
            own.end = own.start + own.shortest;
        } else if (location < parts.after) {
            const Time duration = *system_.automata[parts.chain].locations[location].invariant;
            own.end = std::max(situation.now, situation.resets[parts.chain] + grainsOf(duration));
        }
        return own.end;
    }

    /// What is left must fit between its earliest start and its shortest tail.
    Grains boundOf(const Pool& pool) const {
        Grains head = unbounded;
        Grains tail = unbounded;
        double work = 0;
        for (const Load& load : pool.loads) {
            if (figures_[load.opener].isPending) {
                head = std::min(head, figures_[load.opener].start);
                tail = std::min(tail, load.tail);
                work += load.amount * static_cast<double>(load.span);
            }
        }
        if (head == unbounded) {
            return 0;
        }
        for (const Load& load : pool.loads) {
            if (const Grains left = timeOf(load.closer) - head;
                left > 0 && !figures_[load.opener].isPending) {
                work += load.amount * static_cast<double>(left);
                tail = pool.capacity > 1 ? std::min(tail, load.tail) : tail;
            }
        }
        constexpr double belowRounding = 1 - 1e-12;
        return head + static_cast<Grains>(std::ceil(work / pool.capacity * belowRounding)) + tail;
    }

    const Jobs& jobs_;
    const RecipeParts& parts_;
    const System& system_;
    IdVector<JobId, Figures> figures_;
    IdVector<OrderId, Grains> completions_;
    std::vector<Pool> pools_;
};

} // namespace

RemainingCost recipeBound(const Jobs& jobs, const RecipeParts& parts, const System& system) {
    return RecipeBound(jobs, parts, system);
}

} // namespace batchnet::automata
