#include "core/io/table_sheets.hpp"

#include "core/base/text.hpp"
#include "core/io/decimal_marks.hpp"
#include "core/io/input.hpp"
#include "core/plant/heading_units.hpp"
#include "core/plant/table_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

const std::map<std::string, std::string>& mappedHeadings(std::string_view table,
                                                         const Mapping& mapping) {
    static const std::map<std::string, std::string> none;
    const auto found = mapping.columns.find(std::string(table));
    return found == mapping.columns.end() ? none : found->second;
}

/// The table that a sheet would be, and how strong its claim is.
std::pair<std::string, int> claimOf(const RawSheet& sheet, const Mapping& mapping,
                                    std::optional<PlantKind> kind) {
    for (const auto& [name, table] : mapping.tables) {
        if (sheet.isCalled(name)) {
            return {table, 3};
        }
    }
    const std::string table(
        (kind ? knownTable(sheet.stem(), *kind) : knownTable(sheet.stem())).value_or(""));
    if (table.empty() || sheet.kind == RawSheet::Kind::OtherFile) {
        return {};
    }
    if (sheet.kind != RawSheet::Kind::TextFile) {
        return {table, sheet.kind == RawSheet::Kind::HiddenSheet ? 1 : 2};
    }
    // Excel saves "Unicode Text" as .txt, but notes have that ending too.
    bool fits = false;
    Problems ignored;
    attempt(ignored, [&] {
        fits = hasRequiredColumns(table, gridAs(table, sheet, mapping, ignored), mapping);
    });
    return {fits ? table : "", 1};
}

/// Whether some number of the last row is the sum of those above it.
bool addsUp(const Table& table) {
    const auto valueOf = [](const std::string& cell) {
        return Time::parse(trim(cell)).value_or(Time());
    };
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        Time rest = valueOf(table.rows.back().cells[column]);
        const bool isNumber = rest > Time();
        for (std::size_t row = 0; row + 1 < table.rows.size() && rest >= Time(); ++row) {
            rest = rest - valueOf(table.rows[row].cells[column]);
        }
        if (isNumber && rest == Time()) {
            return true;
        }
    }
    return false;
}

class SheetsReader {
public:
    SheetsReader(const std::filesystem::path& place, std::span<const RawSheet> sheets,
                 const Mapping& mapping, Problems& warnings)
        : place_(place.string()), sheets_(sheets), mapping_(mapping), warnings_(warnings),
          roles_(tablesOfSheets(sheets, mapping)) {}

    Tables read() {
        checkMappedNames();
        const PlantKind kind = kindOfSheets(sheets_, mapping_);
        for (const std::string_view name : tableNames()) {
            if (knownTable(name, kind) || std::ranges::count(roles_, name) > 0) {
                attempt(errors_, [&] { readTable(name); });
            } else {
                warnOfOtherKind(name, kind);
            }
        }
        if (errors_.empty() && tables_.empty()) {
            const bool isFolder = sheets_.empty() || sheets_.front().isFile();
            errors_.push_back(
                {.file = place_,
                 .cause =
                     fmt::format("The {} has no plant tables.", isFolder ? "folder" : "workbook"),
                 .remedy = isFolder ? "Name a folder with resources.csv, recipes.csv and "
                                      "orders.csv; with states.csv, tasks.csv and arcs.csv; or "
                                      "with units.csv, tanks.csv and stages.csv."
                                    : "Name its sheets resources, recipes and orders; states, "
                                      "tasks and arcs; or units, tanks and stages."});
        }
        if (errors_.empty() && sheets_.front().isFile() && hasDecimalCommas(tables_)) {
            for (const Table& table : tables_) {
                std::ranges::move(doubtfulPoints(table, true), std::back_inserter(errors_));
            }
        }
        if (!errors_.empty()) {
            throw InputError(std::move(errors_));
        }
        for (Table& table : tables_) {
            dropTotal(table, tables_, warnings_);
        }
        applyHeadingUnits(tables_, units_);
        return std::move(tables_);
    }

private:
    void checkMappedNames() {
        for (const auto& entry : mapping_.tables) {
            if (std::ranges::none_of(sheets_,
                                     [&](auto& sheet) { return sheet.isCalled(entry.first); })) {
                errors_.push_back(
                    {.file = place_,
                     .cause = fmt::format("There is no sheet or file {}.", inQuotes(entry.first)),
                     .remedy = "Check the name after --table."});
            }
        }
        for (const auto& [table, headings] : mapping_.columns) {
            if (!headings.empty() && std::ranges::find(roles_, table) == roles_.end()) {
                errors_.push_back(
                    {.file = place_,
                     .cause = fmt::format(
                         "No sheet or file is the {} table, whose columns are mapped.", table),
                     .remedy = fmt::format("Say which is, with --table NAME={}.", table)});
            }
        }
    }

