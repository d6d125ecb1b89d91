// A workbook keeps dates and times as numbers; only a cell's format says what it is.
#pragma once

#include <string>
#include <string_view>

namespace batchnet {

struct NumberFormat {
    enum class Kind { Plain, Date, DateAndTime, TimeOfDay, Elapsed };
    Kind kind = Kind::Plain;
    std::string unit; ///< Of a plain number that is shown with one, as by `0 "min"`.
};

/// For a code such as `[h]:mm`.
NumberFormat formatOfCode(std::string_view code);
/// For a format that has only a number.
NumberFormat builtInFormat(int id);

/// As one would type it into a table: `0.3`, `36:00` or `2027-03-04 06:00`. Workbooks from old Macs
/// count days `from1904`.
std::string textOfNumber(double value, const NumberFormat& format, bool from1904);

} // namespace batchnet
