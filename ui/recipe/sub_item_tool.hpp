// Drags an item by its outlet into another, or into a step that makes a formula.
#pragma once

#include "core/recipe/edits.hpp"
#include "ui/recipe/drag_tool.hpp"

namespace batchnet::ui {

class SubItemTool : public DragTool {
public:
    SubItemTool(RecipeEditor& editor, const recipe::Mark& outlet)
        : DragTool(editor, "Goes into", outlet.area.centre()), item_(outlet.piece.item) {}

    Landing aim(recipe::Spot spot) const override {
        const recipe::ItemLane* lane = diagram().laneAt(spot);
        if (lane == nullptr || lane->item == item_) {
            return {"Drop it on the item that " + qt(item_) + " goes into."};
        }
        // Without a box to say which, it joins the formula that the item makes first.
        const recipe::Mark* box = diagram().boxAt(spot);
        const bool isOnBom = box != nullptr && box->look == recipe::Mark::Look::BomBox;
        const std::string parent = isOnBom ? *book().operation(box->piece.row)->formula
                                           : book().item(lane->item)->mainFormula();
        return editing("Let go to make " + qt(item_) + " a sub-item of " + qt(parent) + ".",
                       isOnBom ? box->area : lane->frame, "Add a sub-item",
                       [parent, item = item_](Tables& tables) {
                           return recipe::addSubItem(tables, parent, item);
                       });
    }

private:
    std::string item_;
};

} // namespace batchnet::ui
