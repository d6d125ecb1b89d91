// The commands of the Tables view: the clipboard, rows, sorting, renaming and the dialog.
#pragma once

#include "core/plant/table_editing.hpp"
#include "ui/document/document.hpp"

#include <QObject>

class QAction;
class QMenu;

namespace batchnet::ui {

class SheetView;
class TableModel;

class TableCommands : public QObject {
public:
    /// The keys work while one of the two sheets has the focus.
    TableCommands(Document& document, TableModel& model, SheetView& table, SheetView& matrix,
                  QWidget& view);

    QMenu& menu() const { return *menu_; }
    const QList<QAction*>& barActions() const { return bar_; }
    /// The sheet that the commands are for; null for none.
    void setSheet(SheetView* sheet);

private:
    enum class Scope { AnySheet, Table };

    QAction* add(Scope scope, const QString& text, const QString& icon,
                 const QList<QKeySequence>& keys, const std::function<void()>& triggered);
    void addClipboard();
    void addRows();
    void enableActions();

    RowIndices selectedRows() const;
    void selectRows(std::size_t first, std::size_t count);
    void paste();
    void insertRows();
    void deleteRows();
    void moveRowsBefore(int line);
    void sort(bool descending);
    void rename();
    void chooseNeeds();

    Document& document_;
    TableModel& model_;
    SheetView& table_;
    SheetView& matrix_;
    SheetView* sheet_ = nullptr;
    QMenu* menu_;
    QList<QAction*> bar_;
    std::vector<std::pair<QAction*, Scope>> actions_;
    QAction* needs_ = nullptr;
};

} // namespace batchnet::ui
