// A plant as the optimiser reads it: every run of every batch, the ties between them and their
// tenancies of resources, with times in grains and the objective as a sum of whole numbers.
#pragma once

#include "core/modelling/route.hpp"
#include "core/schedule/objectives.hpp"
#include "core/schedulers/optimiser/moment.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace batchnet::optimiser {

enum class RunId : std::int32_t {};
enum class TenancyId : std::int32_t {};
enum class GoalId : std::int32_t {};
/// Tenancies of one kind need the same changeovers.
enum class KindId : std::int32_t {};

/// A run starts no earlier than the end of `from`, or its start, and at most `maxWait` later.
struct Tie {
    RunId from{};
    bool fromStart = false;
    Grains maxWait = forever;
};

/// The runs at the borders of an excerpt stand at their `earliest` time. The late ones may all
/// move by one amount.
enum class Pin : std::uint8_t { None, Early, Late };

/// A task of one batch or lot. Gates that only split or join are left out where that is no dearer.
struct Run {
    OrderId order{};
    TaskId task{};
    int batch = 0; ///< Its first, from 0.
    GoalId goal{};
    Grains earliest = 0; ///< By its order's release and the work before it.
    Grains tail = 0;     ///< The least time from its end to its batch's.
    Grains shortest = 0;
    Grains longest = 0;
    std::span<const Grains>
        durations; ///< For each alternative of `timedBy`, of which the longest counts.
    std::vector<TenancyId> timedBy;
    std::vector<Tie> ties;
    std::vector<RunId> next;
    std::vector<TenancyId> opens;
    std::vector<TenancyId> closes;
    Pin pin = Pin::None;
    std::optional<Grains> fixedStart; ///< It has started then, or a planner has put it there.
};

/// One batch's, or one lot's, instance of a claim.
struct Tenancy {
    ClaimId claim{};
    int batch = 0;
    RunId opener{};
    RunId closer{};
    bool closesAtStart = false;
    KindId kind{};
    std::span<const Demands> alternatives;
    std::span<const Grains> tenures; ///< The least time in each alternative.
    bool keepsChoice = false;        ///< It sets durations beyond the border of an excerpt.
    std::optional<int> fixedChoice;  ///< By a run with a fixed start.
};

struct Period {
    Grains start = 0;
    Grains end = 0;
};

struct FlatResource {
    int capacity = 1;
    std::vector<Period> downtime;
    std::size_t kinds = 0;
    std::span<const Grains> changeovers; ///< A row for each kind; empty if there are none.
    /// The same, or less where other work in between shortens a changeover.
    std::span<const Grains> leastGaps;

    Grains changeover(KindId from, KindId to) const {
        return changeovers.empty() ? 0 : changeovers[indexOf(from) * kinds + indexOf(to)];
    }
    Grains leastGap(KindId from, KindId to) const {
        return leastGaps.empty() ? 0 : leastGaps[indexOf(from) * kinds + indexOf(to)];
    }
};

/// One term of the objective: the weighted time by which its last run ends after `due`.
struct Goal {
    Cost weight = 0;
    Grains due = 0;
    Cost costAt(Grains end) const { return weight * std::max<Grains>(0, end - due); }
};

class FlatPlant {
public:
    /// With nothing in it.
    FlatPlant(const Plant& source, const Routes& itsRoutes) : plant(source), routes(itsRoutes) {}
    /// Null where the plant is too large, or its times or weights too fine, for these numbers.
    /// The horizon leaves room for all the work to come after `delay`.
    static std::unique_ptr<const FlatPlant> of(const Plant& plant, const Routes& routes,
                                               Objective objective, Time delay = {});

    const Plant& plant;
    const Routes& routes;
    /// Every tie goes forward. Runs come order by order, and batch by batch.
    IdVector<RunId, Run> runs;
    IdVector<TenancyId, Tenancy> tenancies;
    IdVector<ResourceId, FlatResource> resources;
    IdVector<GoalId, Goal> goals;
    Grains horizon = 0; ///< If there is a schedule, an optimal one ends by then.
    bool hasFixedRuns = false;

    /// Empty for a gate that is left out. An excerpt has neither of these two.
    std::optional<RunId> runOf(OrderId order, TaskId task, int batch) const;
    TenancyId tenancyOf(OrderId order, ClaimId claim, int batch) const;
    const Task& taskOf(RunId run) const;
    /// The least number of an order's batches that makes whole lots.
    int campaignSize(OrderId order) const { return orders_[order].campaign; }

    Grains durationOf(RunId id, const IdVector<TenancyId, int>& choices) const {
        const Run& run = runs[id];
        Grains duration = run.shortest;
        for (const TenancyId tenancy : run.timedBy) {
            duration = std::max(duration, run.durations[choices[tenancy]]);
        }
        return duration;
    }

    Grains grainsOf(Time time) const { return time.ticks() / routes.grain.ticks(); }
    /// A cost in the objective's own unit, up to rounding.
    double valueOf(Cost cost) const { return static_cast<double>(cost) * valueOfOne_; }
    /// No greater than the cost of any schedule of at least that value.
    Cost costAtLeast(double value) const;

private:
    class Builder;
    struct Index {
        int campaign = 1;
        std::size_t taskCount = 0;
        std::size_t claimCount = 0;
        std::vector<std::optional<RunId>> runs; ///< For each batch and task.
        std::vector<TenancyId> tenancies;       ///< For each batch and claim.
    };

    IdVector<OrderId, Index> orders_;
    std::vector<std::vector<Grains>> times_; ///< What the spans point to.
    double valueOfOne_ = 1;
};

} // namespace batchnet::optimiser
