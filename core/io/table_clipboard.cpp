#include "core/io/table_clipboard.hpp"

#include "core/base/text.hpp"
#include "core/io/table_folder.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

constexpr auto clipboardName = "The pasted text";

std::string clipboardCell(const std::string& cell) {
    constexpr std::string_view mark = "\ufeff";
    std::string text = writeCsv({{cell}});
    text.erase(0, text.starts_with(mark) ? mark.size() : 0);
    text.pop_back();
    // A comma needs no quotes between tabs.
    const bool isPlain = cell.find_first_of("\t\"\r\n") == std::string::npos;
    return isPlain && text.starts_with('"') ? text.substr(1, text.size() - 2) : text;
}

/// Whether a lone column's cells may have commas or semicolons of their own.
bool mayHoldSeparators(std::string_view table, std::string_view heading) {
    const Column* column = knownColumn(table, heading);
    return column == nullptr || column->kind == Column::Kind::Number ||
           column->name == "resources" || column->name == "states" || column->name == "description";
}

/// The separator that gives all rows one width of at least two. A semicolon is the surer sign,
/// and marks that each have a space after them belong to names such as `Milk, whole`.
std::optional<char> separatorOf(std::string_view text) {
    for (const char separator : {';', ','}) {
        const auto isProse = [](const Record& row) {
            return std::all_of(row.begin() + 1, row.end(),
                               [](const std::string& cell) { return cell.starts_with(' '); });
        };
        Problems ignored;
        Records rows =
            parseCsv(fmt::format("sep={}\n{}", separator, text), clipboardName, ignored).records;
        std::erase_if(rows, [](const Record& row) { return isBlank(row); });
        if (!std::ranges::all_of(rows, isProse) &&
            std::ranges::all_of(rows, [&](const Record& row) {
                return row.size() > 1 && row.size() == rows.front().size();
            })) {
            return separator;
        }
    }
    return std::nullopt;
}

} // namespace

std::string clipboardText(const Records& cells) {
    std::string text;
    for (const Record& record : cells) {
        Record quoted;
        std::ranges::transform(record, std::back_inserter(quoted), clipboardCell);
        text += join(quoted, "\t") + "\n";
    }
    return text;
}

Records parseTabbed(std::string_view text) {
    Problems ignored;
    return parseCsv(fmt::format("sep=\t\n{}", text), clipboardName, ignored).records;
}

std::optional<Table> parseHeadedPaste(std::string_view name, std::string_view text,
                                      Problems& warnings) {
    std::vector<std::string_view> headings;
    std::ranges::transform(knownColumns(name), std::back_inserter(headings), &Column::name);
    Problems ignored;
    const Csv csv = parseCsv(text, clipboardName, ignored, headings);
    if (csv.header + 1 >= csv.records.size()) {
        return std::nullopt;
    }
    const Record& header = csv.records[csv.header];
    const auto known = std::ranges::count_if(
        header, [&](const std::string& cell) { return knownColumn(name, cell) != nullptr; });
    if (known < 2 && (known == 0 || header.size() > 1 || csv.header > 0)) {
        return std::nullopt;
    }
    return parseTable(name, text, clipboardName, warnings);
}

Records parseBarePaste(std::string_view name, std::span<const std::string> columns,
                       std::string_view text, bool isTabbed) {
    const bool mayBeCsv = !isTabbed && text.find('\t') == std::string_view::npos &&
                          !mayHoldSeparators(name, columns.front());
    const char separator = mayBeCsv ? separatorOf(text).value_or('\t') : '\t';
    Problems ignored;
    Records cells =
        parseCsv(fmt::format("sep={}\n{}", separator, text), clipboardName, ignored).records;
    for (Record& row : cells) {
        if (row.size() > columns.size() && !isBlank(std::span(row).subspan(columns.size()))) {
            throw InputError(Problem{
                .cause = fmt::format("The pasted text has {} columns, but from here there are {}.",
                                     row.size(), columns.size()),
                .remedy = "Paste further to the left, or copy the header row as well."});
        }
        row.resize(std::min(row.size(), columns.size()));
    }
    // Under a header it is a file, whose checks see what no single cell shows.
    try {
        std::string header;
        for (const std::string& column : columns) {
            const Column* known = knownColumn(name, column);
            header += fmt::format("{}{}", known != nullptr ? known->name : "other", separator);
        }
        parseTable(name, fmt::format("sep={}\n{}\n{}", separator, header, text), clipboardName,
                   ignored);
    } catch (const InputError& error) {
        Problems problems = error.problems();
        for (Problem& problem : problems) {
            problem.row = std::max(problem.row - 1, 0);
        }
        throw InputError(std::move(problems));
    }
    return cells;
}

} // namespace batchnet
