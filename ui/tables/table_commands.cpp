#include "ui/tables/table_commands.hpp"

#include "core/plant/table_sorting.hpp"
#include "ui/common/view.hpp"
#include "ui/tables/needs_dialog.hpp"
#include "ui/tables/rename_dialog.hpp"
#include "ui/tables/row_header.hpp"
#include "ui/tables/sheet_view.hpp"
#include "ui/tables/table_model.hpp"

#include <QMenu>

namespace batchnet::ui {

TableCommands::TableCommands(Document& document, TableModel& model, SheetView& table,
                             SheetView& matrix, QWidget& view)
    : QObject(&view), document_(document), model_(model), table_(table), matrix_(matrix),
      menu_(new QMenu("Ta&ble", &view)) {
    addClipboard();
    menu_->addSeparator();
    addRows();
    menu_->addSeparator();
    bar_ << add(Scope::Table, "Re&name…", {}, {{"Ctrl+H"}}, [this] { rename(); });
    bar_ << (needs_ = add(Scope::Table, "Res&ources and states…", {}, {{"Ctrl+Return"}},
                          [this] { chooseNeeds(); }));
    connect(&table, &SheetView::dialogWanted, needs_, &QAction::trigger);

    auto* header = new RowHeader(table);
    table.setVerticalHeader(header);
    connect(header, &RowHeader::dropped, this, &TableCommands::moveRowsBefore);
    const auto offerMenu = [this](QWidget* widget, const std::function<void(QPoint)>& aim) {
        widget->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(widget, &QWidget::customContextMenuRequested, this, [this, widget, aim](QPoint at) {
            aim(at);
            menu_->popup(static_cast<QAbstractScrollArea*>(widget)->viewport()->mapToGlobal(at));
        });
    };
    offerMenu(&table, [](QPoint) {});
    offerMenu(&matrix, [](QPoint) {});
    offerMenu(table.horizontalHeader(),
              [&table](QPoint at) { table.selectColumn(table.columnAt(at.x())); });
    offerMenu(header, [&table](QPoint at) {
        if (!table.selectionModel()->isRowSelected(table.rowAt(at.y()))) {
            table.selectRow(table.rowAt(at.y()));
        }
    });
    enableActions();
}

QAction* TableCommands::add(Scope scope, const QString& text, const QString& icon,
                            const QList<QKeySequence>& keys,
                            const std::function<void()>& triggered) {
    QAction* action = makeAction(this, text, icon, keys, [this, triggered] {
        if (sheet_ != nullptr && sheet_->currentIndex().isValid()) {
            sheet_->finishTyping();
            sheet_->setFocus();
            triggered();
        }
    });
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    table_.addAction(action);
    matrix_.addAction(action);
    menu_->addAction(action);
    actions_.emplace_back(action, scope);
    return action;
}

void TableCommands::addClipboard() {
    add(Scope::AnySheet, "Cu&t", {}, {{"Ctrl+X"}}, [this] {
        sheet_->copy(false);
        sheet_->clear("Cut");
    });
    add(Scope::AnySheet, "&Copy", {}, {{"Ctrl+C"}}, [this] { sheet_->copy(false); });
    add(Scope::Table, "Copy with the &headings", {}, {{"Ctrl+Alt+C"}},
        [this] { sheet_->copy(true); });
    add(Scope::AnySheet, "&Paste", {}, {{"Ctrl+V"}}, [this] { paste(); });
    add(Scope::AnySheet, "C&lear", {}, {{"Del"}, {"Backspace"}},
        [this] { sheet_->clear("Clear"); });
    add(Scope::AnySheet, "&Fill down", {}, {{"Ctrl+D"}}, [this] { sheet_->fillDown(); });
}

void TableCommands::addRows() {
    bar_ << add(Scope::Table, "&Insert rows", "insert-row", {{"Ctrl++"}, {"Ctrl+="}, {"Ins"}},
                [this] { insertRows(); });
    bar_ << add(Scope::Table, "&Delete rows", "delete-row", {{"Ctrl+-"}}, [this] { deleteRows(); });
    bar_ << add(Scope::Table, "Move rows &up", "row-up", {{"Alt+Shift+Up"}},
                [this] { moveRowsBefore(table_.selectedLines().front() - 1); });
    bar_ << add(Scope::Table, "Move rows do&wn", "row-down", {{"Alt+Shift+Down"}},
                [this] { moveRowsBefore(table_.selectedLines().back() + 2); });
    bar_ << add(Scope::Table, "Sort &ascending", "sort-up", {{"Ctrl+Alt+A"}},
                [this] { sort(false); });
    bar_ << add(Scope::Table, "Sort d&escending", "sort-down", {{"Ctrl+Alt+Z"}},
                [this] { sort(true); });
}

void TableCommands::setSheet(SheetView* sheet) {
    sheet_ = sheet;
    enableActions();
}

void TableCommands::enableActions() {
    for (const auto& [action, scope] : actions_) {
        action->setEnabled(sheet_ == &table_ || (sheet_ != nullptr && scope == Scope::AnySheet));
    }
    needs_->setVisible(document_.tables() == nullptr ||
                       kindOf(*document_.tables()) == PlantKind::Recipes);
    needs_->setEnabled(sheet_ == &table_ && model_.table().name == "recipes");
}

RowIndices TableCommands::selectedRows() const {
    RowIndices rows;
    for (const int line : table_.selectedLines()) {
        if (line < model_.blankLine()) {
            rows.push_back(model_.rowOf(line));
        }
    }
    return rows;
}

void TableCommands::selectRows(std::size_t first, std::size_t count) {
    const QRect area = table_.selectedArea();
    table_.selectArea({area.left(), model_.lineOf(first).value_or(area.top()), area.width(),
                       static_cast<int>(count)});
    Q_EMIT table_.chosen(table_.currentIndex().row(), table_.currentIndex().column());
}

void TableCommands::paste() try { sheet_->paste(); } catch (const InputError& error) {
    Q_EMIT document_.failed("Nothing was pasted", error.problems());
}

void TableCommands::insertRows() {
    const std::vector<int> lines = table_.selectedLines();
    const std::size_t before = model_.rowOf(lines.front());
    model_.editTable("Insert rows",
                     [&](Table& table) { insertBlankRows(table, before, lines.size()); });
    selectRows(before, 1);
}

void TableCommands::deleteRows() {
    if (const RowIndices rows = selectedRows(); !rows.empty()) {
        model_.editTable("Delete rows", [&](Table& table) { removeRows(table, rows); });
        selectRows(rows.front(), 1);
    }
}

void TableCommands::moveRowsBefore(int line) {
    const RowIndices rows = selectedRows();
    if (rows.empty() || line < 0 || line > model_.blankLine()) {
        return;
    }
    std::size_t first = 0;
    model_.editTable("Move rows",
                     [&](Table& table) { first = moveRows(table, rows, model_.rowOf(line)); });
    selectRows(first, rows.size());
}

void TableCommands::sort(bool descending) {
    if (!model_.table().rows.empty()) {
        const std::string column = model_.columnName(table_.currentIndex().column());
        model_.editTable("Sort", [&](Table& table) {
            sortRows(table, column, descending, *document_.tables());
        });
        Q_EMIT table_.chosen(table_.currentIndex().row(), table_.currentIndex().column());
    }
}

void TableCommands::rename() {
    const QModelIndex cell = table_.currentIndex();
    (new RenameDialog(document_, model_.table().name, model_.rowOf(cell.row()),
                      model_.columnName(cell.column()), &table_))
        ->open();
}

void TableCommands::chooseNeeds() {
    (new NeedsDialog(document_, model_.rowOf(table_.currentIndex().row()), &table_))->open();
}

} // namespace batchnet::ui