    void readTable(std::string_view table) {
        const auto role = std::ranges::find(roles_, table);
        if (role == roles_.end()) {
            warnOfLookalikes(table);
            return;
        }
        const RawSheet& sheet = sheets_[role - roles_.begin()];
        if (const auto twin = std::find(role + 1, roles_.end(), table); twin != roles_.end()) {
            throw InputError(
                Problem{.file = place_,
                        .cause = fmt::format("Both {} and {} are the {} table.", sheet.name,
                                             sheets_[twin - roles_.begin()].name, table),
                        .remedy = "Remove or rename one of them."});
        }
        if (sheet.kind == RawSheet::Kind::HiddenSheet) {
            warnings_.push_back(
                {sheet.file, std::string(table), 0, "",
                 fmt::format("The sheet {} is hidden, and was read.", inQuotes(sheet.name)),
                 "If it should not count, rename it.", Severity::Warning});
        }
        SheetGrid grid = gridAs(table, sheet, mapping_, warnings_);
        renameHeadings(table, sheet, grid);
        tables_.push_back(shapeTable(table, sheet.file, std::move(grid), warnings_));
    }

    void renameHeadings(std::string_view table, const RawSheet& sheet, SheetGrid& grid) {
        const Record written = grid.hasHeader() ? grid.records[grid.header] : Record();
        const auto& mapped = mappedHeadings(table, mapping_);
        for (const auto& entry : mapped) {
            if (std::ranges::find(written, keywordOf(entry.first), keywordOf) == written.end()) {
                errors_.push_back({sheet.file, std::string(table),
                                   static_cast<int>(grid.header + 1), "",
                                   fmt::format("There is no heading {}.", inQuotes(entry.first)),
                                   "Check the heading after --column."});
            }
        }
        for (std::size_t i = 0; i < written.size(); ++i) {
            std::string& heading = grid.records[grid.header][i];
            if (const std::string column = columnOfHeading(table, heading, mapping_);
                !column.empty()) {
                if (const std::optional<TimeUnit> unit = unitOfHeading(heading)) {
                    units_.push_back({std::string(table), column, *unit});
                }
                heading = column;
            } else if (knownColumn(table, heading) != nullptr) {
                heading.insert(0, "unused ");
            }
        }
    }

    /// Warns of a sheet or file such as `changeover.csv` where the table itself is absent.
    /// Only where the sheet has that table's columns, since names such as `tasks` are common.
    void warnOfOtherKind(std::string_view table, PlantKind kind) const {
        for (std::size_t i = 0; i < sheets_.size(); ++i) {
            const RawSheet& sheet = sheets_[i];
            if (!roles_[i].empty() || claimOf(sheet, mapping_, std::nullopt).first != table) {
                continue;
            }
            Problems ignored;
            attempt(ignored, [&] {
                if (hasRequiredColumns(table, gridAs(table, sheet, mapping_, ignored), mapping_)) {
                    warnings_.push_back(ofOtherKind(table, sheet.file, kind));
                }
            });
        }
    }

    void warnOfLookalikes(std::string_view table) const {
        for (std::size_t i = 0; i < sheets_.size(); ++i) {
            const RawSheet& sheet = sheets_[i];
            const bool isLeftOut = std::ranges::any_of(
                mapping_.tables, [&](auto& entry) { return sheet.isCalled(entry.first); });
            if (!roles_[i].empty() || isLeftOut || sheet.kind == RawSheet::Kind::HiddenSheet ||
                !resembles(sheet.stem(), table)) {
                continue;
            }
            warnings_.push_back(
                {.file = sheet.file,
                 .cause = sheet.isFile()
                              ? "This file was not read."
                              : fmt::format("The sheet {} was not read.", inQuotes(sheet.name)),
                 .remedy = sheet.isFile()
                               ? fmt::format("If it is the {0} table, save it as {0}.csv.", table)
                               : fmt::format("If it is the {0} table, name it {0}.", table),
                 .severity = Severity::Warning});
        }
    }

    std::string place_;
    std::span<const RawSheet> sheets_;
    const Mapping& mapping_;
    Problems& warnings_;
    std::vector<std::string> roles_;
    Tables tables_;
    std::vector<HeadingUnit> units_;
    Problems errors_;
};

} // namespace

