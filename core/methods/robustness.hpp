// How a schedule fares when durations vary: the makespan's distribution, and each order's risks.
#pragma once

#include "core/methods/model.hpp"
#include "core/schedule/schedule.hpp"

#include <stop_token>

namespace batchnet {

struct RobustnessOptions {
    static constexpr int mostRuns = 100'000;

    double spread = 10; ///< In percent of each duration, either way: from 0 to 100.
    int runs = 1000;
    std::uint64_t seed = 1;
};

struct OrderRisk {
    Time planned; ///< Its completion in the schedule.
    double mean = 0;
    Time latest;
    std::optional<double> late;     ///< A share of the runs. Empty without a due date.
    std::optional<double> overWait; ///< The same for breaking a waiting limit, if it has one.
};

struct MakespanBin {
    double from = 0;
    double to = 0;
    int runs = 0;
};

struct Robustness {
    RobustnessOptions options; ///< With the runs that were made.
    Time planned;
    std::vector<Time> makespans; ///< Ascending, and at least one.
    IdVector<OrderId, OrderRisk> orders;
    std::optional<double> late; ///< The share of runs in which any order is.
    std::optional<double> overWait;
    std::string warning; ///< Usually empty.

    double mean() const;
    /// The least makespan that this many percent of the runs keep to.
    Time percentile(int percent) const;
    /// Of one round width, without gaps.
    std::vector<MakespanBin> histogram() const;
};

/// Empty for a plant of recipes and orders.
std::string whyNoRobustness(const Model& model);

/// Stopping keeps the runs so far. Throws `InputError` for a model of another kind, and for a
/// schedule that does not pass the checker.
Robustness robustnessOf(const Model& model, const Schedule& schedule, RobustnessOptions options,
                        const std::stop_token& stop = {});

} // namespace batchnet
