#include "ui/fit/model_editor.hpp"

#include "core/base/text.hpp"
#include "ui/common/theme.hpp"

#include <QFontDatabase>
#include <QKeyEvent>
#include <QPainter>
#include <QTextBlock>

#include <algorithm>

namespace batchnet::ui {
namespace {

bool undoesOrRedoes(const QKeyEvent& key) {
    return key.modifiers().testFlag(Qt::ControlModifier) &&
           (key.key() == Qt::Key_Z || key.key() == Qt::Key_Y);
}

} // namespace

ModelEditor::ModelEditor() : numbers_(new QWidget(this)) {
    setAccessibleName("Model or runs");
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPixelSize(QFontInfo(font()).pixelSize());
    setFont(fixed);
    setFrameShape(NoFrame);
    setLineWrapMode(NoWrap);
    setUndoRedoEnabled(false);
    setTabStopDistance(14 * fontMetrics().horizontalAdvance('0'));
    numbers_->setFixedWidth(fontMetrics().horizontalAdvance("0000") + 4);
    numbers_->installEventFilter(this);
    setViewportMargins(numbers_->width(), 0, 0, 0);
    connect(this, &QPlainTextEdit::updateRequest, numbers_, qOverload<>(&QWidget::update));
}

void ModelEditor::showText(const QString& text, bool isTable) {
    isTable_ = isTable;
    setTabChangesFocus(!isTable);
    if (const QString before = toPlainText(); before != text) {
        const auto same = std::ranges::mismatch(before, text).in1 - before.begin();
        setPlainText(text);
        QTextCursor cursor = textCursor();
        cursor.setPosition(static_cast<int>(same));
        setTextCursor(cursor);
    }
}

QTextCursor ModelEditor::placeOf(const Problem& problem) const {
    const QTextBlock block = document()->findBlockByNumber(problem.row - 1);
    if (!block.isValid()) {
        return textCursor();
    }
    const QString line = block.text();
    int first = 0;
    auto end = static_cast<int>(line.size());
    if (!isTable_ && isDigits(problem.column)) {
        const auto isInWord = [&](int at) {
            return at < line.size() && (line[at].isLetterOrNumber() || line[at] == '_');
        };
        first = std::max(0, std::min(std::stoi(problem.column), end) - 1);
        int after = std::min(first + 1, end);
        while (isInWord(first) && isInWord(after)) {
            ++after;
        }
        end = after;
    }
    QTextCursor cursor(block);
    cursor.setPosition(block.position() + first);
    cursor.setPosition(block.position() + end, QTextCursor::KeepAnchor);
    return cursor;
}

void ModelEditor::mark(const Problems& problems) {
    problems_ = problems;
    QList<QTextEdit::ExtraSelection> marks;
    for (const Problem& problem : problems) {
        if (problem.row > 0) {
            QColor tint = colourOf(problem.severity);
            QTextCharFormat format;
            format.setUnderlineColor(tint);
            format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
            tint.setAlpha(70);
            format.setBackground(tint);
            marks.push_back({placeOf(problem), format});
        }
    }
    setExtraSelections(marks);
    numbers_->update();
}

void ModelEditor::goTo(const Problem& problem) {
    setTextCursor(placeOf(problem));
    setFocus();
}

bool ModelEditor::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride &&
        undoesOrRedoes(*static_cast<QKeyEvent*>(event))) {
        event->ignore();
        return true;
    }
    if (event->type() == QEvent::Resize) {
        numbers_->setFixedHeight(height());
    }
    return QPlainTextEdit::event(event);
}

void ModelEditor::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        focusNextChild(); // In a table, Tab goes to the next cell.
    } else {
        QPlainTextEdit::keyPressEvent(event);
    }
}

bool ModelEditor::eventFilter(QObject* watched, QEvent* event) {
    if (watched == numbers_ && event->type() == QEvent::Paint) {
        paintNumbers();
        return true;
    }
    return QPlainTextEdit::eventFilter(watched, event);
}

void ModelEditor::paintNumbers() {
    QPainter painter(numbers_);
    painter.fillRect(numbers_->rect(), ink(palette(), 0.05));
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        const double top = blockBoundingGeometry(block).translated(contentOffset()).top();
        if (top > height()) {
            break;
        }
        const int line = block.blockNumber() + 1;
        const auto problem = std::ranges::find(problems_, line, &Problem::row);
        painter.setPen(problem != problems_.end() ? colourOf(problem->severity)
                                                  : ink(palette(), 0.5));
        painter.drawText(QRectF(0, top, numbers_->width() - 4, fontMetrics().height()),
                         Qt::AlignRight, QString::number(line));
    }
}

} // namespace batchnet::ui
