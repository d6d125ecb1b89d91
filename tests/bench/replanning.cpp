// How quickly a week's schedule is repaired after a drop, and replanned after a breakdown.
#include "core/base/random.hpp"
#include "core/methods/hand_moves.hpp"
#include "tests/bench/harness.hpp"
#include "tests/support/plants.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::bench {
namespace {

constexpr int drops = 40;
constexpr int breakdowns = 5;

template <typename T>
T medianOf(std::vector<T> values) {
    return std::ranges::sort(values), values.at(values.size() / 2);
}

void printDrops(const char* name, const Model& model, const Schedule& schedule) {
    Random random(1);
    std::vector<double> times;
    std::vector<std::size_t> moved;
    while (times.size() < drops) {
        const std::size_t operation = random.next() % schedule.operations.size();
        const std::vector<Room> rooms = roomsFor(model, {schedule}, operation);
        const Room& room = rooms[random.next() % rooms.size()];
        const Time start =
            schedule.operations[operation].start + Time::units(random.between(-60, 60));
        if (!admits(room, start)) {
            continue;
        }
        const auto [from, to] = std::ranges::mismatch(rooms.front().resources, room.resources);
        const auto change = &room == rooms.data()
                                ? std::nullopt
                                : std::optional(UnitChange{from->resource, to->resource});
        const Budget watch;
        const Result result = dropOperation(model, {schedule}, operation, start, change, {});
        times.push_back(1000 * watch.elapsed().count());
        if (result.found()) {
            moved.push_back(result.revision->moved.size());
        }
    }
    const double longest = std::ranges::max(times);
    fmt::print("| {} | {} of {} | {:.0f} | {:.0f}{} | {} |\n", name, moved.size(), drops,
               medianOf(times), longest, mark(longest <= 100), medianOf(moved));
}

/// Keeps the periods sorted and merged.
void addDowntime(Resource& resource, Downtime added) {
    std::vector<Downtime> periods;
    for (const Downtime period : resource.downtime) {
        if (period.end < added.start || added.end < period.start) {
            periods.push_back(period);
        } else {
            added = {std::min(added.start, period.start), std::max(added.end, period.end)};
        }
    }
    periods.insert(std::ranges::upper_bound(periods, added.start, {}, &Downtime::start), added);
    resource.downtime = std::move(periods);
}

/// The unit of some operation is down for a twentieth of the makespan, from when that would start.
void printBreakdowns(const char* name, const Model& model, const Result& old) {
    const Schedule& schedule = old.checked->schedule;
    Random random(1);
    double longest = 0;
    std::vector<double> repaired;
    std::vector<double> optimised;
    std::vector<std::size_t> moved;
    while (moved.size() < breakdowns) {
        const ScheduledOperation& hit =
            schedule.operations[random.next() % (schedule.operations.size() / 2)];
        Plant plant = *model.plant();
        addDowntime(plant.resources[hit.resources.front().resource],
                    {hit.start, hit.start + Time::units(static_cast<int>(old.value / 20))});
        const Model broken(std::move(plant));
        const Baseline baseline{schedule, hit.start};
        const Result result =
            replan(broken, baseline, methods().front(), {.timeLimit = Seconds(1), .threads = 2});
        longest = std::max(longest, result.elapsed.count());
        if (result.found()) { // Otherwise the breakdown has caught a batch that cannot wait.
            repaired.push_back(repair(broken, baseline, {}).value);
            optimised.push_back(result.value);
            moved.push_back(result.revision->moved.size());
        }
    }
    fmt::print("| {} | {} | {} | {} | {} | {:.2f}{} |\n", name, old.value, medianOf(repaired),
               medianOf(optimised), medianOf(moved), longest, mark(longest <= 1));
}

} // namespace

void replanningSpeed() {
    std::vector<std::tuple<const char*, Model, Result>> weeks;
    for (const char* name : {"week-multiproduct", "week-multipurpose", "week-formula"}) {
        const Model model(test::casePlant(name));
        weeks.emplace_back(name, model,
                           run(model, methods().front(), {.timeLimit = Seconds(2), .threads = 2}));
    }
    fmt::print("| Plant | Drops repaired | Median, ms | Longest, ms | Operations moved "
               "|\n|---|---|---|---|---|\n");
    for (const auto& [name, model, result] : weeks) {
        printDrops(name, model, result.checked->schedule);
    }
    fmt::print("\n| Plant | Makespan before | Repaired | Replanned | Operations moved | Longest, s "
               "|\n|---|---|---|---|---|---|\n");
    for (const auto& [name, model, result] : weeks) {
        printBreakdowns(name, model, result);
    }
}

} // namespace batchnet::bench
