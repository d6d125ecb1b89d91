// The scrolling, zooming surface of the Gantt chart and its curves. Its axis and row names stay in
// view.
#pragma once

#include "ui/common/page_file.hpp"
#include "ui/game/session.hpp"
#include "ui/gantt/time_area.hpp"

namespace batchnet::ui {

class CurvePlots;

class GanttCanvas : public TimeArea {
    Q_OBJECT

public:
    GanttCanvas(Document& document, GameSession& game);
    ~GanttCanvas() override;

    /// `chart` shows the document's result, or the game. The zoom is kept.
    void setChart(Chart chart);
    const Chart& chart() const { return chart_; }

    /// Scrolls to the first lit bar, unless one is in view.
    void revealSelection();
    /// Scrolls to the time cursor, unless it is in view.
    void revealClock();

    /// The times in view, with all the rows, also those that are scrolled out of sight.
    Printable figure() const;

protected:
    void arrange() override;
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    /// For another schedule or size.
    void rearrange();
    /// Whether a drag from there moves the clock: on the axis, and on the cursor among the curves.
    bool gripsClock(QPointF point) const;
    QString tooltipAt(QPointF point) const;
    void dragClockTo(double x);
    void clickAt(QPointF point);

    Document& document_;
    GameSession& game_;
    Chart chart_;
    /// What the chart was made of, which an edit takes from the document while it is still shown.
    std::shared_ptr<const Contents> contents_;
    std::shared_ptr<const Outcome> outcome_;
    std::unique_ptr<CurvePlots> plots_;
    int namesWidth_ = 0;
    Time clock_; ///< As last shown, so that a new schedule alone does not scroll the chart.
    QPointF pressedAt_;
    QPointF scrollAtPress_;
    bool panning_ = false;
    bool draggingClock_ = false;
};

} // namespace batchnet::ui
