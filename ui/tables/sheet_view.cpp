#include "ui/tables/sheet_view.hpp"

#include "core/io/table_clipboard.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"
#include "ui/tables/cell_editor.hpp"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMimeData>
#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>
#include <set>

namespace batchnet::ui {
namespace {

/// Marks text as cells between tabs, whatever commas or headings it has.
constexpr auto ownFormat = "application/x-batchnet-cells";
constexpr int rowsMeasured = 50;
constexpr int narrowestColumn = 64;
constexpr int widestFitted = 300;

bool isEnterKey(int key) {
    return key == Qt::Key_Return || key == Qt::Key_Enter;
}

} // namespace

class SheetView::Delegate : public QStyledItemDelegate {
public:
    explicit Delegate(SheetView& sheet) : QStyledItemDelegate(&sheet), sheet_(sheet) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override {
        return sheet_.makeEditor(parent, index);
    }

    /// The editor has its text from the start, and news from the model must not replace it.
    void setEditorData(QWidget* /*editor*/, const QModelIndex& /*index*/) const override {}

    void setModelData(QWidget* editor, QAbstractItemModel* /*model*/,
                      const QModelIndex& index) const override {
        if (auto* box = static_cast<QLineEdit*>(editor); box->isModified()) {
            box->setModified(false);
            sheet_.cells_->type(index, box->text().toStdString());
        }
    }

    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& index) const override {
        const int textWidth =
            editor->fontMetrics().horizontalAdvance(static_cast<QLineEdit*>(editor)->text());
        const int wanted = textWidth + (sheet_.cells_->hasDialog(index) ? 48 : 16);
        QRect box = option.rect;
        box.setWidth(std::min(std::max(box.width(), wanted), sheet_.viewport()->width()));
        box.moveRight(std::min(box.right(), sheet_.viewport()->width() - 1));
        editor->setGeometry(box);
    }

    /// A pale selection leaves marks and faint text legible, and a frame shows the current cell.
    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyleOptionViewItem plain = option;
        plain.state &= ~(QStyle::State_Selected | QStyle::State_HasFocus | QStyle::State_MouseOver);
        const QColor accent = option.palette.color(QPalette::Active, QPalette::Highlight);
        if (option.state.testFlag(QStyle::State_Selected)) {
            painter->fillRect(option.rect, mix(option.palette.base().color(), accent, 0.25));
        }
        QStyledItemDelegate::paint(painter, plain, index);
        // The style's own grid is hard to see in the dark.
        const QRect& box = option.rect;
        const QColor line = ink(option.palette, 0.16);
        painter->fillRect(box.right(), box.top(), 1, box.height(), line);
        painter->fillRect(box.left(), box.bottom(), box.width(), 1, line);
        if (index == sheet_.currentIndex()) {
            painter->save();
            painter->setPen(QPen(accent, sheet_.hasFocus() ? 2 : 1));
            painter->drawRect(option.rect.adjusted(1, 1, -1, -1));
            painter->restore();
        }
    }

protected:
    /// The editor has its own keys.
    bool eventFilter(QObject* editor, QEvent* event) override {
        return event->type() != QEvent::KeyPress && QStyledItemDelegate::eventFilter(editor, event);
    }

private:
    SheetView& sheet_;
};

SheetView::SheetView(CellModel* cells) : cells_(cells) {
    setModel(cells);
    setItemDelegate(new Delegate(*this));
    setSelectionBehavior(SelectItems);
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setAlternatingRowColors(false);
    setShowGrid(false);
    setCornerButtonEnabled(true);
    horizontalHeader()->setSectionsClickable(true);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setResizeContentsPrecision(50);
    verticalHeader()->setHighlightSections(false);
    verticalHeader()->setMinimumWidth(fontMetrics().horizontalAdvance("00000"));
    connect(cells, &CellModel::modelReset, this, [this] { fitColumns(true); });
}

QWidget* SheetView::makeEditor(QWidget* parent, const QModelIndex& index) {
    const QPersistentModelIndex cell(index);
    auto* editor = new CellEditor(
        [this, cell](std::string_view typed) {
            return cell.isValid() ? cells_->complete(cell, typed) : Completion();
        },
        parent);
    editor->setText(index.data(Qt::EditRole).toString());
    connect(editor, &CellEditor::textEdited, this, [this, cell](const QString& text) {
        cells_->draft(cell, text.toStdString());
        updateEditorGeometries();
    });
    connect(editor, &CellEditor::entered, this, [this](int key, Qt::KeyboardModifiers modifiers) {
        finishTyping();
        moveOn(key, modifiers);
    });
    connect(editor, &CellEditor::cancelled, this, [this, editor] {
        editor->setModified(false);
        finishTyping();
    });
    connect(cells_, &CellModel::marked, editor, [editor, cell] {
        QPalette colours = editor->parentWidget()->palette();
        if (const auto tint = cell.data(Qt::BackgroundRole); tint.isValid()) {
            colours.setColor(QPalette::Base,
                             mix(colours.base().color(), tint.value<QColor>().rgb(), 0.2));
        }
        editor->setPalette(colours);
    });
    if (cells_->hasDialog(index)) {
        QAction* more = editor->addAction(iconNamed("options"), QLineEdit::TrailingPosition);
        more->setToolTip("Choose resources and states in a dialog");
        connect(more, &QAction::triggered, this, &SheetView::dialogWanted, Qt::QueuedConnection);
    }
    return editor_ = editor;
}

