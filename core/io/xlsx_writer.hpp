// Writes sheets of text and numbers as an Excel workbook.
#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

namespace batchnet {

/// A date and time, as days since 30 December 1899.
struct SheetDate {
    double days = 0;
};

/// Text always stays text, even `=1+1` or `10/9`. Empty text leaves the cell empty.
using SheetCell = std::variant<std::string, double, SheetDate>;

struct SheetColumn {
    std::string heading;
    std::string note;                 ///< Shown when the pointer is over the heading.
    bool isText = false;              ///< Keeps a spreadsheet from converting what is typed later.
    std::vector<std::string> choices; ///< Offered in a list; other text is allowed too.
};

/// The headings come in bold in the first row, which does not scroll.
struct Sheet {
    std::string name; ///< Different for each sheet, at most 31 characters, none of `[]:*?/\`.
    std::vector<SheetColumn> columns;
    std::vector<std::vector<SheetCell>> rows;
};

/// The bytes of an `.xlsx` file, for `writeFile`. Throws `InputError` for what a workbook cannot
/// hold.
std::string writeXlsx(std::span<const Sheet> sheets);

} // namespace batchnet
