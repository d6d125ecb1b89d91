#include "ui/compare/compare_pages.hpp"

#include "ui/common/plot.hpp"
#include "ui/common/sidebar.hpp"
#include "ui/common/theme.hpp"
#include "ui/compare/difference_pane.hpp"
#include "ui/compare/gantt_stack.hpp"
#include "ui/compare/result_plots.hpp"
#include "ui/compare/sweep_page.hpp"
#include "ui/compare/tick_palette.hpp"
#include "ui/gantt/legend.hpp"

#include <QGridLayout>
#include <QHeaderView>
#include <QListView>
#include <QScrollArea>
#include <QSplitter>
#include <QStackedWidget>
#include <QStyledItemDelegate>
#include <QTableView>

#include <algorithm>

namespace batchnet::ui {
namespace {

QGridLayout* tightGrid(QWidget* parent) {
    auto* grid = new QGridLayout(parent);
    grid->setContentsMargins({});
    grid->setSpacing(1);
    return grid;
}

QWidget* scrolling(QWidget* charts) {
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setWidgetResizable(true);
    area->setWidget(charts);
    return area;
}

class TickDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        option->palette = tickPalette(option->palette);
    }
};

bool anyHas(const ResultRows& rows, Measure measure) {
    return std::ranges::any_of(rows,
                               [&](const ResultRow& row) { return row.scores.contains(measure); });
}

} // namespace

ComparePages::ComparePages(ResultsModel& model, SweepPage* sweep)
    : model_(model), sweep_(sweep), sidebar_(new Sidebar), pages_(new QStackedWidget),
      table_(new QTableView), ticks_(new QListView), overviewCharts_(new QWidget),
      sortedBars_(new Plot("Bar chart")), tradeOff_(new Plot("Trade-off")),
      seeds_(new Plot("Box plot")), load_(new Plot("Work in progress")),
      stackPage_(new QSplitter(Qt::Vertical)), stack_(new GanttStack), legend_(new Legend),
      difference_(new DifferencePane) {
    const auto addPage = [this](const QString& title, QWidget* page) {
        sidebar_->addPage(title);
        pages_->addWidget(page);
    };
    addPage("Table", makeOverview());
    addPage("Bar charts", scrolling(makeBars()));
    addPage("Seeds", seeds_);
    addPage("Work in progress", load_);
    addPage("Gantt charts", makeStack());
    addPage("Sweep", sweep_);
    sidebar_->setAccessibleName("Pages of the comparison");
    sidebar_->setFixedHeight(sidebar_->count() * sidebar_->sizeHintForRow(0) + 6);
    sidebar_->setCurrentRow(0);

    ticks_->setAccessibleName("Results to show");
    ticks_->setFrameShape(QFrame::NoFrame);
    ticks_->setFixedWidth(sidebar_->width());
    ticks_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    ticks_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
    ticks_->setSpacing(1);
    ticks_->setIconSize({14, 14});
    ticks_->setItemDelegate(new TickDelegate(this));
    ticks_->setModel(&model);
    ticks_->setSelectionModel(table_->selectionModel());
    ticks_->setSelectionBehavior(QAbstractItemView::SelectRows);

    QGridLayout* grid = tightGrid(this);
    grid->setSpacing(3);
    grid->addWidget(sidebar_, 0, 0, Qt::AlignTop);
    grid->addWidget(ticks_, 1, 0);
    grid->addWidget(pages_, 0, 1, 2, 1);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(1, 1);
    setFocusProxy(sidebar_);

    connect(sidebar_, &Sidebar::currentRowChanged, this, [this](int page) {
        pages_->setCurrentIndex(page);
        ticks_->setVisible(pageApart() == nullptr);
        showCharts();
        Q_EMIT focusChanged();
    });
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &ComparePages::focusChanged);
    connect(sweep_, &SweepPage::changed, this, &ComparePages::focusChanged);
    connect(&model, &ResultsModel::shownChanged, this, &ComparePages::follow);
    // Rows may arrive faster than the charts are worth drawing.
    redraw_.setSingleShot(true);
    redraw_.setInterval(60);
    connect(&redraw_, &QTimer::timeout, this, &ComparePages::showCharts);
}

