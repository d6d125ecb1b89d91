#include "core/schedulers/optimiser/retiming.hpp"

#include <queue>

namespace batchnet::optimiser {
namespace {

template <typename T>
using LeastFirst = std::priority_queue<T, std::vector<T>, std::greater<>>;

/// Longest paths, with the runs taken in the draft's order, so that few are raised twice.
class Retiming {
public:
    Retiming(const FlatPlant& flat, const Solution& draft)
        : flat_(flat), draft_(draft), firstArcs_(flat.runs.size(), none),
          isQueued_(flat.runs.size()) {
        for (const RunId id : flat.runs.ids()) {
            starts_.add({});
            durations_.add(flat.durationOf(id, draft.choices));
            for (const Tie& tie : flat.runs[id].ties) {
                addArc(tie.from, {id, tie.fromStart});
            }
        }
        IdVector<ResourceId, std::vector<Holding>> holdings(flat.resources.size());
        for (const TenancyId id : flat.tenancies.ids()) {
            for (const Demand demand : demandsOf(id)) {
                holdings[demand.resource].push_back({id, demand.amount});
            }
        }
        for (const ResourceId resource : flat.resources.ids()) {
            for (const auto& [earlier, later] :
                 handovers(flat, draft, resource, std::move(holdings[resource]))) {
                const Tenancy& first = flat.tenancies[earlier];
                const Tenancy& second = flat.tenancies[later];
                addArc(first.closer,
                       {second.opener, first.closesAtStart,
                        flat.resources[resource].changeover(first.kind, second.kind)});
            }
        }
    }

    std::optional<Solution> run() {
        for (const RunId run : flat_.runs.ids()) {
            raise(run, momentAt(flat_.runs[run].earliest, 1));
        }
        constexpr std::size_t raisesPerRun = 30;
        for (std::size_t left = raisesPerRun * flat_.runs.size(); !queue_.empty(); --left) {
            const RunId run = queue_.top().second;
            queue_.pop();
            isQueued_[run] = 0;
            if (left == 0 ||
                timeOf(starts_[run]) > flat_.runs[run].fixedStart.value_or(2 * flat_.horizon) ||
                turnOf(starts_[run]) > lastTurn / 2) {
                return std::nullopt;
            }
            follow(run);
        }
        return solutionOf(flat_, std::move(starts_), draft_.choices);
    }

private:
    static constexpr int none = -1;

    struct Arc {
        RunId to{};
        bool fromStart = false;
        Grains gap = 0;
        int next = none;
    };

    const Demands& demandsOf(TenancyId id) const {
        return flat_.tenancies[id].alternatives[draft_.choices[id]];
    }

    void addArc(RunId from, Arc arc) {
        arc.next = std::exchange(firstArcs_[from], static_cast<int>(arcs_.size()));
        arcs_.push_back(arc);
    }

    void raise(RunId run, Moment moment) {
        if (starts_[run] < moment) {
            starts_[run] = moment;
            if (std::exchange(isQueued_[run], 1) == 0) {
                queue_.emplace(draft_.starts[run], run);
            }
        }
    }

    void follow(RunId id) {
        const Moment start = starts_[id];
        const Moment end = endAfter(start, durations_[id]);
        for (int at = firstArcs_[id]; at != none; at = arcs_[at].next) {
            const Arc& arc = arcs_[at];
            const Moment from = arc.fromStart ? justAfter(start) : end;
            raise(arc.to, arc.gap > 0 ? momentAt(timeOf(from) + arc.gap) : from);
        }
        for (const Tie& tie : flat_.runs[id].ties) {
            raise(tie.from, momentAt(timeOf(start) - tie.maxWait - durations_[tie.from]));
        }
        for (const std::vector<TenancyId>* tenancies :
             {&flat_.runs[id].opens, &flat_.runs[id].closes}) {
            for (const TenancyId tenancy : *tenancies) {
                avoidDowntime(tenancy);
            }
        }
    }

    void avoidDowntime(TenancyId id) {
        const Tenancy& tenancy = flat_.tenancies[id];
        const Grains end = timeOf(starts_[tenancy.closer]) +
                           (tenancy.closesAtStart ? 0 : durations_[tenancy.closer]);
        for (const Demand demand : demandsOf(id)) {
            const std::vector<Period>& periods = flat_.resources[demand.resource].downtime;
            const auto next = std::ranges::upper_bound(periods, timeOf(starts_[tenancy.opener]), {},
                                                       &Period::end);
            if (next != periods.end() && next->start < end) {
                raise(tenancy.opener, momentAt(next->end));
            }
        }
    }

    const FlatPlant& flat_;
    const Solution& draft_;
    IdVector<RunId, Moment> starts_;
    IdVector<RunId, Grains> durations_;
    std::vector<Arc> arcs_;
    IdVector<RunId, int> firstArcs_;
    IdVector<RunId, std::uint8_t> isQueued_;
    LeastFirst<std::pair<Moment, RunId>> queue_;
};

} // namespace

std::vector<std::pair<TenancyId, TenancyId>> handovers(const FlatPlant& flat,
                                                       const Solution& solution,
                                                       ResourceId resource,
                                                       std::vector<Holding> holdings) {
    std::ranges::sort(holdings, {}, [&](Holding holding) {
        return std::pair(solution.starts[flat.tenancies[holding.tenancy].opener], holding.tenancy);
    });
    std::vector<std::pair<TenancyId, TenancyId>> pairs;
    LeastFirst<std::tuple<Moment, TenancyId, int>> shares;
    const FlatResource& shared = flat.resources[resource];
    int unused = shared.capacity;
    for (const auto [tenancy, amount] : holdings) {
        int wanted = amount - std::min(unused, amount);
        unused -= amount - wanted;
        while (wanted > 0) {
            const auto [end, earlier, share] = shares.top();
            shares.pop();
            if (share > wanted) {
                shares.emplace(end, earlier, share - wanted);
            }
            wanted -= share;
            // A batch may take anew the unit that it stays in, unless that needs a changeover.
            const Tenancy& first = flat.tenancies[earlier];
            const Tenancy& second = flat.tenancies[tenancy];
            if (first.closer != second.opener || !first.closesAtStart ||
                shared.changeover(first.kind, second.kind) > 0) {
                pairs.emplace_back(earlier, tenancy);
            }
        }
        shares.emplace(solution.endOf(flat, tenancy), tenancy, amount);
    }
    return pairs;
}

std::optional<Solution> retimed(const FlatPlant& flat, const Solution& draft) {
    return Retiming(flat, draft).run();
}

} // namespace batchnet::optimiser
