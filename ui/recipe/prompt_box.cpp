#include "ui/recipe/prompt_box.hpp"

#include "ui/document/text.hpp"

namespace batchnet::ui {

PromptBox::PromptBox(QWidget& parent, QPoint centre, RecipeEditor& editor,
                     const RecipePrompt& prompt)
    : AnswerBox(
          parent, centre, qt(prompt.text),
          [&editor, prompt](const std::string& text) {
              const auto refusal = editor.attempt(
                  prompt.step, [&](Tables& tables) { return prompt.edit(tables, text); });
              if (refusal) {
                  editor.say(qt(*refusal), true);
              }
              return refusal ? std::optional(Refusal{*refusal}) : std::nullopt;
          },
          prompt.completions,
          [next = prompt.next](bool /*byTab*/) {
              if (next) {
                  next();
              }
          }) {
    connect(&editor, &RecipeEditor::redrawn, this, [this] { finish(false); });
    editor.say(prompt.hint + " Enter accepts it, and Esc does not.");
}

} // namespace batchnet::ui
