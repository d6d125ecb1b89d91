#include "core/recipe/edits.hpp"

#include "core/base/text.hpp"
#include "core/plant/renaming.hpp"
#include "core/recipe/needs.hpp"
#include "core/recipe/rows.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::recipe {
namespace {

std::string unusedItemName(const Book& book, const std::string& first, const std::string& stem) {
    return unusedName(first, stem, [&](const auto& name) { return book.item(name) != nullptr; });
}

std::string unusedOperationName(const Entry& item, const std::string& first,
                                const std::string& stem) {
    return unusedName(first, stem,
                      [&](const auto& name) { return item.operation(name) != nullptr; });
}

/// The row of `recipes` before which an operation at this position goes.
RowIndex rowAt(const Table& recipes, const Entry* item, std::size_t position) {
    if (item == nullptr || item->operations.empty()) {
        return recipes.rows.size();
    }
    return position < item->operations.size() ? item->operations[position].row
                                              : item->operations.back().row + 1;
}

/// Whether the table names an item only on its first row.
bool leavesItemsOut(const Table& table) {
    for (RowIndex row = 0; row < table.rows.size(); ++row) {
        if (!isBlankRow(table.rows[row]) && cellText(table, row, "item").empty()) {
            return true;
        }
    }
    return false;
}

/// Inserts a copy of a row for `item`. Only `before` and later rows move.
void copyRow(Table& table, RowIndex row, RowIndex before, const std::string& item) {
    const Table::Row copy = table.rows[row];
    insertRow(table, before, {{"item", item}});
    table.rows[before] = copy;
    setCell(table, before, "item", item);
}

RowIndices precedencesOf(const Book& book, const std::function<bool(const Ordering&)>& matches) {
    RowIndices rows;
    for (const Entry& entry : book.items()) {
        for (const Ordering& precedence : entry.precedences) {
            if (matches(precedence)) {
                rows.push_back(precedence.row);
            }
        }
    }
    return rows;
}

void removePrecedences(Tables& tables, const RowIndices& rows) {
    if (!rows.empty()) {
        removeRows(*findTable(tables, "precedences"), rows);
    }
}

bool hasSubItem(const Entry& parent, const std::string& item) {
    return std::ranges::count(parent.formula, item, &SubItem::item) > 0;
}

/// Those that make no sense at the new place go.
void movePrecedences(Tables& tables, const Book& book, const Ordering::End& from,
                     const Ordering::End& to) {
    RowIndices lost;
    for (const RowIndex row : precedencesOf(book, [&](const Ordering& each) {
             return each.before == from || each.after == from;
         })) {
        const Ordering& precedence = *book.precedence(row);
        const bool isBefore = precedence.before == from;
        const std::string side = isBefore ? "before" : "after";
        if (hasSubItem(*book.item(precedence.parent), to.item) &&
            (isBefore ? precedence.after : precedence.before).item != to.item) {
            changeCell(tables, "precedences", row, side + "_item", to.item);
            changeCell(tables, "precedences", row, side + "_operation", to.operation);
        } else {
            lost.push_back(row);
        }
    }
    removePrecedences(tables, lost);
}

Piece removeItem(Tables& tables, const Book& book, const std::string& name) {
    RowIndices makers;
    for (const Entry& entry : book.items()) {
        for (const Operation& operation : entry.operations) {
            if (operation.item == name || operation.formula == name) {
                makers.push_back(operation.row);
            }
        }
    }
    if (!makers.empty()) {
        removeRows(*findTable(tables, "recipes"), makers);
    }
    removeRowsNaming(tables, "bom", {"item"}, name);
    if (!name.empty()) {
        removeRowsNaming(tables, "bom", {"sub_item"}, name);
        removeRowsNaming(tables, "precedences", {"item", "before_item", "after_item"}, name);
        removeRowsNaming(tables, "orders", {"item"}, name);
        removeRowsNaming(tables, "changeovers", {"from", "to"}, name);
    }
    return {};
}

Piece removeOperation(Tables& tables, const Book& book, const Operation& operation) {
    const Ordering::End end{operation.item, operation.name};
    removePrecedences(tables, precedencesOf(book, [&](const Ordering& each) {
                          return !end.operation.empty() &&
                                 (each.before == end || each.after == end);
                      }));
    removeRows(*findTable(tables, "recipes"), {operation.row});
    const std::vector<Operation>& all = book.item(operation.item)->operations;
    if (&operation != &all.back()) {
        return Piece::ofOperation((&operation + 1)->row - 1);
    }
    return all.size() > 1 ? Piece::ofOperation((&operation - 1)->row)
                          : Piece::ofItem(operation.item);
}

Piece removeSubItem(Tables& tables, const Book& book, const SubItem& sub) {
    removePrecedences(tables, precedencesOf(book, [&](const Ordering& each) {
                          return each.parent == sub.parent &&
                                 (each.before.item == sub.item || each.after.item == sub.item);
                      }));
    removeRows(*findTable(tables, "bom"), {sub.row});
    return Piece::ofItem(sub.item);
}

} // namespace

