#include "tests/support/brute_force.hpp"

#include "core/modelling/route.hpp"
#include "core/net/token_game.hpp"
#include "core/schedule/checker.hpp"

#include <algorithm>

namespace batchnet::test {
namespace {

using Way = std::pair<Demands, Time>;

/// The resources and durations that a row allows, whatever its labels mean for other rows.
std::set<Way> waysOf(const Step& step) {
    std::set<Way> ways{{{}, step.durations.size() == 1 ? step.durations.front() : Time()}};
    for (std::size_t index = 0; index < step.terms.size(); ++index) {
        const Term& term = step.terms[index];
        for (int batch = 0; batch < (term.label.empty() ? 1 : step.lot); ++batch) {
            std::set<Way> more;
            for (std::size_t i = 0; i < term.alternatives.size(); ++i) {
                for (Way way : ways) {
                    for (const Demand demand : term.alternatives[i]) {
                        addDemand(way.first, demand);
                    }
                    if (step.durations.size() > 1 && index == step.timedTerm) {
                        way.second = std::max(way.second, step.durations[i]);
                    }
                    more.insert(way);
                }
            }
            ways = more;
        }
    }
    return ways;
}

Schedule unscheduledOperations(const Plant& plant) {
    Schedule schedule;
    for (const OrderId order : plant.orders.ids()) {
        for (const Task& task : expandRoute(plant, plant.orders[order].item).tasks) {
            for (int batch = 0;
                 task.kind == TaskKind::Operation && batch < plant.orders[order].quantity;
                 ++batch) {
                if (batch % task.lot == 0) {
                    schedule.operations.push_back({order, task.item, *task.step, {}, task.copy});
                }
                schedule.operations.back().batches.push_back(batch + 1);
            }
        }
    }
    return schedule;
}

} // namespace

Timetable timetableOf(const Schedule& schedule) {
    Timetable timetable;
    for (const ScheduledOperation& op : schedule.operations) {
        timetable.emplace_back(op.order, op.item, op.step, op.start, op.end);
    }
    std::ranges::sort(timetable);
    return timetable;
}

std::optional<std::vector<Schedule>> allSchedules(const Plant& plant, int horizon, int most) {
    Schedule schedule = unscheduledOperations(plant);
    std::vector<std::vector<ScheduledOperation>> options;
    std::int64_t combinations = 1;
    for (ScheduledOperation operation : schedule.operations) {
        options.emplace_back();
        for (const auto& [resources, duration] :
             waysOf(plant.items[operation.item].steps[operation.step])) {
            for (Time start; start + duration <= Time::units(horizon); start += Time::units(1)) {
                operation.start = start;
                operation.end = start + duration;
                operation.resources = resources;
                options.back().push_back(operation);
            }
        }
        combinations *= std::ssize(options.back());
        if (combinations > most) {
            return std::nullopt;
        }
    }
    std::vector<Schedule> passed;
    for (std::int64_t combination = 0; combination < combinations; ++combination) {
        std::int64_t rest = combination;
        for (std::size_t i = 0; i < options.size(); rest /= std::ssize(options[i++])) {
            schedule.operations[i] = options[i][rest % std::ssize(options[i])];
        }
        if (check(plant, schedule).passed()) {
            passed.push_back(schedule);
        }
    }
    return passed;
}

std::optional<std::set<Timetable>> allGames(const PlantNet& plantNet, int horizon, int most) {
    const Net& net = plantNet.net;
    std::set<Timetable> timetables;
    std::set<std::pair<std::string, Timetable>> seen;
    for (std::vector<std::pair<TokenGame, Timetable>> open{{TokenGame(net), {}}}; !open.empty();) {
        const auto [game, timetable] = std::move(open.back());
        open.pop_back();
        if (!game.shortfall()) {
            timetables.insert(timetable);
        }
        const Time last = std::min(game.deadline(), Time::units(horizon));
        for (const TransitionId transition : net.transitions.ids()) {
            const NodeRole& role = plantNet.transitions[transition];
            for (Time time = game.earliest(transition); time <= last; time += Time::units(1)) {
                std::pair next(game, timetable);
                const Firing firing = next.first.fire(transition, time);
                if (role.kind == NodeKind::Operation) {
                    next.second.emplace_back(*role.order, *role.item, *role.step, time, firing.end);
                    std::ranges::sort(next.second);
                }
                std::string state = time.toString();
                for (const PlaceId place : net.places.ids()) {
                    // Unless a limit counts from it, a stamp in the past makes no difference.
                    for (const Tokens::Group& group : next.first.tokens(place).groups()) {
                        const Time stamp =
                            net.places[place].maxWait ? group.stamp : std::max(group.stamp, time);
                        state += "+" + std::to_string(group.count) + "@" + stamp.toString();
                    }
                    state += ';';
                }
                if (next.first.makespan() <= Time::units(horizon) &&
                    seen.emplace(state, next.second).second) {
                    open.push_back(std::move(next));
                }
            }
        }
        if (std::ssize(seen) > most) {
            return std::nullopt;
        }
    }
    return timetables;
}

} // namespace batchnet::test
