// The verifier's findings, the net's structure and behaviour, and the figures of the schedule for
// its orders, resources and firings.
#pragma once

#include "ui/analysis/page.hpp"
#include "ui/common/view.hpp"

namespace batchnet::ui {

class PlanPages;
class Sidebar;
class StudyPages;

class AnalysisView : public View {
    Q_OBJECT

public:
    explicit AnalysisView(Document& document);

    /// Turns to the regional states or the plans, whichever the result has.
    void showDetails();

Q_SIGNALS:
    void netWanted();
    /// The view has something new to show, and asks to be in front.
    void wanted();

protected:
    void showEvent(QShowEvent* event) override;

private:
    Page addPage(const QString& title);
    void showPages();
    void showVerification();
    void showFigures();
    void showNetFigures();
    void showFirings();
    void showTimedGraph();
    void followSelection();

    Sidebar* list_;
    QStackedWidget* pages_;
    Page invariants_;
    StudyPages* study_;
    Page orders_;
    Page resources_;
    Page states_;
    PlanPages* plans_;
    Page firings_;
    Page timedGraph_;
    std::vector<ResourceId> ordinary_; ///< The rows of `resources_`.
    std::vector<ResourceId> valves_;   ///< The rows of `states_`.
    /// The rows of `orders_` and of `resources_` where the model has no recipes.
    std::vector<Selection> courses_;
    std::vector<Selection> units_;
    QAction* showOnNet_;
    QAction* count_;
    QAction* explore_;
};

} // namespace batchnet::ui
