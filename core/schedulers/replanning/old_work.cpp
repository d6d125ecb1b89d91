#include "core/schedulers/replanning/old_work.hpp"

#include <numeric>

namespace batchnet::replanning {
namespace {

/// Splits an operation's resources among the tenancies whose choices are still open.
class Splitter {
public:
    using Split = std::vector<int>;

    Splitter(const FlatPlant& flat, RunId run, const ScheduledOperation& operation,
             Choices& choices)
        : flat_(flat), run_(run), tenancies_(tenanciesOf(flat, run)), choices_(choices),
          duration_(flat.grainsOf(operation.end - operation.start)) {
        for (const Demand demand : operation.resources) {
            left_[demand.resource] += demand.amount;
        }
        extend(0);
    }

    /// Two at most. Those that explain the operation's duration go before all others.
    const std::vector<Split>& splits() const { return timely_.empty() ? others_ : timely_; }

    void takeFirst() {
        for (std::size_t i = 0; i < tenancies_.size(); ++i) {
            choices_[tenancies_[i]] = splits().front()[i];
        }
    }

private:
    /// Returns whether the operation has enough of each.
    bool take(const Demands& demands, int times) {
        bool suffices = true;
        for (const Demand demand : demands) {
            if (!flat_.plant.resources[demand.resource].implied) {
                left_[demand.resource] -= std::int64_t{times} * demand.amount;
                suffices &= left_[demand.resource] >= 0;
            }
        }
        return suffices;
    }

    void extend(std::size_t position) {
        if (position == tenancies_.size()) {
            std::vector<Split>& found =
                durationOf(flat_, run_, choices_) == duration_ ? timely_ : others_;
            if (found.size() < 2 &&
                std::ranges::all_of(left_, [](auto rest) { return rest.second == 0; })) {
                found.push_back(split_);
            }
            return;
        }
        const TenancyId id = tenancies_[position];
        const std::span<const Demands> alternatives = flat_.tenancies[id].alternatives;
        const std::optional<int> made = choices_[id];
        for (int i = 0; i < std::ssize(alternatives) && timely_.size() < 2 && patience_ > 0; ++i) {
            if (made && *made != i) {
                continue;
            }
            if (take(alternatives[i], 1)) {
                --patience_;
                choices_[id] = i;
                split_.push_back(i);
                extend(position + 1);
                split_.pop_back();
            }
            take(alternatives[i], -1);
        }
        choices_[id] = made;
    }

    const FlatPlant& flat_;
    RunId run_;
    std::vector<TenancyId> tenancies_;
    Choices& choices_;
    Grains duration_;
    std::map<ResourceId, std::int64_t> left_;
    Split split_;
    std::vector<Split> timely_;
    std::vector<Split> others_;
    int patience_ = 100'000;
};

std::vector<std::optional<RunId>> runsOf(const FlatPlant& flat, const Schedule& schedule) {
    std::map<std::tuple<OrderId, ItemId, StepId, int, int>, RunId> unmatched;
    for (const RunId id : flat.runs.ids()) {
        if (const Task& task = flat.taskOf(id); task.kind == TaskKind::Operation) {
            unmatched[{flat.runs[id].order, task.item, *task.step, task.copy,
                       flat.runs[id].batch + 1}] = id;
        }
    }
    std::vector<std::optional<RunId>> runs;
    for (const ScheduledOperation& operation : schedule.operations) {
        const std::vector<int>& batches = operation.batches;
        const auto entry = unmatched.find(
            {operation.order, operation.item, operation.step, operation.copy, batches.front()});
        std::vector<int> lot(entry != unmatched.end() ? flat.taskOf(entry->second).lot : 0);
        std::iota(lot.begin(), lot.end(), batches.front());
        runs.push_back(lot == batches ? std::optional(unmatched.extract(entry).mapped())
                                      : std::nullopt);
    }
    return runs;
}

} // namespace

OldWork::OldWork(const FlatPlant& flat, const Baseline& baseline)
    : runs(runsOf(flat, baseline.schedule)), fits(runs.size()), choices(flat.tenancies.size()) {
    const std::vector<ScheduledOperation>& operations = baseline.schedule.operations;
    std::vector<std::size_t> unread;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        if (runs[i]) {
            unread.push_back(i);
        }
    }
    std::ranges::stable_sort(unread, {}, [&](std::size_t i) {
        return std::pair(!baseline.isFixed(operations[i]), operations[i].batches.size());
    });
    // What has one reading goes first, since it settles the held units of the others.
    for (const bool guesses : {false, false, true}) {
        std::erase_if(unread, [&](std::size_t i) {
            Splitter splitter(flat, *runs[i], operations[i], choices);
            const std::size_t count = splitter.splits().size();
            if (count > 1 && !guesses) {
                return false;
            }
            fits[i] = count > 0;
            if (count > 0) {
                splitter.takeFirst();
            }
            isGuessed |= count > 1;
            return true;
        });
    }
}

std::vector<TenancyId> tenanciesOf(const FlatPlant& flat, RunId id) {
    const optimiser::Run& run = flat.runs[id];
    const Route& route = flat.routes.of(flat.plant.orders[run.order]);
    const Task& task = route.tasks[run.task];
    std::vector<TenancyId> tenancies;
    for (const ClaimId claim : task.claims) {
        for (int batch = 0; batch < task.lot; batch += route.claims[claim].sharedBy) {
            tenancies.push_back(flat.tenancyOf(run.order, claim, run.batch + batch));
        }
    }
    return tenancies;
}

Demands resourcesOf(const FlatPlant& flat, RunId run, const Choices& choices) {
    Demands resources;
    for (const TenancyId id : tenanciesOf(flat, run)) {
        for (const Demand demand : flat.tenancies[id].alternatives[choices[id].value_or(0)]) {
            if (!flat.plant.resources[demand.resource].implied) {
                addDemand(resources, demand);
            }
        }
    }
    return resources;
}

Grains durationOf(const FlatPlant& flat, RunId id, const Choices& choices) {
    const optimiser::Run& run = flat.runs[id];
    Grains duration = run.shortest;
    for (const TenancyId tenancy : run.timedBy) {
        duration = std::max(duration, run.durations[choices[tenancy].value_or(0)]);
    }
    return duration;
}

} // namespace batchnet::replanning
