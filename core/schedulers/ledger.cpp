#include "core/schedulers/ledger.hpp"

#include "core/schedulers/misfit_reason.hpp"

#include <algorithm>

namespace batchnet {
namespace {

/// A unit is not held before the first operation that needs it.
void delayTaking(const Route& route, const Stage& stage, Fit& fit) {
    std::map<std::size_t, Time> firstUses;
    for (const Stage::Bond& bond : stage.bonds) {
        const std::size_t gate = Stage::memberOf(bond.from);
        if (route.tasks[stage.members[gate].task].kind == TaskKind::Take) {
            Time& first = firstUses.try_emplace(gate, Time::never()).first->second;
            first = std::min(first, fit.moments[bond.to].time);
        }
    }
    for (const auto& [gate, first] : firstUses) {
        Instant& start = fit.moments[Stage::startOf(gate)];
        start = std::max(start, {first, start.turn % TimeNetwork::slotCount});
        fit.moments[Stage::endOf(gate)] = {start.time, start.turn + 1};
    }
}

} // namespace

Ledger::Ledger(const Plant& plant, const Routes& routes, const Budget& budget)
    : plant_(plant), budget_(budget), fitter_(plant, budget), plan_(plant, routes),
      progress_(plant.orders.size()) {
    for (const Resource& resource : plant.resources) {
        timelines_.add(Timeline(resource));
    }
    for (const OrderId order : plant.orders.ids()) {
        if (plant.orders[order].quantity > 0) {
            admit(order, routes.of(plant.orders[order]));
        }
    }
    passGates();
}

void Ledger::admit(OrderId id, const Route& route) {
    const Order& order = plant_.orders[id];
    const Campaign& campaign = campaigns_.try_emplace(order.item, route).first->second;
    const int campaigns = order.quantity / campaign.batches;
    Time work;
    for (const Task& task : route.tasks) {
        work += task.shortest();
    }
    Progress& progress = progress_[id] = {&route, &campaign};
    progress.ends.resize(campaigns * campaign.runCount);
    progress.remaining.resize(order.quantity, work);
    for (int i = 0; i < campaigns; ++i) {
        for (const StageId stageId : campaign.stages.ids()) {
            const Stage& stage = campaign.stages[stageId];
            progress.waitingFor.push_back(stage.predecessorCount);
            if (stage.predecessorCount == 0) {
                (stage.hasWork ? unblocked_ : gates_).push_back({id, i, stageId});
            }
        }
    }
}

std::span<const Instant> Ledger::releasesOf(const Job& job, Time earliest) {
    const Progress& progress = progress_[job.order];
    const std::size_t firstRun = job.campaign * progress.campaign->runCount;
    releases_.clear();
    for (const Stage::Member& member : stageOf(job).members) {
        Instant moment{std::max(earliest, plant_.orders[job.order].release)};
        for (const std::size_t run : member.after) {
            moment = std::max(moment, progress.ends[firstRun + run]);
        }
        releases_.push_back(moment);
    }
    return releases_;
}

std::optional<Failure> Ledger::fit(const Job& job, Fit& result) {
    return fitFrom(clock_, job, result);
}

std::optional<Failure> Ledger::fitFrom(Time earliest, const Job& job, Fit& result) {
    const Stage& stage = stageOf(job);
    const Route& route = routeOf(job.order);
    // A later booking takes its turn first, so that it may leave a unit at the very time at which
    // an earlier booking enters it.
    const auto slots = static_cast<std::int64_t>(2 * (version() + stage.members.size()));
    const Site site{&timelines_, releasesOf(job, earliest), TimeNetwork::slotCount - slots};
    if (!fitter_.fit(route, stage, site, result)) {
        return failureOf(plant_, plant_.orders[job.order], route, stage, fitter_.misfit(), budget_);
    }
    delayTaking(route, stage, result);
    return std::nullopt;
}

void Ledger::book(const Job& job, const Fit& fit) {
    enter(job, fit);
    passGates();
}

void Ledger::passGates() {
    for (Fit gate; !gates_.empty();) {
        const Job job = gates_.back();
        gates_.pop_back();
        fitFrom({}, job, gate); // It claims nothing, so it always fits.
        enter(job, gate);
    }
}

void Ledger::enter(const Job& job, const Fit& fit) {
    Progress& progress = progress_[job.order];
    const Campaign& campaign = *progress.campaign;
    const Stage& stage = stageOf(job);
    const int firstBatch = job.campaign * campaign.batches;
    for (std::size_t i = 0; i < stage.members.size(); ++i) {
        const Stage::Member& member = stage.members[i];
        const Task& task = progress.route->tasks[member.task];
        plan_.tasks.push_back({job.order, member.task, firstBatch + member.batch,
                               fit.moments[Stage::startOf(i)], fit.moments[Stage::endOf(i)]});
        progress.ends[job.campaign * campaign.runCount + member.run] = plan_.tasks.back().end;
        for (int batch = 0; batch < task.lot; ++batch) {
            progress.remaining[firstBatch + member.batch + batch] -= task.shortest();
        }
    }
    for (std::size_t i = 0; i < stage.tenancies.size(); ++i) {
        const Stage::Tenancy& tenancy = stage.tenancies[i];
        const Claim& claim = progress.route->claims[tenancy.claim];
        for (int batch = 0; batch < claim.sharedBy; ++batch) {
            plan_.choose(job.order, firstBatch + tenancy.batch + batch, tenancy.claim,
                         fit.choices[i]);
        }
        for (const Demand demand : claim.alternatives[fit.choices[i]]) {
            timelines_[demand.resource].forgetBefore(clock_);
            timelines_[demand.resource].book(
                {fit.moments[tenancy.start], fit.moments[tenancy.end], &claim.takers},
                demand.amount);
        }
    }
    for (const StageId next : stage.successors) {
        if (--progress.waitingFor[job.campaign * campaign.stages.size() + indexOf(next)] == 0) {
            (campaign.stages[next].hasWork ? unblocked_ : gates_)
                .push_back({job.order, job.campaign, next});
        }
    }
}

Time Ledger::remainingWork(const Job& job, int batch) const {
    return progress_[job.order].remaining[job.campaign * campaignOf(job.order).batches + batch];
}

} // namespace batchnet
