// The scrolling, zooming surface of the Gantt chart. Its axis and row names stay in view.
#pragma once

#include "ui/game/session.hpp"
#include "ui/gantt/chart_frame.hpp"

#include <QAbstractScrollArea>

namespace batchnet::ui {

class GanttCanvas : public QAbstractScrollArea {
    Q_OBJECT

public:
    GanttCanvas(Document& document, GameSession& game);

    /// `chart` shows the document's result, or the game. The zoom is kept.
    void setChart(Chart chart);
    const Chart& chart() const { return chart_; }
    const ChartFrame& frame() const { return frame_; }

    void zoomBy(double factor);
    void fit();
    /// Scrolls to the first lit bar, unless one is in view.
    void revealSelection();
    /// Scrolls to the time cursor, unless it is in view.
    void revealClock();

protected:
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    void arrange();
    /// For another schedule or size: whoever has zoomed in goes on seeing the same times.
    void rearrange();
    /// Keeps the time under `x` where it is.
    void zoomAt(double factor, double x);
    bool isOnAxis(QPointF point) const;
    void dragClockTo(double x);
    void clickAt(QPointF point);
    void scrollTo(QPointF scroll);

    Document& document_;
    GameSession& game_;
    Chart chart_;
    /// What the chart was made of, which an edit takes from the document while it is still shown.
    std::shared_ptr<const Contents> contents_;
    std::shared_ptr<const Outcome> outcome_;
    ChartFrame frame_;
    int namesWidth_ = 0;
    double fitted_ = 1; ///< The time that fills the plot at a zoom of 1.
    double latest_ = 1; ///< The last time that can be scrolled to.
    double zoom_ = 1;
    Time clock_; ///< As last shown, so that a new schedule alone does not scroll the chart.
    QPointF pressedAt_;
    QPointF scrollAtPress_;
    bool panning_ = false;
    bool draggingClock_ = false;
};

} // namespace batchnet::ui
