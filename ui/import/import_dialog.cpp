#include "ui/import/import_dialog.hpp"

#include "core/plant/column_help.hpp"
#include "ui/common/grid.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/problems/problem_sheet.hpp"

#include <QBoxLayout>
#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>
#include <QTableWidget>
#include <QTreeWidget>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr int widestPreviewColumn = 260;
constexpr int longestPreviewText = 200;

void addChoice(QComboBox& box, const QString& text, std::string_view name, std::string_view help) {
    box.addItem(text, qt(name));
    box.setItemData(box.count() - 1, plainTip(qt(help)), Qt::ToolTipRole);
}

std::string choiceIn(const QComboBox& box) {
    return box.currentData().toString().toStdString();
}

const SheetPreview* sheetOfProblem(const ImportPreview& preview, const Problem& problem) {
    const auto sheet = std::ranges::find(preview.sheets, problem.table, &SheetPreview::table);
    return problem.table.empty() || sheet == preview.sheets.end() ? nullptr : &*sheet;
}

/// Where a problem is among a sheet's first rows and its headings; -1 for neither.
std::pair<int, int> cellOfProblem(const SheetPreview& sheet, const Problem& problem) {
    const auto row = std::ranges::find(sheet.rows, problem.row, &Table::Row::number);
    const auto column = std::ranges::find(sheet.columns, problem.column);
    if (problem.table != sheet.table || problem.column.empty() || row == sheet.rows.end() ||
        column == sheet.columns.end()) {
        return {-1, -1};
    }
    // The first row holds the choices.
    return {static_cast<int>(row - sheet.rows.begin()) + 1,
            static_cast<int>(column - sheet.columns.begin())};
}

} // namespace

ImportDialog::ImportDialog(QString path, std::shared_ptr<const ImportPreview> preview,
                           QWidget* parent)
    : QDialog(parent), path_(std::move(path)), preview_(std::move(preview)),
      sheets_(new QTreeWidget), table_(new QComboBox), tableHelp_(plainLabel()),
      rows_(new QTableWidget), verdict_(plainLabel()), problemList_(new Grid) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Import " + QFileInfo(path_).fileName());
    resize(1060, 620);

    sheets_->setAccessibleName("Sheets");
    sheets_->setHeaderLabels({"Sheet or file", "Table"});
    sheets_->setRootIsDecorated(false);
    sheets_->setColumnWidth(0, 150);
    for (const SheetPreview& sheet : preview_->sheets) {
        auto* item =
            new QTreeWidgetItem(sheets_, {qt(sheet.name) + (sheet.isHidden ? " (hidden)" : "")});
        item->setToolTip(0, plainTip(item->text(0)));
    }
    auto* top = new QSplitter;
    top->addWidget(sheets_);
    top->addWidget(makeSheetPane());
    top->setChildrenCollapsible(false);
    top->setStretchFactor(1, 1);
    top->setSizes({270, 770});

    problemList_->setAccessibleName("Import problems");
    problemList_->setFrameShape(QFrame::StyledPanel);
    problemList_->horizontalHeader()->setStretchLastSection(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton("&Import", QDialogButtonBox::AcceptRole);
    copyFlags_ = buttons->addButton("Copy as &flags", QDialogButtonBox::ResetRole);
    copyFlags_->setToolTip("Copy these choices as flags for the command line");

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(
        plainLabel("Check which table each sheet is, and which column each heading is. "
                   "The result is a new plant; your files stay as they are."));
    layout->addWidget(top, 5);
    layout->addWidget(verdict_);
    layout->addWidget(problemList_, 2);
    layout->addWidget(buttons);
    import_->setDefault(true);

    const auto used =
        std::ranges::find_if(preview_->sheets, [](auto& each) { return !each.table.empty(); });
    sheets_->setCurrentItem(sheets_->topLevelItem(
        used == preview_->sheets.end() ? 0 : static_cast<int>(used - preview_->sheets.begin())));
    connect(sheets_, &QTreeWidget::currentItemChanged, this, &ImportDialog::showSheet);
    connect(problemList_, &Grid::chosen, this, [this](int row) { jumpTo(problems_[row]); });
    connect(copyFlags_, &QPushButton::clicked, this,
            [this] { QGuiApplication::clipboard()->setText(qt(flagsOf(preview_->mapping))); });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    showPreview();
}

