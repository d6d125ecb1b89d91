#include "core/automata/recipes/recipe_parts.hpp"

#include "core/automata/recipes/equipment.hpp"
#include "core/automata/translation.hpp"
#include "core/base/problem.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace batchnet::automata {
namespace {

constexpr std::size_t mostWays = 1000;
constexpr std::size_t mostParts = 2'000'000;

/// What one of a job's events sets going in another chain.
struct Notice {
    bool atStart = false;
    std::optional<VariableId> counter;
    std::optional<AutomatonId> place;
};

/// How a job is tied to the others.
struct Ties {
    std::optional<JobId> previous; ///< In its chain.
    std::optional<Time> limit;     ///< On the wait since that one.
    std::optional<JobId> next;
    std::vector<Effect> needs;
    std::vector<AutomatonId> places; ///< Those that it empties.
    std::vector<Notice> notices;
    bool isLast = true; ///< Whether no operation waits for it.
};

/// What a job does to its holds, in one way.
struct Uses {
    std::vector<Use> before; ///< Open before it starts.
    std::vector<Use> during;
    std::vector<Use> left; ///< Closed as it starts.
    std::vector<Use> taken;
    std::vector<Use> freed; ///< Closed as it ends.
};

class Assembly {
public:
    Assembly(const Jobs& jobs, System& system)
        : jobs_(jobs), plant_(jobs.plant), system_(system),
          equipment_(jobs, system, parts_.calendar), ties_(jobs.all.size()),
          releases_(plant_.orders.size()), memories_(jobs.holds.size()) {}

    RecipeParts build(Objective objective) {
        system_.rate = objective == Objective::Makespan ? 1 : 0;
        system_.grain = jobs_.routes.grain;
        system_.timeUnit = plant_.timeUnit;
        parts_.jobs.truncate(jobs_.all.size());
        parts_.completions.truncate(plant_.orders.size());
        for (const JobId id : jobs_.all.ids()) {
            joinChain(id);
        }
        for (const JobId id : jobs_.all.ids()) {
            tieToOtherChains(id);
        }
        if (objective != Objective::Makespan) {
            addMeters(objective);
        }
        for (const JobId id : jobs_.all.ids()) {
            addWays(id);
        }
        for (const OrderId order : plant_.orders.ids()) {
            orderBatches(order);
        }
        nameClocks(system_);
        return std::move(parts_);
    }

private:
    /// Continues the chain of the operation before it in its recipe, or else of one it waits for.
    void joinChain(JobId id) {
        const Job& job = jobs_.all[id];
        const auto fitOf = [&](const Wait& wait) {
            const Job& other = jobs_.all[wait.from.job];
            if (wait.from.atStart || ties_[wait.from.job].next) {
                return 0;
            }
            const bool sameRecipe = other.isOperation() && other.task->item == job.task->item;
            return sameRecipe ? 3 : wait.limit ? 2 : 1;
        };
        const auto best = std::ranges::max_element(job.waits, {}, fitOf);
        if (best != job.waits.end() && fitOf(*best) > 0) {
            ties_[id].previous = best->from.job;
            ties_[id].limit = best->limit;
            ties_[best->from.job].next = id;
            parts_.jobs[id].chain = parts_.jobs[best->from.job].chain;
            return;
        }
        Automaton chain{.name = fmt::format("{}: {}", jobs_.batchNameOf(id), jobs_.nameOf(id)),
                        .kind = AutomatonKind::Batch,
                        .table = "recipes",
                        .row = jobs_.rowOf(id)};
        chain.locations.add({});
        parts_.jobs[id].chain = system_.automata.add(std::move(chain));
    }

    void tieToOtherChains(JobId id) {
        const Job& job = jobs_.all[id];
        Ties& ties = ties_[id];
        std::optional<VariableId> counter;
        std::int64_t awaited = 0;
        for (const Wait& wait : job.waits) {
            Ties& other = ties_[wait.from.job];
            other.isLast = other.isLast && !job.isOperation();
            if (wait.from.job == ties.previous && !wait.from.atStart) {
                continue;
            }
            if (wait.limit) {
                ties.places.push_back(addPlace(wait, id));
                other.notices.push_back({wait.from.atStart, {}, ties.places.back()});
                continue;
            }
            if (!counter) {
                counter = system_.variables.add({"ready " + fullNameOf(id)});
            }
            other.notices.push_back({wait.from.atStart, counter});
            ++awaited;
        }
        if (counter) {
            ties.needs.push_back({*counter, awaited, false, -awaited});
        }
        if (job.waits.empty() && plant_.orders[job.order].release > Time()) {
            ties.needs.push_back({releaseOf(job.order), 1});
        }
    }

