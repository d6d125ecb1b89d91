// The part of the token game that moves through its trace and its time.
#include "ui/game/session.hpp"

#include "core/continuous/hybrid/game.hpp"

#include <algorithm>

namespace batchnet::ui {

std::size_t GameSession::length() const {
    return game_ ? game_->firings().size() : hybrid_->moves().size();
}

std::size_t GameSession::position() const {
    return game_ ? game_->position() : hybrid_->position();
}

std::optional<Time> GameSession::nextEvent() const {
    return game_ ? game_->nextEvent() : hybrid_->nextEvent();
}

std::optional<Time> GameSession::nextFiring() const {
    if (position() < length()) {
        return game_ ? instantOf(net(), game_->firings()[position()])
                     : hybrid_->moves()[position()].time;
    }
    const bool isOver = !isOwn_ && document_.found() != nullptr;
    return isOver || prospects_.choices.empty() ? std::nullopt
                                                : std::optional(prospects_.choices.front().time);
}

bool GameSession::canStep(bool forwards) const {
    if (active_) {
        return forwards ? nextFiring() || nextEvent() : position() > 0 || clock() > Time();
    }
    const Result* result = document_.found();
    return result != nullptr && (forwards ? document_.clock() < result->makespan
                                          : hasGame() || document_.clock() > Time());
}

void GameSession::step(bool forwards) {
    if (!active_) {
        document_.clock() == Time() && !forwards ? toStart() : document_.stepClock(forwards);
    } else if (!forwards) {
        seek(std::max<std::size_t>(position(), 1) - 1);
    } else if (position() < length()) {
        seek(position() + 1);
    } else if (hybrid_) {
        stepHybrid();
    } else if (nextFiring()) {
        const std::optional<TransitionId> looped = game_->upcoming();
        const bool loops = looped && game_->canFire(*looped);
        const TransitionId id = loops ? *looped : randomChoice(prospects_, random_).transition;
        fire(loops || !net().transitions[id].amount ? game_->suggested(id)
                                                    : randomAmount(*game_, id, random_));
    } else if (const std::optional<Time> event = game_->nextEvent()) {
        glideTo(*event);
    }
}

void GameSession::wait() {
    // A hybrid game counts its next move as an event.
    if (position() < length() &&
        (hybrid_ ? *nextFiring() == clock() : *nextFiring() < *nextEvent())) {
        branch();
    }
    glideTo(nextEvent().value_or(clock()));
}

void GameSession::seek(std::size_t position) {
    onGame([position](auto& game) { game.seek(position); });
    publish();
}

void GameSession::seekBefore(std::size_t index) {
    game_->seekBefore(index);
    publish();
}

void GameSession::toStart() {
    if (active_) {
        onGame([](auto& game) { game.seek(0); });
    } else {
        dropGame();
    }
    publish();
}

void GameSession::toEnd() {
    if (!active_) {
        document_.setClock(Time::limit());
        return;
    }
    onGame([this](auto& game) { game.seek(length()); });
    if (const Result* result = isOwn_ ? finished() : document_.found()) {
        onGame([result](auto& game) { game.waitUntil(result->makespan); });
    }
    publish();
}

void GameSession::setClock(Time time) {
    if (!isOwn() && document_.found() == nullptr) {
        return;
    }
    if (!available()) {
        document_.setClock(time);
        Q_EMIT changed();
    } else if (!active_ && time <= Time()) {
        toStart();
    } else {
        if (!hasGame()) {
            start(true);
        }
        time = isOwn_ ? time : std::min(time, document_.found()->makespan);
        onGame([time](auto& game) { game.setClock(time); });
        publish();
    }
}

void GameSession::revealFiring() {
    if (active_ && position() > 0) {
        Q_EMIT transitionWanted(game_ ? game_->firings()[position() - 1].transition
                                      : hybrid_->moves()[position() - 1].transition);
    }
}

void GameSession::glideTo(Time time) {
    onGame([time](auto& game) { game.waitUntil(time); });
    publish();
}

} // namespace batchnet::ui
