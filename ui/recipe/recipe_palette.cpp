#include "ui/recipe/recipe_palette.hpp"

#include "core/base/text.hpp"
#include "core/recipe/equipment.hpp"
#include "ui/common/theme.hpp"
#include "ui/recipe/item_tool.hpp"
#include "ui/recipe/operation_tool.hpp"
#include "ui/recipe/prompt_box.hpp"
#include "ui/recipe/resource_tool.hpp"

#include <QApplication>
#include <QHeaderView>
#include <QMenu>
#include <QMouseEvent>

#include <utility>

namespace batchnet::ui {

RecipePalette::RecipePalette(RecipeCanvas& canvas) : canvas_(canvas), editor_(canvas.editor()) {
    setAccessibleName("Recipe palette");
    setFrameShape(NoFrame);
    setColumnCount(2);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setFixedWidth(fontMetrics().horizontalAdvance("changeovers (0000)") + 36);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setMinimumSectionSize(0);
    header()->resizeSection(1, fontMetrics().horizontalAdvance("× 000"));
    const auto addRow = [this](const QString& text, const QString& icon, const QString& tip) {
        auto* row = new QTreeWidgetItem(this, {text});
        row->setIcon(0, iconNamed(icon));
        row->setToolTip(0, tip);
        row->setSizeHint(0, {0, fontMetrics().height() + 5});
        row->setFirstColumnSpanned(true);
    };
    addRow("Item", "item", "A product, or something that goes into one. Drag it into the drawing.");
    addRow("Operation", "operation", "One step of a recipe. Drag it into an item.");
    addRow("Make sub-items", "formula",
           "The step at which an item's sub-items are made. Without one, they come first.");
    addRow("New resource…", "add", "Click to add a unit, a crew or a valve.");
    connect(&editor_, &RecipeEditor::redrawn, this, &RecipePalette::list);
    connect(&editor_, &RecipeEditor::marked, this, &RecipePalette::light);
}

void RecipePalette::list() {
    const std::vector<recipe::Equipment>& resources = editor_.book().resources();
    // The rows are kept, and so is the place in a long list.
    while (topLevelItemCount() > FirstResourceRow + std::ssize(resources)) {
        delete topLevelItem(topLevelItemCount() - 1);
    }
    int row = FirstResourceRow;
    for (const recipe::Equipment& resource : resources) {
        QTreeWidgetItem* item =
            row < topLevelItemCount() ? topLevelItem(row) : new QTreeWidgetItem(this);
        const QString capacity = resource.capacity.empty() ? "1" : qt(resource.capacity);
        item->setText(0, qt(resource.name));
        item->setText(1, "× " + capacity);
        item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
        item->setToolTip(0,
                         plainTip(qt(resource.name + " " + join(resource.states, "/")).trimmed() +
                                  "\nDrag it onto an operation. Double-click to rename it."));
        item->setToolTip(1, "The capacity. Double-click to change it.");
        ++row;
    }
}

void RecipePalette::light() {
    if (const recipe::Equipment* lit = editor_.book().resource(editor_.litResource())) {
        const auto row = FirstResourceRow + (lit - editor_.book().resources().data());
        setCurrentItem(topLevelItem(static_cast<int>(row)));
    } else if (!hasFocus()) {
        clearSelection();
    }
}

const recipe::Equipment* RecipePalette::resourceAt(int row) const {
    return row >= FirstResourceRow ? &editor_.book().resources()[row - FirstResourceRow] : nullptr;
}

std::unique_ptr<DragTool> RecipePalette::toolFor(int row) const {
    if (const recipe::Equipment* resource = resourceAt(row)) {
        return std::make_unique<ResourceTool>(editor_, resource->name);
    }
    if (row == OperationRow || row == BomRow) {
        return std::make_unique<OperationTool>(
            editor_, row == BomRow ? recipe::StepKind::Bom : recipe::StepKind::Operation);
    }
    return row == ItemRow ? std::make_unique<ItemTool>(editor_) : nullptr;
}

void RecipePalette::use(const QModelIndex& index) {
    const int row = index.row();
    const recipe::Entry* item = editor_.chosenItem();
    if (row >= FirstResourceRow) {
        askCell(row, index.column() == 0 ? "resource" : "capacity");
    } else if (row == NewResourceRow) {
        askNewResource();
    } else if (row == ItemRow || (row == OperationRow && editor_.book().items().empty())) {
        editor_.addItem();
    } else if (item != nullptr && index.isValid()) {
        editor_.addOperation(std::string(item->name), row == BomRow ? 0 : item->operations.size(),
                             row == BomRow);
    } else if (index.isValid()) {
        editor_.say("Drag it into an item, or choose an item first.", true);
    }
}

void RecipePalette::ask(int row, int column, const RecipePrompt& prompt) {
    const QModelIndex index = model()->index(row, column);
    scrollTo(index);
    new PromptBox(*this, visualRect(index).center(), editor_, prompt);
}

void RecipePalette::askNewResource() {
    const int count = topLevelItemCount();
    ask(NewResourceRow, 0,
        {.step = "Add a resource",
         .hint = "Type the resource's name.",
         .edit =
             [](Tables& tables, const std::string& name) {
                 recipe::addResource(tables, name);
                 return recipe::Piece();
             },
         .next =
             [=, this] {
                 if (topLevelItemCount() > count) {
                     askCell(count, "capacity");
                 }
             }});
}

void RecipePalette::askCell(int row, std::string_view column) {
    const recipe::Equipment& resource = *resourceAt(row);
    RecipePrompt prompt{"Rename the resource", "Type the resource's name.", resource.name};
    if (column == "capacity") {
        prompt = {"Set the capacity", "Type how many of it there are.",
                  resource.capacity.empty() ? "1" : resource.capacity};
    } else if (column == "states") {
        prompt = {"Set the states", "Type its states, such as open/closed.",
                  join(resource.states, "/")};
    }
    prompt.edit = [name = resource.name, column](Tables& tables, const std::string& text) {
        recipe::setResourceCell(tables, name, column, text);
        return recipe::Piece();
    };
    ask(row, column == "capacity" ? 1 : 0, prompt);
}

void RecipePalette::removeResource(int row) {
    editor_.apply("Delete the resource", [name = resourceAt(row)->name](Tables& tables) {
        recipe::removeResource(tables, name);
        return recipe::Piece();
    });
}

void RecipePalette::mousePressEvent(QMouseEvent* event) {
    QTreeWidget::mousePressEvent(event);
    pressedAt_ = event->button() == Qt::LeftButton ? std::optional(event->pos()) : std::nullopt;
}

void RecipePalette::mouseMoveEvent(QMouseEvent* event) {
    if (pressedAt_ &&
        (event->pos() - *pressedAt_).manhattanLength() >= QApplication::startDragDistance()) {
        if (auto tool = toolFor(indexAt(*std::exchange(pressedAt_, {})).row())) {
            canvas_.beginDrag(std::move(tool));
        }
    }
    canvas_.dragTo(viewport()->mapToGlobal(event->pos()));
}

void RecipePalette::mouseReleaseEvent(QMouseEvent* event) {
    QTreeWidget::mouseReleaseEvent(event);
    const int clicked = std::exchange(pressedAt_, {}) ? indexAt(event->pos()).row() : -1;
    canvas_.dragTo(viewport()->mapToGlobal(event->pos()));
    canvas_.endDrag(true);
    if (clicked == NewResourceRow) {
        askNewResource();
    } else if (const recipe::Equipment* resource = resourceAt(clicked)) {
        editor_.chooseResource(resource->name);
    }
}

void RecipePalette::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        use(indexAt(event->pos()));
    }
}

void RecipePalette::keyPressEvent(QKeyEvent* event) {
    const int row = currentIndex().row();
    const int key = event->key();
    if (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_F2) {
        use(currentIndex().siblingAtColumn(event->modifiers().testFlag(Qt::ShiftModifier) ? 1 : 0));
    } else if (key == Qt::Key_Delete && resourceAt(row) != nullptr) {
        removeResource(row);
    } else {
        QTreeWidget::keyPressEvent(event);
    }
}

void RecipePalette::contextMenuEvent(QContextMenuEvent* event) {
    const int row = currentIndex().row();
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    connect(&editor_, &RecipeEditor::redrawn, menu, &QMenu::close);
    menu->addAction("&New resource", this, [this] { askNewResource(); });
    if (resourceAt(row) != nullptr) {
        menu->addAction("&Rename\tF2", this, [=, this] { askCell(row, "resource"); });
        menu->addAction("Set the &capacity\tShift+F2", this,
                        [=, this] { askCell(row, "capacity"); });
        menu->addAction("Set the &states", this, [=, this] { askCell(row, "states"); });
        menu->addAction("&Delete it and its uses\tDel", this, [=, this] { removeResource(row); });
    }
    menu->popup(event->globalPos());
}

} // namespace batchnet::ui
