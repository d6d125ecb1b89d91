// The commands of the recipe drawing, with their keys and menus. Each acts on what is chosen.
#pragma once

#include "ui/recipe/recipe_canvas.hpp"

class QMenu;

namespace batchnet::ui {

class RecipeCommands : public QObject {
public:
    explicit RecipeCommands(RecipeCanvas& canvas);

    /// A null one stands for a separator.
    const QList<QAction*>& actions() const { return actions_; }
    /// Those that apply to what is chosen, while the canvas is in sight.
    void enable();

private:
    using Condition = std::function<bool()>;

    void add(const QString& text, const QList<QKeySequence>& keys, const Condition& condition,
             const std::function<void()>& triggered);
    void addValue(const QString& text, const QKeySequence& key, recipe::Piece::Kind kind);
    void addAdding();
    void addValues();
    void addNeeds();
    void addConnecting();
    void addArranging();

    bool is(recipe::Piece::Kind kind) const { return editor_.chosen().kind == kind; }
    /// Whether part of an operation is chosen, and that is no `BOM` row.
    bool isWork() const;
    /// Among the operations of its item.
    std::size_t position() const;
    const recipe::ItemLane* lane() const;
    QStringList resourceNames() const;
    QStringList itemNames() const;

    /// Types on what is chosen, or offers its choices.
    void open();
    QMenu* newMenu() const;
    void popUp(QMenu* menu) const;
    void showMenu(QPoint point);
    void offerStorage();
    void offerStates();
    void offerSuccessors();
    void moveItem(bool down);

    RecipeCanvas& canvas_;
    RecipeEditor& editor_;
    QList<QAction*> actions_;
    std::vector<std::pair<QAction*, Condition>> conditions_;
};

} // namespace batchnet::ui
