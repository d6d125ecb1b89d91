#include "core/schedulers/graph/net_space.hpp"

#include "core/net/state_packing.hpp"

#include <array>
#include <bit>
#include <ranges>

namespace batchnet {
namespace {

/// A packed state is a prefix of its key, the timed state, a byte for `waited`, and this.
struct Costs {
    double paid = 0;
    std::int64_t clock = 0; ///< In grains.
    std::uint32_t prefix = 0;
};

constexpr std::size_t costsSize = offsetof(Costs, prefix) + sizeof(Costs::prefix);

Costs costsIn(std::string_view bytes) {
    std::array<char, sizeof(Costs)> copy{};
    bytes.copy(copy.data(), costsSize, bytes.size() - costsSize);
    return std::bit_cast<Costs>(copy);
}

std::string_view timedIn(std::string_view bytes) {
    return bytes.substr(0, bytes.size() - costsSize - 1).substr(costsIn(bytes).prefix);
}

bool waitedIn(std::string_view bytes) {
    return bytes[bytes.size() - costsSize - 1] != 0;
}

} // namespace

NetSpace::NetSpace(const TimedRule& rule, const NetFacts& facts, const Preparations& preparations,
                   Estimator& estimator, Options options)
    : rule_(rule), flat_(rule.flat()), preparations_(preparations), estimator_(estimator),
      options_(std::move(options)),
      lookahead_(rule, facts, options_.exhaustive ? nullptr : &preparations),
      relaxation_(rule.net(), flat_), deliveryOf_(flat_.transitionCount()) {
    for (const PlaceId place : flat_.places()) {
        places_.push_back(place);
    }
    for (const TransitionId transition : flat_.transitions()) {
        if (!preparations.isPreparation(transition)) {
            choices_.push_back(transition);
        }
    }
    if (!options_.deliveries) {
        return;
    }
    for (const Delivery& delivery : *options_.deliveries) {
        for (const PlaceId place : delivery.places) {
            for (const TransitionId transition : flat_.consumers(place)) {
                deliveryOf_[transition] = &delivery;
            }
        }
    }
}

NetSpace::State NetSpace::initial() const {
    State state{rule_.initial()};
    for (const PlaceId place : places_) {
        preparations_.stamp(state.timed, place);
    }
    return state;
}

/// The state with the transition's preparations fired, or null if it would still lack tokens.
const NetSpace::State* NetSpace::prepared(const State& state, TransitionId transition) {
    const State* result = &state;
    // Last first: a generated net's orders follow its resources, and are likelier to be empty.
    for (const auto& [place, weight] : std::views::reverse(flat_.inputs(transition))) {
        if (state.timed.counts[place] >= weight) {
            continue;
        }
        const auto preparation = preparations_.find(result->timed.counts, place);
        if (!preparation) {
            return nullptr;
        }
        if (result == &state) {
            result = &(prepared_ = state);
        }
        preparations_.fireInHindsight(prepared_.timed, *preparation);
    }
    return result;
}

bool NetSpace::fire(const State& state, TransitionId transition, Time delay) {
    if (delay > Time::limit() - state.clock - flat_.duration(transition) ||
        flat_.overflow(transition, [&](PlaceId place) { return state.timed.counts[place]; })) {
        metLimit_ = true;
        return false;
    }
    next_ = state;
    next_.clock += delay;
    next_.waited = false;
    rule_.advance(next_.timed, delay);
    rule_.fire(next_.timed, transition);
    for (const Weighted& output : flat_.outputs(transition)) {
        preparations_.stamp(next_.timed, output.place);
    }
    if (const Delivery* delivery = deliveryOf_[transition]) {
        if (const std::optional<Time> completion = completionOf(*delivery, next_)) {
            next_.paid += costOf(*delivery, grainsIn(*completion, rule_));
        }
    }
    return true;
}

void NetSpace::forEachSuccessor(const State& state,
                                const std::function<void(std::int32_t, const State&)>& visit) {
    const Time deadline = std::min(rule_.deadline(state.timed), Time::limit());
    Time firstWaiter = Time::never();
    for (const TransitionId transition : choices_) {
        const bool mayWait = lookahead_.mayHaveToWait(transition);
        const State* ready = mayWait || !state.waited ? prepared(state, transition) : nullptr;
        Time delay = ready != nullptr ? rule_.delay(ready->timed, transition) : Time::never();
        firstWaiter = mayWait ? std::min(firstWaiter, delay) : firstWaiter;
        // What is not ready after a wait has been tried from the state before it.
        if (state.waited && delay > Time()) {
            continue;
        }
        for (int tries = mayWait && !options_.exhaustive ? 8 : 1;
             tries > 0 && delay <= deadline && fire(*ready, transition, delay); --tries) {
            const Time lateness = rule_.hasLimits() ? lookahead_.lateness(next_.timed) : Time();
            if (lateness == Time()) {
                visit(static_cast<std::int32_t>(transition), next_);
                break;
            }
            delay += lateness;
        }
    }
    // Once everything has run out, more waiting only makes tokens older.
    if (options_.exhaustive && firstWaiter < deadline &&
        firstWaiter < Time::limit() - state.clock &&
        std::ranges::any_of(
            state.timed.residuals,
            [&](const Residual& residual) { return residual.left > firstWaiter; })) {
        next_ = state;
        next_.clock += firstWaiter + rule_.grain();
        next_.waited = true;
        rule_.advance(next_.timed, firstWaiter + rule_.grain());
        visit(wait, next_);
    }
}

std::optional<Time> NetSpace::completionOf(const Delivery& delivery, const State& state) const {
    Time last;
    for (const PlaceId place : delivery.places) {
        const TokenCount count = state.timed.counts[place];
        if (const Place& wanted = rule_.net().places[place];
            !wanted.goal || !meetsGoal(wanted, count)) {
            return std::nullopt;
        }
        if (count > 0 && rule_.holds()) {
            last = std::max(last, rule_.delay(state.timed, place, count));
        }
    }
    return state.clock + last;
}

double NetSpace::costOf(const Delivery& delivery, double completion) const {
    return delivery.weight * std::max(0.0, completion - grainsIn(delivery.due, rule_));
}

std::optional<double> NetSpace::goalCost(const State& state) const {
    const std::optional<Time> left = rule_.untilGoal(state.timed);
    if (!left) {
        return std::nullopt;
    }
    return options_.deliveries ? state.paid : grainsIn(state.clock + *left, rule_);
}

Estimate NetSpace::estimate(const State& state) {
    const double now = grainsIn(state.clock, rule_);
    const Estimate all = estimator_.remaining(state.timed, places_);
    Estimate estimate{now + all.cost, now + all.tie};
    if (!options_.deliveries || all.cost == infiniteCost) {
        return estimate;
    }
    estimate = {state.paid, estimate.cost + estimate.tie};
    for (const Delivery& delivery : *options_.deliveries) {
        if (!completionOf(delivery, state)) {
            estimate.cost +=
                costOf(delivery, now + estimator_.remaining(state.timed, delivery.places).cost);
        }
    }
    return estimate;
}

bool NetSpace::isHopeless(const State& state) {
    return relaxation_.hopelessPlace(state.timed.counts).has_value();
}

/// An earlier token has an earlier limit, so tokens with limits must be equal for one state to be
/// no later than another. A state that has waited is later than its parent on purpose.
void NetSpace::pack(const State& state, Packed& packed) const {
    packed.bytes.clear();
    if (options_.merging == Merging::NoLater && rule_.hasLimits()) {
        for (const Residual& residual : state.timed.residuals) {
            if (rule_.net().places[static_cast<PlaceId>(residual.node)].maxWait) {
                packResiduals({&residual, 1}, rule_.grain(), packed.bytes);
            }
        }
    }
    const Costs costs{state.paid, state.clock.ticks() / rule_.grain().ticks(),
                      static_cast<std::uint32_t>(packed.bytes.size())};
    packCounts(state.timed.counts, packed.bytes);
    const std::size_t marking = packed.bytes.size();
    packResiduals(state.timed.residuals, rule_.grain(), packed.bytes);
    packed.bytes.push_back(state.waited ? 1 : 0);
    packed.keySize =
        options_.merging == Merging::SameState || state.waited ? packed.bytes.size() : marking;
    packed.bytes.append(reinterpret_cast<const char*>(&costs), costsSize);
}

void NetSpace::unpack(std::string_view bytes, State& state) const {
    unpackState(timedIn(bytes), flat_.placeCount(), rule_.grain(), state.timed);
    state.waited = waitedIn(bytes);
    state.clock = rule_.grain() * costsIn(bytes).clock;
    state.paid = costsIn(bytes).paid;
}

bool NetSpace::covers(std::string_view first, std::string_view second) const {
    const Costs mine = costsIn(first);
    const Costs theirs = costsIn(second);
    // With limits the first state must be able to do the same things sooner, not at the same times.
    const std::int64_t lead = rule_.hasLimits() ? 0 : theirs.clock - mine.clock;
    return mine.clock <= theirs.clock && mine.paid <= theirs.paid && mine.prefix == theirs.prefix &&
           waitedIn(first) == waitedIn(second) &&
           (options_.merging != Merging::NoLater ||
            runsOutNoLater(timedIn(first), timedIn(second), lead));
}

std::vector<Firing>
NetSpace::firingsAlong(std::span<const std::pair<std::int32_t, State>> path) const {
    std::vector<Firing> firings;
    const auto addEnding = [&](TransitionId transition, Time end) {
        firings.push_back({transition, end - flat_.duration(transition), end});
    };
    for (std::size_t i = 1; i < path.size(); ++i) {
        if (path[i].first == wait) {
            continue;
        }
        const auto transition = static_cast<TransitionId>(path[i].first);
        const Time now = path[i].second.clock;
        for (const Weighted& input : flat_.inputs(transition)) {
            if (const auto preparation =
                    preparations_.find(path[i - 1].second.timed.counts, input.place)) {
                addEnding(*preparation, now);
            }
        }
        addEnding(transition, rule_.holds() ? now + flat_.duration(transition) : now);
    }
    if (rule_.holds()) {
        std::ranges::stable_sort(firings, {}, &Firing::start);
    }
    return firings;
}

} // namespace batchnet
