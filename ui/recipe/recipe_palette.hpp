// What can be dragged into the recipe drawing: new items and operations, and the resources.
#pragma once

#include "ui/recipe/recipe_canvas.hpp"

#include <QTreeWidget>

namespace batchnet::ui {

class RecipePalette : public QTreeWidget {
public:
    explicit RecipePalette(RecipeCanvas& canvas);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// The first rows. One for each resource follows.
    enum FixedRow { ItemRow, OperationRow, BomRow, NewResourceRow, FirstResourceRow };

    void list();
    void light();
    /// Null for the other rows.
    const recipe::Equipment* resourceAt(int row) const;
    std::unique_ptr<DragTool> toolFor(int row) const;
    void use(const QModelIndex& index);
    void ask(int row, int column, const RecipePrompt& prompt);
    void askNewResource();
    void askCell(int row, std::string_view column);
    void removeResource(int row);

    RecipeCanvas& canvas_;
    RecipeEditor& editor_;
    std::optional<QPoint> pressedAt_;
};

} // namespace batchnet::ui
