// Drags from the corner of a sub-item, or of one of its boxes, to what must come after it.
#pragma once

#include "core/recipe/edits.hpp"
#include "ui/recipe/drag_tool.hpp"

namespace batchnet::ui {

class PrecedenceTool : public DragTool {
public:
    PrecedenceTool(RecipeEditor& editor, const recipe::Mark& port)
        : DragTool(editor, "Comes before", port.area.centre()),
          parent_(book().subItem(*diagram().lanes[port.lane].subItem)->parent),
          before_(endOf(book(), port.piece)) {}

    Landing aim(recipe::Spot spot) const override {
        const recipe::ItemLane* lane = diagram().laneAt(spot);
        if (lane == nullptr || !lane->subItem || lane->item == before_.item ||
            book().subItem(*lane->subItem)->parent != parent_) {
            return {"Drop it on another sub-item of " + qt(parent_) +
                    ", or on one of its operations."};
        }
        const recipe::Mark* box = diagram().boxAt(spot);
        const recipe::Ordering::End after =
            endOf(book(), box != nullptr ? box->piece : recipe::Piece::ofItem(lane->item));
        return editing("Let go, and " + qt(after.item + " " + after.operation).trimmed() +
                           " waits for " + qt(before_.item + " " + before_.operation).trimmed() +
                           ".",
                       box != nullptr ? box->area : lane->frame, "Add a precedence",
                       [parent = parent_, before = before_, after](Tables& tables) {
                           return recipe::addPrecedence(tables, parent, before, after);
                       });
    }

private:
    std::string parent_;
    recipe::Ordering::End before_;
};

} // namespace batchnet::ui
