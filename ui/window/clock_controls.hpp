// The Game menu and its part of the tool bar: the token game, step, play, the speed and the time.
#pragma once

#include "ui/game/session.hpp"

#include <QElapsedTimer>
#include <QTimer>

class QAction;
class QComboBox;
class QLabel;
class QMenu;
class QToolBar;

namespace batchnet::ui {

class ClockControls : public QObject {
public:
    ClockControls(Document& document, GameSession& session, QMenu& menu, QToolBar& toolBar);

private:
    using Spot = std::tuple<int, std::size_t, Time>;

    Spot spot() const;
    void addSpeed(QMenu& menu, QToolBar& toolBar);
    void play(bool playing);
    void pause() { play(false); }
    void advance();
    /// Each says whether there is more to play.
    bool advanceSchedule(double milliseconds);
    bool advanceGame(double milliseconds);
    bool advanceFlow(double milliseconds);
    /// The round time that is due, at a pace that plays that period in the time of a schedule.
    Time dueOf(Time period, double milliseconds);
    void showState();

    Document& document_;
    GameSession& session_;
    QTimer timer_;
    QElapsedTimer stopwatch_;
    double owed_ = 0;         ///< The steps that are due, and the part of the next that has passed.
    Time from_;               ///< The clock after the last step.
    bool improvises_ = false; ///< Whether play goes on beyond the end of the trace.
    bool advancing_ = false;
    Spot spot_; ///< Where play left the game.
    QAction* game_;
    QAction* play_;
    QList<QAction*> backwards_;
    QList<QAction*> forwards_;
    QComboBox* speed_;
    QLabel* time_;
};

} // namespace batchnet::ui
