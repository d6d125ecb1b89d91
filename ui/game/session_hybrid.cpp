// The part of the token game that is only for hybrid nets: rates, and a clock that runs on.
#include "ui/game/session.hpp"

#include "core/continuous/hybrid/outlook.hpp"

namespace batchnet::ui {

void GameSession::startHybrid() {
    hybrid_ = std::make_unique<HybridGame>(*document_.contents()->net());
    const Result* result = document_.found();
    isOwn_ = result == nullptr || !result->hybrid;
    if (!isOwn_) {
        hybrid_->load(*result->hybrid);
    }
}

void GameSession::chooseHybrid(TransitionId transition) {
    if (hybrid_->net().transitions[transition].rates) {
        Q_EMIT rateWanted(transition);
    } else if (!hybrid_->canFire(transition)) {
        say({hybrid_->obstacle(transition)});
    } else {
        if (!isOwn_) {
            branch();
        }
        hybrid_->fire(transition);
        noteNewTrace();
        publish();
    }
}

void GameSession::setRate(TransitionId transition, double rate) {
    branch();
    hybrid_->setRate(transition, rate);
    publish();
}

void GameSession::stepHybrid() {
    const std::optional<Time> event = hybrid_->nextEvent();
    const auto& choices = prospects_.choices;
    if (isOwn_ && !choices.empty() && choices.front().time <= event.value_or(Time::never())) {
        chooseHybrid(randomChoice(prospects_, random_).transition);
    } else if (event) {
        glideTo(*event);
    }
}

bool GameSession::flowUntil(Time time) {
    const std::size_t moves = hybrid_->moves().size();
    const std::size_t position = hybrid_->position();
    playUntil(*hybrid_, time, isOwn_ && firesByItself_ ? &random_ : nullptr);
    if (hybrid_->moves().size() != moves) {
        noteNewTrace();
    }
    publish();
    return prospects_.standing != Standing::Goal &&
           (hybrid_->clock() >= time || hybrid_->position() != position);
}

} // namespace batchnet::ui
