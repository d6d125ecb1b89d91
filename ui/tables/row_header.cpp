#include "ui/tables/row_header.hpp"

#include "ui/tables/sheet_view.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QScrollBar>

#include <algorithm>

namespace batchnet::ui {

RowHeader::RowHeader(SheetView& sheet)
    : QHeaderView(Qt::Vertical, &sheet), sheet_(sheet), marker_(new QWidget(sheet.viewport())) {
    const QHeaderView& plain = *sheet.verticalHeader();
    setDefaultSectionSize(plain.defaultSectionSize());
    setMinimumWidth(plain.minimumWidth());
    setResizeContentsPrecision(plain.resizeContentsPrecision());
    setSectionResizeMode(Fixed);
    setSectionsClickable(true);
    setToolTip("Drag to move the selected rows");
    marker_->setBackgroundRole(QPalette::Highlight);
    marker_->setAutoFillBackground(true);
    marker_->hide();
}

void RowHeader::mousePressEvent(QMouseEvent* event) {
    const int line = logicalIndexAt(event->pos());
    sheet_.setFocus();
    if (line < 0 || event->button() != Qt::LeftButton || event->modifiers() != Qt::NoModifier) {
        QHeaderView::mousePressEvent(event);
        return;
    }
    pressed_ = event->pos();
    if (!sheet_.selectionModel()->isRowSelected(line)) {
        sheet_.selectRow(line);
    }
    Q_EMIT sheet_.chosen(line, 0);
}

int RowHeader::gapAt(int y) const {
    return std::clamp((y + offset() + defaultSectionSize() / 2) / defaultSectionSize(), 0,
                      count() - 1);
}

void RowHeader::mouseMoveEvent(QMouseEvent* event) {
    if (!pressed_) {
        QHeaderView::mouseMoveEvent(event);
        return;
    }
    const int y = event->pos().y();
    if (y < 0 || y > height()) {
        sheet_.verticalScrollBar()->triggerAction(y < 0 ? QScrollBar::SliderSingleStepSub
                                                        : QScrollBar::SliderSingleStepAdd);
    }
    if (marker_->isVisible() || std::abs(y - pressed_->y()) >= QApplication::startDragDistance()) {
        marker_->setGeometry(0, sectionViewportPosition(gapAt(y)) - 2, sheet_.viewport()->width(),
                             3);
        marker_->show();
    }
}

void RowHeader::mouseReleaseEvent(QMouseEvent* event) {
    if (!std::exchange(pressed_, std::nullopt)) {
        QHeaderView::mouseReleaseEvent(event);
    } else if (marker_->isVisible()) {
        marker_->hide();
        Q_EMIT dropped(gapAt(event->pos().y()));
    } else {
        sheet_.selectRow(logicalIndexAt(event->pos()));
    }
}

} // namespace batchnet::ui
