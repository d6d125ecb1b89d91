// The box in which a prompt is answered. It completes names, and Enter or Tab leads to the next.
#pragma once

#include "ui/editor/inline_box.hpp"
#include "ui/recipe/recipe_editor.hpp"

namespace batchnet::ui {

class PromptBox : public InlineBox {
public:
    PromptBox(QWidget& parent, QPoint centre, RecipeEditor& editor, const RecipePrompt& prompt);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void complete();

    QStringList completions_;
    std::function<void()> next_;
};

} // namespace batchnet::ui
