#include "core/net/game.hpp"

#include "core/net/unfolding.hpp"

#include <algorithm>

namespace batchnet {
namespace {

Net withoutTimes(Net net) {
    net.durations = DurationRule::Holding;
    for (Place& place : net.places) {
        place.tokens = Tokens(place.tokens.count());
        place.maxWait.reset();
    }
    for (Transition& transition : net.transitions) {
        transition.duration = {};
        if (transition.amount) {
            transition.amount->duration.clear();
        }
    }
    return net;
}

} // namespace

bool isTimed(const Net& net) {
    return std::ranges::any_of(net.transitions,
                               [](const Transition& each) {
                                   return each.duration > Time() ||
                                          (each.amount && !each.amount->duration.empty());
                               }) ||
           std::ranges::any_of(net.places, [](const Place& place) {
               return place.tokens.availableAt(place.tokens.count()) > Time();
           });
}

std::vector<TransitionId> transitionsOf(std::span<const Firing> firings) {
    std::vector<TransitionId> transitions(firings.size());
    std::ranges::transform(firings, transitions.begin(), &Firing::transition);
    return transitions;
}

std::vector<Occurrence> occurrencesOf(std::span<const Firing> firings) {
    std::vector<Occurrence> occurrences(firings.size());
    std::ranges::transform(firings, occurrences.begin(), [](const Firing& firing) {
        return Occurrence{firing.transition, firing.amount};
    });
    return occurrences;
}

// The stride keeps the checkpoints to some 64 bytes for each firing.
Game::Game(Net net, bool timed)
    : net_(timed ? std::move(net) : withoutTimes(std::move(net))),
      unfolding_(hasAmounts(net_) ? std::make_shared<const Unfolding>(net_) : nullptr),
      rule_(unfolding_ ? unfolding_->net : net_, net_.durations), trace_{.timed = timed},
      state_(rule_.initial()), checkpoints_{state_},
      stride_(std::max<std::size_t>(64, net_.places.size() / 8)) {}

TransitionId Game::inRule(Occurrence occurrence) const {
    return unfolding_ ? *unfolding_->find(occurrence) : occurrence.transition;
}

Occurrence Game::occurrenceOf(TransitionId ofRule) const {
    return unfolding_ ? unfolding_->origins[ofRule] : Occurrence{ofRule};
}

Tokens Game::tokens(PlaceId place) const {
    Tokens tokens;
    if (rule_.holds()) {
        for (const Residual& residual : TimedRule::residualsOf(state_, place)) {
            tokens.add(residual.left > Time() ? residual.count : 0, clock_ + residual.left);
        }
    }
    tokens.add(state_.counts[place] - tokens.count(), {});
    return tokens;
}

Trace Game::trace() const {
    Trace trace = trace_;
    trace.clock = atEnd() ? clock_ : Time();
    if (trace.loopFrom) {
        // The loop may have been played on since, and not a whole number of times.
        trace.loopFrom = firings().size() - loopLength_;
    }
    return trace;
}

Trace Game::past() const {
    const auto happened = std::span(firings()).first(position_);
    return {timed(), {happened.begin(), happened.end()}, clock_};
}

Time Game::earliest(Occurrence occurrence) const {
    return amountFault(net_, occurrence) ? Time::never() : earliestInRule(inRule(occurrence));
}

Time Game::earliest(TransitionId transition) const {
    if (!unfolding_) {
        return earliestInRule(transition);
    }
    Time soonest = Time::never();
    for (const TransitionId member : unfolding_->family(transition)) {
        soonest = std::min(soonest, earliestInRule(member));
    }
    return soonest;
}

Time Game::earliestInRule(TransitionId transition) const {
    const Time delay = rule_.delay(state_, transition);
    const Time after = rule_.holds() ? rule_.flat().duration(transition) : Time();
    if (delay > Time::limit() - clock_ - after ||
        rule_.flat().overflow(transition, [&](PlaceId place) { return state_.counts[place]; })) {
        return Time::never();
    }
    return clock_ + delay;
}

Time Game::deadline() const {
    const Time left = rule_.hasLimits() ? rule_.deadline(state_) : Time::never();
    return left > Time::limit() ? Time::never() : clock_ + left;
}

std::optional<Time> Game::nextEvent() const {
    Time next = deadline();
    for (const Residual& residual : state_.residuals) {
        next = residual.left > Time() ? std::min(next, clock_ + residual.left) : next;
    }
    return next > clock_ && next <= Time::limit() ? std::optional(next) : std::nullopt;
}

bool Game::canFire(TransitionId transition) const {
    const Time time = earliest(transition);
    return time != Time::never() && time <= deadline();
}

bool Game::canFire(Occurrence occurrence) const {
    const Time time = earliest(occurrence);
    return time != Time::never() && time <= deadline();
}

std::vector<TokenCount> Game::amounts(TransitionId transition) const {
    std::vector<TokenCount> possible;
    for (const TransitionId member : unfolding_ ? unfolding_->family(transition)
                                                : std::span<const TransitionId>(&transition, 1)) {
        if (const Occurrence occurrence = occurrenceOf(member); canFire(occurrence)) {
            possible.push_back(occurrence.amount);
        }
    }
    return possible;
}

Occurrence Game::suggested(TransitionId transition) const {
    if (!net_.transitions[transition].amount) {
        return {transition};
    }
    if (const auto next = upcomingOccurrence();
        next && next->transition == transition && canFire(*next)) {
        return *next;
    }
    const Time soonest = earliest(transition);
    const std::span<const TransitionId> family = unfolding_->family(transition);
    return occurrenceOf(
        soonest == Time::never()
            ? family.front()
            : *std::find_if(family.rbegin(), family.rend(), [&](TransitionId member) {
                  return earliestInRule(member) == soonest;
              }));
}

void Game::fire(TransitionId transition) {
    fire(suggested(transition));
}

void Game::fire(Occurrence occurrence) {
    const Time time = earliest(occurrence);
    const Time duration = rule_.flat().duration(inRule(occurrence));
    const Time start = rule_.holds() ? time : time - duration;
    const Firing firing{occurrence.transition, start, start + duration, occurrence.amount};
    if (atEnd() ? upcomingOccurrence() != occurrence : firings()[position_] != firing) {
        truncate();
    }
    if (atEnd()) {
        trace_.firings.push_back(firing);
    }
    replayNext();
}

void Game::truncate() {
    trace_.firings.resize(position_);
    trace_.loopFrom.reset();
    checkpoints_.resize(position_ / stride_ + 1);
}

std::size_t Game::fireAll(std::span<const Occurrence> occurrences) {
    std::size_t count = 0;
    for (; count < occurrences.size() && canFire(occurrences[count]); ++count) {
        fire(occurrences[count]);
    }
    return count;
}

std::size_t Game::fireAll(std::span<const TransitionId> transitions) {
    std::vector<Occurrence> occurrences(transitions.size());
    std::ranges::transform(transitions, occurrences.begin(),
                           [this](TransitionId id) { return occurrenceOf(id); });
    return fireAll(occurrences);
}

void Game::load(Trace trace) {
    seek(0);
    truncate();
    trace_.firings = std::move(trace.firings);
    if (trace.loopFrom && *trace.loopFrom < firings().size()) {
        trace_.loopFrom = trace.loopFrom;
        loopLength_ = firings().size() - *trace.loopFrom;
    }
}

std::optional<TransitionId> Game::upcoming() const {
    const std::optional<Occurrence> next = upcomingOccurrence();
    return next ? std::optional(next->transition) : std::nullopt;
}

std::optional<Occurrence> Game::upcomingOccurrence() const {
    if (atEnd() && !trace_.loopFrom) {
        return std::nullopt;
    }
    const Firing& next = firings()[atEnd() ? position_ - loopLength_ : position_];
    return Occurrence{next.transition, next.amount};
}

void Game::advanceTo(Time time) {
    rule_.advance(state_, time - clock_);
    clock_ = time;
}

void Game::replayNext() {
    advanceTo(instantAt(position_));
    const Firing& next = firings()[position_];
    rule_.fire(state_, inRule({next.transition, next.amount}));
    if (++position_ == checkpoints_.size() * stride_) {
        checkpoints_.push_back(state_);
    }
}

void Game::seek(std::size_t position) {
    const std::size_t nearest = std::min(position / stride_, checkpoints_.size() - 1);
    if (position <= position_ || nearest * stride_ > position_) {
        position_ = nearest * stride_;
        state_ = checkpoints_[nearest];
        clock_ = position_ == 0 ? Time() : instantAt(position_ - 1);
    }
    while (position_ < position) {
        replayNext();
    }
}

void Game::seekBefore(std::size_t index) {
    seek(index);
    advanceTo(instantAt(index));
}

void Game::setClock(Time time) {
    const auto later = std::ranges::upper_bound(
        firings(), time, {}, [this](const Firing& firing) { return instantOf(net_, firing); });
    if (const auto position = static_cast<std::size_t>(later - firings().begin());
        position != position_ || time < clock_) {
        seek(position);
    }
    waitUntil(time);
}

void Game::waitUntil(Time time) {
    const Time latest = atEnd() ? std::min(deadline(), Time::limit()) : instantAt(position_);
    advanceTo(timed() ? std::max(clock_, std::min(time, latest)) : clock_);
}

} // namespace batchnet
