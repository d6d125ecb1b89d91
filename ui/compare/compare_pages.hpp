// The pages of the Compare view: the table, the charts, the stacked Gantt charts and the sweep.
#pragma once

#include "ui/common/page_file.hpp"
#include "ui/compare/results_model.hpp"

#include <QTimer>
#include <QWidget>

class QListView;
class QSplitter;
class QStackedWidget;
class QTableView;

namespace batchnet::ui {

class DifferencePane;
class GanttStack;
class Legend;
class Plot;
class Sidebar;
class SweepPage;

class ComparePages : public QWidget {
    Q_OBJECT

public:
    ComparePages(ResultsModel& model, SweepPage* sweep);

    /// Null if no row is selected.
    const ResultRow* selected() const;
    /// Sorts the table by that measure, best first.
    void sortBy(Measure measure);
    /// The sweep's, while that is in front.
    GanttStack& stack() const;
    bool showsStack() const;
    bool showsSweep() const;
    /// Turns to the sweep, or away from it.
    void showSweep(bool shows);
    /// The two rules are the only rows that are ticked.
    void showDifference(const std::optional<Difference>& difference, const QString& summary);
    /// The charts of the page in front, in light colours. Only for the UI thread.
    Printable picture();

Q_SIGNALS:
    /// The selected row, or the page in front, is another.
    void focusChanged();
    void rowActivated();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeOverview();
    QWidget* makeBars();
    QWidget* makeStack();
    void follow();
    void showCharts();
    void fitColumns();
    void hideDifference();

    ResultsModel& model_;
    SweepPage* sweep_;
    Sidebar* sidebar_;
    QStackedWidget* pages_;
    QTableView* table_;
    QListView* ticks_;
    QWidget* overviewCharts_;
    Plot* sortedBars_;
    Plot* tradeOff_;
    std::vector<std::pair<Measure, Plot*>> bars_;
    Plot* seeds_;
    Plot* load_;
    QSplitter* stackPage_;
    GanttStack* stack_;
    Legend* legend_;
    DifferencePane* difference_;
    QTimer redraw_;
};

} // namespace batchnet::ui