    std::string fullNameOf(JobId id) const {
        return fmt::format("{} {}", jobs_.nameOf(id), jobs_.batchNameOf(id));
    }

    AutomatonId addPlace(const Wait& wait, JobId to) {
        const bool isPrecedence = wait.precedenceRow > 0;
        Automaton place{.name = fmt::format("{}: {} to {}", jobs_.batchNameOf(wait.from.job),
                                            jobs_.nameOf(wait.from.job), jobs_.nameOf(to)),
                        .kind = AutomatonKind::Place,
                        .table = isPrecedence ? "precedences" : "recipes",
                        .row = isPrecedence ? wait.precedenceRow : jobs_.rowOf(wait.from.job)};
        place.locations.add({.name = "empty", .isFinal = true});
        place.locations.add({"filled", wait.limit});
        return system_.automata.add(std::move(place));
    }

    /// An automaton of an order, with one harmless step from its first location to a final one.
    LabelId addStep(const Order& order, const std::string& event, Location first, Time guard,
                    Effect effect) {
        Automaton automaton{.name = fmt::format("{} {}", order.name, event),
                            .kind = AutomatonKind::Order,
                            .table = "orders",
                            .row = order.row};
        const LabelId label =
            system_.labels.add({.name = automaton.name,
                                .owner = static_cast<AutomatonId>(system_.automata.size()),
                                .effects = {effect},
                                .haste = Haste::Harmless});
        const LocationId from = automaton.locations.add(std::move(first));
        automaton.edges.push_back(
            {from, automaton.locations.add({.name = "done", .isFinal = true}), label, guard});
        system_.automata.add(std::move(automaton));
        return label;
    }

    VariableId releaseOf(OrderId id) {
        if (!releases_[id]) {
            const Order& order = plant_.orders[id];
            releases_[id] = system_.variables.add({"released " + order.name});
            const LabelId label = addStep(order, "release", {"waiting"}, order.release,
                                          {.variable = *releases_[id], .change = 1});
            parts_.calendar.push_back({label, order.release});
        }
        return *releases_[id];
    }

    void addMeters(Objective objective) {
        IdVector<OrderId, std::vector<JobId>> lasts(plant_.orders.size());
        for (const JobId id : jobs_.all.ids()) {
            if (ties_[id].isLast && jobs_.all[id].isOperation()) {
                lasts[jobs_.all[id].order].push_back(id);
            }
        }
        for (const OrderId id : lasts.ids()) {
            const Order& order = plant_.orders[id];
            const std::optional<Time> from = objective == Objective::Tardiness ? order.due : Time();
            if (lasts[id].empty() || order.weight == 0 || !from) {
                continue;
            }
            const VariableId counter = system_.variables.add({"finished " + order.name});
            for (const JobId last : lasts[id]) {
                ties_[last].notices.push_back({false, counter});
            }
            parts_.completions[id] = addStep(
                order, "completion", {.name = "open", .rate = order.weight, .rateFrom = *from},
                Time(), {counter, std::ssize(lasts[id])});
        }
    }

    std::size_t wayCountOf(JobId id) const {
        std::size_t count = 1;
        for (const HoldId hold : jobs_.all[id].holds) {
            count *= jobs_.holds[hold].claim->alternatives.size();
            if (count > mostWays) {
                throw InputError(Problem{
                    .table = "recipes",
                    .row = jobs_.rowOf(id),
                    .column = "resources",
                    .cause = fmt::format("{} can choose its resources in more than {} ways, and "
                                         "an automaton needs a location for each.",
                                         inQuotes(jobs_.nameOf(id)), mostWays),
                    .remedy = "Describe identical units as one resource with a capacity, or use "
                              "the method best."});
            }
        }
        return count;
    }

