// Shows the drawing of the recipes, and turns the mouse into choices and drags.
#pragma once

#include "ui/common/canvas.hpp"
#include "ui/recipe/drag_tool.hpp"

#include <QPointer>
#include <QTimer>

#include <memory>

namespace batchnet::ui {

class PromptBox;

class RecipeCanvas : public Canvas {
    Q_OBJECT

public:
    explicit RecipeCanvas(RecipeEditor& editor);

    RecipeEditor& editor() const { return editor_; }
    /// Where a spot of the drawing is on the screen.
    QPoint onScreen(recipe::Spot spot) const;

    /// A drag may begin outside the canvas, so its points are on the screen.
    void beginDrag(std::unique_ptr<DragTool> tool);
    void dragTo(QPoint point);
    void endDrag(bool drops);
    bool dragging() const { return tool_ != nullptr; }

Q_SIGNALS:
    /// For what is chosen, at a point on the screen.
    void menuWanted(QPoint point);
    void opened();

protected:
    Selection subjectAt(QPoint point) const override;

    bool event(QEvent* event) override;
    void drawBackground(QPainter* painter, const QRectF& exposed) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    recipe::Spot spotAt(QPoint point) const;
    const recipe::Mark* markAt(QPoint point) const;
    std::unique_ptr<DragTool> toolFor(const recipe::Mark& mark, recipe::Spot spot) const;
    void showDrawing();
    void showChosen();
    void prompt(const RecipePrompt& prompt, const recipe::Piece& piece);
    void hover(QPoint point);
    void scrollWithDrag();
    void paintDrag(QPainter& painter) const;

    RecipeEditor& editor_;
    QPointer<PromptBox> box_;
    std::optional<std::size_t> hoveredLane_;
    const recipe::Mark* hovered_ = nullptr;
    const recipe::Mark* pressed_ = nullptr;
    QPoint pressedAt_;
    bool pans_ = false;
    bool hasAdded_ = false;
    bool isFresh_ = true; ///< The zoom has yet to be suited to this file.

    std::unique_ptr<DragTool> tool_;
    Landing landing_;
    QPoint pointer_; ///< In the viewport.
    QTimer scroller_;
};

} // namespace batchnet::ui
