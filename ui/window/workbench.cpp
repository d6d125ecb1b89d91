#include "ui/window/workbench.hpp"

#include "ui/analysis/analysis_view.hpp"
#include "ui/automata/automata_view.hpp"
#include "ui/common/theme.hpp"
#include "ui/compare/compare_view.hpp"
#include "ui/conflicts/conflicts_view.hpp"
#include "ui/fit/fit_view.hpp"
#include "ui/game/net_stage.hpp"
#include "ui/gantt/gantt_view.hpp"
#include "ui/net/net_view.hpp"
#include "ui/network/network_view.hpp"
#include "ui/problems/problems_view.hpp"
#include "ui/properties/properties_pane.hpp"
#include "ui/recipe/recipe_view.hpp"
#include "ui/tables/tables_view.hpp"
#include "ui/window/pane.hpp"

#include <QMenu>
#include <QTabBar>
#include <QToolBar>

namespace batchnet::ui {
namespace {

/// Of the lower pane in the height of both, in hundredths of a percent.
constexpr int usualLowerShare = 4300;

/// Curves need more.
int lowerShareOf(const Contents& contents) {
    if (contents.is(PlantKind::Network)) {
        // One that is unfinished needs room to be drawn.
        return contents.model ? 5000 : 3000;
    }
    if (contents.is(PlantKind::Line)) {
        return 5900;
    }
    const bool isDrawn = contents.tables() == nullptr && contents.net() != nullptr;
    if (isDrawn && isHybrid(*contents.net()) && contents.net()->horizon) {
        return 5000;
    }
    // A net without a goal has no schedule to chart, and needs room.
    return isDrawn && !hasGoal(*contents.net()) ? 2400 : usualLowerShare;
}

} // namespace

Workbench::Workbench(Document& document, GameSession& game, QMenu& menu, QMenu& editMenu)
    : QSplitter(Qt::Vertical), document_(document), upper_(new Pane), lower_(new Pane),
      tables_(new TablesView(document)), recipe_(new RecipeView(document)),
      network_(new NetworkView(document, game)), automata_(new AutomataView(document, game)),
      net_(new NetView(document)), conflicts_(new ConflictsView(document)),
      gantt_(new GanttView(document, game)) {
    new NetStage(document, game, static_cast<NetView*>(net_)->canvas());
    connect(&game, &GameSession::netWanted, this, [this] { present(net_); });
    static_cast<NetView*>(net_)->fillMenu(editMenu);
    editMenu.addMenu(&static_cast<TablesView*>(tables_)->menu());
    auto* analysis = new AnalysisView(document);
    connect(analysis, &AnalysisView::netWanted, this, [this] { present(net_); });
    connect(analysis, &AnalysisView::wanted, this, [=, this] { present(analysis); });
    connect(static_cast<GanttView*>(gantt_), &GanttView::detailsWanted, analysis,
            &AnalysisView::showDetails);
    auto* problems = new ProblemsView(document);
    connect(problems, &ProblemsView::tablesWanted, this, [this] {
        enlargers_[lower_]->setChecked(false);
        upper_->setCurrentWidget(tables_);
    });
    problems_ = problems;
    addView(upper_, tables_, "&Tables", menu);
    addView(upper_, net_, "&Net", menu);
    addView(upper_, conflicts_, "Con&flicts", menu);
    addView(upper_, analysis, "&Analysis", menu);
    addView(lower_, gantt_, "&Gantt chart", menu);
    addView(lower_, problems_, "&Problems", menu);
    // Last, so that the other views keep their keys.
    addView(upper_, recipe_, "Rec&ipe", menu);
    upper_->tabBar()->moveTab(upper_->indexOf(recipe_), 1);

    compare_ = new CompareView(document);
    addView(upper_, compare_, "Co&mpare", menu);
    fit_ = new FitView(document);
    addView(upper_, fit_, "Fit", menu, {"Ctrl+Alt+F"});

    addView(upper_, network_, "Net&work", menu, {"Ctrl+9"});
    upper_->tabBar()->moveTab(upper_->indexOf(network_), 1);
    addView(upper_, automata_, "Automata", menu, {"Ctrl+Alt+U"});
    upper_->tabBar()->moveTab(upper_->indexOf(automata_), upper_->indexOf(conflicts_) + 1);

    auto* properties = propertiesOf(document);
    auto* top = new QSplitter;
    top->addWidget(upper_);
    top->addWidget(properties);
    top->setChildrenCollapsible(false);
    top->setStretchFactor(0, 1);
    top->setSizes({1000, 200});
    addWidget(top);
    addWidget(lower_);
    setChildrenCollapsible(false);
    lowerShare_ = usualLowerShare;
    setSizes({10'000 - lowerShare_, lowerShare_});

    menu.addSeparator();
    static_cast<RecipeView*>(recipe_)->fillMenu(*menu.addMenu("Recipe t&ools"));
    static_cast<NetworkView*>(network_)->fillMenu(*menu.addMenu("Networ&k tools"));
    menu.addMenu("N&et tools")->addActions(net_->tools()->actions());
    menu.addMenu("Conflict&s tools")->addActions(conflicts_->tools()->actions());
    menu.addMenu("Automata tools")->addActions(automata_->tools()->actions());
    menu.addMenu("Anal&ysis tools")->addActions(analysis->tools()->actions());
    menu.addMenu("Compare too&ls")->addActions(compare_->tools()->actions());
    menu.addMenu("Fit tools")->addActions(fit_->tools()->actions());
    menu.addMenu("&Chart tools")->addActions(gantt_->tools()->actions());
    menu.addSeparator();
    menu.addAction(addEnlarger(upper_, lower_, "Enlarge the &upper pane", {"F7"}));
    menu.addAction(addEnlarger(lower_, top, "Enlarge the &lower pane", {"F8"}));
    QAction* showProperties = menu.addAction("P&roperties", {"F4"});
    showProperties->setCheckable(true);
    showProperties->setChecked(true);
    connect(showProperties, &QAction::toggled, properties, &QWidget::setVisible);
    giveCompareRoom(properties, showProperties);

    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testFlag(Change::Contents)) {
            showContents(changes.testFlag(Change::Edit));
        }
    });
    document.listen(Change::File, this, &Workbench::showFile);
}