QWidget* ComparePages::makeOverview() {
    table_->setAccessibleName("Results");
    table_->setItemDelegate(new TickDelegate(this));
    table_->setModel(&model_);
    table_->setFrameShape(QFrame::NoFrame);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->setAlternatingRowColors(true);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    table_->setIconSize({14, 14});
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setMinimumSectionSize(0);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->setSortingEnabled(true);
    connect(table_, &QTableView::doubleClicked, this, &ComparePages::rowActivated);

    QGridLayout* charts = tightGrid(overviewCharts_);
    charts->addWidget(sortedBars_, 0, 0);
    charts->addWidget(tradeOff_, 0, 1);
    auto* page = new QSplitter(Qt::Vertical);
    page->addWidget(table_);
    page->addWidget(scrolling(overviewCharts_));
    page->setSizes({4900, 5100});
    return page;
}

QWidget* ComparePages::makeBars() {
    auto* page = new QWidget;
    QGridLayout* grid = tightGrid(page);
    for (const Measure measure :
         {Measure::Makespan, Measure::Completion, Measure::Tardiness, Measure::LateOrders,
          Measure::Utilisation, Measure::Changeover, Measure::Throughput, Measure::Cost}) {
        // The last two share the room of figures that their models lack.
        const auto position = static_cast<int>(bars_.size() % 6);
        bars_.emplace_back(measure, new Plot(QString("Bars of ") + infoOf(measure).key));
        grid->addWidget(bars_.back().second, position / 3, position % 3);
    }
    return page;
}

QWidget* ComparePages::makeStack() {
    auto* charts = new QWidget;
    QGridLayout* grid = tightGrid(charts);
    grid->addWidget(stack_, 0, 0);
    grid->addWidget(legend_, 1, 0);
    grid->setRowStretch(0, 1);
    stackPage_->addWidget(charts);
    stackPage_->addWidget(difference_);
    stackPage_->setChildrenCollapsible(false);
    difference_->hide();
    connect(difference_, &DifferencePane::dismissed, this, &ComparePages::hideDifference);
    return stackPage_;
}

const ResultRow* ComparePages::selected() const {
    if (showsSweep()) {
        return sweep_->selected();
    }
    const QModelIndexList cells = table_->selectionModel()->selectedIndexes();
    return cells.empty() || pageApart() != nullptr ? nullptr
                                                   : &model_.rows().at(cells.front().row());
}

void ComparePages::sortBy(Measure measure) {
    table_->sortByColumn(ResultsModel::columnOf(measure),
                         infoOf(measure).moreIsBetter ? Qt::DescendingOrder : Qt::AscendingOrder);
}

bool ComparePages::showsStack() const {
    return pages_->currentWidget() == stackPage_;
}

bool ComparePages::showsSweep() const {
    return pages_->currentWidget() == sweep_;
}

void ComparePages::addPageApart(const QString& title, QWidget* page) {
    sidebar_->addPage(title);
    sidebar_->setFixedHeight(sidebar_->height() + sidebar_->sizeHintForRow(0));
    pages_->addWidget(page);
}

QWidget* ComparePages::pageApart() const {
    return pages_->currentIndex() >= pages_->indexOf(sweep_) ? pages_->currentWidget() : nullptr;
}

void ComparePages::turnTo(QWidget* page) {
    sidebar_->setCurrentRow(pages_->indexOf(page));
}

void ComparePages::showSweep(bool shows) {
    if (shows || pageApart() != nullptr) {
        sidebar_->setCurrentRow(shows ? pages_->indexOf(sweep_) : 0);
    }
}

GanttStack& ComparePages::stack() const {
    GanttStack* own = pageApart() != nullptr ? pageApart()->findChild<GanttStack*>() : nullptr;
    return own != nullptr ? *own : *stack_;
}

void ComparePages::follow() {
    fitColumns();
    if (!redraw_.isActive()) {
        redraw_.start();
    }
}

void ComparePages::showEvent(QShowEvent* /*event*/) {
    showCharts();
}

