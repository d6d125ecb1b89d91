// What all tools of the recipe canvas have in common: each is one kind of drag.
#pragma once

#include "ui/document/text.hpp"
#include "ui/recipe/recipe_editor.hpp"

namespace batchnet::ui {

/// What letting go at some spot would do.
struct Landing {
    QString hint;
    std::optional<recipe::Area> target;
    std::function<void()> drop; ///< Empty where nothing would happen.
};

/// A tool lives for one drag, which ends if the drawing changes.
class DragTool {
public:
    /// `caption` follows the pointer. A tool that connects draws a line from its `origin`.
    DragTool(RecipeEditor& editor, QString caption, std::optional<recipe::Spot> origin = {})
        : editor_(editor), caption_(std::move(caption)), origin_(origin) {}
    virtual ~DragTool() = default;

    virtual Landing aim(recipe::Spot spot) const = 0;

    const QString& caption() const { return caption_; }
    const std::optional<recipe::Spot>& origin() const { return origin_; }

protected:
    RecipeEditor& editor() const { return editor_; }
    const recipe::Book& book() const { return editor_.book(); }
    const recipe::Diagram& diagram() const { return editor_.diagram(); }

    /// A landing that makes one edit, named `step` in the history.
    Landing editing(const QString& hint, const recipe::Area& target, const QString& step,
                    const RecipeEdit& edit) const {
        return {hint, target, [&editor = editor_, step, edit] { editor.apply(step, edit); }};
    }

private:
    RecipeEditor& editor_;
    QString caption_;
    std::optional<recipe::Spot> origin_;
};

} // namespace batchnet::ui
