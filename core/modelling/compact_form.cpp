#include "core/modelling/compact_form.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace batchnet {
namespace {

class Survey {
public:
    Survey(const Plant& plant, const Routes& routes) : plant_(plant) {
        for (const Order& order : plant.orders) {
            if (order.quantity > 0 && order.release > Time()) {
                add("orders", order.row, "release", "a release time");
            }
            if (order.quantity > 0) {
                survey(routes.of(order));
            }
        }
        for (const auto& [id, takings] : takings_) {
            surveyResource(plant.resources[id], takings);
        }
    }

    Problems problems() const {
        Problems problems;
        for (const auto& [place, what] : found_) {
            const auto& [table, row, column] = place;
            problems.push_back({.table = table,
                                .row = row,
                                .column = column,
                                .cause = fmt::format("The compact net of enabling durations cannot "
                                                     "express {}.",
                                                     what),
                                .remedy = "Use holding durations."});
        }
        return problems;
    }

private:
    struct Taking {
        int row = 0;
        int amount = 0;
    };

    void add(const char* table, int row, const char* column, const std::string& what) {
        found_.try_emplace({table, row, column}, what);
    }

    void survey(const Route& route) {
        const auto rowOf = [&](const Task& task) {
            return plant_.items[task.item].steps[*task.step].row;
        };
        for (const Link& link : route.links) {
            if (link.maxWait && link.precedenceRow > 0) {
                add("precedences", link.precedenceRow, "max_wait", "a waiting limit");
            } else if (link.maxWait) {
                add("recipes", rowOf(route.tasks[link.from.task]),
                    link.maxWait > Time() ? "max_wait" : "storage", "a waiting limit");
            }
        }
        std::set<ClaimId> seen;
        for (const Task& task : route.tasks) {
            for (const ClaimId id : task.claims) {
                const Claim& claim = route.claims[id];
                if (claim.twin != id || !seen.insert(id).second) {
                    continue;
                }
                if (claim.alternatives.size() > 1) {
                    add("recipes", rowOf(task), "resources", "a choice of resources");
                }
                for (const Demand demand : claim.alternatives.front()) {
                    takings_[demand.resource].push_back({rowOf(task), demand.amount});
                }
            }
        }
        for (const Task& task : route.tasks) {
            if (task.kind == TaskKind::Operation && hasSuccessor(route, task) &&
                plant_.items[task.item].steps[*task.step].staysInUnit) {
                add("recipes", rowOf(task), "storage", "a batch that stays in its unit");
            }
        }
    }

    static bool hasSuccessor(const Route& route, const Task& task) {
        return !task.claims.empty() && route.claims[task.claims.front()].closer != Event{task.twin};
    }

    /// Enabling takes no token, so any number of transitions can count on the same spare unit.
    void surveyResource(const Resource& resource, const std::vector<Taking>& takings) {
        const Taking least = std::ranges::min(takings, {}, &Taking::amount);
        const char* column = resource.implied ? "states" : "resources";
        const std::string name = inQuotes(resource.name);
        if (!resource.downtime.empty()) {
            add("recipes", least.row, column, "the downtime of " + name);
        } else if (std::ranges::any_of(resource.changeovers,
                                       [](const Changeover& c) { return c.duration > Time(); })) {
            add("recipes", least.row, column, "the changeovers of " + name);
        } else if (takings.size() > 1 && 2 * least.amount <= resource.capacity) {
            add("recipes", least.row, column,
                fmt::format("that several operations share the capacity of {}", name));
        }
    }

    const Plant& plant_;
    std::map<ResourceId, std::vector<Taking>> takings_;
    std::map<std::tuple<std::string, int, std::string>, std::string> found_;
};

} // namespace

Problems beyondCompactForm(const Plant& plant, const Routes& routes) {
    return Survey(plant, routes).problems();
}

} // namespace batchnet
