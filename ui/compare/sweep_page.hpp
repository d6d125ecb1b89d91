// One method over a grid of settings: a heat map that fills in, and the chosen cell's schedule.
#pragma once

#include "core/methods/sweep.hpp"
#include "ui/compare/compare_session.hpp"

#include <QWidget>

class QLabel;
class QTableWidget;

namespace batchnet::ui {

class GanttStack;
class Legend;
class SweepForm;

class SweepPage : public QWidget {
    Q_OBJECT

public:
    explicit SweepPage(Document& document);

    /// Keeps the cells that have run.
    void stop() { running_.stop(); }
    bool running() const { return running_.running(); }
    /// Empty before the first.
    const std::optional<Sweep>& sweep() const { return sweep_; }
    /// The chosen cell; null if it has no schedule, or one of a net that the sweep has changed.
    const ResultRow* selected() const;
    GanttStack& stack() const { return *stack_; }
    /// As a table, or as the heat map.
    void exportSweep(bool asPicture);

Q_SIGNALS:
    /// It has started or ended, or another cell is chosen.
    void changed();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void follow(Changes changes);
    void start();
    void layOutCells();
    void showCells();
    void showChosen();
    void showSummary();

    Document& document_;
    std::shared_ptr<const Contents> contents_; ///< That the sweep is of.
    std::optional<Sweep> sweep_;
    std::optional<ResultRow> chosen_;
    bool followsBest_ = true; ///< Until the user chooses a cell.
    bool hasSuggested_ = false;

    SweepForm* form_;
    QLabel* summary_;
    QTableWidget* cells_;
    QLabel* note_;
    GanttStack* stack_;
    Legend* legend_;
    Job running_;
};

} // namespace batchnet::ui
