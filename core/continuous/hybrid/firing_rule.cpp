#include "core/continuous/hybrid/firing_rule.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace batchnet::hybrid {
namespace {

/// What flows in a few ticks, since a level runs out between two of them.
double marginOf(const Level& level) {
    return 1e-7 * level.size;
}

} // namespace

bool isBelow(const HybridState& state, std::span<const Weighted> ceilings) {
    return std::ranges::all_of(ceilings, [&](const Weighted& ceiling) {
        return state.tokens[ceiling.place].count() < ceiling.weight;
    });
}

HybridState FiringRule::initial() const {
    HybridState state;
    for (const Place& place : net_.places) {
        state.tokens.add(place.tokens);
        state.levels.add(place.level.value_or(0));
    }
    for (const Transition& transition : net_.transitions) {
        const Range rates = transition.rates.value_or(Range());
        state.settings.add(rates.least > 0 ? rates.least : rates.most);
        state.rates.add(0);
    }
    settleRates(state);
    return state;
}

const Event* FiringRule::eventOf(TransitionId transition) const {
    return net_.transitions[transition].rates
               ? nullptr
               : &*std::ranges::lower_bound(system_.events, transition, {}, &Event::transition);
}

const Stream* FiringRule::streamOf(TransitionId transition) const {
    return net_.transitions[transition].rates
               ? &*std::ranges::lower_bound(system_.streams, transition, {}, &Stream::transition)
               : nullptr;
}

Time FiringRule::availableAt(const HybridState& state, std::span<const Weighted> tokens) const {
    Time time = state.clock;
    for (const auto& [place, weight] : tokens) {
        const Time stamp = state.tokens[place].availableAt(weight);
        if (stamp == Time::never()) {
            return stamp;
        }
        time = std::max(time, stamp + system_.waits[place].least);
    }
    return time;
}

Time FiringRule::deadline(const HybridState& state, PlaceId place) const {
    const std::optional<Time>& most = system_.waits[place].most;
    return most && state.tokens[place].count() > 0 ? state.tokens[place].availableAt(1) + *most
                                                   : Time::never();
}

Time FiringRule::deadline(const HybridState& state) const {
    Time first = net_.horizon.value_or(Time::never());
    for (const PlaceId place : net_.places.ids()) {
        first = std::min(first, deadline(state, place));
    }
    return first;
}

bool FiringRule::isOpen(const HybridState& state, const Stream& stream) const {
    return availableAt(state, stream.gates) == state.clock && isBelow(state, stream.ceilings);
}

bool FiringRule::isEmpty(const HybridState& state, const Level& level) const {
    double outflow = 0;
    for (const auto& [stream, amount] : level.streams) {
        outflow -= std::min(amount, 0.0) * state.settings[system_.streams[stream].transition];
    }
    return state.levels[level.place] <= 1.1 * outflow / Time::ticksPerUnit;
}

bool FiringRule::holds(const HybridState& state, const Level& level, double quantity) const {
    return quantity == 0 ||
           state.levels[level.place] >= quantity - std::min(marginOf(level), 1e-5 * quantity);
}

std::vector<double> FiringRule::flowsOf(const HybridState& state) const {
    std::vector<double> flows(system_.streams.size());
    std::ranges::transform(system_.streams, flows.begin(),
                           [&](const Stream& stream) { return state.rates[stream.transition]; });
    return flows;
}

void FiringRule::settleRates(HybridState& state) const {
    std::vector<double> flows(system_.streams.size());
    std::ranges::transform(system_.streams, flows.begin(), [&](const Stream& stream) {
        return isOpen(state, stream) ? state.settings[stream.transition] : 0;
    });
    std::vector<double> spare(system_.levels.size());
    std::ranges::transform(system_.levels, spare.begin(), [&](const Level& level) {
        return isEmpty(state, level) ? 0 : std::numeric_limits<double>::infinity();
    });
    throttle(system_.levels, spare, std::vector<double>(flows.size()), flows);
    for (std::size_t at = 0; at < flows.size(); ++at) {
        state.rates[system_.streams[at].transition] = flows[at];
    }
}

