#include "ui/recipe/prompt_box.hpp"

#include "ui/document/text.hpp"

#include <QKeyEvent>

#include <algorithm>

namespace batchnet::ui {

PromptBox::PromptBox(QWidget& parent, QPoint centre, RecipeEditor& editor,
                     const RecipePrompt& prompt)
    : InlineBox(parent, centre, qt(prompt.text), false,
                [&editor, prompt](const std::string& text) {
                    const auto refusal = editor.attempt(
                        prompt.step, [&](Tables& tables) { return prompt.edit(tables, text); });
                    if (refusal) {
                        editor.say(qt(*refusal), true);
                    }
                    return refusal ? std::optional(Refusal{*refusal}) : std::nullopt;
                }),
      completions_(prompt.completions), next_(prompt.next) {
    connect(&editor, &RecipeEditor::redrawn, this, [this] { finish(false); });
    editor.say(prompt.hint + " Enter accepts it, and Esc does not.");
}

bool PromptBox::event(QEvent* event) {
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Tab) {
        QKeyEvent enter(QEvent::KeyPress, Qt::Key_Return, {});
        keyPressEvent(&enter);
        return true;
    }
    return InlineBox::event(event);
}

void PromptBox::keyPressEvent(QKeyEvent* event) {
    InlineBox::keyPressEvent(event);
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        if (isHidden() && next_) {
            next_();
        }
    } else if (!event->text().isEmpty() && event->text().front().isPrint()) {
        complete();
    }
}

void PromptBox::complete() {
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
