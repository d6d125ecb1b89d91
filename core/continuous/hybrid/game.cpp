#include "core/continuous/hybrid/game.hpp"

#include "core/base/text.hpp"
#include "core/continuous/hybrid/firing_rule.hpp"
#include "core/net/hybrid_form.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

using hybrid::FiringRule;

constexpr std::size_t checkpointStride = 128;

std::string timeText(Time time) {
    return levelText(time.toDouble());
}

/// Why the discrete places do not enable a transition now; empty if they do.
std::string lackOfTokens(const HybridGame& game, const FiringRule& rule,
                         std::span<const Weighted> inputs, std::span<const Weighted> ceilings) {
    const auto nameOf = [&](const Weighted& each) {
        return inQuotes(game.net().places[each.place].name);
    };
    for (const Weighted& ceiling : ceilings) {
        if (!hybrid::isBelow(game.state(), {&ceiling, 1})) {
            return fmt::format("It needs fewer than {} in {}.", ceiling.weight, nameOf(ceiling));
        }
    }
    for (const Weighted& input : inputs) {
        const Time time = rule.availableAt(game.state(), {&input, 1});
        if (time == Time::never()) {
            return fmt::format("It needs {} from {}, which holds {}.", input.weight, nameOf(input),
                               game.state().tokens[input.place].count());
        }
        if (time > game.clock()) {
            return fmt::format("It waits for {} until {}.", nameOf(input), timeText(time));
        }
    }
    return {};
}

} // namespace

HybridGame::HybridGame(Net net) : net_(std::move(net)) {
    requireHybridForm(net_);
    system_ = std::make_shared<const hybrid::System>(hybrid::systemOf(net_));
    state_ = FiringRule(net_, *system_).initial();
    checkpoints_ = {state_};
}

TokenCount HybridGame::available(PlaceId place) const {
    TokenCount count = 0;
    for (const Tokens::Group& group : state_.tokens[place].groups()) {
        count += group.stamp + net_.places[place].minWait <= clock() ? group.count : 0;
    }
    return count;
}

double HybridGame::throughput() const {
    double sum = 0;
    for (const PlaceId place : deliveredPlacesOf(net_)) {
        sum += state_.levels[place] - *net_.places[place].level;
    }
    return sum;
}

Time HybridGame::earliest(TransitionId transition) const {
    const FiringRule rule(net_, *system_);
    const hybrid::Event* event = rule.eventOf(transition);
    return event != nullptr ? rule.earliest(state_, *event) : Time::never();
}

std::string HybridGame::obstacle(TransitionId transition) const {
    const FiringRule rule(net_, *system_);
    const hybrid::Event* event = rule.eventOf(transition);
    const hybrid::Stream* stream = rule.streamOf(transition);
    std::string text = event != nullptr
                           ? lackOfTokens(*this, rule, event->inputs, event->ceilings)
                           : lackOfTokens(*this, rule, stream->gates, stream->ceilings);
    for (std::size_t at = 0; text.empty() && at < system_->levels.size(); ++at) {
        const hybrid::Level& level = system_->levels[at];
        const std::string name = inQuotes(net_.places[level.place].name);
        const auto drains = [&](const hybrid::Share& share) {
            return &system_->streams[share.at] == stream && share.amount < 0;
        };
        if (event != nullptr && !rule.holds(state_, level, event->takes[at])) {
            text = fmt::format("It needs {} from {}, which holds {}.", levelText(event->takes[at]),
                               name, levelText(state_.levels[level.place]));
        } else if (state_.rates[transition] < state_.settings[transition] &&
                   rule.isEmpty(state_, level) && std::ranges::any_of(level.streams, drains)) {
            text = fmt::format("It flows at {}, since {} is empty.",
                               levelText(state_.rates[transition]), name);
        }
    }
    return text;
}

std::vector<std::string> HybridGame::alarms() const {
    std::vector<std::string> alarms;
    // What holds only for an instant is no fault.
    if (clock() == net_.horizon || (!atEnd() && moves_[position_].time == clock())) {
        return alarms;
    }
    const FiringRule rule(net_, *system_);
    for (const hybrid::Stream& stream : system_->streams) {
        if (rule.isOpen(state_, stream) &&
            state_.rates[stream.transition] < stream.rates.least * (1 - 1e-9)) {
            alarms.push_back(fmt::format("{} is below its least rate of {}. {}",
                                         inQuotes(net_.transitions[stream.transition].name),
                                         levelText(stream.rates.least),
                                         obstacle(stream.transition)));
        }
    }
    for (const PlaceId place : net_.places.ids()) {
        if (rule.deadline(state_, place) == clock()) {
            alarms.push_back(fmt::format("Time cannot pass {} until a token leaves {}.",
                                         timeText(clock()), inQuotes(net_.places[place].name)));
        }
    }
    return alarms;
}

