#include "core/schedulers/misfit_reason.hpp"

#include <fmt/format.h>

#include <set>

namespace batchnet {
namespace {

std::string operationsOf(const Plant& plant, const Route& route, const Stage& stage) {
    constexpr std::size_t mostNames = 8;
    std::set<std::pair<ItemId, StepId>> seen;
    std::vector<std::string> names;
    for (const Stage::Member& member : stage.members) {
        const Task& task = route.tasks[member.task];
        if (task.kind == TaskKind::Operation && seen.emplace(task.item, *task.step).second &&
            names.size() < mostNames) {
            const Item& item = plant.items[task.item];
            const Step& step = item.steps[*task.step];
            names.push_back(fmt::format("{} {} (row {})", item.name, step.name, step.row));
        }
    }
    const std::size_t more = seen.size() - names.size();
    return fmt::format("{}{}", fmt::join(names, ", "),
                       more > 0 ? fmt::format(" and {} more", more) : "");
}

constexpr const char* untried =
    " The rules do not regroup lots, nor let a lot or parallel operations take over a unit that a "
    "batch is still in (NIS); a held label such as [U] on all of those rows says the same.";

} // namespace

Failure failureOf(const Plant& plant, const Order& order, const Route& route, const Stage& stage,
                  const Misfit& misfit, const Budget& budget) {
    if (misfit.cause == Misfit::Cause::OutOfTime && !misfit.contested) {
        return outOfBudget(budget);
    }
    const std::string tied = fmt::format("waiting limits, held units or lots tie together {}",
                                         operationsOf(plant, route, stage));
    const std::string clash =
        misfit.contested
            ? fmt::format("they need more of {} at once than there is. Allow a longer wait, free "
                          "a unit sooner, or add capacity.",
                          plant.resources[*misfit.contested].name)
            : "their durations and order leave no way to keep the limits. Allow a longer wait.";
    switch (misfit.cause) {
    case Misfit::Cause::Impossible:
        return {true, fmt::format("Order {} cannot be made even in an empty plant: {}, and {}",
                                  order.name, tied, clash)};
    case Misfit::Cause::Changeovers:
        return {false, fmt::format("No way was found to make order {}: {}, and leave no room for "
                                   "the changeovers between them. Allow a longer wait, or shorten "
                                   "a changeover.",
                                   order.name, tied)};
    case Misfit::Cause::NotFound:
        return {false, fmt::format("No way was found to make order {}, even in an empty plant: {}, "
                                   "and in every way tried {}{}",
                                   order.name, tied, clash, stage.conclusive ? "" : untried)};
    case Misfit::Cause::OutOfTime:
        break;
    }
    return {false, fmt::format("{} The search was fitting order {}, where {}.",
                               outOfBudget(budget).reason, order.name, tied)};
}

} // namespace batchnet
