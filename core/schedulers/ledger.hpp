// A plan in the making: stages are fitted and booked one by one, each after its predecessors.
#pragma once

#include "core/schedulers/failure.hpp"
#include "core/schedulers/fitter.hpp"

#include <map>
#include <vector>

namespace batchnet {

/// One stage of one of an order's campaigns.
struct Job {
    OrderId order{};
    int campaign = 0;
    StageId stage{};
    auto operator<=>(const Job&) const = default;
};

class Ledger {
public:
    Ledger(const Plant& plant, const Routes& routes, const Budget& budget);

    const Campaign& campaignOf(OrderId order) const { return *progress_[order].campaign; }
    const Stage& stageOf(const Job& job) const { return campaignOf(job.order).stages[job.stage]; }
    const Route& routeOf(OrderId order) const { return *progress_[order].route; }

    /// The jobs whose predecessors have all been booked since the last call.
    std::vector<Job> takeUnblocked() { return std::exchange(unblocked_, {}); }
    /// When each member of an unblocked job could start, from `earliest` on, for all that its
    /// predecessors care. Valid until the next call of anything that is not const.
    std::span<const Instant> releasesOf(const Job& job, Time earliest);

    /// No job may start before the clock, and the clock never goes back.
    Time clock() const { return clock_; }
    void advance(Time time) { clock_ = std::max(clock_, time); }

    /// Returns why not, if the job cannot be fitted.
    std::optional<Failure> fit(const Job& job, Fit& result);
    /// `fit` must be the job's, with nothing booked since.
    void book(const Job& job, const Fit& fit);

    /// Grows with every booking.
    std::size_t version() const { return plan_.tasks.size(); }
    /// The work of a batch of the job's campaign that is not yet booked, at the shortest durations.
    Time remainingWork(const Job& job, int batch) const;
    Plan takePlan() { return std::move(plan_); }

private:
    struct Progress {
        const Route* route = nullptr;
        const Campaign* campaign = nullptr;
        std::vector<Instant> ends;           ///< For each campaign and run.
        std::vector<std::size_t> waitingFor; ///< For each campaign and stage.
        std::vector<Time> remaining;         ///< For each batch.
    };

    void admit(OrderId id, const Route& route);
    std::optional<Failure> fitFrom(Time earliest, const Job& job, Fit& result);
    void enter(const Job& job, const Fit& fit);
    void passGates();

    const Plant& plant_;
    const Budget& budget_;
    Fitter fitter_;
    Plan plan_;
    Time clock_;
    Timelines timelines_;
    std::map<ItemId, Campaign> campaigns_;
    IdVector<OrderId, Progress> progress_;
    std::vector<Job> unblocked_;
    std::vector<Job> gates_; ///< Unblocked jobs with no work, which are booked at once.
    std::vector<Instant> releases_;
};

} // namespace batchnet