Piece addItem(Tables& tables, const std::optional<std::string>& before) {
    const Book book(tables);
    const std::string name = unusedItemName(book, "Item 1", "Item ");
    Table& recipes = ensureTable(tables, "recipes");
    insertRow(recipes, rowAt(recipes, before ? book.item(*before) : nullptr, 0),
              {{"item", name}, {"operation", "Step 1"}, {"duration", "1"}});
    return Piece::ofItem(name);
}

Piece moveItem(Tables& tables, const std::string& item, const std::optional<std::string>& before) {
    const Book book(tables);
    RowIndices rows;
    std::ranges::transform(book.item(item)->operations, std::back_inserter(rows), &Operation::row);
    if (rows.empty()) {
        throw BadCell{"Items are drawn in the order of their operations, and this one has none.",
                      "Give it an operation first."};
    }
    if (before != item) {
        Table& recipes = ensureTable(tables, "recipes");
        moveRows(recipes, rows, rowAt(recipes, before ? book.item(*before) : nullptr, 0));
    }
    return Piece::ofItem(item);
}

Piece addOperation(Tables& tables, const std::string& item, std::size_t position, StepKind kind) {
    const Book book(tables);
    const Entry& entry = *book.item(item);
    const bool isBom = kind == StepKind::Bom;
    if (isBom && entry.ownBomRow() != nullptr) {
        throw BadCell{
            fmt::format("{} has a step that makes its sub-items already.", inQuotes(item)),
            "Drag that step to where they are to be made."};
    }
    Table& recipes = ensureTable(tables, "recipes");
    const RowIndex row = rowAt(recipes, &entry, position);
    const bool continues = position > 0 && !entry.operations.empty() && leavesItemsOut(recipes);
    const std::string name =
        isBom ? unusedOperationName(entry, "Make", "Make ")
              : unusedOperationName(entry, fmt::format("Step {}", entry.operations.size() + 1),
                                    "Step ");
    insertRow(recipes, row,
              {{"item", item},
               {"operation", name},
               {isBom ? "resources" : "duration", isBom ? "BOM" : "1"}});
    if (continues && row > 0 && itemsOfRows(recipes)[row - 1] == item) {
        setCell(recipes, row, "item", "");
    }
    return Piece::ofOperation(row);
}

Piece moveOperation(Tables& tables, RowIndex row, const std::string& item, std::size_t position) {
    const Book book(tables);
    const Operation& operation = *book.operation(row);
    const Entry& target = *book.item(item);
    Table& recipes = *findTable(tables, "recipes");
    const RowIndex before = rowAt(recipes, &target, position);
    if (operation.item == item) {
        return Piece::ofOperation(moveRows(recipes, {row}, before));
    }
    const std::string name = unusedOperationName(target, operation.name, operation.name + " ");
    copyRow(recipes, row, before, item);
    changeCell(tables, "recipes", before, "operation", name);
    removeRows(recipes, {row < before ? row : row + 1});
    if (!operation.name.empty()) {
        movePrecedences(tables, book, {operation.item, operation.name}, {item, name});
    }
    return Piece::ofOperation(row < before ? before - 1 : before);
}

Piece addSubItem(Tables& tables, const std::string& parent, const std::string& item) {
    const Book book(tables);
    const std::string name = tidy(item);
    if (book.item(name) == nullptr || name.empty()) {
        if (const auto objection = objectionToName(tables, NameKind::Item, name)) {
            throw BadCell(*objection);
        }
    }
    if (name == parent || book.contentsOf(name).contains(parent)) {
        throw BadCell{fmt::format("{} would go into itself.", inQuotes(name)),
                      "Drag from the sub-item to the item that is made of it."};
    }
    Table& bom = ensureTable(tables, "bom");
    RowIndex row = bom.rows.size();
    if (const Entry* entry = book.item(parent); entry != nullptr && !entry->formula.empty()) {
        const auto same = std::ranges::find(entry->formula, name, &SubItem::item);
        if (same != entry->formula.end()) {
            const int quantity = same->quantity.empty() ? 1 : parseAmount(same->quantity);
            setCell(bom, same->row, "quantity", std::to_string(quantity + 1));
            return {Piece::Kind::SubItem, {}, same->row};
        }
        row = entry->formula.back().row + 1;
    }
    insertRow(bom, row, {{"item", parent}, {"sub_item", name}, {"quantity", "1"}});
    return {Piece::Kind::SubItem, {}, row};
}