void dropTotal(Table& table, const Tables& tables, Problems& warnings) {
    if (table.rows.size() < 2 || !isTotal(table.rows.back().cells)) {
        return;
    }
    const Table::Row& last = table.rows.back();
    const std::string name =
        tidy(*std::ranges::find_if(last.cells, [](auto& cell) { return !trim(cell).empty(); }));
    for (const Table& other : tables) {
        for (const Table::Row& row : other.rows) {
            const auto names = [&](const std::string& cell) {
                return cell.find(name) != std::string::npos;
            };
            if (!isTotal(row.cells) && std::ranges::any_of(row.cells, names)) {
                return;
            }
        }
    }
    const auto isFilled = [&](const Column& column) {
        const auto at = findColumn(table, column.name);
        return !column.required || (at && !trim(last.cells[*at]).empty());
    };
    // These need no more than a name and numbers, so a row of sums would pass for a whole row.
    const bool isPlain = table.name == "resources" || table.name == "units" ||
                         table.name == "tanks" || table.name == "stages" ||
                         table.name == "states" || table.name == "places" ||
                         table.name == "equipment";
    if (std::ranges::all_of(knownColumns(table.name), isFilled) && (!isPlain || !addsUp(table))) {
        return;
    }
    warnings.push_back({table.file, table.name, last.number, "",
                        fmt::format("The row {} was taken for a sum, and skipped.", inQuotes(name)),
                        "If it is data, give it another name.", Severity::Warning});
    table.rows.pop_back();
}

PlantKind kindOfSheets(std::span<const RawSheet> sheets, const Mapping& mapping) {
    std::vector<std::string> claims;
    claims.reserve(sheets.size());
    for (const RawSheet& sheet : sheets) {
        claims.push_back(claimOf(sheet, mapping, std::nullopt).first);
    }
    const PlantKind kind = kindOf(std::vector<std::string_view>(claims.begin(), claims.end()));
    int evidence = 0;
    for (const std::string_view table : mainTables(kind)) {
        evidence += std::ranges::count(claims, table) > 0 ? 1 : 0;
        evidence +=
            std::ranges::any_of(mapping.tables, [&](auto& entry) { return entry.second == table; })
                ? 1
                : 0;
    }
    return evidence >= 2 ? kind : PlantKind::Recipes;
}

std::vector<std::string> tablesOfSheets(std::span<const RawSheet> sheets, const Mapping& mapping) {
    std::vector<std::pair<std::string, int>> claims;
    std::map<std::string, int> strongest;
    const PlantKind kind = kindOfSheets(sheets, mapping);
    for (const RawSheet& sheet : sheets) {
        const auto& [table, strength] = claims.emplace_back(claimOf(sheet, mapping, kind));
        strongest[table] = std::max(strongest[table], strength);
    }
    std::vector<std::string> tables;
    tables.reserve(claims.size());
    for (const auto& [table, strength] : claims) {
        tables.push_back(strength == strongest[table] ? table : "");
    }
    return tables;
}

std::string columnOfHeading(std::string_view table, std::string_view heading,
                            const Mapping& mapping) {
    const Column* known = knownColumn(table, heading);
    bool isTaken = false;
    for (const auto& [written, column] : mappedHeadings(table, mapping)) {
        if (keywordOf(written) == keywordOf(heading)) {
            return column;
        }
        isTaken |= known != nullptr && column == known->name;
    }
    return known != nullptr && !isTaken ? std::string(known->name) : "";
}

SheetGrid gridAs(std::string_view table, const RawSheet& sheet, const Mapping& mapping,
                 Problems& warnings) {
    std::vector<std::string_view> headings = headingsOf(table);
    for (const auto& entry : mappedHeadings(table, mapping)) {
        headings.emplace_back(entry.first);
    }
    return sheet.read(headings, warnings);
}

bool hasRequiredColumns(std::string_view table, const SheetGrid& grid, const Mapping& mapping) {
    return grid.hasHeader() && std::ranges::all_of(knownColumns(table), [&](const Column& column) {
               return !column.required ||
                      std::ranges::any_of(
                          grid.records[grid.header], [&](const std::string& heading) {
                              return columnOfHeading(table, heading, mapping) == column.name;
                          });
           });
}

Tables readTables(const std::filesystem::path& place, std::span<const RawSheet> sheets,
                  const Mapping& mapping, Problems& warnings) {
    return SheetsReader(place, sheets, mapping, warnings).read();
}

} // namespace batchnet