void ComparePages::fitColumns() {
    constexpr int widestName = 220;
    for (const MeasureInfo& info : measures()) {
        table_->setColumnHidden(ResultsModel::columnOf(info.measure),
                                !anyHas(model_.rows(), info.measure));
    }
    const int note = model_.columnCount({}) - 1;
    for (int column = 0; column < note; ++column) {
        table_->resizeColumnToContents(column);
    }
    // It takes the room that is left, and a note that is cut short has a tooltip.
    table_->horizontalHeader()->setSectionResizeMode(note, QHeaderView::Stretch);
    table_->setColumnWidth(0, std::min(table_->columnWidth(0) + 8, widestName));
}

void ComparePages::showCharts() {
    redraw_.stop();
    if (!isVisible()) {
        return;
    }
    const auto rows = std::make_shared<const ResultRows>(model_.rows());
    const ResultRows ticked = model_.ticked();
    const Measure sorted =
        ResultsModel::measureAt(table_->horizontalHeader()->sortIndicatorSection())
            .value_or(Measure::Makespan);
    // In less room, the bars would lose their names.
    const int barsHeight = 50 + static_cast<int>(rows->size()) * fontMetrics().height();
    sortedBars_->setMinimumHeight(barsHeight);
    sortedBars_->setDrawer([=](Plot& plot) { drawBars(plot, *rows, sorted); });
    tradeOff_->setDrawer([=](Plot& plot) { drawTradeOff(plot, *rows); });
    for (const auto& [measure, bars] : bars_) {
        bars->setDrawer([rows, shown = measure](Plot& plot) { drawBars(plot, *rows, shown); });
        bars->setMinimumHeight(barsHeight);
        bars->setVisible(anyHas(*rows, measure) ||
                         (measure == Measure::Makespan && !anyHas(*rows, Measure::Throughput)));
    }
    seeds_->setDrawer([=](Plot& plot) { drawSeeds(plot, *rows); });
    load_->setDrawer([=](Plot& plot) { drawWorkInProgress(plot, ticked); });
    if (!showsStack()) {
        return;
    }
    const auto resultOf = [](const GanttStack::Layer& layer) { return layer.row.result; };
    if (!std::ranges::is_permutation(stack_->layers(), ticked, {}, resultOf,
                                     [](const ResultRow& row) { return row.result; }) &&
        !difference_->isHidden()) {
        hideDifference();
    }
    stack_->setRows(ticked);
    legend_->setVisible(!ticked.empty());
    if (!ticked.empty()) {
        legend_->explain(*ticked.front().contents, stack_->layers().front().chart);
    }
}

void ComparePages::hideDifference() {
    difference_->hide();
    stack_->unpin();
}

void ComparePages::showDifference(const std::optional<Difference>& difference,
                                  const QString& summary) {
    sidebar_->setCurrentRow(pages_->indexOf(stackPage_));
    showCharts();
    difference_->explain(difference, summary);
    difference_->show();
    stackPage_->setSizes({7000, difference ? 3000 : 1});
    if (difference && !stack_->layers().empty()) {
        stack_->goTo(*difference);
    }
}

Printable ComparePages::picture() {
    showCharts();
    GanttStack* charts = &stack();
    const bool stacks = (showsStack() || charts != stack_) && !charts->layers().empty();
    QWidget* page = pages_->currentIndex() == 0 ? overviewCharts_ : pages_->currentWidget();
    if (const auto* area = qobject_cast<QScrollArea*>(page)) {
        page = area->widget();
    }
    QWidget* part = stacks ? page->findChild<Legend*>() : page;
    const int above = stacks ? charts->wholeSize().height() : 0;
    const QSize size = part->size().grownBy({0, above, 0, 0}).expandedTo({1, 1});
    return {"Comparison", size, [=](QPainter& painter) {
                painter.fillRect(QRect(QPoint(), size), lightPalette().base());
                if (stacks) {
                    charts->paintWhole(painter, lightPalette());
                }
                part->setPalette(lightPalette());
                part->render(&painter, {0, above}, {}, QWidget::DrawChildren);
                part->setPalette({});
            }};
}

} // namespace batchnet::ui
