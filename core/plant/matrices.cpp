#include "core/plant/matrices.hpp"

#include "core/base/text.hpp"
#include "core/plant/operation_needs.hpp"
#include "core/plant/renaming.hpp"
#include "core/plant/table_editing.hpp"
#include "core/plant/table_reader.hpp"

#include <algorithm>
#include <set>

namespace batchnet {
namespace {

using Heading = TableMatrix::Heading;

/// What each part of the square is called in its table. Changeovers have no operations.
struct MatrixColumns {
    std::string_view subject;
    std::string_view value;
    std::string_view firstItem;
    std::string_view secondItem;
    std::string_view firstOperation;
    std::string_view secondOperation;
};

MatrixColumns matrixColumnsOf(std::string_view table) {
    return table == "changeovers"
               ? MatrixColumns{"resource", "duration", "from", "to"}
               : MatrixColumns{"item",       "max_wait",         "before_item",
                               "after_item", "before_operation", "after_operation"};
}

std::vector<Heading> usersOf(const Tables& tables, std::string_view resource) {
    std::vector<Heading> users{{"*"}};
    if (const Table* recipes = findTable(tables, "recipes")) {
        const std::vector<std::string> items = itemsOfRows(*recipes);
        const Names<ResourceId> names = resourceNamesOf(tables);
        const std::optional<std::size_t> column = findColumn(*recipes, "resources");
        for (std::size_t row = 0; column && row < items.size(); ++row) {
            if (mayTake(tidy(recipes->rows[row].cells[*column]), resource, names)) {
                users.push_back({items[row]});
            }
        }
    }
    return users;
}

std::vector<Heading> partsOfFormula(const Tables& tables, std::string_view item) {
    std::vector<Heading> parts;
    const Table* bom = findTable(tables, "bom");
    const auto parents = bom != nullptr ? itemsOfRows(*bom) : std::vector<std::string>();
    for (std::size_t row = 0; row < parents.size(); ++row) {
        if (parents[row] == item) {
            const std::string subItem = cellText(*bom, row, "sub_item");
            parts.push_back({subItem});
            for (std::string& operation : operationsOf(tables, subItem)) {
                parts.push_back({subItem, std::move(operation)});
            }
        }
    }
    return parts;
}

} // namespace

const TableMatrix::Entry* TableMatrix::implied(Position position) const {
    const auto [from, to] = position;
    if (table == "changeovers" && (from != to || from == 0)) {
        for (const Position& general : {Position(from, 0), Position(0, to), Position(0, 0)}) {
            if (const auto found = entries.find(general); found != entries.end()) {
                return &found->second;
            }
        }
    }
    return nullptr;
}

std::vector<std::string> matrixSubjectsOf(const Tables& tables, std::string_view table) {
    std::vector<std::string> subjects;
    std::set<std::string> seen{""};
    const std::string_view definitions = table == "changeovers" ? "resources" : "bom";
    for (const std::string_view name : {definitions, table}) {
        for (std::string& subject : columnTexts(tables, name, matrixColumnsOf(table).subject)) {
            if (seen.insert(subject).second) {
                subjects.push_back(std::move(subject));
            }
        }
    }
    return subjects;
}

TableMatrix matrixOf(const Tables& tables, std::string_view table, std::string_view subject) {
    TableMatrix matrix{std::string(table), std::string(subject)};
    std::map<Heading, std::size_t> positions;
    const auto positionOf = [&](const Heading& heading) {
        const auto [entry, isNew] = positions.emplace(heading, positions.size());
        if (isNew) {
            matrix.headings.push_back(heading);
        }
        return entry->second;
    };
    const bool isChangeover = table == "changeovers";
    for (const Heading& heading :
         isChangeover ? usersOf(tables, subject) : partsOfFormula(tables, subject)) {
        if (!heading.item.empty()) {
            positionOf(heading);
        }
    }
    const MatrixColumns columns = matrixColumnsOf(table);
    const Table* rows = findTable(tables, table);
    const std::vector<std::string> subjects = rows != nullptr && continuesItems(*rows)
                                                  ? itemsOfRows(*rows)
                                                  : columnTexts(tables, table, columns.subject);
    for (std::size_t row = 0; row < subjects.size(); ++row) {
        if (subjects[row] != subject) {
            continue;
        }
        const auto text = [&](std::string_view column) {
            std::string cell = column.empty() ? "" : cellText(tables, table, row, column);
            return isEmptyOrDash(cell) ? std::string() : cell;
        };
        const Heading first{text(columns.firstItem), text(columns.firstOperation)};
        const Heading second{text(columns.secondItem), text(columns.secondOperation)};
        if (!first.item.empty() && !second.item.empty()) {
            const std::string value = text(columns.value);
            const std::size_t from = positionOf(first);
            matrix.entries.try_emplace({from, positionOf(second)},
                                       value.empty() && !isChangeover ? "x" : value, row);
        }
    }
    return matrix;
}

void setEntries(Tables& tables, const TableMatrix& matrix,
                const std::map<TableMatrix::Position, std::string>& texts) {
    const MatrixColumns columns = matrixColumnsOf(matrix.table);
    RowIndices emptied;
    for (const auto& [position, written] : texts) {
        const std::string text = tidy(written);
        const std::string value =
            matrix.table == "precedences" && foldCase(text) == "x" ? "" : text;
        if (const auto entry = matrix.entries.find(position); entry != matrix.entries.end()) {
            setCell(tables, matrix.table, entry->second.row, columns.value, value);
            if (text.empty()) {
                emptied.push_back(entry->second.row);
            }
        } else if (!text.empty()) {
            const Heading& first = matrix.headings.at(position.first);
            const Heading& second = matrix.headings.at(position.second);
            appendRow(ensureTable(tables, matrix.table),
                      {{columns.subject, matrix.subject},
                       {columns.firstItem, first.item},
                       {columns.firstOperation, first.operation},
                       {columns.secondItem, second.item},
                       {columns.secondOperation, second.operation},
                       {columns.value, value}});
        }
    }
    if (!emptied.empty()) {
        removeRows(*findTable(tables, matrix.table), emptied);
    }
}

} // namespace batchnet