Time HybridGame::deadline() const {
    return FiringRule(net_, *system_).deadline(state_);
}

std::optional<Time> HybridGame::nextEvent() const {
    Time next = std::min({FiringRule(net_, *system_).nextChange(state_), deadline(),
                          atEnd() ? Time::never() : moves_[position_].time});
    for (const hybrid::Event& event : system_->events) {
        if (const Time time = earliest(event.transition); time > clock()) {
            next = std::min(next, time);
        }
    }
    return next > clock() && next < Time::limit() ? std::optional(next) : std::nullopt;
}

void HybridGame::replayNext() {
    const FiringRule rule(net_, *system_);
    rule.advance(state_, moves_[position_].time);
    rule.apply(state_, moves_[position_]);
    if (++position_ == checkpoints_.size() * checkpointStride) {
        checkpoints_.push_back(state_);
    }
}

void HybridGame::record(const HybridMove& move) {
    if (atEnd() || moves_[position_] != move) {
        truncate();
        moves_.push_back(move);
    }
    replayNext();
}

void HybridGame::fire(TransitionId transition) {
    record({earliest(transition), transition});
}

void HybridGame::setRate(TransitionId transition, double rate) {
    const Range rates = *net_.transitions[transition].rates;
    if (position_ > 0 && moves_[position_ - 1].transition == transition &&
        moves_[position_ - 1].time == clock()) {
        --position_;
    }
    truncate();
    record({clock(), transition, std::clamp(rate, rates.least, rates.most)});
}

void HybridGame::truncate() {
    moves_.resize(position_);
    checkpoints_.resize(std::min(checkpoints_.size(), position_ / checkpointStride + 1));
}

void HybridGame::load(const HybridPlan& plan) {
    std::vector<HybridMove> moves;
    moves.reserve(plan.flows.size() + plan.firings.size());
    for (const FlowPeriod& flow : plan.flows) {
        moves.push_back({flow.start, flow.transition, flow.rate});
    }
    for (const Firing& firing : plan.firings) {
        moves.push_back({firing.start, firing.transition});
    }
    // A flow that its tokens stop keeps its setting.
    std::erase_if(moves, [&](const HybridMove& move) {
        return move.rate == 0 && net_.transitions[move.transition].rates->least > 0;
    });
    std::ranges::stable_sort(moves, {}, &HybridMove::time);
    load(std::move(moves));
}

void HybridGame::load(std::vector<HybridMove> moves) {
    seek(0);
    truncate();
    moves_ = std::move(moves);
}

void HybridGame::seek(std::size_t position) {
    position = std::min(position, moves_.size());
    const std::size_t checkpoint = std::min(position / checkpointStride, checkpoints_.size() - 1);
    if (position <= position_ || checkpoint * checkpointStride > position_) {
        state_ = checkpoints_[checkpoint];
        position_ = checkpoint * checkpointStride;
    }
    while (position_ < position) {
        replayNext();
    }
}

void HybridGame::setClock(Time time) {
    time = std::max(time, Time());
    const std::size_t position =
        std::ranges::upper_bound(moves_, time, {}, &HybridMove::time) - moves_.begin();
    if (position != position_ || time < clock()) {
        seek(position);
    }
    waitUntil(time);
}

void HybridGame::waitUntil(Time time) {
    FiringRule(net_, *system_)
        .advance(state_,
                 std::min({time, deadline(), atEnd() ? Time::limit() : moves_[position_].time}));
}

HybridPlan HybridGame::past() const {
    const FiringRule rule(net_, *system_);
    HybridState state = checkpoints_.front();
    std::vector<Firing> firings;
    std::vector<FlowPeriod> flows;
    for (const HybridMove& move : std::span(moves_).first(position_)) {
        rule.advance(state, move.time, &flows);
        rule.apply(state, move);
        if (!move.rate) {
            firings.push_back({move.transition, move.time,
                               move.time + net_.transitions[move.transition].duration});
        }
    }
    rule.advance(state, clock(), &flows);
    return hybridPlanOf(net_, clock(), std::move(firings), std::move(flows));
}

} // namespace batchnet
