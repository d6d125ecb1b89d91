#include "ui/game/session.hpp"

#include "core/continuous/hybrid/outlook.hpp"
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

Lack aboutTransition(const Net& net, TransitionId transition, Lack lack) {
    lack.text = "'" + net.transitions[transition].name + "' " + lack.text + ".";
    return lack;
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

const Net& GameSession::net() const {
    return game_ ? game_->net() : hybrid_->net();
}

Time GameSession::clock() const {
    return game_ ? game_->clock() : hybrid_->clock();
}

void GameSession::dropGame() {
    game_.reset();
    hybrid_.reset();
}

void GameSession::follow(Changes changes) {
    if (changes.testFlag(Change::Contents)) {
        const bool losesTrace = isOwn() && length() > 0;
        dropGame();
        shelved_.reset();
        shelvedHybrid_.reset();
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
    const bool isUntouched = hasGame() && length() == 0 && clock() == Time();
    if (!active_ && document_.found() == nullptr) {
        dropGame();
        Q_EMIT changed();
    } else if (!active_ && !hasGame()) {
        followClock();
    } else if (isTimedGame() && (!isOwn_ || isUntouched)) {
        const Time time = document_.clock();
        start(true);
        isOwn_ = isOwn_ && !document_.scheduling();
        if (document_.found() == nullptr && document_.scheduling()) {
            // The clock waits for the new schedule.
            onGame([this](const auto& game) { prospects_ = prospectsOf(game); });
            Q_EMIT changed();
            return;
        }
        if (time > Time() && !isOwn_) {
            onGame([time](auto& game) { game.setClock(time); });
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
        if (!hasGame()) {
            start(true);
        }
        hybrid_ ? setClock(document_.found()->firings[*index].start) : seekBefore(*index);
    }
}

void GameSession::start(bool timed) {
    if (isHybrid(*document_.contents()->net())) {
        startHybrid();
    } else {
        game_ = std::make_unique<Game>(*document_.contents()->net(), timed);
        isOwn_ = !timed || document_.found() == nullptr;
        if (!isOwn_) {
            game_->load({.firings = document_.found()->firings});
        }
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
    prospects_ = {};
    if (active_) {
        onGame([this](const auto& game) { prospects_ = prospectsOf(game); });
    }
    movingClock_ = true;
    document_.setGameClock(hasGame() ? clock() : Time(), !isOwn());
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
        shelvedHybrid_ = isOwn_ ? std::move(hybrid_) : nullptr;
        dropGame();
    } else if (!hasGame() && (shelved_ || shelvedHybrid_)) {
        game_ = std::move(shelved_);
        hybrid_ = std::move(shelvedHybrid_);
        isOwn_ = true;
    } else if (!hasGame()) {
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
        const std::vector<Occurrence> order = occurrencesOf(game_->past().firings);
        timed_ = rule.has_value();
        start(*timed_);
        if (!order.empty()) {
            game_->truncate();
            isOwn_ = true;
        }
        const std::size_t fired = game_->fireAll(order);
        publish();
        if (fired < order.size()) {
            chooseAmount(order[fired]);
        }
    }
}

void GameSession::reset() {
    start(isTimedGame());
    publish();
}

void GameSession::showWitness(const WitnessRequest& request) {
    if (!available() || isHybrid(*document_.contents()->net())) {
        return;
    }
    startWith({.timed = false});
    const bool isWhole = game_->fireAll(request.firings) == request.firings.size();
    game_->load(
        {.firings = game_->firings(), .loopFrom = isWhole ? request.loopFrom : std::nullopt});
    game_->seek(request.atEnd ? game_->firings().size() : 0);
    publish();
    if (!request.atEnd && !game_->firings().empty()) {
        say({.text =
                 "The witness is loaded. Play it (Ctrl+Space), or step through it (Alt+Right)."});
    }
    Q_EMIT netWanted();
}

void GameSession::choose(TransitionId transition) {
    if (hybrid_) {
        chooseHybrid(transition);
    } else if (game_->amounts(transition).size() > 1) {
        Q_EMIT amountWanted(transition);
    } else if (game_->canFire(transition)) {
        fire(game_->suggested(transition));
    } else {
        say(aboutTransition(net(), transition, lackOf(*game_, transition)));
    }
}

void GameSession::chooseAmount(Occurrence occurrence) {
    game_->canFire(occurrence)
        ? fire(occurrence)
        : say(aboutTransition(net(), occurrence.transition, lackOf(*game_, occurrence)));
}

void GameSession::branch() {
    onGame([](auto& game) { game.truncate(); });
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
    const std::size_t before = length();
    const std::optional<Firing> expected =
        game_->atEnd() ? std::nullopt : std::optional(game_->firings()[game_->position()]);
    game_->fire(occurrence);
    const bool isNew = before != length() || expected != game_->firings()[game_->position() - 1];
    if (isNew) {
        noteNewTrace();
    }
    publish();
    // With nothing left to choose, finishing only checks the schedule.
    if (isNew && game_->timed() && prospects_.standing == Standing::Goal) {
        finish();
    }
}

} // namespace batchnet::ui