Piece moveSubItem(Tables& tables, RowIndex row, RowIndex place) {
    Table& bom = *findTable(tables, "bom");
    return Piece::ofItem(
        cellText(bom, moveRows(bom, {row}, place > row ? place + 1 : place), "sub_item"));
}

Piece addPrecedence(Tables& tables, const std::string& parent, const Ordering::End& before,
                    const Ordering::End& after) {
    const RowIndices same = precedencesOf(Book(tables), [&](const Ordering& each) {
        return each.parent == parent && each.before == before && each.after == after;
    });
    Table& precedences = ensureTable(tables, "precedences");
    if (same.empty()) {
        appendRow(precedences, {{"item", parent},
                                {"before_item", before.item},
                                {"before_operation", before.operation},
                                {"after_item", after.item},
                                {"after_operation", after.operation}});
    }
    return {Piece::Kind::Precedence, {}, same.empty() ? precedences.rows.size() - 1 : same.front()};
}

Piece duplicate(Tables& tables, const Piece& piece) {
    const Book book(tables);
    const Entry& entry = *itemOf(book, piece);
    if (piece.isOfOperation()) {
        const std::string& name = book.operation(piece.row)->name;
        copyRow(*findTable(tables, "recipes"), piece.row, piece.row + 1, entry.name);
        setCell(tables, "recipes", piece.row + 1, "operation",
                unusedOperationName(entry, name, name + " "));
        return Piece::ofOperation(piece.row + 1);
    }
    if (entry.operations.empty() && entry.formula.empty()) {
        throw BadCell{"The item has nothing to copy.", "Give it an operation first."};
    }
    const std::string name = unusedItemName(book, entry.name, entry.name + " ");
    const auto copyRows = [&](std::string_view table, const auto& all) {
        for (const auto& each : all) {
            Table& target = *findTable(tables, table);
            copyRow(target, each.row, target.rows.size(), name);
        }
    };
    copyRows("recipes", entry.operations);
    copyRows("bom", entry.formula);
    copyRows("precedences", entry.precedences);
    if (const Operation* step = entry.ownBomRow(); step != nullptr) {
        const auto fromEnd = entry.operations.data() + entry.operations.size() - step;
        changeCell(tables, "recipes", findTable(tables, "recipes")->rows.size() - fromEnd,
                   "resources", "BOM");
    }
    return Piece::ofItem(name);
}

Piece remove(Tables& tables, const Piece& piece) {
    const Book book(tables);
    const auto clear = [&](std::string_view column, Piece::Kind next) {
        changeCell(tables, "recipes", piece.row, column, "");
        return piece.as(next);
    };
    using Kind = Piece::Kind;
    switch (piece.kind) {
    case Kind::Item:
        return removeItem(tables, book, piece.item);
    case Kind::Orders:
        removeRowsNaming(tables, "orders", {"item"}, piece.item);
        return Piece::ofItem(piece.item);
    case Kind::Operation:
        return removeOperation(tables, book, *book.operation(piece.row));
    case Kind::Description:
        return clear("description", Kind::Operation);
    case Kind::Duration:
        return clear("duration", Kind::Duration);
    case Kind::Unit:
        return removeUnit(tables, piece);
    case Kind::Hold:
        return release(tables, piece);
    case Kind::State:
        return setStateNeed(tables, piece.row, piece.term, "");
    case Kind::Lot:
        return setLot(tables, piece.row, "");
    case Kind::Link:
        clear("storage", Kind::Link);
        return clear("max_wait", Kind::Link);
    case Kind::Wait:
        return clear("max_wait", Kind::Link);
    case Kind::SubItem:
        return removeSubItem(tables, book, *book.subItem(piece.row));
    case Kind::Precedence:
        removePrecedences(tables, {piece.row});
        return {};
    default:
        return piece;
    }
}

} // namespace batchnet::recipe
