#include "ui/game/session.hpp"

#include "core/continuous/hybrid/game.hpp"
#include "core/modelling/compact_form.hpp"

#include <algorithm>

namespace batchnet::ui {
namespace {

/// Why the model cannot have enabling durations; empty if it can.
std::optional<std::string> whyNotEnabling(const Model& model) {
    if (model.plant() == nullptr) {
        return beyondEnabling(*model.net());
    }
    const Problems problems = beyondCompactForm(*model.monitored(), *model.routes());
    return problems.empty() ? std::nullopt : std::optional(problems.front().cause);
}

/// The position in the result's firings of a selected bar.
std::optional<std::size_t> firingOf(const Outcome& outcome, const Selection& selection) {
    if (const auto* firing = std::get_if<FiringId>(&selection)) {
        return indexOf(*firing);
    }
    const auto* id = std::get_if<OperationId>(&selection);
    if (id == nullptr || !outcome.transitions[indexOf(*id)]) {
        return std::nullopt;
    }
    const ScheduledOperation& operation = outcome.result.checked->schedule.operations[indexOf(*id)];
    const auto& firings = outcome.result.firings;
    return std::ranges::find(firings, Firing{*outcome.transitions[indexOf(*id)], operation.start,
                                             operation.end}) -
           firings.begin();
}

} // namespace

GameSession::GameSession(Document& document) : document_(document) {
    connect(&document, &Document::changed, this, &GameSession::follow);
    connect(&document, &Document::witnessWanted, this, &GameSession::showWitness);
}

GameSession::~GameSession() = default;

bool GameSession::available() const {
    return document_.contents() && document_.contents()->net() != nullptr;
}

void GameSession::follow(Changes changes) {
    if (changes.testFlag(Change::Contents)) {
        const bool losesTrace = isOwn() && !game_->firings().empty();
        game_.reset();
        shelved_.reset();
        loading_.abandon();
        noteNewTrace();
        if (changes.testFlag(Change::File)) {
            timed_.reset();
        }
        active_ = active_ && available() && !changes.testFlag(Change::File);
        if (active_) {
            start(timed_.value_or(isTimed(*document_.contents()->net())));
        }
        publish();
        if (active_ && losesTrace) {
            say({"The net has changed, so the game starts again."});
        }
    } else if (changes.testFlag(Change::Outcome)) {
        followOutcome();
    } else if (changes.testFlag(Change::Clock)) {
        followClock();
    } else if (changes.testFlag(Change::Selected)) {
        jumpToSelection();
    }
}

void GameSession::followOutcome() {
    const bool isUntouched = game_ && game_->firings().empty() && game_->clock() == Time();
    if (!active_ && document_.found() == nullptr) {
        game_.reset();
        Q_EMIT changed();
    } else if (!active_ && !game_) {
        followClock();
    } else if (game_->timed() && (!isOwn_ || isUntouched)) {
        const Time clock = document_.clock();
        start(true);
        isOwn_ = isOwn_ && !document_.scheduling();
        if (document_.found() == nullptr && document_.scheduling()) {
            // The clock waits for the new schedule.
            prospects_ = prospectsOf(*game_);
            Q_EMIT changed();
            return;
        }
        if (clock > Time() && !isOwn_) {
            game_->setClock(clock);
        }
        publish();
    } else {
        Q_EMIT changed();
    }
}

void GameSession::followClock() {
    if (!movingClock_) {
        setClock(document_.clock());
    }
}

void GameSession::jumpToSelection() {
    if (document_.found() == nullptr || !available() || isOwn()) {
        return;
    }
    if (const auto index = firingOf(*document_.outcome(), document_.selection())) {
        if (!game_) {
            start(true);
        }
        seekBefore(*index);
    }
}

void GameSession::start(bool timed) {
    game_ = std::make_unique<Game>(*document_.contents()->net(), timed);
    isOwn_ = !timed || document_.found() == nullptr;
    if (!isOwn_) {
        game_->load({.firings = document_.found()->firings});
    }
    random_ = Random(document_.runOptions().seed + static_cast<std::uint64_t>(generation_++));
    noteNewTrace();
}

void GameSession::startWith(Trace trace) {
    timed_ = trace.timed;
    start(trace.timed);
    game_->load(std::move(trace));
    active_ = isOwn_ = true;
    shelved_.reset();
}

void GameSession::noteNewTrace() {
    ++revision_;
    finishing_.abandon();
    finished_.reset();
    report_.clear();
}

void GameSession::publish() {
    notice_ = {};
    prospects_ = active_ ? prospectsOf(*game_) : Prospects();
    movingClock_ = true;
    document_.setGameClock(game_ ? game_->clock() : Time(), !isOwn());
    movingClock_ = false;
    Q_EMIT changed();
}

void GameSession::say(Lack notice) {
    notice_ = std::move(notice);
    Q_EMIT changed();
}

void GameSession::setActive(bool active) {
    if (active == active_ || !available()) {
        Q_EMIT changed();
        return;
    }
    active_ = active;
    if (!active) {
        shelved_ = isOwn_ ? std::move(game_) : nullptr;
        game_.reset();
    } else if (!game_ && shelved_) {
        game_ = std::move(shelved_);
        isOwn_ = true;
    } else if (!game_) {
        start(timed_.value_or(isTimed(*document_.contents()->net())));
    }
    ++generation_;
    noteNewTrace();
    publish();
    if (active) {
        Q_EMIT netWanted();
    }
}

void GameSession::setTiming(std::optional<DurationRule> rule) {
    const Model& model = *document_.contents()->model;
    if (rule && *rule != model.net()->durations) {
        if (const auto why =
                rule == DurationRule::Enabling ? whyNotEnabling(model) : std::nullopt) {
            say({*why});
            return;
        }
        timed_ = true;
        BuildOptions options = document_.buildOptions();
        options.durations = rule;
        document_.setBuildOptions(options);
    } else if (rule.has_value() != game_->timed()) {
        const std::vector<TransitionId> order = transitionsOf(game_->past().firings);
        timed_ = rule.has_value();
        start(*timed_);
        if (!order.empty()) {
            game_->truncate();
            isOwn_ = true;
        }
        const std::size_t fired = game_->fireAll(order);
        publish();
        if (fired < order.size()) {
            choose(order[fired]);
        }
    }
}

void GameSession::reset() {
    start(game_->timed());
    publish();
}

void GameSession::showWitness(const WitnessRequest& request) {
    if (!available()) {
        return;
    }
    startWith({.timed = false});
    const bool isWhole = game_->fireAll(request.firings) == request.firings.size();
    game_->load(
        {.firings = game_->firings(), .loopFrom = isWhole ? request.loopFrom : std::nullopt});
    game_->seek(request.atEnd ? game_->firings().size() : 0);
    publish();
    if (!request.atEnd && !game_->firings().empty()) {
        say({.text = "The witness is loaded. Play it (Ctrl+P), or step through it (Alt+Right)."});
    }
    Q_EMIT netWanted();
}

void GameSession::choose(TransitionId transition) {
    if (game_->canFire(transition)) {
        fire({transition});
        return;
    }
    Lack lack = lackOf(*game_, transition);
    lack.text = "'" + game_->net().transitions[transition].name + "' " + lack.text + ".";
    say(std::move(lack));
}

void GameSession::branch() {
    game_->truncate();
    isOwn_ = true;
    noteNewTrace();
    if (isBar(document_.selection())) {
        document_.select({});
    }
}

void GameSession::fire(Occurrence occurrence) {
    if (!isOwn_) {
        branch();
    }
    const std::size_t length = game_->firings().size();
    const std::optional<Firing> expected =
        game_->atEnd() ? std::nullopt : std::optional(game_->firings()[game_->position()]);
    game_->fire(occurrence.transition);
    const bool isNew =
        length != game_->firings().size() || expected != game_->firings()[game_->position() - 1];
    if (isNew) {
        noteNewTrace();
    }
    publish();
    // With nothing left to choose, finishing only checks the schedule.
    if (isNew && game_->timed() && prospects_.standing == Standing::Goal) {
        finish();
    }
}

std::optional<Time> GameSession::nextFiring() const {
    if (!game_->atEnd()) {
        return instantOf(game_->net(), game_->firings()[game_->position()]);
    }
    const bool isOver = !isOwn_ && document_.found() != nullptr;
    return isOver || prospects_.choices.empty() ? std::nullopt
                                                : std::optional(prospects_.choices.front().time);
}

bool GameSession::canStep(bool forwards) const {
    if (active_) {
        return forwards ? nextFiring() || game_->nextEvent()
                        : game_->position() > 0 || game_->clock() > Time();
    }
    const Result* result = document_.found();
    return result != nullptr &&
           (forwards ? document_.clock() < result->makespan : game_ || document_.clock() > Time());
}

void GameSession::step(bool forwards) {
    if (!active_) {
        document_.clock() == Time() && !forwards ? toStart() : document_.stepClock(forwards);
    } else if (!forwards) {
        seek(std::max<std::size_t>(game_->position(), 1) - 1);
    } else if (!game_->atEnd()) {
        seek(game_->position() + 1);
    } else if (nextFiring()) {
        const std::optional<TransitionId> looped = game_->upcoming();
        fire({looped && game_->canFire(*looped) ? *looped
                                                : randomChoice(prospects_, random_).transition});
    } else if (const std::optional<Time> event = game_->nextEvent()) {
        glideTo(*event);
    }
}

void GameSession::wait() {
    const Time event = *game_->nextEvent();
    if (!game_->atEnd() && *nextFiring() < event) {
        branch();
    }
    glideTo(event);
}

void GameSession::seek(std::size_t position) {
    game_->seek(position);
    publish();
}

void GameSession::seekBefore(std::size_t index) {
    game_->seekBefore(index);
    publish();
}

void GameSession::toStart() {
    if (active_) {
        game_->seek(0);
    } else {
        game_.reset();
    }
    publish();
}

void GameSession::toEnd() {
    if (!active_) {
        document_.setClock(Time::limit());
        return;
    }
    game_->seek(game_->firings().size());
    if (const Result* result = isOwn_ ? finished() : document_.found()) {
        game_->waitUntil(result->makespan);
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
        if (!game_) {
            start(true);
        }
        game_->setClock(isOwn_ ? time : std::min(time, document_.found()->makespan));
        publish();
    }
}

void GameSession::revealFiring() {
    if (active_ && game_->position() > 0) {
        Q_EMIT transitionWanted(game_->firings()[game_->position() - 1].transition);
    }
}

void GameSession::glideTo(Time time) {
    game_->waitUntil(time);
    publish();
}

} // namespace batchnet::ui
