// Drags a chip, or its band, to another operation, so that the batch holds the unit in between.
#pragma once

#include "core/recipe/needs.hpp"
#include "ui/recipe/drag_tool.hpp"

namespace batchnet::ui {

class HoldTool : public DragTool {
public:
    HoldTool(RecipeEditor& editor, recipe::Piece unit, recipe::Spot origin)
        : DragTool(editor, "Hold until", origin), unit_(std::move(unit)) {}

    Landing aim(recipe::Spot spot) const override {
        const recipe::Mark* box = diagram().boxAt(spot);
        if (box == nullptr || box->look == recipe::Mark::Look::BomBox ||
            box->piece.row == unit_.row) {
            return {"Drop it on another operation of the batch, which then keeps the same unit."};
        }
        return editing(
            "Let go to hold the unit through " + qt(book().operation(box->piece.row)->name) + ".",
            box->area, "Hold the unit", [unit = unit_, row = box->piece.row](Tables& tables) {
                return recipe::holdUntil(tables, unit, row);
            });
    }

private:
    recipe::Piece unit_;
};

} // namespace batchnet::ui
