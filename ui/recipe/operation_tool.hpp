// Drags an operation to its place in an item: a new one from the palette, or one by its box.
#pragma once

#include "core/recipe/edits.hpp"
#include "ui/recipe/drag_tool.hpp"

namespace batchnet::ui {

class OperationTool : public DragTool {
public:
    OperationTool(RecipeEditor& editor, recipe::StepKind kind)
        : DragTool(editor, kind == recipe::StepKind::Bom ? "Make sub-items" : "Operation"),
          isBom_(kind == recipe::StepKind::Bom) {}
    OperationTool(RecipeEditor& editor, const recipe::Operation& moved)
        : DragTool(editor, qt(moved.name)), moved_(moved.row) {}

    Landing aim(recipe::Spot spot) const override {
        const recipe::ItemLane* lane = diagram().laneAt(spot);
        if (lane == nullptr && !moved_ && !isBom_) {
            return {"Let go to begin a new item, or drop it in an item's frame.", std::nullopt,
                    [&editor = editor()] { editor.addItem(); }};
        }
        if (lane == nullptr) {
            return {"Drop it in an item's frame."};
        }
        const std::size_t position = lane->positionAt(spot.x);
        const QString hint = "Let go to put it here in " + qt(lane->item) + ".";
        if (!moved_) {
            return {hint, lane->gapAt(position),
                    [&editor = editor(), item = lane->item, position, isBom = isBom_] {
                        editor.addOperation(item, position, isBom);
                    }};
        }
        return editing(hint, lane->gapAt(position), "Move the operation",
                       [row = *moved_, item = lane->item, position](Tables& tables) {
                           return recipe::moveOperation(tables, row, item, position);
                       });
    }

private:
    bool isBom_ = false;
    std::optional<recipe::RowIndex> moved_;
};

} // namespace batchnet::ui
