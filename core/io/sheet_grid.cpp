#include "core/io/sheet_grid.hpp"

#include "core/base/text.hpp"
#include "core/io/decimal_marks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

namespace batchnet {
namespace {

constexpr std::size_t maxColumns = 1000;

/// What is left of Markdown around a table that was copied from a page or a chat.
bool isFence(const Record& record) {
    return !record.empty() && trim(record.front()).starts_with("```") &&
           isBlank(std::span(record).subspan(1));
}

class TableShaper {
public:
    TableShaper(Table& table, SheetGrid grid) : table_(table), grid_(std::move(grid)) {}

    Problems shape() {
        if (grid_.hasHeader()) {
            table_.headerRow = static_cast<int>(grid_.header + 1);
            checkTitles();
            if (grid_.separator) {
                checkWidths();
            }
            checkFaults();
            fillMerges();
            takeRows(takeColumns());
            if (grid_.separator) {
                // Semicolons suggest decimal commas.
                std::ranges::move(doubtfulPoints(table_, grid_.separator == ';'),
                                  std::back_inserter(problems_));
            }
        }
        return std::move(problems_);
    }

private:
    const Record& header() const { return grid_.records[grid_.header]; }

    void report(std::size_t record, std::string cause, std::string remedy, Severity severity,
                std::string column = {}) {
        problems_.push_back({table_.file, table_.name, static_cast<int>(record + 1),
                             std::move(column), std::move(cause), std::move(remedy), severity});
    }

    void checkTitles() {
        const auto filled = [](const Record& record) {
            return std::ranges::count_if(record, [](auto& cell) { return !trim(cell).empty(); });
        };
        const auto required = std::ranges::count_if(knownColumns(table_.name), &Column::required);
        for (std::size_t i = 0; i < grid_.header; ++i) {
            if (filled(grid_.records[i]) >= std::max<std::ptrdiff_t>(required, 2)) {
                report(i, "This row is above the header, and was skipped as a title.",
                       "If it is data, move it below the header.", Severity::Warning);
            }
        }
    }

    /// A row that is wider than the header has a separator inside a cell, unless the rest is empty.
    void checkWidths() {
        std::size_t named = header().size();
        while (trim(header()[named - 1]).empty()) {
            --named;
        }
        const auto rows = std::span(grid_.records).subspan(grid_.header + 1);
        const bool someRowFits = std::ranges::any_of(rows, [&](const Record& row) {
            return row.size() <= header().size() && !isBlank(row);
        });
        const std::string_view mark = grid_.separator == ','    ? "comma"
                                      : grid_.separator == '\t' ? "tab"
                                                                : "separator";
        for (std::size_t i = grid_.header + 1; i < grid_.records.size(); ++i) {
            const Record& row = grid_.records[i];
            if (row.size() <= header().size() || isBlank(row)) {
                continue;
            }
            const bool overflows = !isBlank(std::span(row).subspan(named));
            if (overflows || someRowFits) {
                report(i,
                       fmt::format("The row has {} cells and the header {}, so a {} may have split "
                                   "a cell in two.",
                                   row.size(), header().size(), mark),
                       fmt::format("Put quotes around a cell that has a {} in it, as in \"R1{} "
                                   "R2\", or give the extra column a heading.",
                                   mark, *grid_.separator),
                       overflows ? Severity::Error : Severity::Warning);
            }
        }
    }

    void checkFaults() {
        for (SheetGrid::Fault& fault : grid_.faults) {
            const Column* column = fault.record > grid_.header && fault.column < header().size()
                                       ? knownColumn(table_.name, header()[fault.column])
                                       : nullptr;
            if (column != nullptr && column->name != "description" &&
                !isTotal(grid_.records[fault.record])) {
                report(fault.record, std::move(fault.complaint.cause),
                       std::move(fault.complaint.remedy), Severity::Error,
                       std::string(column->name));
            }
        }
    }

