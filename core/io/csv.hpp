// Comma-separated values, read as people and spreadsheets save them.
#pragma once

#include "core/base/problem.hpp"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

/// The most cells that one file may have.
constexpr std::size_t maxCells = 2'000'000;

using Record = std::vector<std::string>;
using Records = std::vector<Record>;

struct Csv {
    char separator = ',';
    Records records;        ///< UTF-8. Empty rows are kept, so record 0 is a spreadsheet's row 1.
    std::size_t header = 0; ///< The record with the most expected headings, or the first with text.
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