    void addWays(JobId id) {
        const Job& job = jobs_.all[id];
        JobParts& parts = parts_.jobs[id];
        Automaton& chain = system_.automata[parts.chain];
        parts.before = static_cast<LocationId>(chain.locations.size() - 1);
        chain.locations[parts.before] = {"before " + jobs_.nameOf(id), ties_[id].limit};
        const std::size_t firstEdge = chain.edges.size();
        const std::size_t count = wayCountOf(id);
        for (std::size_t number = 0; number < count; ++number) {
            Way way;
            std::size_t rest = number;
            for (const HoldId hold : job.holds) {
                const std::size_t choices = jobs_.holds[hold].claim->alternatives.size();
                way.alternatives.push_back(static_cast<int>(rest % choices));
                rest /= choices;
            }
            addWay(id, std::move(way));
        }
        parts.after = chain.locations.add({.name = "done", .isFinal = true});
        for (std::size_t i = firstEdge; i < chain.edges.size(); ++i) {
            if (!job.isOperation() || chain.edges[i].from != parts.before) {
                chain.edges[i].to = parts.after;
            }
        }
    }

    Uses usesOf(JobId id, const Way& way) const {
        Uses uses;
        for (std::size_t i = 0; i < way.alternatives.size(); ++i) {
            const Hold& hold = jobs_.holds[jobs_.all[id].holds[i]];
            const Use use{hold.claim, way.alternatives[i]};
            (hold.opener == id ? uses.taken : uses.before).push_back(use);
            (hold.closer == JobEvent{id, true} ? uses.left : uses.during).push_back(use);
            if (hold.closer == JobEvent{id, false}) {
                uses.freed.push_back(use);
            }
        }
        return uses;
    }

    /// ` on R1`, for the holds that have a choice.
    std::string choicesText(const Uses& uses) const {
        const auto textOf = [&](const std::vector<Use>& some, const char* word) {
            std::vector<std::string> names;
            for (const Use& use : some) {
                if (use.claim->alternatives.size() > 1) {
                    names.push_back(describe(plant_, use.demands()));
                }
            }
            return names.empty() ? "" : fmt::format(" {} {}", word, join(names, ", "));
        };
        return textOf(uses.during, "on") + textOf(uses.left, "from");
    }

    static Time durationOf(const Task& task, const Hold& hold, int alternative) {
        return hold.claimId == task.timedClaim ? task.durations[alternative] : Time();
    }

    /// The last edge of each way is left without its target.
    void addWay(JobId id, Way way) {
        const Job& job = jobs_.all[id];
        const Uses uses = usesOf(id, way);
        if (!equipment_.haveRoom(uses.before) || !equipment_.haveRoom(uses.during) ||
            !equipment_.canHandOver(uses.left, uses.taken)) {
            return;
        }
        way.duration = job.task->shortest();
        for (std::size_t i = 0; i < job.holds.size(); ++i) {
            way.duration = std::max(way.duration, durationOf(*job.task, jobs_.holds[job.holds[i]],
                                                             way.alternatives[i]));
        }
        JobParts& parts = parts_.jobs[id];
        Automaton& chain = system_.automata[parts.chain];
        const std::string choices = choicesText(uses);
        const std::string name = fullNameOf(id) + choices;
        const Ties& ties = ties_[id];
        if (job.isOperation()) {
            const bool limitsChain = ties.next && ties_[*ties.next].limit;
            const bool limitsAny =
                limitsChain || std::ranges::any_of(ties.notices, [](const Notice& notice) {
                    return notice.place.has_value();
                });
            way.start = system_.labels.add({.name = "α " + name,
                                            .owner = parts.chain,
                                            .effects = ties.needs,
                                            .duration = way.duration});
            way.end = system_.labels.add({.name = "φ " + name,
                                          .owner = parts.chain,
                                          .haste = limitsAny ? Haste::Forced : Haste::Harmless});
            const LocationId run = chain.locations.add({jobs_.nameOf(id) + choices, way.duration});
            chain.edges.push_back({parts.before, run, way.start, Time(), true});
            chain.edges.push_back({run, {}, way.end, way.duration, limitsChain});
        } else {
            const bool takes = job.task->kind == TaskKind::Take;
            way.start = way.end =
                system_.labels.add({.name = name,
                                    .owner = parts.chain,
                                    .effects = ties.needs,
                                    .haste = takes ? Haste::Choice : Haste::Harmless});
            chain.edges.push_back({parts.before, {}, way.start});
        }
        partCount_ += equipment_.attach(way.start, uses.left, uses.taken) +
                      equipment_.attach(way.end, uses.freed, {}) + 2 + job.holds.size() +
                      ties.places.size() + ties.notices.size();
        if (partCount_ > mostParts) {
            refuseAsTooLarge(plant_.orders[job.order], mostParts, "edges and guards");
        }
        rememberChoices(id, way);
        synchronise(ties, way);
        parts.ways.push_back(std::move(way));
    }

