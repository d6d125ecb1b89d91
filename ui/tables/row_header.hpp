// The row numbers of a sheet: a click selects a row, and a drag moves the selected ones.
#pragma once

#include <QHeaderView>

namespace batchnet::ui {

class SheetView;

class RowHeader : public QHeaderView {
    Q_OBJECT

public:
    explicit RowHeader(SheetView& sheet);

Q_SIGNALS:
    /// The selected rows were dropped in front of this line.
    void dropped(int line);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    int gapAt(int y) const;

    SheetView& sheet_;
    QWidget* marker_; ///< The line across the sheet where the rows would land.
    std::optional<QPoint> pressed_;
};

} // namespace batchnet::ui
