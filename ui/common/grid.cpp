#include "ui/common/grid.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <QHeaderView>
#include <QPainter>
#include <QStyledItemDelegate>

namespace batchnet::ui {
namespace {

constexpr int shareRole = Qt::UserRole;
constexpr int widestColumn = 420;
constexpr qsizetype longText = 40;

class ShareDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        if (const QVariant share = index.data(shareRole); share.isValid()) {
            QRectF bar = option.rect.adjusted(1, 3, -1, -3);
            bar.setWidth(bar.width() * share.toDouble());
            painter->fillRect(
                bar, mix(option.palette.base().color(), option.palette.highlight().color(), 0.35));
        }
        QStyledItemDelegate::paint(painter, option, index);
    }
};

} // namespace

QVariant dataOf(const Cell& cell, int role) {
    switch (role) {
    case Qt::DisplayRole:
        return cell.text;
    case Qt::ToolTipRole:
        return plainTip(cell.tip.isEmpty() && cell.text.size() > longText ? cell.text : cell.tip);
    case Qt::DecorationRole:
        if (cell.mark) {
            return iconOf(*cell.mark);
        }
        return cell.swatch.isValid() ? cell.swatch : QVariant();
    case Qt::BackgroundRole:
        if (cell.mark) {
            QColor tint = colourOf(*cell.mark);
            tint.setAlpha(55);
            return tint;
        }
        return {};
    case Qt::TextAlignmentRole:
        return (Qt::AlignVCenter | (cell.isNumber ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    case shareRole:
        return cell.share ? *cell.share : QVariant();
    default:
        return {};
    }
}

class Grid::SheetModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void setSheet(Sheet sheet) {
        beginResetModel();
        sheet_ = std::move(sheet);
        endResetModel();
    }

    int rowCount(const QModelIndex& /*parent*/) const override { return sheet_.rowCount; }
    int columnCount(const QModelIndex& /*parent*/) const override {
        return static_cast<int>(sheet_.columns.size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        return dataOf(sheet_.cell(index.row(), index.column()), role);
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (role != Qt::DisplayRole) {
            return {};
        }
        if (orientation == Qt::Horizontal) {
            return sheet_.columns.value(section);
        }
        return sheet_.rowNumber ? sheet_.rowNumber(section) : QVariant();
    }

private:
    Sheet sheet_;
};

Grid::Grid() : model_(new SheetModel(this)) {
    QTableView::setModel(model_);
    setItemDelegate(new ShareDelegate(this));
    setFrameShape(NoFrame);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setHorizontalScrollMode(ScrollPerPixel);
    setAlternatingRowColors(true);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setCornerButtonEnabled(false);
    setIconSize({14, 14});
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setResizeContentsPrecision(200);
    connect(this, &Grid::pressed, this,
            [this](const QModelIndex& index) { Q_EMIT chosen(index.row(), index.column()); });
    connect(verticalHeader(), &QHeaderView::sectionPressed, this,
            [this](int row) { Q_EMIT chosen(row, 0); });
}

void Grid::setSheet(Sheet sheet) {
    const bool numbered = sheet.rowNumber != nullptr;
    model_->setSheet(std::move(sheet));
    verticalHeader()->setVisible(numbered);
    resizeColumnsToContents();
    for (int column = 0; column < model()->columnCount(); ++column) {
        setColumnWidth(column, std::min(columnWidth(column) + 20, widestColumn));
    }
}

int Grid::widthWanted() const {
    return verticalHeader()->sizeHint().width() + sizeHintForColumn(0) +
           style()->pixelMetric(QStyle::PM_ScrollBarExtent);
}

void Grid::showCell(int row, int column) {
    const QModelIndex index = model_->index(row, column);
    if (!index.isValid()) {
        clearSelection();
        return;
    }
    selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect |
                                                 QItemSelectionModel::Rows);
    scrollTo(index);
}

void Grid::keyPressEvent(QKeyEvent* event) {
    const QModelIndex before = currentIndex();
    QTableView::keyPressEvent(event);
    if (currentIndex() != before && currentIndex().isValid()) {
        Q_EMIT chosen(currentIndex().row(), currentIndex().column());
    }
}

} // namespace batchnet::ui
