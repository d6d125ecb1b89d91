// Several Gantt charts, one above the other, on one time axis and with one cursor.
#pragma once

#include "ui/compare/compare_session.hpp"
#include "ui/gantt/curve_plots.hpp"
#include "ui/gantt/time_area.hpp"

#include <set>

namespace batchnet::ui {

class GanttStack : public TimeArea {
    Q_OBJECT

public:
    struct Layer {
        ResultRow row;
        Chart chart;
        ChartFrame frame; ///< Its plot is the part of the chart that shows in the viewport.
        int top = 0;      ///< Of its heading, from that of the first.
        Highlight lit;
    };

    GanttStack();

    /// Each row has a schedule. The zoom and the cursor are kept.
    void setRows(const ResultRows& rows);
    const std::vector<Layer>& layers() const { return layers_; }
    Time clock() const { return clock_; }

    /// Brings the cursor to the decision, close enough to read, and lights what each rule chose.
    void goTo(const Difference& difference);
    /// Ends that light.
    void unpin();

    /// All the charts, also those that are scrolled out of sight.
    QSize wholeSize() const;
    void paintWhole(QPainter& painter, const QPalette& palette);

protected:
    /// The plot of `frame()` has no height.
    void arrange() override;
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    /// An order's batch or, with the number 0, a transition. Names hold across edits; ids do not.
    using Traces = std::set<std::pair<std::string, int>>;

    /// Puts the plots where they fall in a viewport of that height.
    void place(int height, int scroll);
    void paintLayers(QPainter& painter, const QPalette& palette) const;
    void paintHeading(QPainter& painter, const Layer& layer, const QPalette& palette) const;
    std::pair<const Layer*, const Bar*> barAt(QPointF point) const;
    Traces tracesAt(QPointF point) const;
    void light(const Traces& traces);
    void moveCursorTo(QPointF point);

    std::vector<Layer> layers_;
    mutable CurvePlots plots_;
    int height_ = 0; ///< Of all the layers.
    Time end_;
    Time clock_;
    Traces pinned_;
    Traces lit_;
};

} // namespace batchnet::ui
