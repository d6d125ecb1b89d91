#include "core/recipe/values.hpp"

#include "core/base/text.hpp"
#include "core/plant/renaming.hpp"
#include "core/recipe/needs.hpp"
#include "core/recipe/rows.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::recipe {
namespace {

std::string valueOfUnit(const Operation& operation, const Piece& unit) {
    if (!canHaveOwnDuration(operation, unit.term)) {
        return std::to_string(operation.terms[unit.term].alternatives[unit.alternative][0].amount);
    }
    const std::vector<std::string> own = operation.ownDurations();
    return own.empty() ? operation.duration : own[unit.alternative];
}

Piece nameItem(Tables& tables, const Entry& entry, const std::string& name) {
    if (name == entry.name) {
        return Piece::ofItem(name);
    }
    if (const auto objection = objectionToName(tables, NameKind::Item, name)) {
        throw BadCell(*objection);
    }
    rename(tables, NameKind::Item, entry.name, name);
    if (entry.name.empty() && !entry.operations.empty()) {
        setCell(tables, "recipes", entry.operations.front().row, "item", name);
    }
    if (entry.name.empty() && !entry.formula.empty()) {
        setCell(tables, "bom", entry.formula.front().row, "item", name);
    }
    return Piece::ofItem(name);
}

void nameOperation(Tables& tables, const Entry& entry, RowIndex row, const std::string& name) {
    const Operation* other = entry.operation(name);
    if (name.empty()) {
        throw BadCell{"The name is empty.", "Type one."};
    }
    if (other == nullptr) {
        retypeCell(tables, "recipes", row, "operation", name);
    } else if (other->row != row) {
        throw BadCell{
            fmt::format("{} has an operation {} already.", inQuotes(entry.name), inQuotes(name)),
            "Choose another name."};
    }
}

void orderBatches(Tables& tables, const Entry& entry, const std::string& quantity) {
    if (quantity.empty()) {
        removeRowsNaming(tables, "orders", {"item"}, entry.name);
    } else if (!entry.orders.empty()) {
        changeCell(tables, "orders", entry.orders.front().row, "quantity", quantity);
    } else {
        Table& orders = ensureTable(tables, "orders");
        std::set<std::string> names;
        for (RowIndex row = 0; row < orders.rows.size(); ++row) {
            names.insert(cellText(orders, row, "order"));
        }
        const std::string name =
            unusedName("Order 1", "Order ", [&](const auto& each) { return names.contains(each); });
        appendRow(orders, {{"order", name}, {"item", entry.name}, {"quantity", quantity}});
    }
}

} // namespace

std::optional<std::string> valueOf(const Book& book, const Piece& piece) {
    const Entry* entry = itemOf(book, piece);
    if (entry == nullptr) {
        return std::nullopt;
    }
    const Operation* operation = book.operation(piece.row);
    using Kind = Piece::Kind;
    switch (piece.kind) {
    case Kind::Item:
        return entry->name;
    case Kind::Orders:
        if (entry->orders.size() > 1) {
            return std::nullopt;
        }
        return entry->orders.empty() ? "" : entry->orders.front().quantity;
    case Kind::Operation:
        return operation->name;
    case Kind::Description:
        return operation->description;
    case Kind::Duration:
        return operation->formula ? std::nullopt : std::optional(operation->duration);
    case Kind::Unit:
        return valueOfUnit(*operation, piece);
    case Kind::State:
        return operation->states[piece.term];
    case Kind::Lot:
        return operation->lot;
    case Kind::Wait:
        return operation->maxWait;
    case Kind::SubItem:
        return book.subItem(piece.row)->quantity;
    case Kind::Precedence:
        return book.precedence(piece.row)->maxWait;
    default:
        return std::nullopt;
    }
}

Piece setValue(Tables& tables, const Piece& piece, const std::string& text) {
    const Book book(tables);
    const Entry& entry = *itemOf(book, piece);
    const std::string value = tidy(text);
    using Kind = Piece::Kind;
    switch (piece.kind) {
    case Kind::Item:
        return nameItem(tables, entry, value);
    case Kind::Orders:
        orderBatches(tables, entry, value);
        return piece;
    case Kind::Operation:
        nameOperation(tables, entry, piece.row, value);
        return piece;
    case Kind::Description:
    case Kind::Duration:
        changeCell(tables, "recipes", piece.row,
                   piece.kind == Kind::Duration ? "duration" : "description", value);
        return piece.as(Kind::Operation);
    case Kind::Unit:
        return canHaveOwnDuration(*book.operation(piece.row), piece.term)
                   ? setOwnDuration(tables, piece, value)
                   : setAmount(tables, piece, parseAmount(value));
    case Kind::State:
        return setStateNeed(tables, piece.row, piece.term, value);
    case Kind::Lot:
        return setLot(tables, piece.row, value);
    case Kind::Wait:
        if (!value.empty() && book.operation(piece.row)->storage == Storage::ZeroWait) {
            setStorage(tables, piece.row, Storage::Unlimited);
        }
        changeCell(tables, "recipes", piece.row, "max_wait", value);
        return value.empty() ? piece.as(Kind::Operation) : piece;
    case Kind::SubItem:
        changeCell(tables, "bom", piece.row, "quantity", value);
        return piece;
    case Kind::Precedence:
        changeCell(tables, "precedences", piece.row, "max_wait", value);
        return piece;
    default:
        return piece;
    }
}

Piece setStorage(Tables& tables, RowIndex row, Storage storage) {
    if (Book(tables).operation(row)->storage != storage) {
        setCell(tables, "recipes", row, "storage",
                storage == Storage::InUnit     ? "NIS"
                : storage == Storage::ZeroWait ? "ZW"
                                               : "");
        if (storage == Storage::ZeroWait) {
            changeCell(tables, "recipes", row, "max_wait", "");
        }
    }
    return Piece::ofOperation(row);
}

} // namespace batchnet::recipe
