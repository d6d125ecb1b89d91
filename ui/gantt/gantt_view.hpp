// The Gantt chart with its curves, legend and tools, or the reason why there is no schedule.
#pragma once

#include "ui/common/view.hpp"
#include "ui/document/curves.hpp"
#include "ui/gantt/chart.hpp"

#include <QTimer>

#include <map>

class QActionGroup;

namespace batchnet::ui {

class CurveMenu;
class GameSession;
class GanttCanvas;
class Legend;

class GanttView : public View {
    Q_OBJECT

public:
    GanttView(Document& document, GameSession& game);

Q_SIGNALS:
    /// The user asks for the result's regional states, or its other plans.
    void detailsWanted();

private:
    void addGrouping(const QString& text, const QKeySequence& key, Grouping grouping);
    void addTools();
    /// Those that suit the document, and the game if the chart is its own.
    void offerTools();
    void showOutcome();
    void followGame();
    void showGame();
    /// With those of the curves that the user has chosen. False if there are neither rows nor
    /// curves.
    bool showChart(Chart chart, const Curves& curves);
    void showWhyNoChart();

    GameSession& game_;
    QTimer redraw_;
    std::optional<int> revision_; ///< Of the game, while the chart is its own.
    GanttCanvas* canvas_;
    Legend* legend_;
    QLabel* outOfDate_;
    QLabel* warnings_;
    QActionGroup* groupings_;
    CurveMenu* curveMenu_;
    std::map<Grouping, QAction*> groupBy_;
    QAction* curves_ = nullptr;
    QAction* details_ = nullptr;
    QAction* export_ = nullptr;
    Grouping grouping_ = Grouping::ByResource;
};

} // namespace batchnet::ui
