// The box in which a prompt of the recipe drawing is answered.
#pragma once

#include "ui/editor/answer_box.hpp"
#include "ui/recipe/recipe_editor.hpp"

namespace batchnet::ui {

class PromptBox : public AnswerBox {
public:
    PromptBox(QWidget& parent, QPoint centre, RecipeEditor& editor, const RecipePrompt& prompt);
};

} // namespace batchnet::ui
