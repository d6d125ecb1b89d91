#include "core/schedulers/optimiser/clashes.hpp"

namespace batchnet::optimiser {

ClashFinder::ClashFinder(Encoding& encoding)
    : encoding_(encoding), flat_(encoding.flat()), starts_(flat_.runs.size()),
      durations_(flat_.runs.size()), firstEdges_(flat_.runs.size()),
      waitingFor_(flat_.runs.size()) {}

/// Only events of one time need turns, and work that takes time ends before anything starts.
void ClashFinder::follow(RunId from, bool fromStart, RunId to, Literal guard) {
    if (starts_[from] == starts_[to] && (fromStart || durations_[from] == 0)) {
        edges_.push_back(
            {to, from, guard, std::exchange(firstEdges_[from], static_cast<int>(edges_.size()))});
        ++waitingFor_[to];
    }
}

bool ClashFinder::takeTurns(std::vector<Literal>& circle) {
    const solver::Solver& solver = encoding_.solver();
    edges_.clear();
    for (const RunId run : flat_.runs.ids()) {
        const Grains start = solver.low(encoding_.startOf(run));
        starts_[run] = momentAt(start);
        durations_[run] = encoding_.earliest(encoding_.endOf(run)) - start;
        firstEdges_[run] = -1;
        waitingFor_[run] = 0;
        for (const Tie& tie : flat_.runs[run].ties) {
            follow(tie.from, tie.fromStart, run, solver::always);
        }
    }
    for (const auto& [earlier, later, guard] : encoding_.orderings()) {
        if (solver.holds(guard)) {
            const Tenancy& first = flat_.tenancies[earlier];
            follow(first.closer, first.closesAtStart, flat_.tenancies[later].opener, guard);
        }
    }

    ready_.clear();
    for (const RunId run : flat_.runs.ids()) {
        if (waitingFor_[run] == 0) {
            ready_.push_back(run);
        }
    }
    for (std::size_t turn = 0; turn < ready_.size(); ++turn) {
        const RunId run = ready_[turn];
        starts_[run] = momentAt(timeOf(starts_[run]), 2 * static_cast<std::int64_t>(turn + 1));
        for (int edge = firstEdges_[run]; edge >= 0; edge = edges_[edge].next) {
            if (--waitingFor_[edges_[edge].to] == 0) {
                ready_.push_back(edges_[edge].to);
            }
        }
    }
    if (ready_.size() < flat_.runs.size()) {
        findCircle(circle);
        return false;
    }
    return true;
}

/// Each run that is still waiting waits for another such, so going back must come round.
void ClashFinder::findCircle(std::vector<Literal>& circle) const {
    IdVector<RunId, const Edge*> into(flat_.runs.size());
    RunId run{};
    for (const Edge& edge : edges_) {
        if (waitingFor_[edge.from] > 0) {
            into[run = edge.to] = &edge;
        }
    }
    for (std::size_t i = 0; i < edges_.size(); ++i) {
        run = into[run]->from;
    }
    circle.assign(1, into[run]->guard);
    for (RunId other = into[run]->from; other != run; other = into[other]->from) {
        circle.push_back(into[other]->guard);
    }
}

void ClashFinder::findOnUnit(ResourceId id, std::vector<Clash>& clashes) const {
    const FlatResource& resource = flat_.resources[id];
    for (std::size_t i = 0; i + 1 < stays_.size(); ++i) {
        const Stay& first = stays_[i];
        const Grains gap = resource.changeover(flat_.tenancies[first.use->tenancy].kind,
                                               flat_.tenancies[stays_[i + 1].use->tenancy].kind);
        const bool tooClose = timeOf(first.end) + gap > timeOf(stays_[i + 1].start);
        for (std::size_t next = i + 1; next < stays_.size() && (stays_[next].start < first.end ||
                                                                (next == i + 1 && tooClose));
             ++next) {
            clashes.push_back({stays_[next].start, id, {first.use, stays_[next].use}});
            constexpr std::size_t mostAtOnce = 4;
            if (next - i == mostAtOnce) {
                break;
            }
        }
    }
}

void ClashFinder::findOnShared(ResourceId id, std::vector<Clash>& clashes) {
    running_.clear();
    int room = flat_.resources[id].capacity;
    for (const Stay& stay : stays_) {
        std::erase_if(running_, [&](const Stay& other) {
            room += other.end <= stay.start ? other.use->amount : 0;
            return other.end <= stay.start;
        });
        if (stay.use->amount <= room) {
            room -= stay.use->amount;
            running_.push_back(stay);
            continue;
        }
        Clash& clash = clashes.emplace_back(Clash{stay.start, id, {stay.use}});
        int excess = stay.use->amount - room;
        for (const Stay& other : running_) {
            if (other.use->amount < excess) {
                excess -= other.use->amount;
            } else {
                clash.crowd.push_back(other.use);
            }
        }
    }
}

void ClashFinder::find(std::vector<Clash>& clashes) {
    clashes.clear();
    for (const ResourceId resource : flat_.resources.ids()) {
        stays_.clear();
        for (const Use& use : encoding_.usesOf(resource)) {
            if (encoding_.solver().holds(use.present)) {
                const Tenancy& tenancy = flat_.tenancies[use.tenancy];
                const Moment closer = starts_[tenancy.closer];
                stays_.push_back(
                    {starts_[tenancy.opener],
                     tenancy.closesAtStart ? closer : endAfter(closer, durations_[tenancy.closer]),
                     &use});
            }
        }
        std::ranges::sort(stays_, {}, &Stay::start);
        if (flat_.resources[resource].capacity == 1) {
            findOnUnit(resource, clashes);
        } else {
            findOnShared(resource, clashes);
        }
    }
    std::ranges::sort(clashes, std::greater(), &Clash::at);
}

Solution ClashFinder::solution() const {
    IdVector<TenancyId, int> choices;
    for (const TenancyId id : flat_.tenancies.ids()) {
        const std::span<const Literal> flags = encoding_.choicesOf(id);
        choices.add(static_cast<int>(
            std::ranges::find_if(flags,
                                 [&](Literal flag) { return encoding_.solver().holds(flag); }) -
            flags.begin()));
    }
    return solutionOf(flat_, starts_, std::move(choices));
}

} // namespace batchnet::optimiser
