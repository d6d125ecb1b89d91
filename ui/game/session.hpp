// The token game on a document's net. It shares the document's clock, and follows the document's
// schedule until the user makes a choice of their own.
#pragma once

#include "core/net/prospects.hpp"
#include "ui/document/document.hpp"

namespace batchnet {
class HybridGame;
}

namespace batchnet::ui {

class GameSession : public QObject {
    Q_OBJECT

public:
    explicit GameSession(Document& document);
    ~GameSession() override;

    /// Whether the user can fire transitions. Without that, the marking still follows the clock.
    bool active() const { return active_; }
    bool available() const;
    /// Null while the net shows its initial marking and nobody plays.
    const Game* game() const { return game_.get(); }
    /// The same for a hybrid net, for which `game()` is always null.
    const HybridGame* hybridGame() const { return hybrid_.get(); }
    /// Whether there is a game of either kind, and then its net, its clock, how many firings or
    /// moves its trace has, and how many of them have happened.
    bool hasGame() const { return game_ || hybrid_; }
    const Net& net() const;
    Time clock() const;
    std::size_t length() const;
    std::size_t position() const;
    std::optional<Time> nextEvent() const;
    /// Only while active.
    const Prospects& prospects() const { return prospects_; }
    /// Whether the trace is the user's, and not the document's schedule.
    bool isOwn() const { return hasGame() && isOwn_; }
    /// The first counts the traces that have been started, the second every change to one.
    int generation() const { return generation_; }
    int revision() const { return revision_; }

    /// A game that is left is taken up again, unless the net has changed or the clock moved.
    void setActive(bool active);
    /// Empty for an untimed game. Keeps the order of what has been fired, if the net stays.
    void setTiming(std::optional<DurationRule> rule);
    void reset();

    /// Fires it as early as it can, or says what it lacks. Asks for an amount or a rate, where
    /// there is a choice of them.
    void choose(TransitionId transition);
    void chooseAmount(Occurrence occurrence);
    /// In a hybrid game, from now on.
    void setRate(TransitionId transition, double rate);
    /// Runs a hybrid game's clock on, and says whether anything can follow.
    bool flowUntil(Time time);
    /// Whether that fires transitions as they become able to, beyond the trace.
    bool firesByItself() const { return firesByItself_; }
    void setFiresByItself(bool fires) { firesByItself_ = fires; }
    /// When a step would fire: the trace's next firing, or else one of the soonest, by chance.
    std::optional<Time> nextFiring() const;
    bool canStep(bool forwards) const;
    /// By a firing while active, and otherwise by an event of the schedule.
    void step(bool forwards);
    /// Lets time pass to the next event, in place of what the trace would do.
    void wait();
    void seek(std::size_t position);
    void seekBefore(std::size_t index);
    void toStart();
    void toEnd();
    void setClock(Time time);
    /// Moves the clock on, but not through a firing.
    void glideTo(Time time);

    /// Asks the net to scroll to the last firing.
    void revealFiring();

    /// Lets the document's method play from here to the goal, in the background.
    void finish();
    bool finishing() const { return finishing_.running(); }
    void stop() { finishing_.stop(); }
    /// Null unless the trace is timed, complete and checked.
    const Result* finished() const { return finished_ ? &finished_->result : nullptr; }
    /// Makes the finished game the document's schedule.
    void keep();

    void save(const QString& path);
    void load(const QString& path);

    /// The answer to the user's last action, until the next move, and the places that it names.
    const Lack& notice() const { return notice_; }
    /// How finishing went, until the trace changes.
    const std::string& report() const { return report_; }

    /// How long a firing takes on the screen.
    int beat() const { return beat_; }
    void setBeat(int milliseconds) { beat_ = milliseconds; }

Q_SIGNALS:
    void changed();
    void netWanted();
    void transitionWanted(batchnet::TransitionId transition);
    void amountWanted(batchnet::TransitionId transition);
    void rateWanted(batchnet::TransitionId transition);

private:
    /// For what both kinds of game do alike.
    void onGame(const auto& action) { game_ ? action(*game_) : action(*hybrid_); }
    bool isTimedGame() const { return !game_ || game_->timed(); }
    void dropGame();
    void startHybrid();
    void chooseHybrid(TransitionId transition);
    void stepHybrid();
    void follow(Changes changes);
    void followOutcome();
    void followClock();
    void jumpToSelection();
    void showWitness(const WitnessRequest& request);
    /// Starts on the schedule, where the game is timed and there is one.
    void start(bool timed);
    void startWith(Trace trace);
    /// Gives up the rest of the trace, which is then the user's own.
    void branch();
    void fire(Occurrence occurrence);
    void noteNewTrace();
    void showFinished(const Trace& beginning, std::shared_ptr<const Outcome> outcome);
    void publish();
    void say(Lack notice);

    Document& document_;
    std::unique_ptr<Game> game_;
    std::unique_ptr<Game> shelved_;
    std::unique_ptr<HybridGame> hybrid_;
    std::unique_ptr<HybridGame> shelvedHybrid_;
    Prospects prospects_;
    std::optional<bool> timed_; ///< Once the user has chosen.
    bool active_ = false;
    bool isOwn_ = false;
    bool firesByItself_ = true;
    bool movingClock_ = false;
    int generation_ = 0;
    int revision_ = 0;
    int beat_ = 0;
    Lack notice_;
    std::string report_;
    std::shared_ptr<const Outcome> finished_;
    Random random_{1};
    Job finishing_;
    Job loading_;
};

} // namespace batchnet::ui
