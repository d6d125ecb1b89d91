#include "core/recipe/piece.hpp"

#include "core/plant/table_editing.hpp"

#include <algorithm>

namespace batchnet::recipe {
namespace {

std::string recipeColumnOf(Piece::Kind kind) {
    using enum Piece::Kind;
    switch (kind) {
    case Description:
        return "description";
    case Duration:
        return "duration";
    case Unit:
    case Hold:
        return "resources";
    case State:
        return "states";
    case Lot:
        return "lot";
    case Link:
        return "storage";
    case Wait:
        return "max_wait";
    default:
        return "operation";
    }
}

bool isIn(const Operation& operation, const Piece& piece) {
    if (piece.kind == Piece::Kind::Unit || piece.kind == Piece::Kind::Hold) {
        return piece.term < operation.terms.size() &&
               piece.alternative < operation.terms[piece.term].alternatives.size() &&
               (piece.kind == Piece::Kind::Unit || !operation.holds[piece.term].empty());
    }
    return piece.kind != Piece::Kind::State || piece.term < operation.states.size();
}

} // namespace

const Entry* itemOf(const Book& book, const Piece& piece) {
    if (piece.isOfOperation()) {
        const Operation* operation = book.operation(piece.row);
        return operation != nullptr && isIn(*operation, piece) ? book.item(operation->item)
                                                               : nullptr;
    }
    if (piece.kind == Piece::Kind::SubItem) {
        const SubItem* sub = book.subItem(piece.row);
        return sub != nullptr ? book.item(sub->parent) : nullptr;
    }
    if (piece.kind == Piece::Kind::Precedence) {
        const Ordering* precedence = book.precedence(piece.row);
        return precedence != nullptr ? book.item(precedence->parent) : nullptr;
    }
    return piece.kind == Piece::Kind::Nothing ? nullptr : book.item(piece.item);
}

Ordering::End endOf(const Book& book, const Piece& piece) {
    return {itemOf(book, piece)->name,
            piece.isOfOperation() ? book.operation(piece.row)->name : std::string()};
}

std::optional<CellAddress> cellOf(const Tables& tables, const Book& book, const Piece& piece) {
    const Entry* entry = itemOf(book, piece);
    const auto in = [&](const std::string& table, RowIndex row, const std::string& column) {
        return CellAddress{table, findTable(tables, table)->rows[row].number, column};
    };
    if (entry == nullptr) {
        return std::nullopt;
    }
    if (piece.isOfOperation()) {
        return in("recipes", piece.row, recipeColumnOf(piece.kind));
    }
    if (piece.kind == Piece::Kind::SubItem) {
        return in("bom", piece.row, "quantity");
    }
    if (piece.kind == Piece::Kind::Precedence) {
        return in("precedences", piece.row, "item");
    }
    if (!entry->orders.empty()) {
        return in("orders", entry->orders.front().row,
                  piece.kind == Piece::Kind::Orders ? "quantity" : "item");
    }
    return std::nullopt;
}

Piece pieceAt(const Tables& tables, const Book& book, std::string_view table, int row) {
    const Table* found = findTable(tables, table);
    const std::optional<RowIndex> at = found != nullptr ? findRow(*found, row) : std::nullopt;
    if (!at) {
        return {};
    }
    const RowIndex index = *at;
    if (table == "orders") {
        const auto entry = std::ranges::find_if(book.items(), [&](const Entry& each) {
            return std::ranges::count(each.orders, index, &Batches::row) > 0;
        });
        return entry == book.items().end() ? Piece() : Piece{Piece::Kind::Orders, entry->name};
    }
    const Piece piece{table == "recipes"       ? Piece::Kind::Operation
                      : table == "bom"         ? Piece::Kind::SubItem
                      : table == "precedences" ? Piece::Kind::Precedence
                                               : Piece::Kind::Nothing,
                      {},
                      index};
    return itemOf(book, piece) != nullptr ? piece : Piece();
}

} // namespace batchnet::recipe
