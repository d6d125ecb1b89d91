// Schedules that follow on from an old one: replanned from now on, or with one operation moved.
// In all of them, what has started or is pinned stays, and nothing else starts before now.
#pragma once

#include "core/methods/registry.hpp"
#include "core/schedule/baseline.hpp"

namespace batchnet {

/// A rule only repairs the old schedule, with as little change as it finds. Any other method then
/// optimises it as `best` does, and takes back the changes that gain nothing. `optimal` and
/// `infeasible` hold for schedules that keep what is fixed, and the reason names what conflicts.
/// All these functions throw `InputError` for a model that has no recipes.
Result replan(const Model& model, Baseline baseline, const Method& method,
              const RunOptions& options);

/// Repairs alone. A schedule that is feasible comes back as it is, with its firings.
Result repair(const Model& model, Baseline baseline, const RunOptions& options);

struct Move {
    std::size_t operation = 0; ///< A position in the baseline's schedule.
    Time start;
    Demands resources; ///< Those of one of its rooms.
};

/// Puts an operation there, pinned or not, and repairs the rest.
Result moveOperation(const Model& model, Baseline baseline, const Move& move,
                     const RunOptions& options);

/// Where an operation may start on some resources, if all that is not fixed gives way. Outside
/// these times a move is impossible; inside them, it is rarely so.
struct Room {
    struct Stretch {
        Time first;
        Time last; ///< Included. May be `Time::never()`.
    };
    Demands resources;
    Time duration;
    std::vector<Stretch> starts;
};

/// Its own resources first, and then each set that differs in one term. None once it has started.
std::vector<Room> roomsFor(const Model& model, Baseline baseline, std::size_t operation);

/// Sentences on a few constraints of the tables that cannot hold together. Empty unless the plant
/// is shown, within the budget, to have no schedule.
std::vector<std::string> conflictIn(const Model& model, const Budget& budget);

} // namespace batchnet
