// Lists every schedule of a tiny plant whose times are whole numbers, in two unrelated ways.
#pragma once

#include "core/modelling/plant_net.hpp"
#include "core/schedule/schedule.hpp"

#include <optional>
#include <set>
#include <tuple>
#include <vector>

namespace batchnet::test {

/// When each operation runs, without saying for which batch or on what. Sorted.
using Timetable = std::vector<std::tuple<OrderId, ItemId, StepId, Time, Time>>;

Timetable timetableOf(const Schedule& schedule);

/// Tries all starts and alternatives that end by `horizon`, and keeps what the checker passes.
/// Empty if there would be more than `most` to try. Lots are of consecutive batches.
std::optional<std::vector<Schedule>> allSchedules(const Plant& plant, int horizon, int most);

/// Plays every game on the net that reaches the goal by `horizon`. Empty past `most` states.
std::optional<std::set<Timetable>> allGames(const PlantNet& plantNet, int horizon, int most);

} // namespace batchnet::test
