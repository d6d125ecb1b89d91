#include "ui/recipe/recipe_commands.hpp"

#include "core/base/text.hpp"
#include "core/recipe/edits.hpp"
#include "core/recipe/equipment.hpp"
#include "core/recipe/needs.hpp"
#include "ui/common/view.hpp"
#include "ui/tables/needs_dialog.hpp"

#include <QAction>

#include <algorithm>

namespace batchnet::ui {

using recipe::Piece;

RecipeCommands::RecipeCommands(RecipeCanvas& canvas)
    : QObject(&canvas), canvas_(canvas), editor_(canvas.editor()) {
    for (const auto group :
         {&RecipeCommands::addAdding, &RecipeCommands::addValues, &RecipeCommands::addNeeds,
          &RecipeCommands::addConnecting, &RecipeCommands::addArranging}) {
        (this->*group)();
        actions_ << nullptr;
    }
    connect(&canvas, &RecipeCanvas::menuWanted, this, &RecipeCommands::showMenu);
    connect(&canvas, &RecipeCanvas::opened, this, &RecipeCommands::open);
    connect(&editor_, &RecipeEditor::marked, this, &RecipeCommands::enable);
    enable();
}

void RecipeCommands::add(const QString& text, const QList<QKeySequence>& keys,
                         const Condition& condition, const std::function<void()>& triggered) {
    QAction* action = makeAction(this, text, {}, keys, triggered);
    action->setShortcutContext(Qt::WidgetShortcut);
    action->setShortcutVisibleInContextMenu(true);
    canvas_.addAction(action);
    actions_ << action;
    conditions_.emplace_back(action, condition);
}

void RecipeCommands::enable() {
    for (const auto& [action, condition] : conditions_) {
        action->setEnabled(editor_.inSight() && condition());
    }
}

bool RecipeCommands::isWork() const {
    return editor_.chosenOperation() != nullptr && !editor_.chosenOperation()->formula;
}

std::size_t RecipeCommands::position() const {
    return editor_.chosenOperation() - editor_.chosenItem()->operations.data();
}

const recipe::ItemLane* RecipeCommands::lane() const {
    const recipe::Mark* mark = editor_.chosenMark();
    return mark != nullptr ? &editor_.diagram().lanes[mark->lane] : nullptr;
}

QStringList RecipeCommands::resourceNames() const {
    QStringList names;
    for (const recipe::Equipment& resource : editor_.book().resources()) {
        names << qt(resource.name);
    }
    return names;
}

QStringList RecipeCommands::itemNames() const {
    QStringList names;
    for (const recipe::Entry& item : editor_.book().items()) {
        names << qt(item.name);
    }
    return names;
}

void RecipeCommands::addAdding() {
    add(
        "Go to an item…", {{"G"}}, [this] { return editor_.book().items().size() > 1; },
        [this] { editor_.findItem(itemNames()); });
    const auto isInItem = [this] {
        return editor_.chosen().isOfOperation() || is(Piece::Kind::Item);
    };
    const auto addStep = [this](bool isBom) {
        const recipe::Entry& item = *editor_.chosenItem();
        const std::size_t end = isBom ? 0 : item.operations.size();
        editor_.addOperation(std::string(item.name),
                             editor_.chosenOperation() != nullptr ? position() + 1 : end, isBom);
    };
    add("New &item", {{"I"}}, [] { return true; }, [this] { editor_.addItem(); });
    add("New &operation", {{"O"}, {"Ins"}}, isInItem, [=] { addStep(false); });
    add(
        "New step that makes the su&b-items", {{"B"}},
        [=, this] { return isInItem() && editor_.chosenItem()->ownBomRow() == nullptr; },
        [=] { addStep(true); });
}

void RecipeCommands::addValue(const QString& text, const QKeySequence& key, Piece::Kind kind) {
    add(
        text, {key}, [this] { return isWork(); },
        [=, this] { editor_.askValue(editor_.chosen().as(kind)); });
}

void RecipeCommands::addValues() {
    add(
        "Rename or chan&ge", {{"F2"}, {"Return"}, {"Enter"}},
        [this] { return editor_.chosenItem() != nullptr && !is(Piece::Kind::Hold); },
        [this] { open(); });
    addValue("&Duration…", {"D"}, Piece::Kind::Duration);
    add("&Storage…", {{"S"}}, [this] { return isWork(); }, [this] { offerStorage(); });
    addValue("Longest &wait…", {"W"}, Piece::Kind::Wait);
    addValue("&Lot…", {"L"}, Piece::Kind::Lot);
    add(
        "D&escription…", {{"E"}}, [this] { return editor_.chosenOperation() != nullptr; },
        [this] { editor_.askValue(editor_.chosen().as(Piece::Kind::Description)); });
    add(
        "Batches to make…", {{"Q"}},
        [this] { return is(Piece::Kind::Item) || is(Piece::Kind::Orders); },
        [this] { editor_.askValue({Piece::Kind::Orders, editor_.chosen().item}); });
}

void RecipeCommands::addNeeds() {
    const auto isUnit = [this] { return is(Piece::Kind::Unit); };
    const auto isTerm = [=, this] { return isUnit() || is(Piece::Kind::Hold); };
    const auto onUnit = [this](const QString& step, auto edit) {
        return [=, this] {
            editor_.apply(step, [&](Tables& tables) { return edit(tables, editor_.chosen()); });
        };
    };
    add(
        "Needs a &resource…", {{"R"}}, [this] { return isWork(); },
        [this] {
            const auto edit = [row = editor_.chosen().row](Tables& tables,
                                                           const std::string& name) {
                recipe::ensureResource(tables, name);
                return recipe::addNeed(tables, row, tidy(name));
            };
            editor_.ask({"Add a resource",
                         "Type a resource's name; a new name adds one.",
                         {},
                         edit,
                         resourceNames()});
        });
    add("Add an &alternative…", {{"A"}}, isUnit, [this] {
        const auto edit = [unit = editor_.chosen()](Tables& tables, const std::string& name) {
            recipe::ensureResource(tables, name);
            return addAlternative(tables, unit, tidy(name));
        };
        editor_.ask({"Add an alternative",
                     "Type a resource's name; a new name adds one.",
                     {},
                     edit,
                     resourceNames(),
                     [this] { editor_.askOwnDuration(); }});
    });
    add("A&mount…", {{"M"}}, isUnit, [this] {
        const Piece unit = editor_.chosen();
        const auto& set =
            editor_.chosenOperation()->terms[unit.term].alternatives[unit.alternative];
        editor_.ask({"Set the amount", "Type how many of this resource the operation takes.",
                     std::to_string(set.front().amount),
                     [unit](Tables& tables, const std::string& text) {
                         return setAmount(tables, unit, parseAmount(tidy(text)));
                     }});
    });
    add(
        "All resour&ces and states…", {{"Ctrl+Return"}},
        [this] { return editor_.chosenOperation() != nullptr; },
        [this] { (new NeedsDialog(editor_.document(), editor_.chosen().row, &canvas_))->open(); });
    add(
        "Make it the batch's unit", {{"Shift+U"}},
        [=, this] { return isUnit() && editor_.chosen().term > 0; },
        onUnit("Choose the unit", recipe::putFirst));
    add(
        "&Hold through the next operation", {{"H"}},
        [=, this] { return isTerm() && position() + 1 < editor_.chosenItem()->operations.size(); },
        onUnit("Hold the unit", [this](Tables& tables, const Piece& unit) {
            return holdUntil(tables, unit, editor_.chosenItem()->operations[position() + 1].row);
        }));
    add(
        "End the hold", {{"Shift+H"}},
        [=, this] {
            return isTerm() && !editor_.chosenOperation()->holds[editor_.chosen().term].empty();
        },
        onUnit("End the hold", recipe::release));
}

void RecipeCommands::addConnecting() {
    add(
        "Add a s&ub-item…", {{"U"}},
        [this] {
            return is(Piece::Kind::Item) || (editor_.chosenOperation() != nullptr && !isWork());
        },
        [this] {
            const std::string parent = is(Piece::Kind::Item) ? editor_.chosenItem()->mainFormula()
                                                             : *editor_.chosenOperation()->formula;
            editor_.ask({"Add a sub-item",
                         "Type an item's name; a new name adds one.",
                         {},
                         [parent](Tables& tables, const std::string& name) {
                             return recipe::addSubItem(tables, parent, name);
                         },
                         itemNames()});
        });
    add(
        "Comes be&fore…", {{"P"}},
        [this] {
            return (is(Piece::Kind::Item) || is(Piece::Kind::Operation)) && lane() != nullptr &&
                   lane()->subItem;
        },
        [this] { offerSuccessors(); });
}

void RecipeCommands::addArranging() {
    const auto move = [this](std::size_t to) {
        editor_.apply("Move the operation", [&](Tables& tables) {
            return recipe::moveOperation(tables, editor_.chosen().row, editor_.chosenItem()->name,
                                         to);
        });
    };
    const auto isItem = [this] { return is(Piece::Kind::Item) && lane() != nullptr; };
    add(
        "Move earlier", {{"Ctrl+Left"}},
        [this] { return is(Piece::Kind::Operation) && position() > 0; },
        [=, this] { move(position() - 1); });
    add(
        "Move later", {{"Ctrl+Right"}},
        [this] {
            return is(Piece::Kind::Operation) &&
                   position() + 1 < editor_.chosenItem()->operations.size();
        },
        [=, this] { move(position() + 2); });
    add("Move up", {{"Ctrl+Up"}}, isItem, [this] { moveItem(false); });
    add("Move down", {{"Ctrl+Down"}}, isItem, [this] { moveItem(true); });
    add(
        "Du&plicate", {{"Ctrl+D"}},
        [this] { return is(Piece::Kind::Item) || is(Piece::Kind::Operation); },
        [this] {
            if (editor_.apply("Duplicate", [&](Tables& tables) {
                    return duplicate(tables, editor_.chosen());
                })) {
                editor_.askValue(editor_.chosen());
            }
        });
    add(
        "Dele&te", {{"Del"}, {"Backspace"}}, [this] { return editor_.chosenItem() != nullptr; },
        [this] {
            editor_.apply("Delete",
                          [&](Tables& tables) { return recipe::remove(tables, editor_.chosen()); });
        });
}

void RecipeCommands::moveItem(bool down) {
    const recipe::ItemLane moved = *lane();
    const auto parentOf = [this](const recipe::ItemLane& each) {
        return each.subItem ? std::optional(editor_.book().subItem(*each.subItem)->parent)
                            : std::nullopt;
    };
    std::vector<const recipe::ItemLane*> peers;
    for (const recipe::ItemLane& each : editor_.diagram().lanes) {
        if (parentOf(each) == parentOf(moved)) {
            peers.push_back(&each);
        }
    }
    const auto to = std::ranges::find(peers, lane()) - peers.begin() + (down ? 1 : -1);
    if (to < 0 || to >= std::ssize(peers)) {
        return;
    }
    editor_.apply("Move the item", [&](Tables& tables) {
        if (moved.subItem) {
            return recipe::moveSubItem(tables, *moved.subItem, *peers[to]->subItem);
        }
        recipe::moveItem(tables, down ? peers[to]->item : moved.item,
                         down ? moved.item : peers[to]->item);
        return Piece::ofItem(moved.item);
    });
}

void RecipeCommands::open() {
    if (is(Piece::Kind::Link)) {
        offerStorage();
    } else if (is(Piece::Kind::State)) {
        offerStates();
    } else if (is(Piece::Kind::Unit) &&
               !unknownResourceOf(editor_.book(), editor_.chosen()).empty()) {
        editor_.ask({"Correct the resource", "Type a resource's name; a new name adds one.",
                     unknownResourceOf(editor_.book(), editor_.chosen()),
                     [unit = editor_.chosen()](Tables& tables, const std::string& name) {
                         return replaceUnknownResource(tables, unit, tidy(name));
                     },
                     resourceNames()});
    } else {
        editor_.askValue(editor_.chosen());
    }
}

} // namespace batchnet::ui
