#include "core/schedulers/graph/limit_lookahead.hpp"

#include <algorithm>

namespace batchnet {

LimitLookahead::LimitLookahead(const TimedRule& rule, const NetFacts& facts,
                               const Preparations* preparations)
    : rule_(rule), facts_(facts), preparations_(preparations),
      mayWait_(rule.flat().transitionCount()) {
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

/// Follows a token down its chain of limited places. It waits for another place only where all the
/// tokens that this can ever hold are in it, since otherwise an earlier one may yet come.
Time LimitLookahead::lateness(const TimedState& state, PlaceId place, Time available, Time deadline,
                              int& steps) const {
    const FlatNet& flat = rule_.flat();
    Time least = Time::limit();
    for (const TransitionId next : flat.consumers(place)) {
        if (--steps < 0 || least == Time()) {
            return {};
        }
        Time start = available;
        for (const auto& [input, weight] : flat.inputs(next)) {
            if (state.counts[input] == facts_.most[input] && weight <= state.counts[input]) {
                start = std::max(start, rule_.delay(state, input, weight));
            } else if (const auto preparation = preparations_ != nullptr
                                                    ? preparations_->find(state.counts, input)
                                                    : std::nullopt) {
                start = std::max(start, preparations_->delay(state, *preparation));
            }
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
