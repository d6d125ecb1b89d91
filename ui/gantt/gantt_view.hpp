// The Gantt chart with its legend and tools, or the reason why there is no schedule.
#pragma once

#include "ui/common/view.hpp"
#include "ui/gantt/chart.hpp"

class QActionGroup;

namespace batchnet::ui {

class GanttCanvas;
class Legend;

class GanttView : public View {
    Q_OBJECT

public:
    explicit GanttView(Document& document);

private:
    QAction* addGrouping(const QString& text, const QKeySequence& key, Grouping grouping);
    void showOutcome();
    void showWhyNoChart();

    GanttCanvas* canvas_;
    Legend* legend_;
    QLabel* outOfDate_;
    QActionGroup* groupings_;
    QAction* byState_ = nullptr;
    Grouping grouping_ = Grouping::ByResource;
};

} // namespace batchnet::ui
