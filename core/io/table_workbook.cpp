#include "core/io/table_workbook.hpp"

#include "core/base/text.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/table_folder.hpp"
#include "core/io/xlsx_numbers.hpp"
#include "core/io/xlsx_writer.hpp"
#include "core/plant/column_help.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace batchnet {
namespace {

/// A number only where it reads back as the same text.
SheetCell sheetCellOf(const std::string& text, const Column* column) {
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    if (column != nullptr && column->kind == Column::Kind::Number && std::isfinite(value) &&
        textOfNumber(value, {}, false) == text) {
        return value;
    }
    return text;
}

Sheet sheetOfTable(const Table& table) {
    Sheet sheet{.name = table.name};
    std::vector<const Column*> known;
    for (const std::string& heading : table.columns) {
        const Column* column = known.emplace_back(knownColumn(table.name, heading));
        SheetColumn& added = sheet.columns.emplace_back(heading);
        if (column != nullptr) {
            added.note = helpOn(table.name, column->name);
            // A spreadsheet would turn the alternatives 10/9 into a date.
            added.isText = column->kind == Column::Kind::Text ||
                           (table.name == "recipes" && column->name == "duration");
            if (column->name == "storage") {
                added.choices = {"UIS", "NIS", "ZW"};
            }
        }
    }
    for (const Table::Row& row : table.rows) {
        std::vector<SheetCell>& cells = sheet.rows.emplace_back();
        for (std::size_t i = 0; i < std::min(row.cells.size(), known.size()); ++i) {
            cells.push_back(sheetCellOf(row.cells[i], known[i]));
        }
    }
    return sheet;
}

/// In the order of the tables of recipes.
constexpr std::array<std::string_view, 8> exampleTables = {
    R"(resource;capacity;states;description
Mixer1;1;;The fast mixer
Mixer2;1;;The slow mixer
Mill;1;;
Tank;1;;
Filler;1;;
Crew;2;;Two operators
Valve;;open/closed;Only its state matters)",
    R"(item;operation;duration;resources;states;lot;storage;max_wait;description
Base;Blend;45/60;Mixer1/Mixer2, Crew;;;;;Either mixer, each with its own time, and an operator
Pigment;Grind;1:30;Mill;;;;;
White;Mix;1 h;Mixer1/Mixer2, Crew;Valve=closed;;NIS;30;Stays in its mixer for up to 30 minutes
White;Fill;40;Filler, Crew;;;;;
Blue;Tint;30;[T]Tank, Crew;Valve=open;;;;Starts once its Base and Pigment are made
Blue;Fill;50;[T]Tank, Filler;;;;;The tank is held from Tint to Fill
Blue;Pack;20;2 x Crew;;2;;;Two batches at once, by both operators)",
    R"(item;sub_item;quantity;description
Blue;Base;2;Two batches of Base for each of Blue
Blue;Pigment;1;)",
    R"(item;before_item;before_operation;after_item;after_operation;max_wait;description
Blue;Pigment;Grind;Base;Blend;;Grind the pigment before blending the base)",
    R"(order;item;quantity;release;due;weight;description
A-100;White;3;;2027-03-01 14:00;1;
A-101;Blue;2;2027-03-01 07:00;2027-03-01 18:00;2;Twice as urgent)",
    R"(resource;from;to;duration;description
Filler;*;*;10;Between any two different items
Filler;Blue;White;45 min;A full wash)",
    R"(resource;start;end;repeat;until;description
Filler;2027-03-01 12:00;2027-03-01 12:30;;;Maintenance
Crew;2027-03-01 22:00;2027-03-02 06:00;daily;;Every night)",
    R"(setting;value;description
time_unit;min;The unit of plain numbers: s, min, h or d
start;2027-03-01 06:00;The date and time at which the schedule begins)"};

Sheet guideSheet() {
    Sheet guide{.name = "Read me",
                .columns = {{"Sheet"}, {"Column"}, {"Needed"}, {"What it says"}}};
    const auto add = [&](std::string_view sheet, std::string_view column, bool isNeeded,
                         std::string_view text) {
        guide.rows.push_back({std::string(sheet), std::string(column),
                              std::string(isNeeded ? "yes" : ""), std::string(text)});
    };
    add("Start here", "", false,
        "The other sheets hold a small paint plant. Replace its rows with your own, empty the "
        "sheets that you do not need, and open the workbook in batchnet.");
    add("", "", false,
        "Keep the names of the sheets and the headings. Other sheets and columns are ignored, and "
        "formulas may be used.");
    add("", "", false,
        "Write a duration as 90, 90 min, 1.5 h or 1:30, and a date as 2027-03-01 14:00.");
    for (const std::string_view table : tableNames(PlantKind::Recipes)) {
        guide.rows.emplace_back();
        add(table, "", isRequiredTable(table), helpOn(table));
        for (const Column& column : knownColumns(table)) {
            if (column.name != "description") {
                add("", column.name, column.required, helpOn(table, column.name));
            }
        }
    }
    return guide;
}

} // namespace

std::string workbookOf(const Tables& tables) {
    std::vector<Sheet> sheets;
    sheets.reserve(tables.size());
    for (const Table& table : tables) {
        sheets.push_back(sheetOfTable(table));
    }
    return writeXlsx(sheets);
}

void writeTemplate(const std::filesystem::path& file, bool mayReplace) {
    if (endingOf(file) != ".xlsx") {
        throw InputError(Problem{.file = file.string(),
                                 .cause = "The template is a workbook.",
                                 .remedy = "End the name with .xlsx."});
    }
    if (std::error_code ignored; !mayReplace && std::filesystem::exists(file, ignored)) {
        throw InputError(Problem{.file = file.string(),
                                 .cause = "The file exists, and may have been filled in.",
                                 .remedy = "Choose another name, or delete it first."});
    }
    std::vector sheets{guideSheet()};
    Problems warnings;
    for (std::size_t i = 0; i < exampleTables.size(); ++i) {
        sheets.push_back(sheetOfTable(
            parseTable(tableNames(PlantKind::Recipes)[i], exampleTables.at(i), {}, warnings)));
    }
    writeFile(file, writeXlsx(sheets));
}

} // namespace batchnet