void SheetView::finishTyping() {
    if (const QPointer<CellEditor> editor = std::exchange(editor_, nullptr);
        editor && state() == EditingState) {
        commitData(editor);
        // An edit that resets the model has closed the editor.
        if (editor && state() == EditingState) {
            closeEditor(editor, QAbstractItemDelegate::NoHint);
        }
    }
    cells_->dropDraft();
}

bool SheetView::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) {
    const bool wasEditing = state() == EditingState;
    const bool edits = Grid::edit(index, trigger, event);
    if (edits && !wasEditing && editor_ && trigger != AnyKeyPressed) {
        editor_->amend();
        if (editor_->text().isEmpty()) {
            editor_->offerCompletions();
        }
    }
    return edits;
}

void SheetView::moveOn(int key, Qt::KeyboardModifiers modifiers) {
    const QModelIndex from = currentIndex();
    if (key == 0 || !from.isValid()) {
        return;
    }
    const int width = cells_->columnCount();
    const bool isShifted = modifiers.testFlag(Qt::ShiftModifier);
    QPoint to(from.column(), from.row());
    std::optional<int> tabbedFrom;
    if (key == Qt::Key_Tab || key == Qt::Key_Backtab) {
        const int step = key == Qt::Key_Backtab || isShifted ? -1 : 1;
        const int next =
            std::clamp(to.y() * width + to.x() + step, 0, cells_->rowCount() * width - 1);
        to = {next % width, next / width};
        tabbedFrom = to.y() == from.row() ? tabbedFrom_.value_or(from.column()) : 0;
    } else if (isEnterKey(key)) {
        to = {isShifted ? to.x() : tabbedFrom_.value_or(to.x()), to.y() + (isShifted ? -1 : 1)};
    } else {
        to += {(key == Qt::Key_Right ? 1 : 0) - (key == Qt::Key_Left ? 1 : 0),
               (key == Qt::Key_Down ? 1 : 0) - (key == Qt::Key_Up ? 1 : 0)};
    }
    selectArea({to, QSize(1, 1)});
    tabbedFrom_ = tabbedFrom;
    Q_EMIT chosen(currentIndex().row(), currentIndex().column());
}

bool SheetView::event(QEvent* event) {
    // The window's own Ctrl+F finds a node of the net.
    if (event->type() == QEvent::ShortcutOverride &&
        static_cast<QKeyEvent*>(event)->matches(QKeySequence::Find)) {
        event->accept();
        return true;
    }
    return Grid::event(event);
}

bool SheetView::focusNextPrevChild(bool /*next*/) {
    // Tab then arrives as a key.
    return false;
}

void SheetView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool isTab = key == Qt::Key_Tab || key == Qt::Key_Backtab;
    if (event->matches(QKeySequence::Find)) {
        Q_EMIT filterWanted();
        return;
    }
    if (state() == EditingState) {
        event->ignore();
        return;
    }
    if ((isTab || isEnterKey(key)) && !event->modifiers().testFlag(Qt::ControlModifier)) {
        moveOn(key, event->modifiers());
    } else if (key == Qt::Key_Space && event->modifiers() == Qt::ControlModifier) {
        if (edit(currentIndex(), EditKeyPressed, nullptr) && editor_) {
            editor_->offerCompletions();
        }
    } else if (key == Qt::Key_Space && event->modifiers() == Qt::ShiftModifier) {
        selectRow(currentIndex().row());
    } else if (key == Qt::Key_Escape || isTab || isEnterKey(key)) {
        event->ignore();
    } else {
        const QModelIndex before = currentIndex();
        Grid::keyPressEvent(event);
        tabbedFrom_ = currentIndex() == before ? tabbedFrom_ : std::nullopt;
    }
}

void SheetView::mousePressEvent(QMouseEvent* event) {
    tabbedFrom_.reset();
    Grid::mousePressEvent(event);
}

QRect SheetView::selectedArea() const {
    QRect area;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        area |= QRect(range.left(), range.top(), range.width(), range.height());
    }
    const QModelIndex current = currentIndex();
    return area.isEmpty() && current.isValid() ? QRect(current.column(), current.row(), 1, 1)
                                               : area;
}

