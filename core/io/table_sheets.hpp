// From the files of a folder, or the sheets of a workbook, to a plant's tables.
#pragma once

#include "core/io/mapping.hpp"
#include "core/io/sheet_grid.hpp"
#include "core/io/source.hpp"

#include <filesystem>

namespace batchnet {

struct SheetSet {
    std::filesystem::path path; ///< The folder or the workbook.
    std::string name;
    std::vector<RawSheet> sheets;
};

/// Those of a workbook, a folder, or the folder that a CSV file is in. Empty for any other file.
/// Throws `InputError`.
std::optional<SheetSet> sheetsAt(const std::filesystem::path& path);

/// Recipes, unless two of the main tables of another kind are there, or a sheet is mapped to one.
/// Sheets called Tasks or Equipment are common in the exports of other programs.
PlantKind kindOfSheets(std::span<const RawSheet> sheets, const Mapping& mapping);

/// The table that each sheet is, or none. Two that are the same table are both listed, but a hidden
/// sheet or a `.txt` file gives way to another.
std::vector<std::string> tablesOfSheets(std::span<const RawSheet> sheets, const Mapping& mapping);

/// The known column that a heading stands for, or none.
std::string columnOfHeading(std::string_view table, std::string_view heading,
                            const Mapping& mapping);

/// The sheet's cells, with the header that it has as this table. Throws `InputError`.
SheetGrid gridAs(std::string_view table, const RawSheet& sheet, const Mapping& mapping,
                 Problems& warnings);

/// Whether the header has all the columns that the table needs.
bool hasRequiredColumns(std::string_view table, const SheetGrid& grid, const Mapping& mapping);

/// Drops a row of sums at the foot of a table, with a warning, unless the plant uses its name.
void dropTotal(Table& table, const Tables& tables, Problems& warnings);

/// A mapped heading with a unit, such as `Time (min)`, gives it to its column's numbers. `validate`
/// says whether the tables make a plant. Throws `InputError` with what is wrong in all the sheets.
Tables readTables(const std::filesystem::path& place, std::span<const RawSheet> sheets,
                  const Mapping& mapping, Problems& warnings);

/// As `readSource`, for sheets and columns that have other names.
Source readSource(const std::filesystem::path& path, const Mapping& mapping);

} // namespace batchnet