/// The other panes are about the document's one schedule, so they step aside for a comparison
/// or a fit.
void Workbench::giveCompareRoom(QWidget* properties, QAction* showProperties) {
    QAction* enlarge = enlargers_[upper_];
    connect(upper_, &Pane::currentChanged, this,
            [=, this, wasEnlarged = std::optional<bool>()]() mutable {
                const bool compares =
                    upper_->currentWidget() == compare_ || upper_->currentWidget() == fit_;
                properties->setVisible(showProperties->isChecked() && !compares);
                if (compares) {
                    wasEnlarged = wasEnlarged.value_or(enlarge->isChecked());
                    enlarge->setChecked(true);
                } else if (wasEnlarged) {
                    enlarge->setChecked(*std::exchange(wasEnlarged, std::nullopt));
                }
            });
    connect(compare_, &CompareView::wanted, this, [=, this] {
        present(compare_);
        enlarge->setChecked(true);
    });
    connect(compare_, &CompareView::scheduleWanted, this, [this] { present(gantt_); });
}

void Workbench::addNetTool(QAction* action) {
    net_->tools()->insertAction(net_->tools()->actions().constFirst(), action);
}

void Workbench::addView(Pane* pane, View* view, const QString& title, QMenu& menu,
                        QKeySequence key) {
    key = key.isEmpty() ? QKeySequence("Ctrl+" + QString::number(presenters_.size() + 1)) : key;
    QAction* action = makeAction(this, title, {}, {key}, [=, this] { present(view); });
    presenters_[view] = action;
    menu.addAction(action);
    pane->addView(view, action->iconText());
    pane->setTabToolTip(pane->count() - 1, action->toolTip());
}

QAction* Workbench::addEnlarger(Pane* pane, QWidget* other, const QString& text,
                                const QKeySequence& key) {
    QAction* action = makeAction(this, text, "enlarge", {key}, [=, this] {
        enlargers_[pane == upper_ ? lower_ : upper_]->setChecked(false);
    });
    action->setCheckable(true);
    connect(action, &QAction::toggled, other, &QWidget::setHidden);
    pane->tools()->addAction(action);
    return enlargers_[pane] = action;
}

void Workbench::present(View* view) {
    const bool isUpper = upper_->indexOf(view) >= 0;
    enlargers_[isUpper ? lower_ : upper_]->setChecked(false);
    (isUpper ? upper_ : lower_)->present(view);
}

void Workbench::showFile() {
    if (const auto& contents = document_.contents()) {
        present(contents->is(PlantKind::Network)                   ? network_
                : contents->model || contents->tables() == nullptr ? net_
                                                                   : tables_);
        View* below = contents->model ? gantt_ : problems_;
        if (document_.isDrawn() || !contents->model) {
            // A view that was offered the focus while hidden would take it when it shows.
            enlargers_[upper_]->setChecked(false);
            lower_->setCurrentWidget(below);
        } else {
            present(below);
        }
        if (const int share = lowerShareOf(*contents); std::exchange(lowerShare_, share) != share) {
            setSizes({10'000 - share, share});
        }
    }
}

void Workbench::showContents(bool isEdit) {
    const auto& contents = document_.contents();
    if (!contents) {
        return;
    }
    const bool isRecipes = contents->is(PlantKind::Recipes);
    const bool isNetwork = contents->is(PlantKind::Network);
    for (const auto& [view, applies] :
         {std::pair(tables_, contents->tables() != nullptr), std::pair(recipe_, isRecipes),
          std::pair(conflicts_, isRecipes), std::pair(network_, isNetwork),
          std::pair(automata_, isRecipes || isNetwork)}) {
        upper_->setTabVisible(upper_->indexOf(view), applies);
        presenters_[view]->setVisible(applies);
    }
    upper_->setTabVisible(upper_->indexOf(fit_), document_.isDrawn());
    presenters_[fit_]->setVisible(document_.isDrawn());

    const Problems& problems = contents->problems;
    const int tab = lower_->indexOf(problems_);
    lower_->setTabText(tab, problems.empty() ? QString("Problems")
                                             : QString("Problems (%1)").arg(problems.size()));
    lower_->setTabIcon(
        tab, problems.empty() ? QIcon()
                              : iconOf(hasErrors(problems) ? Severity::Error : Severity::Warning));
    // A reload that breaks the plant, or mends it, is like opening another.
    if (std::exchange(hadModel_, contents->model.has_value()) != contents->model.has_value()) {
        // A drawn net keeps the focus, which may be in the field that caused this.
        if (document_.isDrawn()) {
            lower_->setCurrentWidget(contents->model ? gantt_ : problems_);
        } else if (!isEdit) {
            showFile();
        } else if (contents->model) {
            // A plant is broken for a moment with every new row, so only mending it turns the pane.
            lower_->setCurrentWidget(gantt_);
        }
    }
}

} // namespace batchnet::ui
