#include "ui/window/clock_controls.hpp"

#include "core/continuous/hybrid/outlook.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"
#include "ui/gantt/chart_frame.hpp"

#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>

#include <array>
#include <cmath>

namespace batchnet::ui {
namespace {

/// At the speed of 1, any schedule plays in 20 seconds, and a game makes a firing in each beat.
constexpr double scheduleMilliseconds = 20'000;
constexpr double beatMilliseconds = 800;
constexpr std::array speeds{0.25, 0.5, 1.0, 2.0, 5.0, 20.0, 100.0};
constexpr int usualSpeed = 2;

constexpr int frameMilliseconds = 16;
/// After a longer hitch, play does not try to catch up.
constexpr qint64 longestFrame = 100;
constexpr double stepsInSchedule = 600;
constexpr double stepsInBeat = 40;

/// A round step, so that the clock shows round times.
Time stepOf(Time period, double steps) {
    return roundedTime(roundStep(period.toDouble() / steps));
}

} // namespace

ClockControls::ClockControls(Document& document, GameSession& session, QMenu& menu,
                             QToolBar& toolBar)
    : QObject(&toolBar), document_(document), session_(session),
      game_(makeAction(
          this, "Token &game", "game", {{"F6"}}, [this] { session_.setActive(game_->isChecked()); },
          "Fire transitions yourself, from the clock's time on")),
      play_(makeAction(
          this, "&Play", "play", {{"Ctrl+Space"}}, [this] { play(!timer_.isActive()); },
          "Play, or pause")),
      speed_(new QComboBox), time_(plainLabel()) {
    const auto mover = [this](const char* text, const char* icon, const QKeySequence& key,
                              const std::function<void()>& move) {
        return makeAction(this, text, icon, {key}, [this, move] {
            pause();
            move();
            session_.revealFiring();
        });
    };
    backwards_ = {mover("Step &back", "previous", {"Alt+Left"}, [this] { session_.step(false); }),
                  mover("To the &start", "", {"Alt+Home"}, [this] { session_.toStart(); })};
    forwards_ = {mover("S&tep", "next", {"Alt+Right"}, [this] { session_.step(true); }),
                 mover("To the &end", "", {"Alt+End"}, [this] { session_.toEnd(); })};
    game_->setCheckable(true);
    time_->setAccessibleName("Clock");
    time_->setWordWrap(false);
    time_->setIndent(6);

    menu.addAction(game_);
    menu.addSeparator();
    menu.addActions({play_, forwards_[0], backwards_[0], backwards_[1], forwards_[1]});
    toolBar.addActions({game_, backwards_[0], play_, forwards_[0]});
    static_cast<QToolButton*>(toolBar.widgetForAction(game_))
        ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addSpeed(menu, toolBar);
    toolBar.addWidget(time_);
    connect(&timer_, &QTimer::timeout, this, &ClockControls::advance);
    connect(&session, &GameSession::changed, this, [this] {
        // Whatever else moves the game takes over from play.
        if (!advancing_ && timer_.isActive() && spot() != spot_) {
            pause();
        }
        showState();
    });
    document.listen(Change::Outcome, this, &ClockControls::pause);
    showState();
}

ClockControls::Spot ClockControls::spot() const {
    const Game* game = session_.game();
    return {session_.generation(), game != nullptr ? game->position() : 0, document_.clock()};
}

void ClockControls::addSpeed(QMenu& menu, QToolBar& toolBar) {
    speed_->setAccessibleName("Speed");
    speed_->setToolTip("The speed of play");
    for (const double speed : speeds) {
        speed_->addItem(QString::number(speed) + "×");
    }
    connect(speed_, &QComboBox::currentIndexChanged, this,
            [this](int index) { session_.setBeat(qRound(beatMilliseconds / speeds.at(index))); });
    speed_->setCurrentIndex(usualSpeed);
    const auto shift = [this](int by) {
        speed_->setCurrentIndex(std::clamp(speed_->currentIndex() + by, 0, speed_->count() - 1));
    };
    menu.addAction(makeAction(this, "F&aster", {}, {{"Ctrl+]"}}, [=] { shift(1); }));
    menu.addAction(makeAction(this, "S&lower", {}, {{"Ctrl+["}}, [=] { shift(-1); }));
    toolBar.addWidget(speed_);
}

void ClockControls::play(bool playing) {
    timer_.stop();
    if (playing) {
        const Result* result = document_.found();
        if (!session_.active() && (result == nullptr || result->makespan == Time())) {
            session_.setActive(true);
        }
        const Standing standing = session_.prospects().standing;
        // Without a horizon, a flow can go on although no event lies ahead.
        const bool flows = session_.active() && session_.hybridGame() != nullptr;
        if ((flows ? standing == Standing::Goal : !session_.canStep(true)) ||
            (standing != Standing::Open && session_.game() != nullptr && session_.game()->atEnd() &&
             !session_.game()->loopFrom() && session_.prospects().goalTime <= document_.clock())) {
            session_.toStart();
        }
        improvises_ = session_.active() && session_.position() == session_.length();
        from_ = document_.clock();
        owed_ = session_.active() && session_.nextFiring() == from_ ? 1 : 0;
        spot_ = spot();
        stopwatch_.start();
        timer_.start(frameMilliseconds);
    }
    play_->setText(playing ? "&Pause" : "&Play");
    play_->setIcon(iconNamed(playing ? "pause" : "play"));
}

void ClockControls::advance() {
    const double milliseconds = static_cast<double>(std::min(stopwatch_.restart(), longestFrame)) *
                                speeds.at(speed_->currentIndex());
    advancing_ = true;
    const auto inGame =
        session_.game() != nullptr ? &ClockControls::advanceGame : &ClockControls::advanceFlow;
    const bool goesOn =
        session_.active() ? (this->*inGame)(milliseconds) : advanceSchedule(milliseconds);
    advancing_ = false;
    spot_ = spot();
    if (!goesOn) {
        pause();
    }
}

Time ClockControls::dueOf(Time period, double milliseconds) {
    const Time step = stepOf(period, stepsInSchedule);
    owed_ += milliseconds / scheduleMilliseconds * period.toDouble() / step.toDouble();
    const auto steps = static_cast<std::int64_t>(owed_);
    owed_ -= static_cast<double>(steps);
    return step * steps;
}

bool ClockControls::advanceFlow(double milliseconds) {
    const Time due = dueOf(paceOf(session_.net()), milliseconds);
    return due == Time() || session_.flowUntil(session_.clock() + due);
}

bool ClockControls::advanceSchedule(double milliseconds) {
    const Time makespan = document_.found()->makespan;
    document_.setClock(document_.clock() + dueOf(makespan, milliseconds));
    return document_.clock() < makespan;
}

bool ClockControls::advanceGame(double milliseconds) {
    const Game& game = *session_.game();
    const auto fires = [&] {
        const bool isWon = session_.prospects().standing == Standing::Goal && game.position() > 0;
        return session_.nextFiring() &&
               (!game.atEnd() || game.loopFrom() || (improvises_ && !isWon));
    };
    // Where the next step leads: to a firing or, after the last, to the end of the schedule.
    const auto target = [&]() -> std::optional<Time> {
        if (fires()) {
            return session_.nextFiring();
        }
        const Time end = session_.prospects().goalTime;
        return end > game.clock() ? std::optional(end) : std::nullopt;
    };
    owed_ += milliseconds / beatMilliseconds;
    for (; owed_ >= 1 && target(); from_ = game.clock()) {
        owed_ -= 1;
        fires() ? session_.step(true) : session_.glideTo(*target());
    }
    const std::optional<Time> to = target();
    if (to && *to > game.clock()) {
        const Time step = stepOf(*to - from_, stepsInBeat);
        const Time time =
            from_ +
            step * std::llround(std::floor(owed_ * (*to - from_).toDouble() / step.toDouble()));
        if (time > game.clock() && time < *to) {
            session_.glideTo(time);
        }
    }
    return to.has_value();
}

void ClockControls::showState() {
    const Result* result = document_.found();
    const Game* game = session_.game();
    game_->setEnabled(session_.available());
    game_->setChecked(session_.active());
    play_->setEnabled(session_.active()
                          ? session_.canStep(true) || session_.canStep(false) || game == nullptr
                          : session_.available() ||
                                (result != nullptr && result->makespan > Time()));
    for (QAction* action : backwards_) {
        action->setEnabled(session_.canStep(false));
    }
    for (QAction* action : forwards_) {
        action->setEnabled(session_.canStep(true));
    }
    const bool hasClock = game != nullptr ? game->timed() : result != nullptr || session_.hasGame();
    const QString time = hasClock ? qt(lengthText(*document_.contents(), document_.clock())) : "";
    const std::optional<Calendar> calendar =
        hasClock ? calendarOf(*document_.contents()) : std::nullopt;
    time_->setText(calendar ? qt(shortText(calendar->dateOf(document_.clock()))) : time);
    time_->setToolTip(calendar ? time + " after the start" : "");
}

} // namespace batchnet::ui
