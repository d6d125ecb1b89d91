#include "core/schedulers/graph/limit_lookahead.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace batchnet {

LimitLookahead::LimitLookahead(const TimedRule& rule, const NetFacts& facts,
                               const Preparations* preparations)
    : rule_(rule), facts_(facts), preparations_(preparations),
      mayWait_(rule.flat().transitionCount()), holders_(rule.flat().placeCount()) {
    const FlatNet& flat = rule.flat();
    const bool hasCeilings = std::ranges::any_of(rule.net().arcs, [&](const Arc& arc) {
        return arc.kind == ArcKind::Inhibitor || rule.net().places[arc.place].capacity;
    });
    // Only a transition that fills a limited place is ever put off, and not even that one if its
    // token is sure to be taken in time, by a transition that needs nothing else.
    const auto mayLinger = [&](const Weighted& output) {
        return rule.net().places[output.place].maxWait &&
               (hasCeilings || !facts.drains[output.place] ||
                std::ranges::any_of(flat.consumers(output.place), [&](TransitionId next) {
                    return mayWait_[next] || flat.inputs(next).size() > 1 ||
                           flat.inputs(next).front().weight > 1;
                }));
    };
    for (bool changed = rule.hasLimits(); std::exchange(changed, false);) {
        for (std::size_t i = flat.transitionCount(); i-- > 0;) {
            const auto id = static_cast<TransitionId>(i);
            if (!mayWait_[id] && std::ranges::any_of(flat.outputs(id), mayLinger)) {
                mayWait_[id] = changed = true;
            }
        }
    }
    for (const Conservation& invariant : facts.invariants) {
        if (rule.hasLimits() && invariant.sum == 1) {
            findHolders(invariant);
        }
    }
}

/// Shortest paths back to the place where the token starts, through the invariant's own places.
void LimitLookahead::findHolders(const Conservation& invariant) {
    const FlatNet& flat = rule_.flat();
    const auto home = std::ranges::find_if(invariant.weights, [&](const auto& entry) {
        return rule_.net().places[entry.first].tokens.count() > 0;
    });
    if (home == invariant.weights.end() || !holders_[home->first].empty()) {
        return;
    }
    std::map<PlaceId, TokenCount> unreached(invariant.weights.begin(), invariant.weights.end());
    for (std::set<std::pair<Time, PlaceId>> open{{Time(), home->first}}; !open.empty();) {
        const auto [time, place] = open.extract(open.begin()).value();
        if (unreached.erase(place) == 0) {
            continue;
        }
        holders_[home->first].push_back({place, time});
        for (const TransitionId producer : flat.producers(place)) {
            for (const Weighted& input : flat.inputs(producer)) {
                open.emplace(std::min(time + flat.duration(producer), Time::limit()), input.place);
            }
        }
    }
}

Time LimitLookahead::lateness(const TimedState& state) const {
    const Net& net = rule_.net();
    Time end; // No makespan is shorter.
    for (const Residual& residual : state.residuals) {
        end = net.places[static_cast<PlaceId>(residual.node)].goal ? std::max(end, residual.left)
                                                                   : end;
    }
    Time worst;
    for (const Residual& residual : state.residuals) {
        const auto place = static_cast<PlaceId>(residual.node);
        const std::optional<Time> limit = net.places[place].maxWait;
        if (limit && (facts_.drains[place] || residual.left + *limit < end)) {
            int steps = 200;
            worst = std::max(worst, lateness(state, place, std::max(Time(), residual.left),
                                             residual.left + *limit, steps));
        }
    }
    return worst;
}

/// No earlier than this can a place have that many tokens. Its own stamps count only where it holds
/// all that it ever can, since otherwise an earlier token may yet come.
Time LimitLookahead::earliest(const TimedState& state, Weighted input) const {
    const TokenCount count = state.counts[input.place];
    if (count > 0) {
        return count == facts_.most[input.place] && count >= input.weight
                   ? rule_.delay(state, input.place, input.weight)
                   : Time();
    }
    if (const auto preparation = preparations_ != nullptr
                                     ? preparations_->find(state.counts, input.place)
                                     : std::nullopt) {
        return preparations_->delay(state, *preparation);
    }
    for (const auto& [place, untilBack] : holders_[input.place]) {
        if (state.counts[place] > 0) {
            return std::min(rule_.delay(state, place, 1) + untilBack, Time::limit());
        }
    }
    return {};
}

/// Follows a token down its chain of limited places.
Time LimitLookahead::lateness(const TimedState& state, PlaceId place, Time available, Time deadline,
                              int& steps) const {
    const FlatNet& flat = rule_.flat();
    Time least = Time::limit();
    for (const TransitionId next : flat.consumers(place)) {
        if (--steps < 0 || least == Time()) {
            return {};
        }
        Time start = available;
        for (const Weighted input : flat.inputs(next)) {
            start = std::max(start, earliest(state, input));
        }
        Time late = std::max(Time(), start - deadline);
        const Time duration = flat.duration(next);
        for (const Weighted& output : flat.outputs(next)) {
            const std::optional<Time> limit = rule_.net().places[output.place].maxWait;
            if (limit && facts_.drains[output.place] && start <= Time::limit() - duration &&
                deadline <= Time::limit() - duration - *limit) {
                late = std::max(late, lateness(state, output.place, start + duration,
                                               deadline + duration + *limit, steps));
            }
        }
        least = std::min(least, late);
    }
    return least;
}

} // namespace batchnet
