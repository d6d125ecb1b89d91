#include "ui/analysis/analysis_view.hpp"

#include "ui/analysis/reports.hpp"
#include "ui/common/sidebar.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"

#include <QAction>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QToolBar>

namespace batchnet::ui {
namespace {

template <typename Id>
int rowOf(const Selection& selection) {
    const Id* id = std::get_if<Id>(&selection);
    return id != nullptr ? static_cast<int>(*id) : -1;
}

template <typename Id>
void selectRowsAs(Grid* grid, Document& document) {
    QObject::connect(grid, &Grid::chosen, &document,
                     [&document](int row) { document.select(static_cast<Id>(row)); });
}

void fill(Grid* grid, Sheet sheet) {
    grid->setVisible(sheet.rowCount > 0);
    grid->setSheet(std::move(sheet));
}

} // namespace

AnalysisView::AnalysisView(Document& document)
    : View(document), list_(new Sidebar), pages_(new QStackedWidget),
      invariants_(addPage("Verification")), orders_(addPage("Schedule")),
      resources_(addPage("Resources")),
      showOnNet_(
          makeAction(this, "Show on the &net", {}, {{"Ctrl+G"}}, [this] { Q_EMIT netWanted(); })) {
    setBody(list_->beside(pages_));
    tools()->addAction(showOnNet_);
    invariants_.grid->horizontalHeader()->setStretchLastSection(true);
    connect(list_, &Sidebar::currentRowChanged, pages_, &QStackedWidget::setCurrentIndex);
    list_->setCurrentRow(0);

    selectRowsAs<InvariantId>(invariants_.grid, document);
    selectRowsAs<OrderId>(orders_.grid, document);
    selectRowsAs<ResourceId>(resources_.grid, document);
    document.listen(Change::Contents, this, &AnalysisView::showPages);
    document.listen(Change::Verification, this, &AnalysisView::showVerification);
    document.listen(Change::Outcome, this, &AnalysisView::showFigures);
    document.listen(Change::Selected, this, &AnalysisView::followSelection);
}

AnalysisView::Page AnalysisView::addPage(const QString& title) {
    const Page page{new QLabel, plainLabel(), new Grid};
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
    layout->addWidget(page.grid, 1, 0, 1, 2);
    layout->setColumnStretch(1, 1);
    layout->setRowStretch(1, 1);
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
    constexpr int resourcesPage = 2;
    list_->setRowHidden(resourcesPage, contents->plant() == nullptr);
    if (list_->currentItem()->isHidden()) {
        list_->setCurrentRow(0);
    }
    showBody();
}

void AnalysisView::showVerification() {
    const auto& contents = document().contents();
    const auto& verification = document().verification();
    invariants_.icon->setVisible(verification != nullptr);
    fill(invariants_.grid, verification ? invariantSheet(contents, verification) : Sheet());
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
    fill(orders_.grid,
         hasUsage ? orderSheet(document().contents(), document().outcome()) : Sheet());
    fill(resources_.grid,
         hasUsage ? resourceSheet(document().contents(), document().outcome()) : Sheet());

    QStringList figures;
    for (const auto& [name, value] : figuresOf(document())) {
        figures << qt(name).append(" " + qt(value)).replace(' ', QChar::Nbsp);
    }
    const QString none = "There is no schedule yet. The Gantt chart below says why.";
    orders_.heading->setText(figures.empty() ? none : figures.join("   ·   "));
    resources_.heading->setText(
        hasUsage ? "Each row adds up to the makespan, " +
                       qt(withUnit(document(), document().found()->makespan.toString())) +
                       ". Where the capacity is above 1, the times are averages over its units."
                 : none);
}

void AnalysisView::followSelection() {
    const Selection& selection = document().selection();
    invariants_.grid->showCell(rowOf<InvariantId>(selection));
    orders_.grid->showCell(rowOf<OrderId>(selection));
    resources_.grid->showCell(rowOf<ResourceId>(selection));
    const Highlight& highlight = document().highlight();
    showOnNet_->setEnabled(!highlight.places.empty() || !highlight.transitions.empty());
}

} // namespace batchnet::ui
