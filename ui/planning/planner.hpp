// Makes the user's changes to the working schedule, one after the other.
#pragma once

#include "ui/document/document.hpp"

// Last, because the moc of Qt 6.4 cannot parse what these include where that comes first.
#include "core/io/working_schedule.hpp"
#include "core/methods/hand_moves.hpp"

#include <deque>

namespace batchnet::ui {

class Planner : public QObject {
    Q_OBJECT

public:
    using WorkingEdit = std::function<void(WorkingSchedule&)>;

    Planner(Document& document, QObject* parent);

    /// Whether there is a plant of recipes, with a schedule that is shown or one that is worked by.
    bool canPlan() const;
    std::optional<Time> now() const;
    /// The schedule that is shown, or else the working one. Only if `canPlan`.
    WorkingSchedule current() const;
    /// Only while a schedule is shown.
    Baseline baseline() const;
    /// The position of the selected operation.
    std::optional<std::size_t> selected() const;
    /// Why the last change was not made; empty if it was.
    const QString& refusal() const { return refusal_; }

    void drop(const ScheduledOperation& operation, Time start, std::optional<UnitChange> change);
    /// These three are for the selected operation.
    void nudge(Time shift);
    void switchUnit(bool forwards);
    /// Frees them if all are pinned.
    void togglePins(PinScope scope);
    bool isPinned(PinScope scope) const;

    /// For what has happened, and so stands even if it contradicts the plant.
    void record(const QString& text, const WorkingEdit& edit);
    void setNow(std::optional<Time> now);
    /// Makes the schedule that is shown the working one, or schedules afresh without one.
    void setWorking(bool works);
    void open(const QString& path);

Q_SIGNALS:
    void refusalChanged();

private:
    void follow(Changes changes);
    /// Keys may come faster than repairs end.
    void whenReady(std::function<void()> change);
    void takeTurns();
    void revise(const QString& text, const Document::Reviser& work, int gesture = 0);
    void refuse(const QString& reason);
    /// Steps of one operation that follow each other are undone together.
    int gestureFor(const ScheduledOperation& operation);

    Document& document_;
    std::deque<std::function<void()>> waiting_;
    bool revising_ = false;
    std::function<void()> insist_; ///< In place of the refusal of the running change.
    QString refusal_;
    Schedule stepped_; ///< The operation of `gesture_`.
    int gesture_ = 0;
    Job reading_;
};

} // namespace batchnet::ui