    /// A hold that outlasts its first job keeps its alternative, from 1, in a variable.
    void rememberChoices(JobId id, const Way& way) {
        for (std::size_t i = 0; i < way.alternatives.size(); ++i) {
            const HoldId holdId = jobs_.all[id].holds[i];
            const Hold& hold = jobs_.holds[holdId];
            if (hold.claim->alternatives.size() == 1 || hold.opener == hold.closer.job) {
                continue;
            }
            std::optional<VariableId>& memory = memories_[holdId];
            if (!memory) {
                const std::string number = i > 0 ? fmt::format(" {}", i + 1) : "";
                memory =
                    system_.variables.add({fmt::format("unit{} of {}", number, fullNameOf(id))});
            }
            const std::int64_t value = way.alternatives[i] + 1;
            system_.labels[way.start].effects.push_back(
                hold.opener == id
                    ? Effect{.variable = *memory, .change = value}
                    : Effect{*memory, value, true, hold.closer.job == id ? -value : 0});
        }
    }

    void synchronise(const Ties& ties, const Way& way) {
        constexpr LocationId empty{0};
        constexpr LocationId filled{1};
        for (const AutomatonId place : ties.places) {
            system_.automata[place].edges.push_back({filled, empty, way.start});
        }
        for (const Notice& notice : ties.notices) {
            const LabelId label = notice.atStart ? way.start : way.end;
            if (notice.place) {
                system_.automata[*notice.place].edges.push_back(
                    {empty, filled, label, Time(), true});
            } else {
                system_.labels[label].effects.push_back({.variable = *notice.counter, .change = 1});
            }
        }
    }

    /// Batches that share all their lots are alike, and so are whole campaigns of lots.
    void orderBatches(OrderId id) {
        const Order& order = plant_.orders[id];
        if (order.quantity < 2) {
            return;
        }
        const Route& route = jobs_.routes.of(order);
        std::vector<int> lots;
        std::optional<TaskId> anchor;
        for (const TaskId task : route.sequence) {
            const int lot = route.tasks[task].lot;
            if (std::ranges::count(lots, lot) == 0 && lot > 1) {
                lots.push_back(lot);
            }
            if (route.tasks[task].kind == TaskKind::Operation &&
                (!anchor || lot < route.tasks[*anchor].lot)) {
                anchor = task;
            }
        }
        const int campaign = std::accumulate(lots.begin(), lots.end(), 1, std::lcm<int, int>);
        for (int batch = 1; anchor && batch < order.quantity; ++batch) {
            const bool sharesLots = std::ranges::all_of(lots, [&](int lot) { return batch % lot; });
            const int before = batch % campaign == 0 ? batch - campaign : batch - 1;
            const JobId own = *jobs_.find(id, *anchor, batch);
            const JobId other = *jobs_.find(id, *anchor, before);
            if (own == other || (batch % campaign != 0 && !sharesLots)) {
                continue;
            }
            for (const Way& way : parts_.jobs[own].ways) {
                system_.labels[way.start].after = {parts_.jobs[other].chain,
                                                   parts_.jobs[other].before};
            }
        }
    }

    const Jobs& jobs_;
    const Plant& plant_;
    System& system_;
    RecipeParts parts_;
    Equipment equipment_;
    IdVector<JobId, Ties> ties_;
    IdVector<OrderId, std::optional<VariableId>> releases_;
    IdVector<HoldId, std::optional<VariableId>> memories_;
    std::size_t partCount_ = 0;
};

} // namespace

RecipeParts addAutomata(const Jobs& jobs, Objective objective, System& system) {
    return Assembly(jobs, system).build(objective);
}

} // namespace batchnet::automata
