#include "ui/analysis/analysis_view.hpp"

#include "ui/analysis/net_reports.hpp"
#include "ui/analysis/plan_pages.hpp"
#include "ui/analysis/reports.hpp"
#include "ui/analysis/state_canvas.hpp"
#include "ui/analysis/study_pages.hpp"
#include "ui/common/sidebar.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/net_chart.hpp"

#include <QAction>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QToolBar>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr auto none = "There is no schedule yet. The Gantt chart below says why.";

template <typename Id>
int rowOf(const Selection& selection) {
    const Id* id = std::get_if<Id>(&selection);
    return id != nullptr ? static_cast<int>(*id) : -1;
}

int rowOf(const Selection& selection, const std::vector<ResourceId>& rows) {
    const ResourceId* id = std::get_if<ResourceId>(&selection);
    const auto found = id != nullptr ? std::ranges::find(rows, *id) : rows.end();
    return found != rows.end() ? static_cast<int>(found - rows.begin()) : -1;
}

int rowOf(const Selection& selection, const std::vector<Selection>& rows) {
    const auto found = std::ranges::find(rows, selection);
    return found != rows.end() ? static_cast<int>(found - rows.begin()) : -1;
}

template <typename Id>
void selectRowsAs(Grid* grid, Document& document) {
    QObject::connect(grid, &Grid::chosen, &document,
                     [&document](int row) { document.select(static_cast<Id>(row)); });
}

/// Then the pages that count whole tokens do not apply.
bool hasLevels(const Document& document) {
    const auto& contents = document.contents();
    return contents && contents->net() != nullptr && isHybrid(*contents->net());
}

} // namespace

AnalysisView::AnalysisView(Document& document)
    : View(document), list_(new Sidebar), pages_(new QStackedWidget),
      invariants_(addPage("Verification")),
      study_(new StudyPages(
          document, [this](const QString& title) { return addPage(title); }, this)),
      orders_(addPage("Schedule")), resources_(addPage("Resources")), states_(addPage("States")),
      plans_(new PlanPages(
          document, *list_, [this](const QString& title) { return addPage(title); }, this)),
      firings_(addPage("Firings")), timedGraph_(addPage("Timed states")),
      showOnNet_(
          makeAction(this, "Show on the &net", {}, {{"Ctrl+G"}}, [this] { Q_EMIT netWanted(); })),
      count_(makeAction(this, "Count the &timed states", {}, {{"Ctrl+T"}},
                        [this] {
                            list_->setCurrentRow(timedGraph_.index);
                            this->document().countStates();
                            Q_EMIT wanted();
                        })),
      explore_(makeAction(
          this, "E&xplore the states", {}, {{"Ctrl+Shift+X"}},
          [this] {
              list_->setCurrentRow(study_->behaviourIndex());
              this->document().study().explore();
              Q_EMIT wanted();
          },
          "Explore the untimed net's states, within the limits under Options")) {
    setBody(list_->beside(pages_));
    tools()->addActions({explore_, count_, showOnNet_});
    StateCanvas* canvas = study_->stateCanvas();
    addZoomTools([canvas](double factor) { canvas->zoomBy(factor); }, [canvas] { canvas->fit(); });
    const auto offerZoom = [this, canvas] {
        for (QAction* zoom : actions()) {
            zoom->setVisible(pages_->currentWidget() == canvas->parentWidget());
        }
    };
    connect(pages_, &QStackedWidget::currentChanged, this, offerZoom);
    offerZoom();
    invariants_.grid->horizontalHeader()->setStretchLastSection(true);
    connect(list_, &Sidebar::currentRowChanged, pages_, &QStackedWidget::setCurrentIndex);
    list_->setCurrentRow(0);

    selectRowsAs<InvariantId>(invariants_.grid, document);
    connect(orders_.grid, &Grid::chosen, this, [this](int row) {
        this->document().select(courses_.empty() ? static_cast<OrderId>(row) : courses_[row]);
    });
    selectRowsAs<FiringId>(firings_.grid, document);
    connect(resources_.grid, &Grid::chosen, this, [this](int row) {
        this->document().select(units_.empty() ? ordinary_[row] : units_[row]);
    });
    connect(states_.grid, &Grid::chosen, this,
            [this](int row) { this->document().select(valves_[row]); });
    document.listen(Change::Contents, this, &AnalysisView::showPages);
    document.listen(Change::Verification, this, &AnalysisView::showVerification);
    document.listen(Change::Outcome, this, &AnalysisView::showFigures);
    document.listen(Change::Outcome, this, &AnalysisView::showFirings);
    document.listen(Change::Count, this, &AnalysisView::showTimedGraph);
    document.listen(Change::Selected, this, &AnalysisView::followSelection);
}

