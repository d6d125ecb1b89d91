#include "ui/game/lazy_list.hpp"

#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QAction>
#include <QPainter>
#include <QStyledItemDelegate>

namespace batchnet::ui {
namespace {

class Delegate : public QStyledItemDelegate {
public:
    Delegate(LazyList::Source source, int lines, QObject* parent)
        : QStyledItemDelegate(parent), source_(std::move(source)), lines_(lines) {}

    QSize sizeHint(const QStyleOptionViewItem& option,
                   const QModelIndex& /*index*/) const override {
        return {1, option.fontMetrics.height() * lines_ + 4};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const ListEntry entry = source_(index.row());
        const QPalette& palette = option.palette;
        if (entry.isCurrent ||
            option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_HasFocus)) {
            painter->fillRect(option.rect, mix(palette.base().color(), palette.highlight().color(),
                                               entry.isCurrent ? 0.35 : 0.12));
        }
        const QFontMetrics& metrics = option.fontMetrics;
        QRect line = option.rect.adjusted(lines_ > 1 ? 22 : 8, 2, -6, 0);
        line.setHeight(metrics.height());
        if (entry.dot.isValid()) {
            painter->setRenderHint(QPainter::Antialiasing);
            painter->setPen(Qt::NoPen);
            painter->setBrush(entry.dot);
            painter->drawEllipse(QPointF(line.left() - 10, line.center().y() + 1), 5, 5);
        }
        const int room = line.width() - metrics.horizontalAdvance(entry.aside) - 6;
        painter->setPen(ink(palette, entry.isFaint ? 0.6 : 1));
        painter->drawText(line, Qt::TextSingleLine,
                          metrics.elidedText(entry.title, Qt::ElideMiddle, room));
        painter->drawText(line, Qt::TextSingleLine | Qt::AlignRight, entry.aside);
        painter->setPen(ink(palette, 0.6));
        painter->drawText(line.translated(0, line.height()), Qt::TextSingleLine,
                          metrics.elidedText(entry.detail, Qt::ElideRight, line.width()));
    }

private:
    LazyList::Source source_;
    int lines_;
};

} // namespace

class LazyList::Rows : public QAbstractListModel {
public:
    Rows(Source source, QObject* parent) : QAbstractListModel(parent), source_(std::move(source)) {}

    void resize(int count) {
        if (count > count_) {
            beginInsertRows({}, count_, count - 1);
            count_ = count;
            endInsertRows();
        } else if (count < count_) {
            beginRemoveRows({}, count, count_ - 1);
            count_ = count;
            endRemoveRows();
        }
    }

    int rowCount(const QModelIndex& /*parent*/) const override { return count_; }

    QVariant data(const QModelIndex& index, int role) const override {
        if (role != Qt::DisplayRole && role != Qt::ToolTipRole) {
            return {};
        }
        const ListEntry entry = source_(index.row());
        QStringList parts{entry.title, entry.aside, entry.detail};
        parts.removeAll(QString());
        return role == Qt::DisplayRole ? parts.join(": ") : plainTip(parts.join('\n'));
    }

private:
    Source source_;
    int count_ = 0;
};

LazyList::LazyList(const QString& name, int lines, const Source& source,
                   const std::function<void(int row)>& chosen)
    : rows_(new Rows(source, this)) {
    setAccessibleName(name);
    setFrameShape(NoFrame);
    setUniformItemSizes(true);
    setSelectionMode(NoSelection);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    viewport()->setAttribute(Qt::WA_Hover);
    QListView::setModel(rows_);
    setItemDelegate(new Delegate(source, lines, this));
    connect(this, &LazyList::clicked, this, [=](const QModelIndex& at) { chosen(at.row()); });
    QAction* enter = makeAction(this, name, {}, {{"Return"}, {"Space"}}, [=, this] {
        if (currentIndex().isValid()) {
            chosen(currentIndex().row());
        }
    });
    enter->setShortcutContext(Qt::WidgetShortcut);
    addAction(enter);
}

void LazyList::showRows(std::size_t count) {
    rows_->resize(static_cast<int>(count));
    viewport()->update();
}

void LazyList::follow(std::size_t row) {
    if (std::exchange(followed_, static_cast<int>(row)) != static_cast<int>(row)) {
        reveal();
    }
}

void LazyList::resizeEvent(QResizeEvent* event) {
    QListView::resizeEvent(event);
    reveal();
}

void LazyList::reveal() {
    if (followed_) {
        scrollTo(rows_->index(*followed_ + 1));
        scrollTo(rows_->index(*followed_));
    }
}

} // namespace batchnet::ui
