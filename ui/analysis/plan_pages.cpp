#include "ui/analysis/plan_pages.hpp"

#include "core/continuous/hybrid/plan.hpp"
#include "core/io/table_clipboard.hpp"
#include "core/methods/tree_plans.hpp"
#include "ui/analysis/net_reports.hpp"
#include "ui/analysis/reports.hpp"
#include "ui/common/sidebar.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QAction>
#include <QClipboard>
#include <QGridLayout>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLabel>
#include <QSplitter>
#include <QToolButton>

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::ui {
namespace {

void copyAll(const Grid& grid) {
    const QAbstractItemModel& model = *grid.model();
    Records records(static_cast<std::size_t>(model.rowCount()) + 1);
    for (int column = 0; column < model.columnCount(); ++column) {
        records[0].push_back(model.headerData(column, Qt::Horizontal).toString().toStdString());
        for (int row = 0; row < model.rowCount(); ++row) {
            records[row + 1].push_back(model.index(row, column).data().toString().toStdString());
        }
    }
    QGuiApplication::clipboard()->setText(qt(clipboardText(records)));
}

QAction* addCopying(Grid* grid) {
    QAction* copy = makeAction(
        grid, "Copy the table", {}, {QKeySequence::Copy}, [grid] { copyAll(*grid); },
        "Copy the whole table, for a spreadsheet");
    copy->setShortcutContext(Qt::WidgetShortcut);
    grid->addAction(copy);
    grid->setContextMenuPolicy(Qt::ActionsContextMenu);
    return copy;
}

QGridLayout& layoutOf(const Page& page) {
    return *static_cast<QGridLayout*>(page.heading->parentWidget()->layout());
}

} // namespace

PlanPages::PlanPages(Document& document, Sidebar& list,
                     const std::function<Page(const QString&)>& addPage, QObject* parent)
    : QObject(parent), document_(document), list_(list), regions_(addPage("Regional states")),
      plans_(addPage("Plans")), firings_(new Grid), marking_(plainLabel()) {
    auto* both = new QSplitter;
    both->addWidget(plans_.grid);
    both->addWidget(firings_);
    both->setChildrenCollapsible(false);
    both->setSizes({900, 1100});
    layoutOf(plans_).addWidget(both, 2, 0, 1, 2);
    marking_->setMargin(6);
    marking_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    layoutOf(plans_).addWidget(marking_, 3, 0, 1, 2);
    firings_->setAccessibleName("Firings of the plan");
    addCopying(firings_);
    for (const Page& page : {regions_, plans_}) {
        auto* button = new QToolButton;
        button->setDefaultAction(addCopying(page.grid));
        // Beside the heading, since the chart below needs the room.
        QGridLayout& layout = layoutOf(page);
        layout.removeWidget(page.heading);
        auto* line = new QHBoxLayout;
        line->setContentsMargins(0, 0, 8, 0);
        line->addWidget(page.heading, 1);
        line->addWidget(button);
        layout.addLayout(line, 0, 1);
        page.grid->horizontalHeader()->setStretchLastSection(true);
    }
    regions_.grid->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);

    connect(regions_.grid, &Grid::chosen, this, [this](int row) {
        document_.setClock(document_.found()->hybrid->regionalStates[row].start);
    });
    connect(plans_.grid, &Grid::chosen, this, &PlanPages::choosePlan);
    connect(firings_, &Grid::chosen, this,
            [this](int row) { document_.select(static_cast<FiringId>(row)); });
    document.listen(Change::Outcome, this, &PlanPages::showOutcome);
    document.listen(Change::Clock, this, &PlanPages::followClock);
    showOutcome();
}

const Page* PlanPages::offered() const {
    const Result* result = document_.found();
    if (result != nullptr && result->hybrid) {
        return &regions_;
    }
    return result != nullptr && result->plans ? &plans_ : nullptr;
}

void PlanPages::showOutcome() {
    showRegions();
    showPlans();
    // A page stays in the list while the next run is under way.
    if (document_.outcome() && !document_.scheduling()) {
        for (const Page* page : {&regions_, &plans_}) {
            list_.setRowHidden(page->index, page != offered());
        }
        if (list_.currentItem() != nullptr && list_.currentItem()->isHidden()) {
            list_.setCurrentRow(0);
        }
    } else {
        for (const Page* page : {&regions_, &plans_}) {
            list_.setRowHidden(page->index, page != offered() && page->index != list_.currentRow());
        }
    }
}

void PlanPages::showRegions() {
    if (offered() != &regions_) {
        regions_.fill({});
        regions_.heading->setText("There is no plan yet. The Gantt chart below says why.");
        return;
    }
    const HybridPlan& plan = *document_.found()->hybrid;
    regions_.fill(regionSheet(document_.contents(), document_.outcome()));
    regions_.heading->setText(qt(fmt::format(
        "The plan has {} and {} of rate. Levels are those at the end, before anything fires.",
        counted(plan.regionalStates.size(), "regional state"),
        counted(rateChangesOf(plan).count, "change"))));
    followClock();
}

void PlanPages::followClock() {
    if (offered() == &regions_ && !document_.found()->hybrid->regionalStates.empty()) {
        const auto row = static_cast<int>(
            regionalStateAt(document_.found()->hybrid->regionalStates, document_.clock()));
        if (row != regions_.grid->currentIndex().row()) {
            regions_.grid->showCell(row, regions_.grid->columnAt(0));
        }
    }
}

void PlanPages::showPlans() {
    if (offered() != &plans_) {
        listed_.reset();
        plans_.fill({});
        firings_->setSheet({});
        marking_->clear();
        plans_.heading->setText("There are no plans yet. The Gantt chart below says why.");
        return;
    }
    const Result& result = *document_.found();
    if (std::exchange(listed_, result.plans) != result.plans) {
        plans_.fill(planSheet(document_.contents(), listed_));
    }
    const auto shown = std::ranges::find_if(listed_->plans, [&](const TreePlan& plan) {
        return plan.result.firings == result.firings;
    });
    const auto row = static_cast<int>(shown - listed_->plans.begin());
    plans_.grid->showCell(row);
    const QAbstractItemModel& table = *plans_.grid->model();
    constexpr int longestMarking = 400;
    const QString marking = table.index(row, table.columnCount() - 1).data().toString();
    marking_->setText("Final marking: " + marking.left(longestMarking) +
                      (marking.size() > longestMarking ? "…" : ""));
    firings_->setSheet(firingSheet(document_.contents(), document_.outcome()));
    plans_.heading->setText(qt(fmt::format(
        "{} from t = {} and l = {}{}. Choose one to see its firings, its chart and its game.",
        counted(listed_->plans.size(), "plan"), listed_->paths, listed_->depth,
        listed_->policy.empty() ? "" : ", under the policy " + listed_->policy)));
}

void PlanPages::choosePlan(int row) {
    const Result& shown = *document_.found();
    Result result = listed_->plans[row].result;
    if (result.firings == shown.firings) {
        return;
    }
    // What the search did and proved holds for all its plans.
    result.plans = listed_;
    result.method = shown.method;
    result.foundBy = shown.foundBy;
    result.search = shown.search;
    result.elapsed = shown.elapsed;
    result.lowerBound = std::max(result.lowerBound, shown.lowerBound);
    result.status = result.value <= result.lowerBound ? Status::Optimal : Status::Feasible;
    document_.keepOutcome(std::make_shared<const Outcome>(
        outcomeOf(*document_.contents()->model, std::move(result))));
}

} // namespace batchnet::ui