/// A generated net can be large, so it is studied only once somebody looks.
void AnalysisView::showEvent(QShowEvent* event) {
    View::showEvent(event);
    document().study().begin();
}

void AnalysisView::showDetails() {
    if (const Page* page = plans_->offered()) {
        list_->setCurrentRow(page->index);
        Q_EMIT wanted();
        list_->scrollToItem(list_->currentItem());
        page->grid->setFocus();
    }
}

Page AnalysisView::addPage(const QString& title) {
    const Page page{new QLabel, plainLabel(), new QHBoxLayout, new Grid, pages_->count()};
    page.heading->setTextInteractionFlags(Qt::TextSelectableByMouse);
    page.heading->setMargin(8);
    page.icon->setContentsMargins(8, 0, 0, 0);
    page.icon->hide();
    page.grid->setAccessibleName(title);
    connect(page.grid, &Grid::activated, this, &AnalysisView::netWanted);

    auto* widget = new QWidget;
    widget->setBackgroundRole(QPalette::Base);
    widget->setAutoFillBackground(true);
    auto* layout = new QGridLayout(widget);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(page.icon, 0, 0);
    layout->addWidget(page.heading, 0, 1);
    layout->addLayout(page.controls, 1, 0, 1, 2);
    layout->addWidget(page.grid, 2, 0, 1, 2);
    layout->setColumnStretch(1, 1);
    layout->setRowStretch(2, 1);
    pages_->addWidget(widget);
    list_->addPage(title);
    return page;
}

void AnalysisView::showPages() {
    const auto& contents = document().contents();
    if (!contents || !contents->model) {
        showWhyNoNet();
        return;
    }
    ordinary_.clear();
    valves_.clear();
    for (const ResourceId id : contents->ordinary.ids()) {
        if (contents->ordinary[id]) {
            ordinary_.push_back(id);
        }
        if (!contents->plant()->resources[id].states.empty()) {
            valves_.push_back(id);
        }
    }
    list_->setRowHidden(resources_.index, ordinary_.empty() && !hasUnits(*contents));
    list_->setRowHidden(states_.index, valves_.empty());
    for (int row = invariants_.index + 1; row < orders_.index; ++row) {
        list_->setRowHidden(row, hasLevels(document()));
    }
    list_->setRowHidden(timedGraph_.index, hasLevels(document()));
    if (list_->currentItem()->isHidden()) {
        list_->setCurrentRow(0);
    }
    showBody();
}

void AnalysisView::showVerification() {
    const auto& contents = document().contents();
    const auto& verification = document().verification();
    explore_->setEnabled(verification != nullptr && !hasLevels(document()));
    if (isVisible()) {
        document().study().begin();
    }
    invariants_.icon->setVisible(verification != nullptr);
    invariants_.fill(verification ? invariantSheet(contents, verification) : Sheet());
    if (verification) {
        invariants_.icon->setPixmap(
            iconNamed(verification->passed() ? "passed" : "error").pixmap(20));
        invariants_.heading->setText(verdictOf(*contents, *verification));
    } else if (contents && contents->model) {
        invariants_.heading->setText(contents->net() != nullptr ? "Verifying the net…"
                                                                : qt(contents->model->whyNoNet()));
    }
}

