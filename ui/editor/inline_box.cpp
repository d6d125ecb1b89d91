#include "ui/editor/inline_box.hpp"

#include "ui/common/theme.hpp"
#include "ui/editor/refusal_label.hpp"

#include <QCoreApplication>

#include <algorithm>

namespace batchnet::ui {

InlineBox::InlineBox(QWidget& parent, QPoint anchor, const QString& text, bool isNote,
                     Accept accept)
    : QPlainTextEdit(text, &parent), anchor_(anchor), isNote_(isNote), accept_(std::move(accept)) {
    setAccessibleName("Text in place");
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setTabChangesFocus(true);
    setLineWrapMode(isNote ? WidgetWidth : NoWrap);
    document()->setDocumentMargin(2);
    document()->setModified(false);
    connect(this, &QPlainTextEdit::textChanged, this, &InlineBox::fitText);
    QCoreApplication::instance()->installEventFilter(this);
    fitText();
    selectAll();
    show();
    setFocus();
}

void InlineBox::fitText() {
    const QRect room = parentWidget()->rect();
    const QSize text = fontMetrics()
                           .boundingRect({0, 0, isNote_ ? 420 : room.width(), 0},
                                         isNote_ ? Qt::TextWordWrap : 0, toPlainText() + " ")
                           .size();
    const QSize least(isNote_ ? 220 : 70, (isNote_ ? 3 : 1) * fontMetrics().lineSpacing());
    QRect box({}, (text.expandedTo(least) + QSize(20, 9)).boundedTo(room.size()));
    const QPoint corner = isNote_ ? anchor_ : anchor_ - box.center();
    box.moveTo(std::clamp(corner.x(), 0, room.width() - box.width()),
               std::clamp(corner.y(), 0, room.height() - box.height()));
    setGeometry(box);
}

void InlineBox::explain(const Refusal& refusal) {
    constexpr int labelWidth = 320;
    setStyleSheet("QPlainTextEdit { border: 2px solid " + colourOf(Severity::Error).name() + "; }");
    if (refusal.position) {
        QTextCursor cursor = textCursor();
        cursor.setPosition(characterAt(toPlainText(), *refusal.position));
        setTextCursor(cursor);
    }
    refusal_ = refusal_ ? refusal_.data() : new RefusalLabel(parentWidget());
    refusal_->explain(refusal, toPlainText());
    const QRect room = parentWidget()->rect();
    const int tall = refusal_->heightForWidth(labelWidth);
    const bool fitsBelow = geometry().bottom() + tall < room.bottom();
    refusal_->setGeometry(std::max(0, std::min(x(), room.width() - labelWidth)),
                          fitsBelow ? geometry().bottom() + 1 : y() - tall, labelWidth, tall);
}

void InlineBox::finish(bool accepts) {
    const Accept accept = std::exchange(accept_, {});
    if (!accept) {
        return;
    }
    if (hasFocus()) {
        parentWidget()->setFocus();
    }
    hide();
    delete refusal_;
    deleteLater();
    if (accepts && document()->isModified()) {
        accept(toPlainText().toStdString());
    }
}

bool InlineBox::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        auto* key = static_cast<QKeyEvent*>(event);
        if (key->key() == Qt::Key_Escape || key->key() == Qt::Key_Return) {
            event->accept();
            return true;
        }
        // A key that is no part of typing may be a command, which must find the text in the net.
        QPlainTextEdit::event(event);
        const bool isFunction = key->key() >= Qt::Key_F1 && key->key() <= Qt::Key_F35;
        const bool isChord =
            key->modifiers().testFlag(Qt::ControlModifier) && key->key() < Qt::Key_Escape;
        if (!event->isAccepted() && (isFunction || isChord)) {
            finish(true);
        }
        return event->isAccepted();
    }
    return QPlainTextEdit::event(event);
}

/// A tool button takes no focus, and nor does closing the window.
bool InlineBox::eventFilter(QObject* watched, QEvent* event) {
    const auto* widget = qobject_cast<QWidget*>(watched);
    if (widget != nullptr && widget->window() == window() &&
        (event->type() == QEvent::Close ||
         (event->type() == QEvent::MouseButtonPress && widget->inherits("QToolButton")))) {
        finish(true);
    }
    return false;
}

void InlineBox::keyPressEvent(QKeyEvent* event) {
    const bool enters = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Escape) {
        finish(false);
    } else if (!enters) {
        QPlainTextEdit::keyPressEvent(event);
        // The canvas below would take the arrows that lead nowhere here.
        event->accept();
    } else if (isNote_ && event->modifiers().testFlag(Qt::ShiftModifier)) {
        insertPlainText("\n");
    } else {
        // A copy, since the edit that it makes closes this box.
        const Accept accept = accept_;
        const bool changed = document()->isModified();
        if (const auto refusal = changed ? accept(toPlainText().toStdString()) : std::nullopt) {
            explain(*refusal);
        } else {
            finish(false);
        }
    }
}

void InlineBox::focusOutEvent(QFocusEvent* event) {
    QPlainTextEdit::focusOutEvent(event);
    if (event->reason() != Qt::PopupFocusReason && event->reason() != Qt::ActiveWindowFocusReason) {
        finish(true);
    }
}

} // namespace batchnet::ui