void SheetView::selectArea(const QRect& area) {
    const auto cellAt = [this](QPoint at) {
        return cells_->index(std::max(0, std::min(at.y(), cells_->rowCount() - 1)),
                             std::max(0, std::min(at.x(), cells_->columnCount() - 1)));
    };
    tabbedFrom_.reset();
    const QModelIndex first = cellAt(area.topLeft());
    // This also anchors a selection that Shift extends.
    setCurrentIndex(first);
    selectionModel()->select({first, cellAt(area.bottomRight())},
                             QItemSelectionModel::ClearAndSelect);
    scrollTo(first);
}

std::vector<int> SheetView::selectedLines() const {
    std::set<int> lines;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int line = range.top(); line <= range.bottom(); ++line) {
            lines.insert(line);
        }
    }
    if (lines.empty() && currentIndex().isValid()) {
        lines.insert(currentIndex().row());
    }
    return {lines.begin(), lines.end()};
}

void SheetView::fitColumns(bool afresh) {
    // Not by `sizeHintForColumn`, which never returns if the view is scrolled past a new model's
    // end.
    const int first = afresh ? 0 : std::max(rowAt(0), 0);
    const int last = std::min(first + rowsMeasured, cells_->rowCount());
    for (int column = 0; column < cells_->columnCount(); ++column) {
        int widest = horizontalHeader()->sectionSizeHint(column);
        for (int row = first; row < last; ++row) {
            const QModelIndex cell = cells_->index(row, column);
            widest = std::max(widest, fontMetrics().horizontalAdvance(cell.data().toString()) +
                                          (cell.data(Qt::DecorationRole).isValid() ? 28 : 8));
        }
        const int wanted = std::clamp(widest + 12, narrowestColumn, widestFitted);
        if (afresh || wanted > columnWidth(column)) {
            setColumnWidth(column, wanted);
        }
    }
}

QRegion SheetView::selectedCells() const {
    const QRect area = selectedArea();
    QRegion cells = selectionModel()->hasSelection() ? QRect() : area;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        cells += QRect(range.left(), range.top(), range.width(), range.height());
    }
    return area.height() > 1 && cells_->isSpare(area.bottom()) ? cells & area.adjusted(0, 0, 0, -1)
                                                               : cells;
}

CellModel::Texts SheetView::selectedTexts(const std::function<std::string(int, int)>& text) const {
    CellModel::Texts texts;
    for (const QRect& range : selectedCells()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            for (int column = range.left(); column <= range.right(); ++column) {
                texts[{row, column}] = text(row, column);
            }
        }
    }
    return texts;
}

void SheetView::copy(bool withHeadings) {
    const auto selected = selectedTexts([](int, int) { return std::string(); });
    std::set<int> lines;
    std::set<int> columns;
    for (const auto& entry : selected) {
        lines.insert(entry.first.first);
        columns.insert(entry.first.second);
    }
    Records records;
    const auto addRecord = [&](const auto& textIn) {
        std::ranges::transform(columns, std::back_inserter(records.emplace_back()), textIn);
    };
    if (withHeadings) {
        addRecord([this](int column) {
            return cells_->headerData(column, Qt::Horizontal).toString().toStdString();
        });
    }
    std::optional<int> above;
    for (const int line : lines) {
        addRecord([&](int column) {
            return selected.contains({line, column}) ? cells_->copiedAt(line, column, above)
                                                     : std::string();
        });
        above = line;
    }
    auto* mime = new QMimeData;
    mime->setText(qt(clipboardText(records)));
    if (!withHeadings) {
        mime->setData(ownFormat, "1");
    }
    QGuiApplication::clipboard()->setMimeData(mime);
}

void SheetView::clear(const QString& step) {
    cells_->enter(step, selectedTexts([](int, int) { return std::string(); }));
}

void SheetView::paste() {
    const QMimeData* mime = QGuiApplication::clipboard()->mimeData();
    const QRegion target = selectedCells();
    if (mime == nullptr || mime->text().isEmpty() || target.isEmpty()) {
        return;
    }
    using enum CellModel::Copied;
    const bool hasTable = mime->html().contains("<table", Qt::CaseInsensitive);
    const QRect area = cells_->paste(mime->text().toStdString(),
                                     mime->hasFormat(ownFormat) ? Here
                                     : hasTable                 ? InSpreadsheet
                                                                : AsText,
                                     target);
    if (target.rectCount() == 1) {
        selectArea(area);
    }
}

void SheetView::fillDown() {
    const QRect area = selectedArea();
    if (const int source = area.top() - (area.height() == 1 ? 1 : 0); source >= 0) {
        cells_->enter("Fill down", selectedTexts([&](int row, int column) {
                          return row == source ? cells_->textAt(row, column)
                                               : cells_->copiedAt(source, column, row);
                      }));
    }
}

} // namespace batchnet::ui
