#include "core/net/token_game.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {

TokenGame::TokenGame(const Net& net) : net_(&net), flat_(net) {
    for (const Place& place : net.places) {
        marking_.add(place.tokens);
    }
}

Time TokenGame::earliest(TransitionId transition) const {
    for (const auto& [place, ceiling] : flat_.ceilings(transition)) {
        if (marking_[place].count() >= ceiling) {
            return Time::never();
        }
    }
    Time time = clock_;
    for (const auto& [place, weight] : flat_.inputs(transition)) {
        time = std::max(time, marking_[place].availableAt(weight));
    }
    return time;
}

Time TokenGame::deadline(PlaceId place) const {
    const std::optional<Time> maxWait = net_->places[place].maxWait;
    return maxWait && marking_[place].count() > 0 ? marking_[place].availableAt(1) + *maxWait
                                                  : Time::never();
}

Time TokenGame::deadline() const {
    Time first = Time::never();
    for (const PlaceId place : flat_.places()) {
        first = std::min(first, deadline(place));
    }
    return first;
}

std::string TokenGame::overdue(PlaceId place) const {
    return fmt::format("a token in '{}' had to be taken by {}", net_->places[place].name,
                       deadline(place).toString());
}

std::optional<std::string> TokenGame::obstacle(TransitionId transition, Time time) const {
    if (time < clock_) {
        return fmt::format("the clock is already at {}", clock_.toString());
    }
    if (time > Time::limit() - flat_.duration(transition)) {
        return fmt::format("it would end after the limit of {}", Time::limit().toString());
    }
    for (const auto& [place, weight] : flat_.inputs(transition)) {
        if (marking_[place].availableAt(weight) > time) {
            return fmt::format("it needs {} from '{}', which holds {}", weight,
                               net_->places[place].name, marking_[place].toString());
        }
        if (time > deadline(place)) {
            return overdue(place);
        }
    }
    for (const auto& [place, ceiling] : flat_.ceilings(transition)) {
        if (marking_[place].count() >= ceiling) {
            return fmt::format("it needs fewer than {} in '{}', which holds {}", ceiling,
                               net_->places[place].name, marking_[place].toString());
        }
    }
    if (const auto place =
            flat_.overflow(transition, [&](PlaceId p) { return marking_[p].count(); })) {
        return fmt::format("'{}' would pass the limit of {} tokens", net_->places[*place].name,
                           maxTokenCount);
    }
    return std::nullopt;
}

Firing TokenGame::fire(TransitionId transition, Time time) {
    const Firing firing{transition, time, time + flat_.duration(transition)};
    for (const auto& [place, weight] : flat_.inputs(transition)) {
        marking_[place].take(weight);
    }
    for (const auto& [place, weight] : flat_.outputs(transition)) {
        marking_[place].add(weight, firing.end);
    }
    clock_ = time;
    return firing;
}

Time TokenGame::makespan() const {
    Time last = clock_;
    for (const PlaceId place : flat_.places()) {
        if (net_->places[place].goal) {
            last = std::max(last, marking_[place].availableAt(marking_[place].count()));
        }
    }
    return last;
}

std::optional<std::string> TokenGame::shortfall() const {
    const Time end = makespan();
    for (const PlaceId place : flat_.places()) {
        if (auto failure = shortfallOf(net_->places[place], marking_[place].count())) {
            return failure;
        }
        if (deadline(place) < end) {
            return overdue(place);
        }
    }
    return std::nullopt;
}

} // namespace batchnet
