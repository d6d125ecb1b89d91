// Drags an item to its place among the others: a new one from the palette, or one by its title.
#pragma once

#include "core/recipe/edits.hpp"
#include "ui/recipe/drag_tool.hpp"

namespace batchnet::ui {

class ItemTool : public DragTool {
public:
    explicit ItemTool(RecipeEditor& editor) : DragTool(editor, "Item") {}
    ItemTool(RecipeEditor& editor, const recipe::ItemLane& moved)
        : DragTool(editor, qt(moved.item)), moved_(&moved) {}

    Landing aim(recipe::Spot spot) const override {
        if (moved_ != nullptr && moved_->subItem) {
            return amongSubItems(spot);
        }
        std::optional<std::string> before;
        recipe::Area gap{0, diagram().bounds.bottom() + 8, std::max(diagram().bounds.width, 200.0),
                         4};
        for (const recipe::ItemLane& lane : diagram().lanes) {
            if (!before && !lane.subItem && lane.frame.centre().y > spot.y) {
                before = lane.item;
                gap.y = lane.frame.y - 12;
            }
        }
        if (moved_ == nullptr) {
            return {"Let go to add an item here.", gap,
                    [&editor = editor(), before] { editor.addItem(before); }};
        }
        return editing("Let go to move the item here.", gap, "Move the item",
                       [item = moved_->item, before](Tables& tables) {
                           return recipe::moveItem(tables, item, before);
                       });
    }

private:
    Landing amongSubItems(recipe::Spot spot) const {
        const recipe::ItemLane* lane = diagram().laneAt(spot);
        if (lane == nullptr || lane == moved_ || !lane->subItem ||
            book().subItem(*lane->subItem)->parent != book().subItem(*moved_->subItem)->parent) {
            return {"Drop it on another sub-item of its formula, to take that one's place."};
        }
        return editing("Let go to move the sub-item here.", lane->frame, "Move the sub-item",
                       [row = *moved_->subItem, place = *lane->subItem](Tables& tables) {
                           return recipe::moveSubItem(tables, row, place);
                       });
    }

    const recipe::ItemLane* moved_ = nullptr;
};

} // namespace batchnet::ui
