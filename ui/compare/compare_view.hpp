// Runs the rules and other methods side by side, and lets the user pick among their results.
#pragma once

#include "ui/common/view.hpp"
#include "ui/compare/methods_dialog.hpp"
#include "ui/compare/results_model.hpp"

namespace batchnet::ui {

class ComparePages;
class RobustnessPage;
class ScenariosPage;
class SweepPage;

class CompareView : public View {
    Q_OBJECT

public:
    explicit CompareView(Document& document);
    ~CompareView() override;

    const CompareSession& session() const { return session_; }

Q_SIGNALS:
    /// The view has something to show, so it should come to the front.
    void wanted();
    /// One of its results has become the document's schedule.
    void scheduleWanted();

private:
    void addTools();

    void compare();
    void showApart(QWidget* page);
    void chooseMethods();
    void editRules();
    void keep();
    void adopt();
    /// The first two of the ticked rules.
    ResultRows rivals() const;
    void findDifference();
    void exportTable();
    void exportCharts();

    void showRows();
    void showTools();
    /// Whether dispatching rules suit the model.
    bool hasRules() const;
    QString summary() const;
    /// Empty if there is something to compare on.
    QString whyNotComparable() const;

    CompareSession session_;
    ResultsModel model_;
    SweepPage* sweep_;
    ScenariosPage* scenarios_;
    RobustnessPage* robustness_;
    ComparePages* pages_;
    QLabel* status_;
    std::optional<Objective> sortedFor_;
    Entrants entrants_;
    QAction* compare_ = nullptr;
    QAction* toSweep_ = nullptr;
    QAction* rules_ = nullptr;
    QAction* stop_ = nullptr;
    QAction* keep_ = nullptr;
    QAction* remove_ = nullptr;
    QAction* adopt_ = nullptr;
    QAction* differ_ = nullptr;
    QAction* export_ = nullptr;
    QList<QAction*> zooms_;
};

} // namespace batchnet::ui
