#include "ui/recipe/recipe_editor.hpp"

#include "core/base/text.hpp"
#include "core/recipe/edits.hpp"
#include "core/recipe/needs.hpp"
#include "core/recipe/values.hpp"
#include "ui/document/text.hpp"
#include "ui/recipe/recipe_painter.hpp"

#include <QScopedValueRollback>
#include <QWidget>

#include <utility>

namespace batchnet::ui {
namespace {

using recipe::Piece;

/// The name of the step in the history, and what to type.
std::pair<QString, QString> wordsFor(const recipe::Book& book, const Piece& piece) {
    using enum Piece::Kind;
    switch (piece.kind) {
    case Item:
        return {"Rename the item", "Type the item's name."};
    case Orders:
        return {"Order batches", "Type how many batches to make."};
    case Description:
        return {"Describe the operation", "Type what the operation does."};
    case Duration:
        return {"Set the duration", "Type the duration, such as 2.5."};
    case Unit:
        if (canHaveOwnDuration(*book.operation(piece.row), piece.term)) {
            return {"Set the duration", "Type how long the operation takes on this unit."};
        }
        return {"Set the amount", "Type how many of this resource the operation takes."};
    case State:
        return {"Set the state", "Type the resource and its state, such as v1=open."};
    case Lot:
        return {"Set the lot", "Type how many batches go through this operation together."};
    case SubItem:
        return {"Set the quantity", "Type how many of the sub-item go into one batch."};
    case Wait:
    case Precedence:
        return {"Limit the wait", "Type the longest wait, or nothing for no limit."};
    default:
        return {"Rename the operation", "Type the operation's name."};
    }
}

} // namespace

RecipeEditor::RecipeEditor(Document& document, QWidget& view)
    : QObject(&view), document_(document), view_(view) {
    connect(&document, &Document::changed, this, &RecipeEditor::follow);
}

void RecipeEditor::follow(Changes changes) {
    // New contents drop the selection of other views, whose ids are void. A piece outlasts them.
    if (isSelecting_ || changes.testAnyFlags(Change::Tables | Change::Contents)) {
        changes.setFlag(Change::Selected, false);
    }
    missed_ |= changes & (Change::File | Change::Tables | Change::Contents | Change::Selected);
    if (inSight()) {
        refresh();
    }
}

bool RecipeEditor::inSight() const {
    return view_.isVisible();
}

void RecipeEditor::refresh() {
    const Changes changes = std::exchange(missed_, {});
    if (!changes) {
        return;
    }
    if (changes.testAnyFlags(Change::File | Change::Tables)) {
        const Tables* tables = document_.tables();
        book_ = tables != nullptr ? recipe::Book(*tables) : recipe::Book();
        diagram_ = diagramOf(book_, recipeTextWidths());
        if (changes.testFlag(Change::File) || chosenItem() == nullptr) {
            chosen_ = {};
        }
        if (changes.testFlag(Change::File)) {
            litResource_.clear();
        }
        Q_EMIT redrawn();
    }
    // Until the edited tables are checked, the problems name rows that may have moved.
    if (changes.testAnyFlags(Change::File | Change::Contents)) {
        findFaults();
    }
    if (changes.testFlag(Change::Selected)) {
        followSelection();
    }
    Q_EMIT marked();
}

void RecipeEditor::findFaults() {
    faults_.clear();
    if (document_.tables() == nullptr || !document_.contents() ||
        kindOf(*document_.tables()) != PlantKind::Recipes) {
        return;
    }
    for (const Problem& problem : document_.contents()->problems) {
        Piece piece = pieceAt(*document_.tables(), book_, problem.table, problem.row);
        if (piece.kind == Piece::Kind::Nothing) {
            continue;
        }
        // A precedence that names what is not there has no line.
        if (!piece.isOfOperation() && diagram_.markOf(piece) == nullptr) {
            piece = Piece::ofItem(itemOf(book_, piece)->name);
        }
        Problem& worst = faults_.try_emplace(piece, problem).first->second;
        worst = worst.severity == Severity::Error ? worst : problem;
    }
}

void RecipeEditor::followSelection() {
    const std::optional<CellRef>& cell = document_.highlight().cell;
    const Tables* tables = document_.tables();
    chosen_ = cell && tables != nullptr ? pieceAt(*tables, book_, cell->table, cell->row) : Piece();
    litResource_.clear();
    if (cell && tables != nullptr && cell->table == "resources") {
        for (const recipe::Equipment& resource : book_.resources()) {
            if (findTable(*tables, "resources")->rows[resource.row].number == cell->row) {
                litResource_ = resource.name;
            }
        }
    }
    Q_EMIT pieceWanted();
}

const recipe::Operation* RecipeEditor::chosenOperation() const {
    return chosen_.isOfOperation() ? book_.operation(chosen_.row) : nullptr;
}

Selection RecipeEditor::selectionOf(const Piece& piece) const {
    const Tables* tables = document_.tables();
    const auto cell = tables != nullptr ? cellOf(*tables, book_, piece) : std::nullopt;
    return cell ? Selection(CellRef{cell->table, cell->row, cell->column}) : Selection();
}

void RecipeEditor::choose(Piece piece, std::optional<std::size_t> lane) {
    chosen_ = itemOf(book_, piece) != nullptr ? std::move(piece) : Piece();
    lane_ = lane.value_or(lane_);
    litResource_.clear();
    const QScopedValueRollback selecting(isSelecting_, true);
    document_.select(selectionOf(chosen_));
    Q_EMIT marked();
}

void RecipeEditor::chooseResource(const std::string& name) {
    if (const recipe::Equipment* resource = book_.resource(name)) {
        const Table& table = *findTable(*document_.tables(), "resources");
        document_.select(CellRef{table.name, table.rows[resource->row].number, "resource"});
    }
}

std::optional<std::string> RecipeEditor::attempt(const QString& step, const RecipeEdit& edit) {
    Tables edited = *document_.tables();
    Piece next;
    try {
        next = edit(edited);
    } catch (const BadCell& refusal) {
        return refusal.cause + " " + refusal.remedy;
    }
    if (edited != *document_.tables()) {
        document_.editTables(step, [&](Tables& tables) { tables = std::move(edited); });
    }
    refresh();
    choose(next);
    Q_EMIT pieceWanted();
    return std::nullopt;
}

bool RecipeEditor::apply(const QString& step, const RecipeEdit& edit) {
    const std::optional<std::string> refusal = attempt(step, edit);
    if (refusal) {
        say(qt(*refusal), true);
    }
    return !refusal;
}

void RecipeEditor::askValue(const Piece& piece, const std::function<void()>& next) {
    if (const std::optional<std::string> value = valueOf(book_, piece)) {
        const auto [step, hint] = wordsFor(book_, piece);
        const auto edit = [piece](Tables& tables, const std::string& text) {
            return setValue(tables, piece, text);
        };
        Q_EMIT prompted({step, hint, *value, edit, {}, next}, piece);
    } else if (piece.kind == Piece::Kind::Orders) {
        say("This item has several orders. Change them under Tables.", true);
    }
}

void RecipeEditor::askNameAndDuration(recipe::RowIndex row) {
    const Piece operation = Piece::ofOperation(row);
    choose(operation);
    askValue(operation, [=, this] { askValue(operation.as(Piece::Kind::Duration)); });
}

void RecipeEditor::addItem(const std::optional<std::string>& before) {
    if (apply("Add an item", [&](Tables& tables) { return recipe::addItem(tables, before); })) {
        askValue(chosen_,
                 [this, row = chosenItem()->operations.front().row] { askNameAndDuration(row); });
    }
}

void RecipeEditor::addOperation(const std::string& item, std::size_t position, bool makesSubItems) {
    const auto kind = makesSubItems ? recipe::StepKind::Bom : recipe::StepKind::Operation;
    if (apply("Add an operation",
              [&](Tables& tables) { return recipe::addOperation(tables, item, position, kind); })) {
        askNameAndDuration(chosen_.row);
    }
}

void RecipeEditor::addAlternative(const Piece& unit, const std::string& resource) {
    if (apply("Add an alternative",
              [&](Tables& tables) { return recipe::addAlternative(tables, unit, resource); })) {
        askOwnDuration();
    }
}

void RecipeEditor::findItem(const QStringList& names) {
    const auto find = [this](Tables& /*tables*/, const std::string& text) {
        const std::string name = tidy(text);
        if (diagram_.markOf(Piece::ofItem(name)) == nullptr) {
            throw BadCell{"No item " + inQuotes(name) + " is drawn.", "Type the start of a name."};
        }
        return Piece::ofItem(name);
    };
    Q_EMIT prompted({{}, "Type the name of the item to go to.", {}, find, names}, {});
}

void RecipeEditor::askOwnDuration() {
    if (chosen_.kind == Piece::Kind::Unit && canHaveOwnDuration(*chosenOperation(), chosen_.term)) {
        askValue(chosen_);
    }
}

} // namespace batchnet::ui
