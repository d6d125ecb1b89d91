#include "core/plant/tables_patch.hpp"

#include "core/plant/table_editing.hpp"

#include <algorithm>

namespace batchnet {
namespace {

/// Between the rows that both start and end with: all, or those that differ if none were added.
RowIndices rowsThatDiffer(const std::vector<Table::Row>& rows,
                          const std::vector<Table::Row>& others) {
    const std::size_t common = std::min(rows.size(), others.size());
    std::size_t head = 0;
    while (head < common && rows[head].cells == others[head].cells) {
        ++head;
    }
    std::size_t tail = 0;
    while (head + tail < common &&
           rows[rows.size() - 1 - tail].cells == others[others.size() - 1 - tail].cells) {
        ++tail;
    }
    RowIndices positions;
    for (std::size_t row = head; row < rows.size() - tail; ++row) {
        if (rows.size() != others.size() || rows[row].cells != others[row].cells) {
            positions.push_back(row);
        }
    }
    return positions;
}

} // namespace

bool haveSameCells(const Table& one, const Table& other) {
    return one.columns == other.columns &&
           std::ranges::equal(one.rows, other.rows, {}, &Table::Row::cells, &Table::Row::cells);
}

std::optional<CellPosition> firstDifference(const Table* before, const Table* after) {
    const Table none;
    const Table& one = before != nullptr ? *before : none;
    const Table& other = after != nullptr ? *after : none;
    const bool sameColumns = one.columns == other.columns;
    const std::vector<std::string>& columns =
        one.columns.size() > other.columns.size() ? one.columns : other.columns;
    const std::size_t common = std::min(one.rows.size(), other.rows.size());
    for (std::size_t row = 0; row < common; ++row) {
        if (sameColumns && one.rows[row].cells == other.rows[row].cells) {
            continue;
        }
        for (const std::string& column : columns) {
            if (cellText(one, row, column) != cellText(other, row, column)) {
                return CellPosition{row, column};
            }
        }
    }
    return one.rows.size() != other.rows.size() ? std::optional(CellPosition{common})
                                                : std::nullopt;
}

TablesPatch::TablesPatch(const Tables& before, const Tables& after) {
    for (const std::string_view name : tableNames()) {
        const Table* old = findTable(before, name);
        const Table* now = findTable(after, name);
        if (old != nullptr && now != nullptr ? *old != *now : old != now) {
            differences_.push_back({std::string(name), {versionOf(old, now), versionOf(now, old)}});
        }
    }
}

TablesPatch::Version TablesPatch::versionOf(const Table* table, const Table* other) {
    if (table == nullptr) {
        return {};
    }
    const Table none;
    Version version{Table{table->name, table->file, table->columns, {}, table->headerRow},
                    rowsThatDiffer(table->rows, (other != nullptr ? *other : none).rows)};
    for (const std::size_t row : version.positions) {
        version.table->rows.push_back(table->rows[row]);
    }
    int number = table->headerRow;
    if (std::ranges::any_of(table->rows, [&](const auto& row) { return row.number != ++number; })) {
        for (const Table::Row& row : table->rows) {
            version.numbers.push_back(row.number);
        }
    }
    return version;
}

void TablesPatch::apply(Tables& tables, bool backwards) const {
    for (const auto& [name, versions] : differences_) {
        const Version& from = versions[backwards ? 1 : 0];
        const Version& to = versions[backwards ? 0 : 1];
        if (!to.table) {
            tables.erase(std::ranges::find(tables, name, &Table::name));
            continue;
        }
        Table* found = findTable(tables, name);
        Table& table = found != nullptr ? *found : ensureTable(tables, name);
        std::vector<Table::Row> old = std::exchange(table, *to.table).rows;
        std::vector<Table::Row> brought = std::exchange(table.rows, {});
        table.rows.resize(old.size() - from.positions.size() + to.positions.size());
        std::size_t next = 0;
        std::size_t dropped = 0;
        std::size_t added = 0;
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            if (added < to.positions.size() && to.positions[added] == row) {
                table.rows[row] = std::move(brought[added++]);
            } else {
                while (dropped < from.positions.size() && from.positions[dropped] == next) {
                    ++dropped;
                    ++next;
                }
                table.rows[row] = std::move(old[next++]);
            }
            table.rows[row].number =
                to.numbers.empty() ? table.headerRow + 1 + static_cast<int>(row) : to.numbers[row];
        }
    }
}

std::size_t TablesPatch::size() const {
    std::size_t rows = 0;
    for (const Difference& difference : differences_) {
        rows += difference.versions[0].positions.size() + difference.versions[1].positions.size();
    }
    return rows;
}

} // namespace batchnet
