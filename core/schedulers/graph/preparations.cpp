#include "core/schedulers/graph/preparations.hpp"

#include <algorithm>

namespace batchnet {
namespace {

/// For a place that holds one token at most.
void restamp(TimedState& state, PlaceId place, Time left) {
    const auto node = static_cast<std::int32_t>(place);
    auto at = std::ranges::lower_bound(state.residuals, node, {}, &Residual::node);
    if (at != state.residuals.end() && at->node == node) {
        at = state.residuals.erase(at);
    }
    if (left > Time()) {
        state.residuals.insert(at, {node, left, 1});
    }
}

} // namespace

Preparations::Preparations(const TimedRule& rule, NetFacts& facts)
    : rule_(rule), flat_(rule.flat()), longest_(flat_.placeCount()), isTarget_(flat_.placeCount()) {
    IdVector<PlaceId, bool> isPlain;
    for (const Place& place : rule.net().places) {
        isPlain.add(rule.holds() && !place.goal && !place.maxWait && !place.capacity);
    }
    for (const Arc& arc : rule.net().arcs) {
        if (arc.kind == ArcKind::Inhibitor || facts.drains[arc.place]) {
            isPlain[arc.place] = false;
        }
    }
    const auto isOneToken = [&](std::span<const Weighted> arcs) {
        return arcs.size() == 1 && arcs.front().weight == 1 && isPlain[arcs.front().place];
    };
    IdVector<TransitionId, bool> onlyMoves;
    for (const TransitionId id : flat_.transitions()) {
        onlyMoves.add(isOneToken(flat_.inputs(id)) && isOneToken(flat_.outputs(id)) &&
                      flat_.ceilings(id).empty());
    }
    for (const Conservation& invariant : facts.invariants) {
        if (invariant.sum == 1) {
            adopt(invariant, onlyMoves);
        }
    }
    std::erase_if(facts.invariants, [&](const Conservation& invariant) {
        return std::ranges::any_of(invariant.weights, [&](const auto& entry) {
            return longest_[entry.first].has_value();
        });
    });
}

/// All or nothing: the invariant's moves must lead from sources to targets, and no further.
void Preparations::adopt(const Conservation& invariant,
                         const IdVector<TransitionId, bool>& onlyMoves) {
    const auto moves = [&](TransitionId id) { return onlyMoves[id]; };
    std::vector<PlaceId> sources;
    for (const auto& [place, weight] : invariant.weights) {
        const bool leaves = std::ranges::any_of(flat_.consumers(place), moves);
        const bool enters = std::ranges::any_of(flat_.producers(place), moves);
        if ((leaves && (enters || !std::ranges::all_of(flat_.consumers(place), moves))) ||
            (enters && (rule_.net().places[place].tokens.count() > 0 ||
                        !std::ranges::all_of(flat_.producers(place), moves)))) {
            return;
        }
        if (leaves) {
            sources.push_back(place);
        }
    }
    for (const PlaceId source : sources) {
        for (const TransitionId move : flat_.consumers(source)) {
            longest_[source] = std::max(longest_[source].value_or(Time()), flat_.duration(move));
            isTarget_[flat_.outputs(move).front().place] = true;
        }
    }
}

bool Preparations::isPreparation(TransitionId transition) const {
    return !flat_.inputs(transition).empty() && longest_[flat_.inputs(transition).front().place];
}

std::optional<TransitionId> Preparations::find(const Counts& counts, PlaceId place) const {
    std::optional<TransitionId> best;
    if (!isTarget_[place]) {
        return best;
    }
    for (const TransitionId move : flat_.producers(place)) {
        if (counts[flat_.inputs(move).front().place] > 0 &&
            (!best || flat_.duration(move) < flat_.duration(*best))) {
            best = move;
        }
    }
    return best;
}

Time Preparations::delay(const TimedState& state, TransitionId preparation) const {
    const PlaceId source = flat_.inputs(preparation).front().place;
    return std::max(Time(), rule_.delay(state, source, 1) - *longest_[source] +
                                flat_.duration(preparation));
}

void Preparations::fireInHindsight(TimedState& state, TransitionId preparation) const {
    const PlaceId source = flat_.inputs(preparation).front().place;
    const PlaceId target = flat_.outputs(preparation).front().place;
    restamp(state, target, delay(state, preparation));
    restamp(state, source, {});
    std::swap(state.counts[source], state.counts[target]);
}

void Preparations::stamp(TimedState& state, PlaceId place) const {
    if (longest_[place] && state.counts[place] > 0) {
        restamp(state, place, rule_.delay(state, place, 1) + *longest_[place]);
    }
}

} // namespace batchnet
