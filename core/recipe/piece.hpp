// Names one thing in the drawing of the recipes, and leads from it to its cell and back.
#pragma once

#include "core/recipe/book.hpp"

namespace batchnet::recipe {

struct Piece {
    enum class Kind {
        Nothing,
        Item,
        Orders,
        NextOperation, ///< The room for one more, at the end of an item.
        Operation,     ///< This and the kinds up to `Wait` are in a row of `recipes`.
        Description,
        Duration,
        Unit, ///< An alternative of a term.
        Hold,
        State, ///< `term` is its position in the cell.
        Lot,
        Link, ///< To the batch's next operation, with its storage.
        Wait,
        SubItem,
        Precedence,
    };

    Kind kind = Kind::Nothing;
    std::string item; ///< Only for the kinds that are in no one row.
    RowIndex row = 0;
    std::size_t term = 0;
    std::size_t alternative = 0;

    auto operator<=>(const Piece&) const = default;
    bool isOfOperation() const { return kind >= Kind::Operation && kind <= Kind::Wait; }
    /// Another piece of the same row.
    Piece as(Kind other) const { return {other, {}, row}; }

    static Piece ofItem(const std::string& name) { return {Kind::Item, name}; }
    static Piece ofOperation(RowIndex row) { return {Kind::Operation, {}, row}; }
};

/// A cell as a `Problem` names it.
struct CellAddress {
    std::string table;
    int row = 0;
    std::string column;
    bool operator==(const CellAddress&) const = default;
};

/// The item that a piece is part of, or whose formula it is in. Null if it is not in the book.
const Entry* itemOf(const Book& book, const Piece& piece);

/// An operation or a whole item, as a side of a precedence.
Ordering::End endOf(const Book& book, const Piece& piece);

/// Empty if the piece is not in the book.
std::optional<CellAddress> cellOf(const Tables& tables, const Book& book, const Piece& piece);

/// The operation, sub-item, precedence or orders that a row stands for, if any.
Piece pieceAt(const Tables& tables, const Book& book, std::string_view table, int row);

} // namespace batchnet::recipe
