// The pages of the Analysis view that only some results have: a hybrid plan's regional states,
// and the plans of a pruned tree.
#pragma once

#include "ui/analysis/page.hpp"
#include "ui/document/document.hpp"

namespace batchnet::ui {

class Sidebar;

class PlanPages : public QObject {
public:
    PlanPages(Document& document, Sidebar& list, const std::function<Page(const QString&)>& addPage,
              QObject* parent);

    /// The one that the document's result has, if any.
    const Page* offered() const;

private:
    void showOutcome();
    void showRegions();
    void showPlans();
    void followClock();
    void choosePlan(int row);

    Document& document_;
    Sidebar& list_;
    Page regions_;
    Page plans_;
    Grid* firings_;
    QLabel* marking_;
    std::shared_ptr<const TreePlans> listed_;
};

} // namespace batchnet::ui
