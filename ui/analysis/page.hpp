// One page of the Analysis view: a heading above a table, which is hidden while it has no rows.
#pragma once

#include "ui/common/grid.hpp"

class QHBoxLayout;
class QLabel;

namespace batchnet::ui {

struct Page {
    QLabel* icon = nullptr;
    QLabel* heading = nullptr;
    QHBoxLayout* controls = nullptr; ///< Between the two; usually empty.
    Grid* grid = nullptr;
    int index = 0; ///< In the view's list.

    void fill(Sheet sheet) const {
        grid->setVisible(sheet.rowCount > 0);
        grid->setSheet(std::move(sheet));
    }
};

} // namespace batchnet::ui
