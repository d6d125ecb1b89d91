// What running a method gives.
#pragma once

#include "core/net/net.hpp"
#include "core/schedule/objectives.hpp"
#include "core/schedule/statistics.hpp"
#include "core/search/budget.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

/// `Optimal` and `Infeasible` mean proved.
enum class Status { Optimal, Feasible, Infeasible, Unknown };

std::string_view nameOf(Status status);

/// A plant's schedule that the checker has passed, with its figures.
struct CheckedSchedule {
    Schedule schedule; ///< By start.
    Completions completions;
    Usages usages;
};

struct Result {
    Status status = Status::Unknown;
    std::string method;
    std::string foundBy; ///< The method that found the schedule; differs from `method` for `best`.
    Objective objective = Objective::Makespan;
    std::string reason; ///< Why there is no schedule; otherwise empty.

    double value = 0;
    double lowerBound = 0;
    Time makespan;
    std::optional<CheckedSchedule> checked; ///< For a plant with a schedule.
    std::vector<Firing> firings;            ///< The same on `Model::net()`, in the order of firing.
    Seconds elapsed{};

    bool found() const { return status == Status::Optimal || status == Status::Feasible; }
};

} // namespace batchnet