Time FiringRule::nextComingOfAge(const HybridState& state) const {
    Time next = Time::never();
    for (const PlaceId place : net_.places.ids()) {
        const Time wait = system_.waits[place].least;
        const auto groups = state.tokens[place].groups();
        const auto young =
            std::ranges::upper_bound(groups, state.clock - wait, {}, &Tokens::Group::stamp);
        next = young == groups.end() ? next : std::min(next, young->stamp + wait);
    }
    return next;
}

Time FiringRule::nextEmptying(const HybridState& state, Time ignored) const {
    const std::vector<double> flows = flowsOf(state);
    Time next = Time::never();
    for (const Level& level : system_.levels) {
        const double drain = -inflowOf(level, flows);
        if (drain <= 1e-10 * level.size || isEmpty(state, level)) {
            continue;
        }
        const Time time = state.clock + std::max(ticksAbove(state.levels[level.place] / drain),
                                                 Time::fromTicks(1));
        // A plan that empties a tank just in time may do so a tick or two early.
        if (ignored == Time::never() || time + Time::fromTicks(4) < ignored) {
            next = std::min(next, time);
        }
    }
    return next;
}

Time FiringRule::nextChange(const HybridState& state) const {
    return std::min(nextComingOfAge(state), nextEmptying(state, Time::never()));
}

Time FiringRule::earliest(HybridState state, const Event& event) const {
    const Time limit = std::min(deadline(state), Time::limit() - event.duration);
    Time time = availableAt(state, event.inputs);
    if (!isBelow(state, event.ceilings)) {
        return Time::never();
    }
    constexpr int mostChanges = 1000;
    for (int change = 0; time <= limit && change < mostChanges; ++change) {
        advance(state, time);
        const std::vector<double> flows = flowsOf(state);
        for (std::size_t at = 0; at < system_.levels.size(); ++at) {
            const Level& level = system_.levels[at];
            if (!holds(state, level, event.takes[at])) {
                const double fill = inflowOf(level, flows);
                const double lack = event.takes[at] - state.levels[level.place];
                time = std::max(time, fill > 0 ? state.clock + std::max(ticksAbove(lack / fill),
                                                                        Time::fromTicks(1))
                                               : Time::never());
            }
        }
        if (time == state.clock) {
            return time;
        }
        time = std::min(time, nextChange(state));
    }
    return Time::never();
}

void FiringRule::advance(HybridState& state, Time time, std::vector<FlowPeriod>* record) const {
    const bool anyIsGated = std::ranges::any_of(system_.streams, &Stream::isGated);
    while (state.clock < time) {
        const Time end =
            std::min({time, nextEmptying(state, time), anyIsGated ? nextComingOfAge(state) : time});
        const std::vector<double> flows = flowsOf(state);
        for (const Level& level : system_.levels) {
            double& value = state.levels[level.place];
            value = std::max(0.0, value + inflowOf(level, flows) * (end - state.clock).toDouble());
        }
        for (std::size_t at = 0; record != nullptr && at < flows.size(); ++at) {
            record->push_back({system_.streams[at].transition, state.clock, end, flows[at]});
        }
        state.clock = end;
        settleRates(state);
    }
}

void FiringRule::apply(HybridState& state, const HybridMove& move) const {
    if (move.rate) {
        state.settings[move.transition] = *move.rate;
    } else {
        const Event& event = *eventOf(move.transition);
        for (const auto& [place, weight] : event.inputs) {
            state.tokens[place].take(weight);
        }
        for (const auto& [place, weight] : event.outputs) {
            state.tokens[place].add(weight, state.clock + event.duration);
        }
        for (std::size_t at = 0; at < system_.levels.size(); ++at) {
            double& value = state.levels[system_.levels[at].place];
            value = std::max(0.0, value + event.changes[at]);
        }
    }
    settleRates(state);
}

} // namespace batchnet::hybrid
