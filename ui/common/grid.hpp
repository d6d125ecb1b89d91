// A table whose cells are made only when they are shown. By itself it is read-only.
#pragma once

#include "core/base/problem.hpp"

#include <QColor>
#include <QTableView>

#include <functional>
#include <optional>

namespace batchnet::ui {

struct Cell {
    QString text;
    QString tip; ///< Plain text. By default, the text where it is long.
    std::optional<Severity> mark;
    QColor swatch;
    bool isNumber = false;
    std::optional<double> share; ///< From 0 to 1, drawn as a bar behind the text.
};

/// What a model answers for the cell.
QVariant dataOf(const Cell& cell, int role);

struct Sheet {
    QStringList columns;
    int rowCount = 0;
    std::function<Cell(int row, int column)> cell; ///< Must own what it reads.
    std::function<int(int row)> rowNumber;         ///< Without it, rows have no header.
};

class Grid : public QTableView {
    Q_OBJECT

public:
    Grid();

    void setSheet(Sheet sheet);
    /// What shows the first column in full, with the row numbers and a scroll bar.
    int widthWanted() const;
    /// Selects a row and scrolls to a cell of it, without emitting `chosen`. -1 clears.
    void showCell(int row, int column = 0);

Q_SIGNALS:
    /// The user has clicked a cell, or moved to it by key.
    void chosen(int row, int column);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    class SheetModel;
    SheetModel* model_;
};

} // namespace batchnet::ui
