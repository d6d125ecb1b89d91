// Drops a resource from the palette: on a box as a further need, on a chip as an alternative.
#pragma once

#include "core/recipe/needs.hpp"
#include "ui/recipe/drag_tool.hpp"

namespace batchnet::ui {

class ResourceTool : public DragTool {
public:
    ResourceTool(RecipeEditor& editor, const std::string& resource)
        : DragTool(editor, qt(resource)), resource_(resource) {}

    Landing aim(recipe::Spot spot) const override {
        const recipe::Mark* box = diagram().boxAt(spot);
        if (box == nullptr || box->look == recipe::Mark::Look::BomBox) {
            return {"Drop it on an operation that needs it, or on a resource there as an "
                    "alternative."};
        }
        if (const recipe::Mark* chip = diagram().markAt(spot);
            chip->piece.kind == recipe::Piece::Kind::Unit) {
            return {"Let go to offer " + caption() + " as an alternative.", chip->area,
                    [&editor = editor(), unit = chip->piece, resource = resource_] {
                        editor.addAlternative(unit, resource);
                    }};
        }
        return editing("Let go, and " + qt(book().operation(box->piece.row)->name) + " needs " +
                           caption() + ".",
                       box->area, "Add a resource",
                       [row = box->piece.row, resource = resource_](Tables& tables) {
                           return recipe::addNeed(tables, row, resource);
                       });
    }

private:
    std::string resource_;
};

} // namespace batchnet::ui
