// The cells of a CSV file or of a workbook's sheet, and the table that they make.
#pragma once

#include "core/io/csv.hpp"
#include "core/plant/numbers.hpp"
#include "core/plant/tables.hpp"

#include <functional>
#include <optional>

namespace batchnet {

struct SheetGrid {
    /// A cell that has no value, such as `#REF!`. It matters only in a column that is read.
    struct Fault {
        std::size_t record = 0;
        std::size_t column = 0;
        BadCell complaint;
    };
    /// Merged cells, which all have the value of the first.
    struct Merge {
        std::size_t column = 0;
        std::size_t first = 0;
        std::size_t last = 0;
    };

    Records records; ///< Record 0 is row 1.
    std::size_t header = 0;
    std::optional<char> separator; ///< Of a CSV file.
    std::vector<Fault> faults;
    std::vector<Merge> merges;

    bool hasHeader() const { return header < records.size() && !isBlank(records[header]); }
};

/// A file of a folder or a sheet of a workbook, not yet read.
struct RawSheet {
    enum class Kind { Sheet, HiddenSheet, CsvFile, TextFile, OtherFile };

    std::string name; ///< A file's has its ending.
    std::string file;
    Kind kind = Kind::Sheet;
    /// Takes the row with the most of these headings for the header. Throws `InputError`.
    std::function<SheetGrid(std::span<const std::string_view> headings, Problems& warnings)> read;

    bool isFile() const { return kind != Kind::Sheet && kind != Kind::HiddenSheet; }
    /// The name without a file's ending.
    std::string stem() const;
    /// In any case and spacing, and for a table's file with or without the ending.
    bool isCalled(std::string_view other) const;
};

/// Drops titles, empty rows and empty columns, and notices cells that may have slipped. Throws
/// `InputError`.
Table shapeTable(std::string_view name, const std::string& file, SheetGrid grid,
                 Problems& warnings);

/// Whether the row is a word such as `Total`, and then only numbers.
bool isTotal(std::span<const std::string> row);

/// The names of a table's known columns.
std::vector<std::string_view> headingsOf(std::string_view table);

} // namespace batchnet
