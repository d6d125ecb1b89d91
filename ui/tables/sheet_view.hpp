// A grid that is typed into, copied from and pasted into as a spreadsheet is.
#pragma once

#include "ui/tables/cell_model.hpp"

#include <QPointer>

namespace batchnet::ui {

class CellEditor;

class SheetView : public Grid {
    Q_OBJECT

public:
    explicit SheetView(CellModel* cells);

    CellModel& cells() const { return *cells_; }
    /// The rectangle around the selected cells, or else the current one. `x` is the column.
    QRect selectedArea() const;
    void selectArea(const QRect& area);
    /// Ascending.
    std::vector<int> selectedLines() const;
    /// Widens the columns for what is in sight, or sizes them afresh.
    void fitColumns(bool afresh);
    /// Enters what is being typed, if anything is.
    void finishTyping();

    void copy(bool withHeadings);
    void clear(const QString& step);
    /// Throws `InputError`.
    void paste();
    /// From the top of the selection, or from the row above if it has only one.
    void fillDown();

Q_SIGNALS:
    void dialogWanted();
    void filterWanted();

protected:
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    class Delegate;

    QWidget* makeEditor(QWidget* parent, const QModelIndex& index);
    void moveOn(int key, Qt::KeyboardModifiers modifiers);
    /// Or else the current one. The spare row counts only where it is selected alone.
    QRegion selectedCells() const;
    CellModel::Texts selectedTexts(const std::function<std::string(int, int)>& text) const;

    CellModel* cells_;
    QPointer<CellEditor> editor_;
    std::optional<int> tabbedFrom_; ///< The column to which Enter returns after a run of Tabs.
};

} // namespace batchnet::ui
