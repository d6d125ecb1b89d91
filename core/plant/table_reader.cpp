#include "core/plant/table_reader.hpp"

#include "core/base/text.hpp"
#include "core/plant/time_cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

namespace batchnet {
namespace {

/// The folder or document that the tables came from.
std::string sourceOf(const Tables& tables) {
    if (tables.empty()) {
        return {};
    }
    const std::filesystem::path file = tables.front().file;
    const bool isOwnFile = knownTable(file.stem().string()) == tables.front().name;
    return (isOwnFile ? file.parent_path() : file).string();
}

/// `min`, `pcs`, or any word in brackets.
bool namesUnit(const std::string& cell) {
    constexpr std::array words = {"pcs", "pieces", "batches", "units", "count", "number", "kg",
                                  "t",   "l",      "date",    "hh:mm", "text",  "name",   "id"};
    const bool isBracketed = (cell.starts_with('[') && cell.ends_with(']')) ||
                             (cell.starts_with('(') && cell.ends_with(')'));
    return cell.find_first_of("0123456789") == std::string::npos &&
           (isBracketed || timeUnitNamed(cell) ||
            std::ranges::find(words, foldCase(cell)) != words.end());
}

/// The first column of numbers in which the row has a unit, if it has nothing but units.
const Column* columnWithUnit(const RowReader& row, std::string_view table) {
    const Column* first = nullptr;
    for (const Column& column : knownColumns(table)) {
        if (row.isBlank(column.name) || column.name == "description") {
            continue;
        }
        if (!namesUnit(row.text(column.name))) {
            return nullptr;
        }
        first = first == nullptr && column.kind == Column::Kind::Number ? &column : first;
    }
    return first;
}

} // namespace

std::string RowReader::text(std::string_view column) const {
    const std::optional<std::size_t> at = table_->position(column);
    return at && *at < row_->cells.size() ? tidy(row_->cells[*at]) : std::string();
}

bool RowReader::isBlank(std::string_view column) const {
    return isEmptyOrDash(text(column));
}

std::string RowReader::required(std::string_view column) const {
    std::string cell = text(column);
    if (cell.empty()) {
        reportIfRequired(column);
    }
    return cell;
}

void RowReader::error(std::string_view column, BadCell fault) const {
    table_->error(number(), column, std::move(fault));
}

void RowReader::warn(std::string_view column, BadCell fault) const {
    table_->warn(number(), column, std::move(fault));
}

void RowReader::reportIfRequired(std::string_view column) const {
    const std::span<const Column> known = knownColumns(table_->name());
    if (table_->has(column) && std::ranges::find(known, column, &Column::name)->required) {
        error(column, {fmt::format("The {} cell is missing its value.", column),
                       "Fill it in, or delete the row."});
    }
}

TableReader::TableReader(const Tables& tables, std::string_view name, Problems& problems)
    : table_(findTable(tables, name)), name_(name),
      file_(table_ != nullptr ? table_->file : sourceOf(tables)), problems_(problems) {
    if (!hasHeader()) {
        return;
    }
    findColumns();
    for (const Table::Row& row : table_->rows) {
        if (std::ranges::any_of(row.cells, [](auto& cell) { return !trim(cell).empty(); })) {
            rows_.emplace_back(*this, row);
        }
    }
    if (const Column* column = rows_.empty() ? nullptr : columnWithUnit(rows_.front(), name)) {
        rows_.front().error(column->name,
                            {"This row gives units, and a table has only one header row.",
                             "Delete the row. Set time_unit in the settings table, or write a unit "
                             "after each time, as in 90 min."});
        rows_.erase(rows_.begin());
    }
}

std::optional<std::size_t> TableReader::position(std::string_view column) const {
    const auto entry = positions_.find(column);
    return entry == positions_.end() ? std::nullopt : std::optional(entry->second);
}

void TableReader::error(int row, std::string_view column, BadCell fault) const {
    problems_.push_back({file_, std::string(name_), row, std::string(column),
                         std::move(fault.cause), std::move(fault.remedy)});
}

void TableReader::warn(int row, std::string_view column, BadCell fault) const {
    error(row, column, std::move(fault));
    problems_.back().severity = Severity::Warning;
}

void TableReader::findColumns() {
    for (std::size_t i = 0; i < table_->columns.size(); ++i) {
        const Column* column = knownColumn(name_, table_->columns[i]);
        if (column != nullptr && !positions_.emplace(column->name, i).second) {
            error(table_->headerRow, column->name,
                  {fmt::format("The column {} is there twice.", column->name),
                   "Delete or rename one of the two."});
        } else if (trim(table_->columns[i]).empty()) {
            warn(table_->headerRow, "",
                 {"A column has no heading, and is ignored.", "Give it a heading."});
        }
    }
    for (const Column& column : knownColumns(name_)) {
        if (!has(column.name)) {
            reportAbsent(column);
        }
    }
}

void TableReader::reportAbsent(const Column& column) const {
    const auto lookalike = std::ranges::find_if(table_->columns, [&](const std::string& heading) {
        return knownColumn(name_, heading) == nullptr && resembles(heading, column.name);
    });
    const bool misspelt = lookalike != table_->columns.end();
    if (column.required) {
        error(table_->headerRow, column.name,
              {fmt::format("The column {} is missing.", column.name),
               misspelt ? fmt::format("If {} is that column, rename it.", inQuotes(*lookalike))
                        : "Add it to the header row."});
    } else if (misspelt) {
        warn(table_->headerRow, tidy(*lookalike),
             {fmt::format("The column {} is not known, and is ignored.", inQuotes(*lookalike)),
              fmt::format("If you meant {}, rename it.", column.name)});
    }
}

BadCell repeated(std::string_view subject, int firstRow, std::string remedy) {
    return {fmt::format("{} is a duplicate: it is already in row {}.", subject, firstRow),
            std::move(remedy)};
}

bool isEmptyOrDash(std::string_view text) {
    return text.empty() || text == "-" || text == "\u2013" || text == "\u2014";
}

} // namespace batchnet
