// Comma-separated values, read as people and spreadsheets save them.
#pragma once

#include "core/base/problem.hpp"

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace batchnet {

/// The most cells that one file may have.
constexpr std::size_t maxCells = 2'000'000;

using Record = std::vector<std::string>;
using Records = std::vector<Record>;

constexpr std::size_t maxTitleRows = 100;

/// To expect where the headings are not known, so that no cell is one of them.
inline constexpr std::array<std::string_view, 1> unknownHeadings = {"(unknown headings)"};

/// Finds the header below any titles: the first row with the most expected headings, or else with
/// the most words. Where no heading is expected, it is the first row with text.
class HeaderFinder {
public:
    explicit HeaderFinder(std::span<const std::string_view> headings);
    /// Whether this is the best candidate so far. `row` is at most `maxTitleRows`.
    bool prefers(const Record& record, std::size_t row);

private:
    using Score = std::tuple<std::ptrdiff_t, std::ptrdiff_t, std::size_t, std::size_t>;
    std::vector<std::string> keys_;
    Score best_;
};

struct Csv {
    char separator = ',';
    Records records;        ///< UTF-8. Empty rows are kept, so record 0 is a spreadsheet's row 1.
    std::size_t header = 0; ///< See `HeaderFinder`.
};

/// UTF-8 with `\n` line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252 with any. `file` is for
/// messages. Throws `InputError`.
std::string decodeText(std::string_view bytes, const std::string& file, Problems& warnings);

/// Reads any text that `decodeText` does. The separator is the one that a
/// `sep=` line names, or else the comma, semicolon or tab that best reveals the expected
/// `headings`. `file` is for messages. Throws `InputError`.
Csv parseCsv(std::string_view bytes, const std::string& file, Problems& warnings,
             std::span<const std::string_view> headings = {});

/// UTF-8 with commas, and with a byte-order mark unless it is all ASCII. A cell that a spreadsheet
/// would run as a formula gets an apostrophe in front, which `parseCsv` takes off again.
std::string writeCsv(const Records& records);

/// Whether the record has nothing but white space.
bool isBlank(std::span<const std::string> record);

} // namespace batchnet
