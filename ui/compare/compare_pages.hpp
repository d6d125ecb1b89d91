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
    /// That of the page in front, if it has one.
    GanttStack& stack() const;
    bool showsStack() const;
    bool showsSweep() const;
    /// For a page that has results of its own, which the table and its ticks have no part in.
    void addPageApart(const QString& title, QWidget* page);
    /// The sweep or such a page, if one is in front. Otherwise null.
    QWidget* pageApart() const;
    void turnTo(QWidget* page);
    /// Turns to the sweep, or away from all pages apart.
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
