// Lies over the Gantt chart: shows the working schedule's marks, and lets bars and "now" be
// dragged.
#pragma once

#include "ui/gantt/gantt_canvas.hpp"
#include "ui/planning/planner.hpp"

namespace batchnet::ui {

class PlanLayer : public QWidget {
    Q_OBJECT

public:
    PlanLayer(Document& document, Planner& planner, GanttCanvas& canvas);

    /// Whether the chart is that of the document's schedule.
    bool showsSchedule() const;
    /// A multiple of the plant's grain that can be seen at this zoom.
    Time step() const;
    /// The start or end of an operation near that point, or else a whole number of steps.
    Time timeAt(double x) const;
    /// Where the bar that is being dragged may go. Empty until that is known.
    const std::vector<Room>& rooms() const { return rooms_; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    struct Drag {
        ScheduledOperation operation;
        QPointF pressedAt;
        double grip = 0; ///< The time from the bar's start to the pointer.
        std::size_t row = 0;
        std::size_t targetRow = 0;
        Time start;
        bool hasBegun = false;
        bool knowsRooms = false;
    };

    /// Each says whether it has used the event up.
    bool press(const QMouseEvent& event);
    bool movePointer(const QMouseEvent& event);
    bool release();
    bool pressKey(const QKeyEvent& event);

    void beginDrag();
    void dragTo(QPointF point);
    void endDrag();
    void selectNeighbour(int key);

    bool gripsNow(QPointF point) const;
    std::optional<OperationId> operationAt(QPointF point) const;
    std::size_t rowAt(double y) const;
    std::optional<UnitChange> changeTo(std::size_t row) const;
    /// The magnet within reach of `time`, or else a whole number of steps.
    Time snapped(double time, const std::vector<Time>& magnets) const;
    QString nowText(Time now) const;
    void paintRooms(QPainter& painter) const;
    void paintDragged(QPainter& painter) const;

    Document& document_;
    Planner& planner_;
    GanttCanvas& canvas_;
    std::optional<Drag> drag_;
    std::vector<Room> rooms_;
    std::optional<Time> draggedNow_;
    double nowGrip_ = 0;     ///< The pixels from the line to the pointer.
    bool cancelled_ = false; ///< The button is still down after a drag that was called off.
    std::size_t keyRow_ = 0; ///< Of the bar that an arrow key last selected.
    Job finding_;
};

} // namespace batchnet::ui