QWidget* ImportDialog::makeSheetPane() {
    table_->setAccessibleName("Table");
    table_->setMaxVisibleItems(20);
    addChoice(*table_, "(leave out)", "", "");
    for (const std::string_view name : tableNames()) {
        addChoice(*table_, qt(name), name, helpOn(name));
    }
    connect(table_, &QComboBox::activated, this, [this] { chooseTable(choiceIn(*table_)); });
    auto* caption = new QLabel("&Read as");
    caption->setBuddy(table_);
    auto* choice = new QHBoxLayout;
    choice->addWidget(caption);
    choice->addWidget(table_);
    choice->addWidget(tableHelp_, 1);

    rows_->setAccessibleName("First rows");
    rows_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    rows_->setSelectionMode(QAbstractItemView::SingleSelection);
    rows_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    rows_->setTabKeyNavigation(false);
    rows_->setWordWrap(false);
    rows_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);

    auto* pane = new QWidget;
    auto* layout = new QVBoxLayout(pane);
    layout->setContentsMargins({});
    layout->addLayout(choice);
    layout->addWidget(rows_);
    return pane;
}

const SheetPreview* ImportDialog::currentSheet() const {
    const int index = sheets_->currentIndex().row();
    return index >= 0 && index < std::ssize(preview_->sheets) ? &preview_->sheets[index] : nullptr;
}

void ImportDialog::chooseTable(const std::string& table) {
    // What is on show counts as chosen, so that one choice does not upset the others.
    for (const SheetPreview& sheet : preview_->sheets) {
        if (!sheet.table.empty()) {
            chosen_.tables.try_emplace(sheet.name, sheet.table);
        }
    }
    std::string& own = chosen_.tables[currentSheet()->name];
    if (own == table) {
        return;
    }
    chosen_.columns.erase(own);
    chosen_.columns.erase(table);
    for (auto& [name, other] : chosen_.tables) {
        other = other == table ? "" : other;
    }
    own = table;
    readAgain();
}

void ImportDialog::chooseColumn(std::size_t heading, const std::string& column) {
    const SheetPreview& sheet = *currentSheet();
    chosen_.tables.try_emplace(sheet.name, sheet.table);
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        if (i != heading && choiceIn(*columns_[i]) == column) {
            columns_[i]->setCurrentIndex(0);
        }
        chosen_.columns[sheet.table][sheet.headings[i]] = choiceIn(*columns_[i]);
    }
    chosen_.columns[sheet.table][sheet.headings[heading]] = column;
    readAgain();
}

void ImportDialog::readAgain() {
    import_->setEnabled(false);
    verdict_->setText("Reading…");
    reading_.start(
        [this, file = pathOf(path_), chosen = chosen_](const Job::Context&) {
            return [this,
                    preview = std::make_shared<const ImportPreview>(previewImport(file, chosen))] {
                preview_ = preview;
                showPreview();
            };
        },
        [this](const Problems& problems) {
            showProblems(problems);
            verdict_->setText("The file can no longer be read.");
        });
}

void ImportDialog::showPreview() {
    const Problems& problems = preview_->problems;
    for (int i = 0;
         i < std::min<qsizetype>(sheets_->topLevelItemCount(), std::ssize(preview_->sheets)); ++i) {
        const std::string& table = preview_->sheets[i].table;
        const bool isWrong = std::ranges::any_of(problems, [&](const Problem& problem) {
            return problem.table == table && problem.severity == Severity::Error;
        });
        QTreeWidgetItem& item = *sheets_->topLevelItem(i);
        item.setText(1, table.empty() ? "–" : qt(table));
        item.setIcon(1, table.empty() ? QIcon()
                        : isWrong     ? iconOf(Severity::Error)
                                      : iconNamed("passed"));
    }
    showProblems(problems);
    showSheet();
    const auto errors = std::ranges::count(problems, Severity::Error, &Problem::severity);
    verdict_->setText(!preview_->source  ? "The sheets cannot be read as tables yet:"
                      : errors > 0       ? qt("The plant has " + counted(errors, "error") +
                                              ". You can import it as it is, and mend it in the tables.")
                      : problems.empty() ? "The plant is complete, and no problems were found."
                                         : "The plant is complete, but look at the warnings.");
    import_->setEnabled(preview_->source.has_value());
    copyFlags_->setEnabled(preview_->mapping != Mapping());
}

