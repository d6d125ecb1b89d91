#include "ui/editor/answer_box.hpp"

#include <QKeyEvent>

#include <algorithm>

namespace batchnet::ui {

AnswerBox::AnswerBox(QWidget& parent, QPoint centre, const QString& text, Accept accept,
                     QStringList completions, Next next)
    : InlineBox(parent, centre, text, false, std::move(accept)),
      completions_(std::move(completions)), next_(std::move(next)) {
    setStyleSheet("QPlainTextEdit { border: 1px solid palette(highlight); }");
}

bool AnswerBox::event(QEvent* event) {
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Tab) {
        QKeyEvent enter(QEvent::KeyPress, Qt::Key_Return, {});
        InlineBox::keyPressEvent(&enter);
        goOn(true);
        return true;
    }
    return InlineBox::event(event);
}

void AnswerBox::keyPressEvent(QKeyEvent* event) {
    InlineBox::keyPressEvent(event);
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        goOn(false);
    } else if (!event->text().isEmpty() && event->text().front().isPrint()) {
        complete();
    }
}

void AnswerBox::goOn(bool byTab) {
    if (isHidden() && next_) {
        next_(byTab);
    }
}

void AnswerBox::complete() {
    QTextCursor cursor = textCursor();
    const QString typed = toPlainText();
    const auto match = std::ranges::find_if(
        completions_, [&](const QString& name) { return name.startsWith(typed); });
    if (cursor.atEnd() && match != completions_.end() && !completions_.contains(typed)) {
        cursor.insertText(match->mid(typed.size()));
        cursor.setPosition(static_cast<int>(typed.size()), QTextCursor::KeepAnchor);
        setTextCursor(cursor);
    }
}

} // namespace batchnet::ui