    void fillMerges() {
        std::size_t visited = 0; // Only merges that overlap can exceed the limit.
        for (const auto& [column, first, last] : grid_.merges) {
            if (first <= grid_.header || first >= grid_.records.size() ||
                column >= std::min(grid_.records[first].size(), header().size())) {
                continue;
            }
            for (std::size_t i = first + 1;
                 i <= std::min(last, grid_.records.size() - 1) && visited < maxCells; ++i) {
                Record& record = grid_.records[i];
                visited += 1 + grid_.records[first][column].size() / 16 +
                           (column - std::min(column, record.size()));
                if (!isBlank(record)) {
                    record.resize(std::max(record.size(), column + 1));
                    record[column] = grid_.records[first][column];
                }
            }
        }
    }

    /// Names the columns that have a heading or any text, and returns their positions.
    std::vector<std::size_t> takeColumns() {
        std::vector<bool> used(header().size());
        for (const Record& row : std::span(grid_.records).subspan(grid_.header)) {
            for (std::size_t i = 0; i < std::min(row.size(), used.size()); ++i) {
                used[i] = used[i] || !trim(row[i]).empty();
            }
        }
        std::vector<std::size_t> positions;
        for (std::size_t i = 0; i < used.size(); ++i) {
            if (used[i]) {
                const Column* known = knownColumn(table_.name, header()[i]);
                table_.columns.emplace_back(known != nullptr ? known->name : trim(header()[i]));
                positions.push_back(i);
            }
        }
        if (positions.size() > maxColumns ||
            positions.size() * (grid_.records.size() - grid_.header) > maxCells) {
            throw InputError(
                Problem{.file = table_.file,
                        .cause = "The table is past the limit of 1,000 columns or 2,000,000 cells.",
                        .remedy = "Delete the rows and columns that are not needed."});
        }
        return positions;
    }

    void takeRows(const std::vector<std::size_t>& positions) {
        for (std::size_t i = grid_.header + 1; i < grid_.records.size(); ++i) {
            Record& record = grid_.records[i];
            if (!isBlank(record) && !isFence(record)) {
                Table::Row& row = table_.rows.emplace_back(static_cast<int>(i + 1));
                row.cells.reserve(positions.size());
                for (const std::size_t at : positions) {
                    row.cells.push_back(at < record.size() ? std::move(record[at]) : "");
                }
            }
        }
    }

    Table& table_;
    SheetGrid grid_;
    Problems problems_;
};

} // namespace

std::string RawSheet::stem() const {
    return isFile() ? std::filesystem::path(name).stem().string() : name;
}

bool RawSheet::isCalled(std::string_view other) const {
    return keywordOf(other) == keywordOf(name) ||
           (kind != Kind::OtherFile && keywordOf(other) == keywordOf(stem()));
}

Table shapeTable(std::string_view name, const std::string& file, SheetGrid grid,
                 Problems& warnings) {
    Table table{.name = std::string(name), .file = file};
    Problems problems = TableShaper(table, std::move(grid)).shape();
    if (hasErrors(problems)) {
        throw InputError(std::move(problems));
    }
    std::ranges::move(problems, std::back_inserter(warnings));
    return table;
}

bool isTotal(std::span<const std::string> row) {
    constexpr std::array words = {"total", "totals", "sum", "grandtotal", "summe", "gesamt"};
    const auto first = std::ranges::find_if(row, [](auto& cell) { return !trim(cell).empty(); });
    if (first == row.end()) {
        return false;
    }
    std::string word = keywordOf(*first);
    std::erase(word, ':');
    return std::ranges::find(words, word) != words.end() &&
           std::all_of(first + 1, row.end(), [](const std::string& cell) {
               return cell.find_first_not_of("0123456789.,:- ") == std::string::npos;
           });
}

std::vector<std::string_view> headingsOf(std::string_view table) {
    std::vector<std::string_view> headings;
    std::ranges::transform(knownColumns(table), std::back_inserter(headings), &Column::name);
    return headings;
}

} // namespace batchnet
