// The Gantt chart with its legend and tools, or the reason why there is no schedule.
#pragma once

#include "ui/common/view.hpp"
#include "ui/gantt/chart.hpp"

#include <QTimer>

class QActionGroup;

namespace batchnet::ui {

class GameSession;
class GanttCanvas;
class Legend;

class GanttView : public View {
    Q_OBJECT

public:
    GanttView(Document& document, GameSession& game);

private:
    QAction* addGrouping(const QString& text, const QKeySequence& key, Grouping grouping);
    void showOutcome();
    void followGame();
    void showGame();
    void showWhyNoChart();

    GameSession& game_;
    QTimer redraw_;
    std::optional<int> revision_; ///< Of the game, while the chart is its own.
    GanttCanvas* canvas_;
    Legend* legend_;
    QLabel* outOfDate_;
    QActionGroup* groupings_;
    QAction* byState_ = nullptr;
    Grouping grouping_ = Grouping::ByResource;
};

} // namespace batchnet::ui