void AnalysisView::showFigures() {
    const bool hasUsage = document().schedule() != nullptr;
    orders_.fill(hasUsage ? orderSheet(document().contents(), document().outcome()) : Sheet());
    resources_.fill(hasUsage ? resourceSheet(document().contents(), document().outcome(), ordinary_)
                             : Sheet());
    states_.fill(hasUsage ? stateSheet(document().contents(), document().outcome(), valves_)
                          : Sheet());

    QStringList figures;
    for (const auto& [name, value] : figuresOf(document())) {
        figures << qt(name).append(" " + qt(value)).replace(' ', QChar::Nbsp);
    }
    orders_.heading->setText(figures.empty() ? none : figures.join("   ·   "));
    resources_.heading->setText(
        hasUsage ? "Each row adds up to the makespan, " +
                       qt(withUnit(document(), document().found()->makespan.toString())) +
                       ". Where the capacity is above 1, the times are averages over its units."
                 : none);
    states_.heading->setText(hasUsage ? "How long the operations need each valve and tank in each "
                                        "state, and how often it must change from one to another."
                                      : none);
    courses_.clear();
    units_.clear();
    if (document().found() != nullptr && !hasUsage) {
        showNetFigures();
    }
}

void AnalysisView::showNetFigures() {
    const Result& result = *document().found();
    LinkedSheet courses = courseSheet(*document().contents(), result);
    LinkedSheet units = unitSheet(*document().contents(), result);
    orders_.fill(std::move(courses.sheet));
    resources_.fill(std::move(units.sheet));
    courses_ = std::move(courses.subjects);
    units_ = std::move(units.subjects);
    resources_.heading->setText(QString("Each row adds up to the %1, %2.")
                                    .arg(result.hybrid ? "horizon" : "makespan",
                                         qt(withUnit(document(), result.makespan.toString()))));
}

void AnalysisView::showFirings() {
    const auto& contents = document().contents();
    const auto& outcome = document().outcome();
    const bool hasFirings = document().found() != nullptr && contents->net() != nullptr;
    firings_.fill(hasFirings ? firingSheet(contents, outcome) : Sheet());
    QString text = document().found() != nullptr ? qt(contents->model->whyNoNet()) : none;
    if (hasFirings) {
        text = qt("The timed firing sequence has " +
                  counted(outcome->result.firings.size(), "firing") + ".");
    }
    firings_.heading->setText((text + " " + (outcome ? searchOf(outcome->result) : "")).trimmed());
}

void AnalysisView::showTimedGraph() {
    const auto& contents = document().contents();
    const auto& size = document().timedGraph();
    const bool hasNet = contents && contents->net() != nullptr;
    count_->setEnabled(hasNet && !hasLevels(document()) && !document().counting());
    timedGraph_.fill(size ? timedGraphSheet(*size) : Sheet());
    if (!hasNet) {
        timedGraph_.heading->setText(contents && contents->model ? qt(contents->model->whyNoNet())
                                                                 : "");
        return;
    }
    QString text = "The timed extended reachability graph, under " +
                   qt(nameOf(contents->net()->durations)) + " durations";
    if (!size) {
        text += document().counting() ? ", is being counted…"
                                      : ", can be large, so it is counted on request (Ctrl+T).";
    } else if (size->cutBecause.empty()) {
        text += ".";
    } else {
        text += ", is cut. " + qt(size->cutBecause) + " The limits are under Options (Ctrl+,).";
    }
    timedGraph_.heading->setText(text);
}

void AnalysisView::followSelection() {
    const Selection& selection = document().selection();
    invariants_.grid->showCell(rowOf<InvariantId>(selection));
    orders_.grid->showCell(courses_.empty() ? rowOf<OrderId>(selection)
                                            : rowOf(selection, courses_));
    resources_.grid->showCell(units_.empty() ? rowOf(selection, ordinary_)
                                             : rowOf(selection, units_));
    states_.grid->showCell(rowOf(selection, valves_));
    firings_.grid->showCell(rowOf<FiringId>(selection));
    const Highlight& highlight = document().highlight();
    showOnNet_->setEnabled(!highlight.places.empty() || !highlight.transitions.empty());
}

} // namespace batchnet::ui