void ImportDialog::showSheet() {
    static const SheetPreview none;
    const SheetPreview& sheet = currentSheet() != nullptr ? *currentSheet() : none;
    table_->setEnabled(currentSheet() != nullptr);
    table_->setCurrentIndex(std::max(table_->findData(qt(sheet.table)), 0));
    tableHelp_->setText(qt(counted(sheet.rowCount, "row") + ". ") + qt(helpOn(sheet.table)));

    QStringList headings;
    std::ranges::transform(sheet.headings, std::back_inserter(headings), qt);
    const QString identity = (headings + QStringList{qt(sheet.name), qt(sheet.table)}).join('\n');
    const bool isNew = std::exchange(shownSheet_, identity) != identity;
    if (isNew) {
        columns_.clear();
        rows_->clear();
        rows_->setColumnCount(static_cast<int>(headings.size()));
        rows_->setHorizontalHeaderLabels(headings);
    }
    showRows(sheet);
    for (int i = 0; isNew && i < headings.size(); ++i) {
        auto* box = columns_.emplace_back(new QComboBox);
        box->setAccessibleName("Column of " + headings[i]);
        box->setEnabled(!sheet.table.empty());
        addChoice(*box, "(ignore)", "", "");
        for (const Column& column : knownColumns(sheet.table)) {
            addChoice(*box, qt(column.name) + (column.required ? " *" : ""), column.name,
                      (column.required ? "Required. " : "") +
                          std::string(helpOn(sheet.table, column.name)));
        }
        connect(box, &QComboBox::activated, this,
                [this, box, i] { chooseColumn(i, choiceIn(*box)); });
        rows_->setCellWidget(0, i, box);
        setTabOrder(i == 0 ? table_ : columns_[i - 1], box);
        rows_->setRowHeight(0, box->sizeHint().height() + 2);
        rows_->resizeColumnToContents(i);
        rows_->setColumnWidth(i, std::min(rows_->columnWidth(i) + 8, widestPreviewColumn));
    }
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        columns_[i]->setCurrentIndex(std::max(columns_[i]->findData(qt(sheet.columns[i])), 0));
    }
}

void ImportDialog::showRows(const SheetPreview& sheet) {
    QStringList numbers{""};
    rows_->setRowCount(static_cast<int>(sheet.rows.size()) + 1);
    for (const Table::Row& row : sheet.rows) {
        for (int i = 0; i < std::ssize(row.cells); ++i) {
            auto* item = new QTableWidgetItem(qt(row.cells[i]).left(longestPreviewText));
            if (sheet.columns[i].empty()) {
                item->setForeground(ink(palette(), 0.55));
            }
            rows_->setItem(static_cast<int>(numbers.size()), i, item);
        }
        numbers << QString::number(row.number);
    }
    rows_->setVerticalHeaderLabels(numbers);
    for (const Problem& problem : problems_) {
        if (const auto [row, column] = cellOfProblem(sheet, problem); row > 0) {
            rows_->item(row, column)->setIcon(iconOf(problem.severity));
            rows_->item(row, column)
                ->setToolTip(plainTip(qt(problem.cause + " " + problem.remedy)));
        }
    }
}

void ImportDialog::showProblems(const Problems& problems) {
    problems_ = problems;
    problemList_->setVisible(!problems.empty());
    problemList_->setSheet(sheetOfProblems(std::make_shared<const Problems>(problems)));
}

void ImportDialog::jumpTo(const Problem& problem) {
    if (const SheetPreview* sheet = sheetOfProblem(*preview_, problem)) {
        sheets_->setCurrentItem(
            sheets_->topLevelItem(static_cast<int>(sheet - preview_->sheets.data())));
        const auto [row, column] = cellOfProblem(*sheet, problem);
        rows_->setCurrentCell(row, column);
    }
}

} // namespace batchnet::ui
