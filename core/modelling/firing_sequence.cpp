#include "core/modelling/firing_sequence.hpp"

#include <algorithm>
#include <limits>

namespace batchnet {
namespace {

/// Later than every task that starts at the same time.
Instant endOf(Time time) {
    return {time, std::numeric_limits<std::int64_t>::max()};
}

class Sequence {
public:
    Sequence(const Plant& plant, const Routes& routes, const BuiltNet& built, const Plan& plan)
        : plant_(plant), routes_(routes), built_(built), plan_(plan),
          takings_(plant.resources.size()), freeings_(plant.resources.size()) {}

    std::vector<Firing> run() {
        IdVector<OrderId, Time> completions(plant_.orders.size());
        for (const PlannedTask& planned : plan_.tasks) {
            addTask(planned);
            completions[planned.order] = std::max(completions[planned.order], planned.end.time);
        }
        Time makespan;
        for (const OrderId order : plant_.orders.ids()) {
            makespan = std::max(makespan, completions[order]);
            if (const auto& workOrder = built_.orders[order].workOrder) {
                add({plant_.orders[order].release}, workOrder->release);
                add(endOf(completions[order]), workOrder->deliver);
            }
        }
        for (const ResourceId resource : plant_.resources.ids()) {
            addChangeovers(resource);
            const std::vector<Downtime>& periods = plant_.resources[resource].downtime;
            const std::vector<DowntimeNodes>& nodes = built_.resources[resource].downtime;
            for (std::size_t i = 0; i < nodes.size() && periods[i].start < makespan; ++i) {
                add(endOf(periods[i].start), nodes[i].transition);
            }
        }

        // Stable, since a changeover shares its moment with the task that frees the unit.
        std::ranges::stable_sort(events_, {}, &std::pair<Instant, TransitionId>::first);
        std::vector<Firing> firings;
        firings.reserve(events_.size());
        for (const auto& [moment, transition] : events_) {
            const Time duration = built_.plantNet.net.transitions[transition].duration;
            const Time start = isCompact() ? moment.time - duration : moment.time;
            firings.push_back({transition, start, start + duration});
        }
        return firings;
    }

private:
    struct Taking {
        Instant moment;
        const SetupNodes::State* state;
    };

    bool isCompact() const { return built_.plantNet.net.durations == DurationRule::Enabling; }

    void add(Instant moment, TransitionId transition) { events_.emplace_back(moment, transition); }

    void addTask(const PlannedTask& planned) {
        const Order& order = plant_.orders[planned.order];
        const Route& route = routes_.of(order);
        const Task& task = route.tasks[planned.task];
        const Station& station = built_.skeletons.at(order.item).stations[task.twin];
        if (station.inputs.empty()) {
            return; // A gate that simplification removed.
        }

        std::map<Colour, int> colours;
        for (int batch = planned.firstBatch; batch < planned.firstBatch + task.lot; ++batch) {
            Colour colour;
            for (const ClaimId twin : station.carried) {
                const ClaimId claim = route.copyOf(twin, planned.task);
                colour.push_back(plan_.alternative(planned.order, batch, claim));
                if (batch % route.claims[claim].sharedBy == 0) {
                    noteSetups(planned, route.claims[claim], colour.back());
                }
            }
            ++colours[colour];
        }
        Variant variant;
        for (const auto& [colour, batches] : colours) {
            variant.push_back({colour, batches});
        }

        const VariantNodes& nodes = built_.orders[planned.order].variants[task.twin].at(variant);
        for (const TransitionId transition : nodes.atStart) {
            add(isCompact() ? planned.end : planned.start, transition);
        }
        if (nodes.atEnd) {
            add(planned.end, *nodes.atEnd);
        }
    }

    void noteSetups(const PlannedTask& planned, const Claim& claim, int alternative) {
        for (const Demand demand : claim.alternatives[alternative]) {
            const std::optional<SetupNodes>& setup = built_.resources[demand.resource].setup;
            if (setup && claim.opener == planned.task) {
                takings_[demand.resource].push_back(
                    {planned.start, &setup->states.at(claim.takers)});
            }
            if (setup && claim.closer.task == planned.task) {
                freeings_[demand.resource].push_back(claim.closer.atStart ? planned.start
                                                                          : planned.end);
            }
        }
    }

    /// The capacity is 1, so the resource is freed once between one taking and the next.
    void addChangeovers(ResourceId resource) {
        std::vector<Taking>& takings = takings_[resource];
        std::vector<Instant>& freeings = freeings_[resource];
        std::ranges::sort(takings, {}, &Taking::moment);
        std::ranges::sort(freeings);
        for (std::size_t i = 0; i < takings.size(); ++i) {
            if (i == 0) {
                add({}, takings[i].state->firstUse);
            } else if (freeings[i - 1] != takings[i].moment) {
                add(freeings[i - 1], takings[i - 1].state->changeTo[takings[i].state->number]);
            }
        }
    }

    const Plant& plant_;
    const Routes& routes_;
    const BuiltNet& built_;
    const Plan& plan_;
    std::vector<std::pair<Instant, TransitionId>> events_;
    IdVector<ResourceId, std::vector<Taking>> takings_;
    IdVector<ResourceId, std::vector<Instant>> freeings_;
};

} // namespace

std::vector<Firing> firingsOf(const Plant& plant, const Routes& routes, const BuiltNet& built,
                              const Plan& plan) {
    return Sequence(plant, routes, built, plan).run();
}

} // namespace batchnet
