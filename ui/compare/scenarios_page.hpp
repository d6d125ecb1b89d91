// The document's scenarios beside the plant as it is: a table, and their Gantt charts.
#pragma once

#include "core/io/scenarios.hpp"
#include "ui/compare/compare_session.hpp"

#include <QWidget>

class QLabel;
class QPushButton;

namespace batchnet::ui {

class GanttStack;
class Grid;
class Legend;

class ScenariosPage : public QWidget {
    Q_OBJECT

public:
    explicit ScenariosPage(Document& document);

    /// Keeps what has been found.
    void stop() { running_.stop(); }
    bool running() const { return running_.running(); }
    bool hasRuns() const { return !runs_.empty(); }
    GanttStack& stack() const { return *stack_; }
    void exportTable();

Q_SIGNALS:
    void changed();

private:
    /// It stands for every scenario with these changes, whatever its name.
    struct Run {
        std::vector<RowChange> changes;
        ScenarioRow row;
        std::shared_ptr<const Contents> contents; ///< Null without a schedule.
    };

    /// The base comes first.
    std::vector<Scenario> scenarios() const;
    const Run* runOf(const Scenario& scenario) const;
    std::vector<ScenarioRow> rows() const;
    bool outOfDate() const;

    void save(const QString& text, std::vector<Scenario> all);
    /// A new one starts as a copy of the chosen one.
    void edit(bool isNew);
    void remove();
    void start();
    void follow(Changes changes);
    void showRows();
    void showChosen();

    Document& document_;
    std::vector<Run> runs_;
    std::shared_ptr<const Tables> tables_; ///< That the runs are of, as is the objective.
    Objective objective_ = Objective::Makespan;
    std::size_t chosen_ = 0;

    QPushButton* add_;
    QPushButton* edit_;
    QPushButton* remove_;
    QPushButton* start_;
    QLabel* summary_;
    Grid* table_;
    GanttStack* stack_;
    Legend* legend_;
    Job running_;
};

} // namespace batchnet::ui
