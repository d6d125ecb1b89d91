// The menus that the commands of the recipe drawing open.
#include "ui/recipe/recipe_commands.hpp"

#include "core/recipe/edits.hpp"
#include "core/recipe/values.hpp"
#include "ui/recipe/hints.hpp"

#include <QMenu>

#include <algorithm>
#include <utility>

namespace batchnet::ui {

using recipe::Piece;

QMenu* RecipeCommands::newMenu() const {
    auto* menu = new QMenu(&canvas_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    connect(&editor_, &RecipeEditor::redrawn, menu, &QMenu::close);
    return menu;
}

void RecipeCommands::popUp(QMenu* menu) const {
    const recipe::Area area =
        editor_.chosenMark() != nullptr ? editor_.chosenMark()->area : recipe::Area();
    menu->popup(canvas_.onScreen({area.x, std::min(area.bottom(), area.y + 24)}));
}

void RecipeCommands::showMenu(QPoint point) {
    QMenu* menu = newMenu();
    for (QAction* action : std::as_const(actions_)) {
        if (action == nullptr) {
            menu->addSeparator();
        } else if (action->isEnabled()) {
            menu->addAction(action);
        }
    }
    menu->popup(point);
}

void RecipeCommands::offerStorage() {
    const recipe::Operation& operation = *editor_.chosenOperation();
    QMenu* menu = newMenu();
    for (const Storage storage : {Storage::Unlimited, Storage::InUnit, Storage::ZeroWait}) {
        QAction* action =
            menu->addAction("&" + meaningOf(storage), this, [=, this, row = operation.row] {
                editor_.apply("Set the storage", [&](Tables& tables) {
                    return recipe::setStorage(tables, row, storage);
                });
            });
        action->setCheckable(true);
        action->setChecked(operation.storage == storage);
    }
    menu->addSeparator();
    menu->addAction("Longest &wait…", this, [this, row = operation.row] {
        editor_.askValue({Piece::Kind::Wait, {}, row});
    });
    popUp(menu);
}

void RecipeCommands::offerStates() {
    const Piece piece = editor_.chosen();
    const std::string& need = editor_.chosenOperation()->states[piece.term];
    const recipe::Equipment* resource = editor_.book().resource(recipe::resourceOf(need));
    if (resource == nullptr || resource->states.empty()) {
        editor_.askValue(piece);
        return;
    }
    QMenu* menu = newMenu();
    for (const std::string& state : resource->states) {
        menu->addAction(
            "&" + plainCaption(qt(state)), this, [=, this, text = resource->name + "=" + state] {
                editor_.apply("Set the state",
                              [&](Tables& tables) { return setValue(tables, piece, text); });
            });
    }
    popUp(menu);
}

void RecipeCommands::offerSuccessors() {
    const recipe::Book& book = editor_.book();
    const recipe::Ordering::End before = endOf(book, editor_.chosen());
    const std::string parent = book.subItem(*lane()->subItem)->parent;
    QMenu* menu = newMenu();
    const auto offer = [&](QMenu& into, const QString& text, const recipe::Ordering::End& after) {
        into.addAction(plainCaption(text), this, [=, this] {
            editor_.apply("Add a precedence", [&](Tables& tables) {
                return recipe::addPrecedence(tables, parent, before, after);
            });
        });
    };
    for (const recipe::SubItem& sub : book.item(parent)->formula) {
        if (sub.item != before.item) {
            QMenu& steps = *menu->addMenu(plainCaption(qt(sub.item)));
            offer(steps, "All of it", {sub.item});
            for (const recipe::Operation& operation : book.item(sub.item)->operations) {
                offer(steps, qt(operation.name), {sub.item, operation.name});
            }
        }
    }
    if (menu->isEmpty()) {
        menu->addAction("The formula has no other sub-item")->setEnabled(false);
    }
    popUp(menu);
}

} // namespace batchnet::ui
