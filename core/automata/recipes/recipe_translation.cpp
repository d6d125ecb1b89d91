#include "core/automata/recipes/recipe_translation.hpp"

#include "core/automata/recipes/recipe_bound.hpp"
#include "core/base/text.hpp"
#include "core/modelling/recovery.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::automata {
namespace {

/// Two operations with lots may group an order's batches differently, and the automata do not.
std::string regroupingIn(const Jobs& jobs) {
    for (const Order& order : jobs.plant.orders) {
        if (order.quantity == 0) {
            continue;
        }
        const auto splitsOrder = [&](const Task& task) {
            return task.kind == TaskKind::Operation && task.lot > 1 && task.lot < order.quantity;
        };
        if (std::ranges::count_if(jobs.routes.of(order).tasks, splitsOrder) > 1) {
            return fmt::format("they keep the batches of {} in the same order for all its lots{}",
                               inQuotes(order.name), rowText("orders", order.row));
        }
    }
    return {};
}

} // namespace

RecipeTranslation::RecipeTranslation(const Plant& monitored, const Routes& routes,
                                     Objective objective)
    : jobs_(monitored, routes), parts_(addAutomata(jobs_, objective, system_)) {}

SearchProblem RecipeTranslation::problem(const Budget& /*budget*/) const {
    return {system_, hazards(), leeways(), recipeBound(jobs_, parts_, system_)};
}

/// In a gap, an operation must leave its units as it found them: free, and set up alike.
Leeways RecipeTranslation::leeways() const {
    const auto hasChangeovers = [&](const Demands& demands) {
        return std::ranges::any_of(demands, [&](Demand demand) {
            return !jobs_.plant.resources[demand.resource].changeovers.empty();
        });
    };
    Leeways leeways(system_.labels.size(), Leeway::Nudge);
    for (const JobId id : jobs_.all.ids()) {
        const bool leavesMark = std::ranges::any_of(jobs_.all[id].holds, [&](HoldId each) {
            const Hold& hold = jobs_.holds[each];
            return hold.opener == id &&
                   (hold.closer.job != id ||
                    std::ranges::any_of(hold.claim->alternatives, hasChangeovers));
        });
        for (const Way& way : parts_.jobs[id].ways) {
            if (system_.labels[way.end].haste == Haste::Forced) {
                leeways[way.start] = Leeway::None;
            } else if (jobs_.all[id].isOperation() && !leavesMark) {
                leeways[way.start] = Leeway::Gap;
            }
        }
    }
    return leeways;
}

Hazards RecipeTranslation::hazards() const {
    Hazards hazards{.omission = regroupingIn(jobs_)};
    if (!netHasEverySchedule(jobs_.plant, jobs_.routes)) {
        hazards.omission = "they take or free a unit that parallel operations hold in a step of "
                           "its own, which matters with changeovers or NIS";
    }
    for (const Job& job : jobs_.all) {
        for (const Wait& wait : job.waits) {
            if (wait.limit && hazards.earliness.empty()) {
                hazards.earliness = fmt::format(
                    "the wait after {} is limited{}", inQuotes(jobs_.nameOf(wait.from.job)),
                    wait.precedenceRow > 0 ? rowText("precedences", wait.precedenceRow)
                                           : rowText("recipes", jobs_.rowOf(wait.from.job)));
            }
        }
    }
    return hazards;
}

} // namespace batchnet::automata
