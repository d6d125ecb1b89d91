#include "ui/tables/tables_view.hpp"

#include "core/plant/column_help.hpp"
#include "core/plant/tables_patch.hpp"
#include "ui/common/sidebar.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"
#include "ui/tables/formula_page.hpp"
#include "ui/tables/matrix_model.hpp"
#include "ui/tables/sheet_view.hpp"
#include "ui/tables/table_commands.hpp"
#include "ui/tables/table_model.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QScopedValueRollback>
#include <QToolBar>

#include <algorithm>

namespace batchnet::ui {
namespace {

std::optional<Severity> worstIn(const Problems& problems, const std::string& table) {
    std::optional<Severity> mark;
    for (const Problem& problem : problems) {
        if (problem.table == table && mark != Severity::Error) {
            mark = problem.severity;
        }
    }
    return mark;
}

} // namespace

TablesView::TablesView(Document& document)
    : View(document), list_(new Sidebar), stack_(new QStackedWidget),
      model_(new TableModel(document, this)), matrixModel_(new MatrixModel(document, this)),
      table_(new SheetView(model_)), matrix_(new SheetView(matrixModel_)),
      tree_(new FormulaPage(document)),
      commands_(new TableCommands(document, *model_, *table_, *matrix_, *this)),
      matrixPage_(new QWidget), subjectLabel_(new QLabel), subject_(new QComboBox),
      filter_(new QLineEdit), hintIcon_(new QLabel), hint_(plainLabel()) {
    for (const std::string_view name : tableNames()) {
        pages_.push_back({std::string(name)});
        if (name == "bom" || name == "precedences" || name == "changeovers") {
            pages_.push_back(
                {std::string(name), name == "bom" ? Page::Form::Tree : Page::Form::Matrix});
        }
    }
    makeBody();
    addTools();
    for (SheetView* each : {table_, matrix_}) {
        connect(each, &Grid::chosen, this, [this, each](int row, int column) {
            const QModelIndex cell = each->cells().index(row, column);
            if (cell.isValid()) {
                select(each->cells().placeOf(cell));
            }
        });
        connect(each->selectionModel(), &QItemSelectionModel::currentChanged, this,
                &TablesView::showCurrentHint);
        connect(&each->cells(), &CellModel::marked, this, &TablesView::showCurrentHint);
    }
    connect(list_, &Sidebar::currentRowChanged, this, &TablesView::showPage);
    connect(subject_, &QComboBox::activated, this, &TablesView::showMatrix);
    connect(tree_, &FormulaPage::remarked, this, [this](const QString& text) { showHint({text}); });
    connect(tree_, &FormulaPage::cellWanted, this, &TablesView::showCell);
    connect(&document, &Document::changed, this, &TablesView::follow);
}

QMenu& TablesView::menu() const {
    return commands_->menu();
}

void TablesView::makeBody() {
    for (const Page& each : pages_) {
        list_->addPage(each.form == Page::Form::Tree ? "    as a tree" : "    as a matrix");
        list_->item(list_->count() - 1)->setToolTip(plainTip(qt(helpOn(each.table))));
    }
    list_->setAccessibleName("Tables");
    list_->setIconSize({14, 14});
    list_->setCurrentRow(0);
    table_->setAccessibleName("Table");
    matrix_->setAccessibleName("Matrix");
    subject_->setAccessibleName("Matrix of");
    subject_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    subjectLabel_->setBuddy(subject_);
    auto* choice = new QHBoxLayout;
    choice->setContentsMargins(6, 3, 6, 3);
    choice->setSpacing(6);
    choice->addWidget(subjectLabel_);
    choice->addWidget(subject_);
    choice->addWidget(new QLabel("The row comes first, the column after it."), 1);
    auto* matrixLayout = new QVBoxLayout(matrixPage_);
    matrixLayout->setContentsMargins({});
    matrixLayout->setSpacing(0);
    matrixLayout->addLayout(choice);
    matrixLayout->addWidget(matrix_);
    for (QWidget* each : std::initializer_list<QWidget*>{table_, tree_, matrixPage_}) {
        stack_->addWidget(each);
    }

    hintIcon_->setFixedSize(16, 16);
    hint_->setAccessibleName("Hint");
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    hint_->setFixedHeight(2 * fontMetrics().lineSpacing() + 4);
    auto* below = new QHBoxLayout;
    below->setContentsMargins(6, 0, 6, 0);
    below->setSpacing(6);
    below->addWidget(hintIcon_);
    below->addWidget(hint_, 1);
    auto* right = new QWidget;
    auto* layout = new QVBoxLayout(right);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(stack_, 1);
    layout->addLayout(below);
    QWidget* body = list_->beside(right);
    // After a click on the list, typing goes into the table.
    list_->setFocusPolicy(Qt::NoFocus);
    body->setFocusProxy(stack_);
    setBody(body);
    showBody();
}

void TablesView::addTools() {
    filter_->setAccessibleName("Filter");
    filter_->setPlaceholderText("Filter (Ctrl+F)");
    filter_->setToolTip(plainTip("Shows the rows that have all these words. A word such as "
                                 "item:Nut looks only in that column."));
    filter_->setClearButtonEnabled(true);
    filter_->setFixedWidth(150);
    tools()->addWidget(filter_);
    tools()->addActions(commands_->barActions());
    connect(filter_, &QLineEdit::textChanged, this,
            [this](const QString& text) { model_->setFilter(text.toStdString()); });
    connect(filter_, &QLineEdit::returnPressed, this, [this] {
        table_->selectArea({table_->currentIndex().column(), 0, 1, 1});
        table_->setFocus();
    });
    connect(table_, &SheetView::filterWanted, this, [this] {
        filter_->setFocus();
        filter_->selectAll();
    });
    menu().addSeparator();
    for (const int step : {-1, 1}) {
        QAction* turn = makeAction(this, step < 0 ? "Pre&vious table" : "Ne&xt table", {},
                                   {{step < 0 ? "Ctrl+PgUp" : "Ctrl+PgDown"}}, [this, step] {
                                       int row = list_->currentRow();
                                       do {
                                           row = (row + step + list_->count()) % list_->count();
                                       } while (list_->isRowHidden(row));
                                       list_->setCurrentRow(row);
                                   });
        turn->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        addAction(turn);
        menu().addAction(turn);
    }
}

const TablesView::Page& TablesView::page() const {
    return pages_[std::max(list_->currentRow(), 0)];
}

SheetView* TablesView::sheet() const {
    return page().form == Page::Form::Sheet    ? table_
           : page().form == Page::Form::Matrix ? matrix_
                                               : nullptr;
}

void TablesView::follow(Changes changes) {
    if (changes.testFlag(Change::Tables)) {
        followTables();
    }
    if (!shown_) {
        return;
    }
    if (changes.testAnyFlags(Change::Tables | Change::Contents)) {
        labelPages();
    }
    if (changes.testFlag(Change::File)) {
        showFile();
    }
    // A new net or schedule renews the selection too, and must not disturb the typing.
    if (changes.testFlag(Change::Selected) && !changes.testFlag(Change::Outcome) && !isSelecting_ &&
        !tree_->hasFocus()) {
        if (const std::optional<CellRef>& cell = document().highlight().cell) {
            showCell(*cell);
        } else {
            table_->clearSelection();
        }
    }
}

void TablesView::followTables() {
    const std::shared_ptr<const Tables> before = std::exchange(shown_, document().sharedTables());
    const QModelIndex current = table_->currentIndex();
    const QPoint place(current.column(), current.row());
    model_->refresh();
    menu().setEnabled(shown_ != nullptr);
    if (!shown_) {
        return;
    }
    if (!table_->currentIndex().isValid()) {
        table_->selectArea({place, QSize(1, 1)});
    }
    table_->fitColumns(false);
    if (sheet() == matrix_) {
        showMatrix();
    }
    // An undo, or a dialog.
    if (before && isVisible() && !model_->isEditing() && !matrixModel_->isEditing()) {
        revealChange(*before);
    }
    showCurrentHint();
}

void TablesView::revealChange(const Tables& before) {
    const auto differenceIn = [&](std::string_view table) {
        return firstDifference(findTable(before, table), findTable(*shown_, table));
    };
    const auto changed = std::ranges::find_if(
        tableNames(), [&](std::string_view table) { return differenceIn(table).has_value(); });
    if (changed != tableNames().end() && !differenceIn(page().table)) {
        turnTo({std::string(*changed)});
    }
    if (const auto place = differenceIn(page().table); place && sheet() == table_) {
        if (!model_->lineOf(place->row)) {
            filter_->clear();
        }
        table_->selectArea({model_->columnNamed(place->column), *model_->lineOf(place->row), 1, 1});
    }
}

void TablesView::showFile() {
    const PlantKind kind = kindOf(*shown_);
    const std::span<const std::string_view> main = mainTables(kind);
    const Table* second = findTable(*shown_, main[1]);
    const bool opensOnSecond =
        kind != PlantKind::Line && second != nullptr && !second->rows.empty();
    const Problems& problems = document().contents()->problems;
    const auto wrong = std::ranges::find_if(problems, [](const Problem& problem) {
        return problem.severity == Severity::Error && knownTable(problem.table);
    });
    turnTo({wrong != problems.end() ? wrong->table : std::string(main[opensOnSecond ? 1 : 0])});
    showPage();
    table_->fitColumns(true);
}

void TablesView::labelPages() {
    for (int row = 0; row < list_->count(); ++row) {
        const Page& each = pages_[row];
        list_->setRowHidden(row, !knownTable(each.table, kindOf(*shown_)) &&
                                     findTable(*shown_, each.table) == nullptr);
        if (each.form == Page::Form::Sheet) {
            const Table* table = findTable(*shown_, each.table);
            const std::size_t count = table != nullptr ? table->rows.size() : 0;
            const auto mark = worstIn(document().contents()->problems, each.table);
            list_->item(row)->setText(
                qt(each.table + (count > 0 ? " (" + std::to_string(count) + ")" : "")));
            list_->item(row)->setIcon(mark ? iconOf(*mark) : QIcon());
        }
    }
}

void TablesView::turnTo(const Page& page) {
    if (const auto found = std::ranges::find(pages_, page); found != pages_.end()) {
        list_->setCurrentRow(static_cast<int>(found - pages_.begin()));
    }
}

void TablesView::showPage() {
    if (!shown_) {
        return;
    }
    table_->finishTyping();
    matrix_->finishTyping();
    filter_->clear();
    filter_->setEnabled(sheet() == table_);
    if (sheet() == table_) {
        model_->show(page().table);
        table_->selectArea({0, 0, 1, 1});
    } else if (sheet() == matrix_) {
        subject_->clear();
        showMatrix();
    }
    QWidget* front = sheet() != nullptr ? static_cast<QWidget*>(sheet()) : tree_;
    stack_->setFocusProxy(front);
    stack_->setCurrentWidget(front == matrix_ ? matrixPage_ : front);
    commands_->setSheet(sheet());
    if (isVisible() && (list_->underMouse() || isAncestorOf(window()->focusWidget()))) {
        front->setFocus();
    }
    showCurrentHint();
}

void TablesView::showMatrix() {
    const std::string& table = page().table;
    QStringList subjects;
    for (const std::string& subject : matrixSubjectsOf(*shown_, table)) {
        subjects << qt(subject);
    }
    const QString wanted =
        subject_->count() > 0
            ? subject_->currentText()
            : qt(cellText(*shown_, table, 0, table == "changeovers" ? "resource" : "item"));
    subjectLabel_->setText(table == "changeovers" ? "Changeovers &on" : "Precedences &in");
    subject_->clear();
    subject_->addItems(subjects);
    subject_->setCurrentText(wanted);
    const QModelIndex current = matrix_->currentIndex();
    matrixModel_->show(subjects.empty() ? "precedences" : table,
                       subject_->currentText().toStdString());
    if (!matrix_->currentIndex().isValid()) {
        matrix_->selectArea({current.column(), current.row(), 1, 1});
    }
    showCurrentHint();
}

void TablesView::showCell(const CellRef& cell) {
    turnTo({cell.table});
    const std::optional<std::size_t> row = findRow(model_->table(), cell.row);
    if (row && !model_->lineOf(*row)) {
        filter_->clear();
    }
    const int line = row ? *model_->lineOf(*row) : 0;
    table_->selectArea(row && cell.column.empty()
                           ? QRect(0, line, model_->columnCount(), 1)
                           : QRect(model_->columnNamed(cell.column), line, 1, 1));
}

void TablesView::select(const CellRef& cell) {
    const QScopedValueRollback selecting(isSelecting_, true);
    document().select(cell.row > 0 ? Selection(cell) : Selection());
}

void TablesView::showHint(const CellModel::Hint& hint) {
    hintIcon_->setPixmap(hint.mark ? iconOf(*hint.mark).pixmap(16) : QPixmap());
    hint_->setText(QString(hint.text).replace('\n', ' '));
    hint_->setToolTip(plainTip(hint.text));
}

void TablesView::showCurrentHint() {
    if (sheet() == matrix_ && subject_->count() == 0) {
        showHint({page().table == "changeovers"
                      ? "There are no resources yet. Add some to the resources table."
                      : "No item has a formula. List sub-items in the bom table."});
    } else if (const SheetView* front = sheet()) {
        showHint(front->cells().hintAt(front->currentIndex()));
    }
}

} // namespace batchnet::ui
