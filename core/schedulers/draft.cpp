#include "core/schedulers/draft.hpp"

#include <algorithm>

namespace batchnet {

bool Draft::begin(const Route& route, const Stage& stage, const Site& site) {
    undo({});
    route_ = &route;
    stage_ = &stage;
    site_ = site;
    isUnchecked_.assign(stage.tenancies.size(), 0);
    exhaustive_ = true;
    contested_.reset();

    auto bond = stage.bonds.begin();
    for (std::size_t i = 0; i < stage.members.size(); ++i) {
        const Task& task = route.tasks[stage.members[i].task];
        const NodeId from =
            times_.add(site.releases[i], site.firstSlot + 2 * static_cast<std::int64_t>(i));
        bool sound = true;
        for (; sound && bond != stage.bonds.end() && bond->to == from; ++bond) {
            sound = times_.require(bond->from, from) &&
                    (!bond->maxWait || times_.require(from, bond->from, -*bond->maxWait));
        }
        const NodeId to = times_.add({});
        const Time shortest = task.shortest();
        if (!sound ||
            !times_.require(from, to, shortest > Time() ? std::optional(shortest) : std::nullopt) ||
            !times_.require(to, from, -task.longest())) {
            return false;
        }
    }
    movesNoted_ = times_.changes().size();
    return true;
}

const Claim& Draft::claimOf(std::size_t tenancy) const {
    return route_->claims[stage_->tenancies[tenancy].claim];
}

const Demands& Draft::demandsOf(std::size_t tenancy) const {
    return claimOf(tenancy).alternatives[choices_[tenancy]];
}

Time Draft::finish() const {
    Time last;
    for (const NodeId node : stage_->lastNodes) {
        last = std::max(last, times_[node].time);
    }
    return last;
}

bool Draft::choose(int alternative) {
    const std::size_t tenancy = choices_.size();
    choices_.push_back(alternative);
    for (const Demand demand : demandsOf(tenancy)) {
        uses_[demand.resource].push_back({tenancy, demand.amount});
    }
    markUnchecked(tenancy);

    return std::ranges::all_of(stage_->tenancies[tenancy].timed, [&](std::size_t i) {
        const Stage::Member& member = stage_->members[i];
        const std::vector<Time>& durations = route_->tasks[member.task].durations;
        if (!times_.require(Stage::startOf(i), Stage::endOf(i), durations[alternative])) {
            return false;
        }
        if (member.timedBy.back() != tenancy) {
            return true;
        }
        Time longest;
        for (const std::size_t batch : member.timedBy) {
            longest = std::max(longest, durations[choices_[batch]]);
        }
        return times_.require(Stage::endOf(i), Stage::startOf(i), -longest);
    });
}

bool Draft::apply(const Remedy& remedy) {
    if (remedy.after) {
        return times_.require(*remedy.after, remedy.node, remedy.lag);
    }
    times_.raise(remedy.node, remedy.from);
    return true;
}

bool Draft::freeze(const IdVector<NodeId, Instant>& moments) {
    std::vector<NodeId> starts;
    starts.reserve(stage_->members.size());
    for (std::size_t i = 0; i < stage_->members.size(); ++i) {
        starts.push_back(Stage::startOf(i));
    }
    std::ranges::sort(starts, {}, [&](NodeId node) { return moments[node]; });
    const auto loose = std::ranges::adjacent_find(starts, [&](NodeId a, NodeId b) {
        const Time gap = moments[b].time - moments[a].time;
        return !(times_.require(a, b) && times_.require(a, b, gap) && times_.require(b, a, -gap));
    });
    return loose == starts.end();
}

void Draft::undo(const Mark& mark) {
    for (; choices_.size() > mark.chosen; choices_.pop_back()) {
        for (const Demand demand : demandsOf(choices_.size() - 1)) {
            uses_[demand.resource].pop_back();
        }
    }
    times_.undo(mark.times);
    movesNoted_ = mark.times.changes;
    for (const std::size_t tenancy : unchecked_) {
        isUnchecked_[tenancy] = 0;
    }
    unchecked_.clear();
    for (const std::size_t tenancy : mark.unchecked) {
        markUnchecked(tenancy);
    }
}

void Draft::markUnchecked(std::size_t tenancy) {
    if (tenancy < choices_.size() && isUnchecked_[tenancy] == 0) {
        isUnchecked_[tenancy] = 1;
        unchecked_.push_back(tenancy);
    }
}

void Draft::noteMoves() {
    for (const TimeNetwork::Change& change : times_.changes().subspan(movesNoted_)) {
        for (const std::size_t tenancy : stage_->tenanciesAt[change.node]) {
            markUnchecked(tenancy);
        }
    }
    movesNoted_ = times_.changes().size();
}

/// A tenancy that moves away leaves its two neighbours next to each other, and they may need a
/// longer changeover.
void Draft::recheckNeighbours() {
    for (std::size_t tenancy = 0; tenancy < choices_.size(); ++tenancy) {
        for (const Demand demand : demandsOf(tenancy)) {
            if (uses_[demand.resource].size() > 1 &&
                !plant_.resources[demand.resource].changeovers.empty()) {
                markUnchecked(tenancy);
            }
        }
    }
}

Draft::State Draft::settle(std::vector<Remedy>& remedies) {
    for (bool recheck = isComplete();;) {
        noteMoves();
        if (unchecked_.empty() && std::exchange(recheck, false)) {
            recheckNeighbours();
        }
        if (unchecked_.empty()) {
            return State::Sound;
        }
        remedies.clear();
        if (!findClash(unchecked_.back(), remedies)) {
            isUnchecked_[unchecked_.back()] = 0;
            unchecked_.pop_back();
        } else if (remedies.size() > 1) {
            return State::Clash;
        } else if (remedies.empty() || !apply(remedies.front())) {
            return State::Stuck;
        } else {
            recheck = isComplete();
        }
    }
}

} // namespace batchnet
