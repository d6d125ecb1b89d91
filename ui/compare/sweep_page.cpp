#include "ui/compare/sweep_page.hpp"

#include "core/io/sweep_reports.hpp"
#include "ui/common/file_dialogs.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/compare/gantt_stack.hpp"
#include "ui/compare/sweep_form.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/legend.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QSplitter>
#include <QStyledItemDelegate>
#include <QTableWidget>

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::ui {
namespace {

/// Frames the chosen cell, since a highlight would hide its heat.
class HeatDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyleOptionViewItem plain = option;
        plain.state &= ~(QStyle::State_Selected | QStyle::State_HasFocus);
        QStyledItemDelegate::paint(painter, plain, index);
        if (option.state.testFlag(QStyle::State_Selected)) {
            painter->save();
            painter->setPen(QPen(QColor(0xD55E00), 3, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
            painter->drawRect(QRectF(option.rect).adjusted(1.5, 1.5, -1.5, -1.5));
            painter->restore();
        }
    }
};

} // namespace

SweepPage::SweepPage(Document& document)
    : document_(document), form_(new SweepForm), summary_(plainLabel()), cells_(new QTableWidget),
      note_(plainLabel()), stack_(new GanttStack), legend_(new Legend) {
    cells_->setAccessibleName("Heat map");
    cells_->setFrameShape(QFrame::NoFrame);
    cells_->setItemDelegate(new HeatDelegate(this));
    cells_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    cells_->setSelectionMode(QAbstractItemView::SingleSelection);
    cells_->setTabKeyNavigation(false);
    cells_->setCornerButtonEnabled(false);
    for (QHeaderView* header : {cells_->horizontalHeader(), cells_->verticalHeader()}) {
        header->setSectionResizeMode(QHeaderView::Stretch);
        header->setSectionsClickable(false);
        header->setHighlightSections(false);
    }
    cells_->horizontalHeader()->setMinimumSectionSize(110);
    stack_->setAccessibleName("Schedule of the cell");
    summary_->setMargin(4);
    note_->setMargin(4);

    auto* schedule = new QWidget;
    auto* layout = new QVBoxLayout(schedule);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(note_);
    layout->addWidget(stack_, 1);
    layout->addWidget(legend_);
    auto* parts = new QSplitter(Qt::Vertical);
    parts->addWidget(cells_);
    parts->addWidget(schedule);
    parts->setSizes({4500, 5500});
    layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->setSpacing(2);
    layout->addWidget(form_);
    layout->addWidget(summary_);
    layout->addWidget(parts, 1);
    setFocusProxy(form_);

    connect(form_, &SweepForm::startWanted, this, &SweepPage::start);
    connect(form_, &SweepForm::stopWanted, this, &SweepPage::stop);
    connect(&document, &Document::changed, this, &SweepPage::follow);
    connect(cells_, &QTableWidget::currentCellChanged, this, [this] {
        followsBest_ = false;
        showChosen();
    });
    follow(Change::File);
}

void SweepPage::follow(Changes changes) {
    if (changes.testAnyFlags(Change::File | Change::Contents)) {
        const auto& contents = document_.contents();
        form_->setModel(contents ? contents->model : std::nullopt);
    }
    if (changes.testFlag(Change::File)) {
        running_.abandon();
        sweep_.reset();
        hasSuggested_ = false;
        layOutCells();
    } else if (contents_ != document_.contents()) {
        stop();
    }
    showSummary();
}

void SweepPage::showEvent(QShowEvent* /*event*/) {
    if (!std::exchange(hasSuggested_, true)) {
        form_->suggest(document_.method());
    }
}

void SweepPage::start() {
    const Method& method = form_->method();
    try {
        sweep_ = plannedSweep(method, document_.objective(), form_->axes());
    } catch (const InputError& error) {
        document_.reporting("Could not sweep")(error.problems());
        return;
    }
    contents_ = document_.contents();
    running_.start(
        [this, &method, plan = *sweep_, contents = contents_,
         limits = document_.runOptions()](const Job::Context& context) {
            Sweep sweep = plan;
            RunOptions options = limits;
            options.stop = context.stop;
            runSweep(sweep, *contents->model, method, options,
                     [&](std::size_t position, const SweepCell& cell) {
                         context.post([this, position, cell] {
                             sweep_->cells[position] = cell;
                             showCells();
                         });
                     });
            return [this] { showCells(); };
        },
        [this](const Problems& problems) {
            showCells();
            document_.reporting("Could not sweep")(problems);
        });
    layOutCells();
}

void SweepPage::layOutCells() {
    const QSignalBlocker quiet(cells_);
    followsBest_ = true;
    cells_->clear();
    const auto headingsOf = [this](std::size_t axis) {
        QStringList headings;
        for (const std::string& value : sweep_->axes[axis].values) {
            headings << qt(fmt::format("{} {}", sweep_->axes[axis].name, value));
        }
        return headings;
    };
    const QStringList rows = sweep_ ? headingsOf(0) : QStringList();
    const QStringList columns = !sweep_ ? QStringList()
                                : sweep_->axes.size() > 1
                                    ? headingsOf(1)
                                    : QStringList{qt(nameOf(sweep_->objective))};
    cells_->setRowCount(static_cast<int>(rows.size()));
    cells_->setColumnCount(static_cast<int>(columns.size()));
    cells_->setVerticalHeaderLabels(rows);
    cells_->setHorizontalHeaderLabels(columns);
    for (int row = 0; row < rows.size(); ++row) {
        for (int column = 0; column < columns.size(); ++column) {
            cells_->setItem(row, column, new QTableWidgetItem);
            cells_->item(row, column)->setTextAlignment(Qt::AlignCenter);
        }
    }
    showCells();
}

void SweepPage::showCells() {
    const std::vector<double> heats = sweep_ ? sweep_->heats() : std::vector<double>();
    const std::optional<std::size_t> best = sweep_ ? sweep_->best() : std::nullopt;
    const auto itemAt = [this](std::size_t position) {
        const auto [row, column] = std::div(static_cast<int>(position), cells_->columnCount());
        return cells_->item(row, column);
    };
    for (std::size_t i = 0; i < heats.size(); ++i) {
        const SweepCell& cell = sweep_->cells[i];
        QTableWidgetItem& item = *itemAt(i);
        if (cell.found()) {
            const QColor colour(heatColour(heats[i]));
            QFont lettering = font();
            lettering.setBold(heats[i] == 0);
            item.setFont(lettering);
            item.setBackground(colour);
            item.setForeground(textOn(colour));
        } else if (cell.result) {
            item.setBackground(QBrush(QColor(128, 128, 128, 90), Qt::BDiagPattern));
        }
        const QString text = qt(cellText(cell));
        item.setText(!cell.result  ? (running() ? "…" : "not run")
                     : text == "-" ? "no schedule"
                                   : text);
        item.setToolTip(plainTip(qt(cell.note())));
    }
    if (followsBest_ && best) {
        const QSignalBlocker quiet(cells_);
        cells_->setCurrentItem(itemAt(*best));
    }
    showSummary();
    showChosen();
}

void SweepPage::showChosen() {
    const std::optional<ResultRow> before = std::exchange(chosen_, std::nullopt);
    note_->setText("The objective of each run will fill the table above,\nand the schedule of the "
                   "one that you click will be here.");
    if (sweep_ && cells_->currentItem() != nullptr) {
        const std::size_t position =
            cells_->currentRow() * sweep_->columnCount() + cells_->currentColumn();
        const SweepCell& cell = sweep_->cells[position];
        const std::string name =
            fmt::format("{}, {}", sweep_->method, sweep_->settingsAt(position));
        note_->setText(qt(cell.found() ? cell.note()
                                       : name + ": " + (cell.result ? cell.note() : "not run.")));
        if (cell.found() && before && before->result == cell.result) {
            chosen_ = before;
        } else if (cell.found()) {
            auto contents = contents_;
            if (cell.model) {
                auto changed = std::make_shared<Contents>(*contents_);
                changed->model = cell.model;
                contents = changed;
            }
            chosen_ = {comparedOf(*contents->model, name, *cell.result), contents};
            chosen_->result = cell.result;
            chosen_->method = std::make_shared<const Method>(*findMethod(sweep_->method));
        }
    }
    note_->setVisible(!note_->text().isEmpty() || !chosen_);
    note_->setAlignment(chosen_ ? Qt::AlignLeft : Qt::AlignCenter);
    stack_->setRows(chosen_ ? ResultRows{*chosen_} : ResultRows());
    stack_->setVisible(chosen_.has_value());
    legend_->setVisible(chosen_.has_value());
    if (chosen_) {
        legend_->explain(*chosen_->contents, stack_->layers().front().chart);
    }
    Q_EMIT changed();
}

void SweepPage::showSummary() {
    form_->setRunning(running());
    const bool isOld =
        sweep_ && !running() &&
        (contents_ != document_.contents() || sweep_->objective != document_.objective());
    summary_->setStyleSheet(isOld ? "background: #F0B000; color: black" : "");
    if (!sweep_) {
        summary_->setText(
            "Choose a method and one or two of its settings, and click Sweep. Each run "
            "has the time limit and the other settings under Options.");
    } else if (isOld) {
        summary_->setText(
            "Out of date: the document or the objective has changed since this sweep.");
    } else if (running()) {
        summary_->setText(
            QString("Sweeping: %1 of %2 runs have ended…")
                .arg(std::ranges::count_if(
                    sweep_->cells, [](const SweepCell& cell) { return cell.result != nullptr; }))
                .arg(sweep_->cells.size()));
    } else {
        summary_->setText(
            qt(sweepSummary(*sweep_)) +
            "  ·  Lighter is better, and * is optimal. Click a cell for its schedule.");
    }
}

const ResultRow* SweepPage::selected() const {
    return chosen_ && chosen_->contents == contents_ ? &*chosen_ : nullptr;
}

void SweepPage::exportSweep(bool asPicture) {
    askForTarget(*this, "Export the sweep", qt(contents_->source.name) + "-sweep",
                 asPicture ? QStringList{"PNG (*.png)", "SVG (*.svg)", "PDF (*.pdf)"}
                           : QStringList{"Workbook (*.xlsx)", "CSV (*.csv)", "JSON (*.json)",
                                         "Text (*.txt)"},
                 [this, sweep = *sweep_](const QString& path) {
                     document_.write(path, [=] { writeSweep(sweep, pathOf(path)); });
                 });
}

} // namespace batchnet::ui
