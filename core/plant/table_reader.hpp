// Reads the cells of a table by column name, and files each problem under its row and column.
#pragma once

#include "core/base/problem.hpp"
#include "core/plant/names.hpp"
#include "core/plant/numbers.hpp"
#include "core/plant/tables.hpp"

#include <map>
#include <optional>

namespace batchnet {

class TableReader;

class RowReader {
public:
    RowReader(const TableReader& table, const Table::Row& row) : table_(&table), row_(&row) {}

    int number() const { return row_->number; }

    /// The cell with its white space tidied. Empty where the table lacks the column.
    std::string text(std::string_view column) const;
    /// Whether the cell is empty or only a dash.
    bool isBlank(std::string_view column) const;
    /// The cell's text, after reporting it if it is empty.
    std::string required(std::string_view column) const;

    void error(std::string_view column, BadCell fault) const;
    void warn(std::string_view column, BadCell fault) const;

    /// What `parse` makes of the cell. Empty if it throws `BadCell`, which is reported, or if the
    /// cell is blank, which is reported for a required column.
    template <typename Parse>
    auto read(std::string_view column, const Parse& parse) const
        -> std::optional<decltype(parse(""))> {
        if (isBlank(column)) {
            reportIfRequired(column);
            return std::nullopt;
        }
        try {
            return parse(text(column));
        } catch (BadCell& fault) {
            error(column, std::move(fault));
            return std::nullopt;
        }
    }

    /// What `name`, written in `column`, stands for. An unknown name is reported.
    template <typename Id>
    std::optional<Id> resolve(std::string_view column, std::string_view name,
                              const Names<Id>& names) const {
        const std::optional<Id> id = names.find(name);
        if (!id && !name.empty() && names.complete()) {
            error(column, names.unknown(name));
        }
        return id;
    }

    /// The same for a cell that must hold one name.
    template <typename Id>
    std::optional<Id> resolve(std::string_view column, const Names<Id>& names) const {
        return resolve(column, required(column), names);
    }

private:
    void reportIfRequired(std::string_view column) const;

    const TableReader* table_;
    const Table::Row* row_;
};

/// An absent table reads as one with no rows and no columns.
class TableReader {
public:
    /// Reports what is wrong with the header.
    TableReader(const Tables& tables, std::string_view name, Problems& problems);
    TableReader(const TableReader&) = delete;
    TableReader& operator=(const TableReader&) = delete;

    bool exists() const { return table_ != nullptr; }
    /// Whether the table has any column at all; an empty file has none.
    bool hasHeader() const { return exists() && !table_->columns.empty(); }
    std::optional<std::size_t> position(std::string_view column) const;
    bool has(std::string_view column) const { return position(column).has_value(); }
    std::string_view name() const { return name_; }

    /// The rows that are not empty.
    const std::vector<RowReader>& rows() const { return rows_; }

    void error(int row, std::string_view column, BadCell fault) const;
    void warn(int row, std::string_view column, BadCell fault) const;

private:
    void findColumns();
    void reportAbsent(const Column& column) const;

    const Table* table_;
    std::string_view name_;
    std::string file_;
    Problems& problems_;
    std::map<std::string_view, std::size_t> positions_;
    std::vector<RowReader> rows_;
};

/// Remembers the row where each key first came, to report the rows that repeat it.
template <typename Key>
class FirstRows {
public:
    /// The earlier row with this key, if there is one.
    std::optional<int> add(Key key, const RowReader& row) {
        const auto [entry, isNew] = rows_.emplace(std::move(key), row.number());
        return isNew ? std::nullopt : std::optional(entry->second);
    }

private:
    std::map<Key, int> rows_;
};

/// The complaint that `subject`, such as `The order "W1"`, is in an earlier row too.
BadCell repeated(std::string_view subject, int firstRow, std::string remedy);

/// Whether tidied text is empty or only a dash.
bool isEmptyOrDash(std::string_view text);

} // namespace batchnet
