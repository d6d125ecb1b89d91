// What running a method gives.
#pragma once

#include "core/net/net.hpp"
#include "core/schedule/objectives.hpp"
#include "core/schedule/statistics.hpp"
#include "core/search/budget.hpp"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

struct AutomataReport;
struct HybridPlan;
struct Revision;
struct TreePlans;

/// `Optimal` and `Infeasible` mean proved.
enum class Status { Optimal, Feasible, Infeasible, Unknown };

std::string_view nameOf(Status status);

/// A plant's schedule that the checker has passed, with its figures.
struct CheckedSchedule {
    Schedule schedule; ///< By start.
    Completions completions;
    Usages usages;
};

/// What a graph search did.
struct SearchReport {
    std::uint64_t expanded = 0; ///< The states whose successors it generated.
    std::uint64_t stored = 0;
    DurationRule durations = DurationRule::Holding; ///< Of the net that it searched.
    std::string note; ///< A sentence, where it met a limit or its own schedule is not the result.
};

/// The best value and the lower bound at one moment of a run.
struct Milestone {
    Seconds elapsed{};
    double value = 0;
    double lowerBound = 0;
    std::optional<double> upperBound;
};

struct Result {
    Status status = Status::Unknown;
    std::string method;
    std::string foundBy; ///< The method that found the schedule; may differ from `method`.
    Objective objective = Objective::Makespan;
    std::string reason; ///< Why there is no schedule; otherwise empty.

    double value = 0;
    double lowerBound = 0;
    Time makespan;
    std::optional<CheckedSchedule> checked; ///< For a plant with a schedule.
    std::vector<Firing> firings;            ///< The same on `Model::net()`, in the order of firing.
    Seconds elapsed{};
    std::optional<SearchReport> search;
    std::vector<Milestone> milestones; ///< Each improvement of the value or the bound, in order.
    std::uint64_t evaluations = 0;     ///< The schedules and moves that a local search weighed.
    std::optional<double> upperBound;  ///< For a throughput.
    std::vector<std::string> warnings; ///< Sentences on a schedule that is valid but doubtful.
    std::shared_ptr<const AutomataReport> automata; ///< From the method of that name.
    std::shared_ptr<const TreePlans> plans;         ///< From the method `tree`.
    std::shared_ptr<const HybridPlan> hybrid;       ///< For a hybrid net with a plan.
    std::shared_ptr<const Revision> revision;       ///< What replanning changed.

    bool found() const { return status == Status::Optimal || status == Status::Feasible; }
};

} // namespace batchnet
