#include "ui/window/clock_controls.hpp"

#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/chart_frame.hpp"

#include <QLabel>
#include <QMenu>
#include <QToolBar>

namespace batchnet::ui {
namespace {

/// Any schedule plays in about 20 seconds.
constexpr double playMilliseconds = 20'000;
constexpr double mostFrames = 600;

/// A round step, so that the clock shows round times.
Time stepOf(Time makespan) {
    return roundedTime(roundStep(makespan.toDouble() / mostFrames));
}

} // namespace

ClockControls::ClockControls(Document& document, QMenu& menu, QToolBar& toolBar)
    : QObject(&toolBar), document_(document),
      play_(makeAction(
          this, "&Play", "play", {{"Ctrl+P"}}, [this] { play(!timer_.isActive()); },
          "Play the schedule, or pause")),
      time_(plainLabel()) {
    const auto mover = [this](const char* text, const char* icon, const QKeySequence& key,
                              const std::function<void()>& move) {
        return makeAction(this, text, icon, {key}, [this, move] {
            pause();
            move();
        });
    };
    backwards_ = {
        mover("P&revious event", "previous", {"Alt+Left"}, [this] { document_.stepClock(false); }),
        mover("To the &start", "", {"Alt+Home"}, [this] { document_.setClock({}); })};
    forwards_ = {
        mover("&Next event", "next", {"Alt+Right"}, [this] { document_.stepClock(true); }),
        mover("To the &end", "", {"Alt+End"}, [this] { document_.setClock(Time::limit()); })};
    time_->setAccessibleName("Clock");
    time_->setWordWrap(false);
    time_->setIndent(6);

    menu.addActions({play_, forwards_[0], backwards_[0], backwards_[1], forwards_[1]});
    toolBar.addActions({backwards_[0], play_, forwards_[0]});
    toolBar.addWidget(time_);
    connect(&timer_, &QTimer::timeout, this, &ClockControls::advance);
    document.listen(Change::Outcome, this, &ClockControls::pause);
    document.listen(Change::Clock, this, &ClockControls::showState);
    showState();
}

void ClockControls::play(bool playing) {
    if (playing) {
        const Time makespan = document_.found()->makespan;
        document_.setClock(document_.clock() < makespan ? document_.clock() : Time());
        timer_.start(qRound(playMilliseconds * stepOf(makespan).toDouble() / makespan.toDouble()));
    } else {
        timer_.stop();
    }
    play_->setText(playing ? "&Pause" : "&Play");
    play_->setIcon(iconNamed(playing ? "pause" : "play"));
}

void ClockControls::advance() {
    const Time makespan = document_.found()->makespan;
    document_.setClock(document_.clock() + stepOf(makespan));
    if (document_.clock() == makespan) {
        pause();
    }
}

void ClockControls::showState() {
    const Result* result = document_.found();
    const Time clock = document_.clock();
    play_->setEnabled(result != nullptr && result->makespan > Time());
    for (QAction* action : backwards_) {
        action->setEnabled(result != nullptr && clock > Time());
    }
    for (QAction* action : forwards_) {
        action->setEnabled(result != nullptr && clock < result->makespan);
    }
    time_->setText(result != nullptr ? qt(withUnit(document_, clock.toString())) : QString());
}

} // namespace batchnet::ui
