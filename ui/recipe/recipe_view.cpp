#include "ui/recipe/recipe_view.hpp"

#include "ui/common/hint_line.hpp"
#include "ui/recipe/hints.hpp"
#include "ui/recipe/recipe_commands.hpp"
#include "ui/recipe/recipe_palette.hpp"

#include <QGridLayout>
#include <QMenu>
#include <QToolBar>

namespace batchnet::ui {

RecipeView::RecipeView(Document& document)
    : View(document), editor_(new RecipeEditor(document, *this)), hint_(new HintLine) {
    auto* canvas = new RecipeCanvas(*editor_);
    commands_ = new RecipeCommands(*canvas);

    auto* body = new QWidget;
    auto* layout = new QGridLayout(body);
    layout->setContentsMargins({});
    layout->setHorizontalSpacing(3);
    layout->setVerticalSpacing(0);
    layout->addWidget(new RecipePalette(*canvas), 0, 0);
    layout->addWidget(canvas, 0, 1);
    layout->addWidget(hint_, 1, 0, 1, 2);
    body->setFocusProxy(canvas);
    setBody(body);
    addZoomTools([canvas](double factor) { canvas->zoomBy(factor); }, [canvas] { canvas->fit(); });
    showBody();

    connect(editor_, &RecipeEditor::said, this, &RecipeView::showHint);
    connect(editor_, &RecipeEditor::redrawn, this, [this] { showHint({}, false); });
}

void RecipeView::fillMenu(QMenu& menu) const {
    for (QAction* action : commands_->actions()) {
        if (action == nullptr) {
            menu.addSeparator();
        } else {
            menu.addAction(action);
        }
    }
    menu.addActions(tools()->actions());
}

void RecipeView::showHint(const QString& hint, bool isRefusal) {
    hint_->say(hint.isEmpty() ? nextStepFor(editor_->book()) : hint, isRefusal);
}

void RecipeView::showEvent(QShowEvent* event) {
    View::showEvent(event);
    editor_->refresh();
    commands_->enable();
}

void RecipeView::hideEvent(QHideEvent* event) {
    View::hideEvent(event);
    commands_->enable();
}

} // namespace batchnet::ui
