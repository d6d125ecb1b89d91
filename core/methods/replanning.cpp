#include "core/methods/replanning.hpp"

#include "core/base/problem.hpp"
#include "core/methods/replanner.hpp"
#include "core/schedule/checking/roster.hpp"
#include "core/schedulers/replanning/conflict.hpp"

#include <fmt/core.h>

#include <limits>

namespace batchnet {
namespace {

using namespace replanning;

Situation situationOf(const Model& model, Objective objective, Baseline baseline, Time time = {}) {
    if (model.plant() == nullptr) {
        throw InputError(Problem{.cause = "Only a plant of recipes and orders can be replanned.",
                                 .remedy = "For a net, go on from a trace with --after."});
    }
    if (std::ranges::count(objectivesOf(model), objective) == 0) {
        throw InputError(Problem{
            .cause = fmt::format("A plant of recipes and orders has no {}.", nameOf(objective)),
            .remedy = "Use the objective makespan, completion or tardiness."});
    }
    return {*model.monitored(), *model.routes(), objective, std::move(baseline), time};
}

Result refusal(std::string_view method, Objective objective, std::string reason) {
    return {.status = Status::Infeasible,
            .method = std::string(method),
            .objective = objective,
            .reason = std::move(reason)};
}

Schedule fixedPart(const Baseline& baseline) {
    Schedule fixed = baseline.schedule;
    std::erase_if(fixed.operations, [&](const ScheduledOperation& operation) {
        return !baseline.isFixed(operation);
    });
    return fixed;
}

/// The names of those that began before now, and are over or not.
std::string startedOrphans(const Baseline& baseline, bool areOver) {
    std::vector<std::string> names;
    for (const Orphan& orphan : baseline.orphans) {
        if (baseline.now && orphan.start < *baseline.now &&
            (orphan.end <= *baseline.now) == areOver) {
            names.push_back(orphan.name);
        }
    }
    return checking::listOf(names, std::identity());
}

/// Why what is fixed cannot even be laid on the plant; empty if it can.
std::string contradictionIn(const Model& model, const Situation& situation) {
    const Baseline& baseline = situation.baseline();
    if (const std::string running = startedOrphans(baseline, false); !running.empty()) {
        return fmt::format("Work is under way at {} that the plant no longer has: {}. Keep it in "
                           "the plant, or enter its actual end.",
                           baseline.now->toString(), running);
    }
    const std::vector<std::size_t> misfits = situation.misfits();
    if (misfits.empty()) {
        return {};
    }
    const std::string faults = faultsAmong(model, baseline, fixedPart(baseline));
    if (!faults.empty()) {
        return faults + " Work that has started or is pinned must fit the plant: change the plant "
                        "back, free the pin, or mark the times as actual.";
    }
    return operationName(*model.plant(), baseline.schedule.operations[misfits.front()]) +
           " cannot be kept, since its batches are in lots that cut across each other. Schedule "
           "the plant anew.";
}

Result replanned(const Model& model, Baseline baseline, std::string_view method, bool optimises,
                 const RunOptions& options) {
    const Budget budget(options.timeLimit, options.stop);
    const std::optional<Time> now = baseline.now;
    const Situation situation = situationOf(model, options.objective, std::move(baseline));
    if (std::string reason = contradictionIn(model, situation); !reason.empty()) {
        return refusal(method, options.objective, std::move(reason));
    }
    Result result = Replanner(model, situation, situation.fixes(), fixedPart(situation.baseline()),
                              options, budget)
                        .run(method, optimises);
    if (const std::optional<Time> rounded = situation.baseline().now; rounded != now) {
        result.warnings.push_back(
            fmt::format("Now is rounded up from {} to {}, since it is too fine for this plant.",
                        now->toString(), rounded->toString()));
    }
    if (const std::string done = startedOrphans(situation.baseline(), true); !done.empty()) {
        result.warnings.push_back(
            "Work that is done is left out, since the plant no longer has it: " + done + ".");
    }
    return result;
}

/// Whether the schedule is this plant's, so that positions in it hold and it has a reading.
bool isMovable(const Situation& situation, std::size_t count, std::size_t operation) {
    return situation.baseline().schedule.operations.size() == count &&
           situation.old().fits.at(operation) && situation.misfits().empty();
}

std::vector<Fix> fixesBut(const Situation& situation, std::size_t operation) {
    std::vector<Fix> fixes = situation.fixes();
    std::erase_if(fixes,
                  [&](const Fix& fix) { return fix.run == situation.old().runs[operation]; });
    return fixes;
}

/// Takes out the starts from which the room's work would reach into that period.
void exclude(Room& room, Time from, Time to, Time grain) {
    std::vector<Room::Stretch> left;
    for (const auto [first, last] : room.starts) {
        if (first <= from - room.duration) {
            left.push_back({first, std::min(last, from - room.duration)});
        }
        if (const Time after = std::max(to, from - room.duration + grain); last >= after) {
            left.push_back({std::max(first, after), last});
        }
    }
    room.starts = std::move(left);
}

void excludeTaken(Room& room, const Situation& situation, std::size_t operation) {
    const Baseline& baseline = situation.baseline();
    const ScheduledOperation& own = baseline.schedule.operations[operation];
    const Time grain = situation.free().routes.grain;
    for (const Demand demand : room.resources) {
        const Resource& resource = situation.free().plant.resources[demand.resource];
        for (const Downtime period : resource.downtime) {
            exclude(room, period.start, period.end, grain);
        }
        for (const ScheduledOperation& other : baseline.schedule.operations) {
            // Operations of one batch may overlap in a unit that it holds.
            const bool isKin =
                other.order == own.order &&
                std::ranges::find_first_of(other.batches, own.batches) != other.batches.end();
            const auto theirs =
                std::ranges::find(other.resources, demand.resource, &Demand::resource);
            if (!isKin && baseline.isFixed(other) && theirs != other.resources.end() &&
                theirs->amount + demand.amount > resource.capacity) {
                exclude(room, other.start, other.end, grain);
            }
        }
    }
}

} // namespace

Result replan(const Model& model, Baseline baseline, const Method& method,
              const RunOptions& options) {
    return replanned(model, std::move(baseline), method.name, !method.isRule, options);
}

Result repair(const Model& model, Baseline baseline, const RunOptions& options) {
    return replanned(model, std::move(baseline), "repair", false, options);
}

Result moveOperation(const Model& model, Baseline baseline, const Move& move,
                     const RunOptions& options) {
    constexpr std::string_view method = "move";
    const Budget budget(options.timeLimit, options.stop);
    const std::size_t count = baseline.schedule.operations.size();
    ScheduledOperation moved = baseline.schedule.operations.at(move.operation);
    const Situation situation =
        situationOf(model, options.objective, std::move(baseline), move.start);
    const std::string name = operationName(*model.plant(), moved);
    if (situation.baseline().hasStarted(moved)) {
        return refusal(method, options.objective,
                       fmt::format("{} has started, at {}.", name, moved.start.toString()));
    }
    if (!isMovable(situation, count, move.operation)) {
        return refusal(method, options.objective,
                       "The schedule no longer fits the plant. Replan it first.");
    }
    const RunId run = *situation.old().runs[move.operation];
    const std::vector<Choices> ways = situation.waysOf(move.operation);
    const auto way = std::ranges::find(ways, move.resources, [&](const Choices& choices) {
        return resourcesOf(situation.free(), run, choices);
    });
    if (way == ways.end()) {
        return refusal(method, options.objective,
                       fmt::format("The recipe does not let {} change to {}.", name,
                                   describe(*model.plant(), move.resources)));
    }

    std::vector<Fix> fixes = fixesBut(situation, move.operation);
    fixes.push_back(situation.fixOf(move.operation, Fix::Cause::Moved, move.start, *way));
    Schedule fixed = fixedPart(situation.baseline());
    std::erase(fixed.operations, moved);
    moved.start = move.start;
    moved.end =
        move.start + situation.free().routes.grain * durationOf(situation.free(), run, *way);
    moved.resources = move.resources;
    fixed.operations.push_back(std::move(moved));
    return Replanner(model, situation, std::move(fixes), std::move(fixed), options, budget)
        .run(method, false);
}

std::vector<Room> roomsFor(const Model& model, Baseline baseline, std::size_t operation) {
    const std::size_t count = baseline.schedule.operations.size();
    const bool hasStarted = baseline.hasStarted(baseline.schedule.operations.at(operation));
    const Situation situation = situationOf(model, Objective::Makespan, std::move(baseline));
    if (hasStarted || !isMovable(situation, count, operation)) {
        return {};
    }
    const RunId run = *situation.old().runs[operation];
    const Constraints constraints = situation.constraintsWith(fixesBut(situation, operation));
    const FlatPlant bound = constraints.plantUnder(constraints.all());
    const Anchor anchor = anchorOf(bound, situation.baseline().schedule, situation.old());
    const Time grain = bound.routes.grain;
    std::vector<Room> rooms;
    for (const Choices& way : situation.waysOf(operation)) {
        Room room{resourcesOf(bound, run, way), grain * durationOf(bound, run, way)};
        if (std::ranges::count(rooms, room.resources, &Room::resources) > 0) {
            continue;
        }
        FlatPlant flat = bound;
        bool isAllowed = true;
        for (const TenancyId id : tenanciesOf(flat, run)) {
            isAllowed &=
                std::exchange(flat.tenancies[id].fixedChoice, way[id]).value_or(*way[id]) ==
                way[id];
        }
        if (const auto starts = isAllowed ? Repair(flat, anchor, 1).boundsOf(run) : std::nullopt) {
            room.starts.push_back({grain * starts->start, starts->end > flat.horizon
                                                              ? Time::never()
                                                              : grain * starts->end});
            excludeTaken(room, situation, operation);
        }
        rooms.push_back(std::move(room));
    }
    return rooms;
}

std::vector<std::string> conflictIn(const Model& model, const Budget& budget) {
    const Situation situation = situationOf(model, Objective::Makespan, {});
    const Constraints constraints = situation.constraintsWith({});
    const Anchor anchor = anchorOf(situation.free(), {}, situation.old());
    std::vector<std::string> sentences;
    if (Repair(situation.free(), anchor, 1)
            .begin(budget, std::numeric_limits<std::uint32_t>::max()) ==
        ClauseSearch::End::Refuted) {
        for (const Constraint& constraint : leastConflict(constraints, anchor, budget)) {
            sentences.insert(sentences.begin(), constraints.describe(constraint));
        }
    }
    return sentences;
}

} // namespace batchnet
