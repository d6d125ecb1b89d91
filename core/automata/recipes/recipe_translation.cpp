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

SearchProblem RecipeTranslation::problem() const {
    return {system_, hazards(), recipeBound(jobs_, parts_, system_)};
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
    for (const Hold& hold : jobs_.holds) {
        if (hold.closer.job != hold.opener && hazards.gaps.empty()) {
            hazards.gaps =
                fmt::format("a batch keeps a unit after {}{}", inQuotes(jobs_.nameOf(hold.opener)),
                            rowText("recipes", jobs_.rowOf(hold.opener)));
        }
    }
    for (const Resource& resource : jobs_.plant.resources) {
        if (!resource.changeovers.empty() && hazards.gaps.empty()) {
            hazards.gaps = fmt::format("{} has changeovers", inQuotes(resource.name));
        }
    }
    return hazards;
}

} // namespace batchnet::automata
