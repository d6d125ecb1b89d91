// Workbooks, and sheets and columns that have other names.
#include "core/base/random.hpp"
#include "core/io/import_preview.hpp"
#include "core/io/input.hpp"
#include "core/io/result_file.hpp"
#include "core/io/table_workbook.hpp"
#include "core/io/text_reports.hpp"
#include "core/io/xlsx_numbers.hpp"
#include "core/io/xlsx_reader.hpp"
#include "core/io/xlsx_writer.hpp"
#include "core/methods/registry.hpp"
#include "tests/support/outline.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::IsEmpty;

std::filesystem::path bookFixture(const char* name) {
    return test::sourceDir() / "tests/fixtures/workbooks" / name;
}

Tables tablesAt(const std::filesystem::path& path, const Mapping& mapping = {}) {
    return std::get<Tables>(readSource(path, mapping).content);
}

Records cellsIn(const Table& table) {
    Records records{table.columns};
    for (const Table::Row& row : table.rows) {
        records.push_back(row.cells);
    }
    return records;
}

std::string bookError(const std::filesystem::path& path, const Mapping& mapping = {}) {
    return test::refusalOf([&] { test::plantOf(tablesAt(path, mapping)); });
}

TEST(Workbook, AsPeopleKeepItGivesTheSamePlantAsTheCleanFiles) {
    Plant clean = test::casePlant("dairy");
    clean.start = "2027-03-01T06:00:00";
    for (const char* name : {"openpyxl.xlsx", "openpyxl-1904.xlsx", "libreoffice.xlsx"}) {
        const Source source = readSource(bookFixture(name));
        EXPECT_THAT(source.warnings, IsEmpty()) << name;
        EXPECT_EQ(test::outline(test::plantOf(std::get<Tables>(source.content))),
                  test::outline(clean))
            << name;
    }
}

TEST(Workbook, OtherProgramsMayWriteItsPartsInOtherWays) {
    const Source source = readSource(bookFixture("by-hand.xlsx"));
    EXPECT_EQ(cellsIn(std::get<Tables>(source.content).at(0)),
              (Records{{"order", "item", "due", "release", "Rush"},
                       {"W1", "Cream", "0.3", "2027-03-01T06:00:00", "TRUE"}}));
    EXPECT_THAT(source.warnings, ElementsAre(Field(&Problem::cause, HasSubstr("is hidden"))));
}

TEST(Workbook, ACellWithoutAValueIsNamedOnlyIfItIsRead) {
    const std::string error = bookError(bookFixture("uncached.xlsx"));
    EXPECT_THAT(error, HasSubstr("table recipes, row 9, column duration: The cell is a formula"));
    EXPECT_THAT(error, HasSubstr("row 6, column quantity: The cell shows the error \"#REF!\""));
    EXPECT_THAT(error, testing::Not(HasSubstr("Margin")));
    EXPECT_THAT(bookError(bookFixture("alternatives-as-date.xlsx")),
                AllOf(HasSubstr("row 6, column duration"), HasSubstr("10/9 into a date")));
}

TEST(Workbook, AFormatSaysWhatANumberIs) {
    const auto shown = [](double value, const char* code) {
        return textOfNumber(value, formatOfCode(code), false);
    };
    EXPECT_EQ(shown(1.5, "[h]:mm"), "36:00");
    EXPECT_EQ(shown(1.5, "yyyy\\-mm\\-dd\\ hh:mm"), "36:00");
    EXPECT_EQ(shown(90.5 / 86'400, "mm:ss.0"), "0:01:30.500");
    EXPECT_EQ(shown(46447.25, "[$-F800]dddd, mmmm dd"), "2027-03-01 06:00");
    EXPECT_EQ(shown(46447.249999999, "h:mm AM/PM"), "2027-03-01 06:00");
    EXPECT_EQ(shown(1.5, "0.0\" hours\""), "1.5 h");
    for (const char* plain :
         {"General", "0.00E+00", "#,##0 \"days late\";[Red]-0", "0_);(0)", "@"}) {
        EXPECT_EQ(shown(1.5, plain), "1.5") << plain;
    }
}

TEST(Workbook, WhatIsNoXlsxFileIsToldHowToBecomeOne) {
    const test::Scratch scratch;
    const std::string compound = "\xD0\xCF\x11\xE0";
    EXPECT_THAT(bookError(scratch.write("a.xls", compound)), HasSubstr("old .xls format"));
    EXPECT_THAT(
        bookError(scratch.write("a.xlsx", compound + "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k"s)),
        HasSubstr("password"));
    EXPECT_THAT(bookError(scratch.write("a.xlsx", "item,operation")), HasSubstr("not an .xlsx"));
    const std::string whole = readFile(bookFixture("openpyxl.xlsx"));
    EXPECT_THAT(bookError(scratch.write("a.xlsx", whole.substr(0, 3000))), HasSubstr("damaged"));
    EXPECT_EQ(tablesAt(scratch.write("download", whole)).size(), 6);
}

TEST(Workbook, ADamagedOneIsRefusedOrReadButNeverCrashes) {
    const test::Scratch scratch;
    const std::string whole = readFile(bookFixture("by-hand.xlsx"));
    Random random(1);
    int refused = 0;
    for (int trial = 0; trial < 100; ++trial) {
        std::string bytes = whole;
        bytes[random.next() % bytes.size()] ^= 0x55;
        const std::string file = scratch.write("a.xlsx", bytes);
        refused += test::refusalOf([&] { readSource(file); }) == "not refused" ? 0 : 1;
    }
    EXPECT_GT(refused, 30);
}

TEST(Workbook, TextComesBackUnchangedFromEveryFormat) {
    Table table{"orders", "", {"order", "quantity", "=Note"}};
    for (const char* text :
         {"=1+1", "+A", "-B", "@C", "'=D", "'E", "-", "-1.5", "007", "1.50", "1e3", "10/9", "1:30",
          "_x0041_", "<b>A&B</b>", " a\tb\nc ", "Crème", "3"}) {
        table.rows.push_back({static_cast<int>(table.rows.size()) + 2, {text, text, text}});
    }
    const test::Scratch scratch;
    for (const char* name : {"a.xlsx", "a.plant", "folder"}) {
        writeSource({.content = Tables{table}}, scratch.path(name));
        EXPECT_EQ(cellsIn(tablesAt(scratch.path(name)).at(0)), cellsIn(table)) << name;
    }
}

TEST(Workbook, TextThatACellCannotHoldIsRefused) {
    const std::vector<Sheet> sheets{{"a", {{"x"}}, {{std::string(40'000, 'x')}}}};
    EXPECT_THAT(test::refusalOf([&] { writeXlsx(sheets); }),
                HasSubstr("row 2: The workbook cannot"));
}

TEST(Workbook, TheTemplateSchedulesAndItsScheduleHasDates) {
    const test::Scratch scratch;
    writeTemplate(scratch.path("plant.xlsx"));
    EXPECT_THROW(writeTemplate(scratch.path("plant.xlsx")), InputError);
    const Source source = readSource(scratch.path("plant.xlsx"));
    Problems warnings = source.warnings;
    const Model model = modelOf(source, {}, warnings);
    EXPECT_THAT(warnings, IsEmpty());
    for (const Table& table : std::get<Tables>(source.content)) {
        EXPECT_THAT(table.columns, testing::ElementsAreArray(headingsOf(table.name)));
    }
    const Result result = run(model, *findMethod("spt"), {});
    ASSERT_TRUE(result.found());

    writeResult(model, result, scratch.path("week.xlsx"));
    const Records rows =
        sheetsOfWorkbook(scratch.path("week.xlsx")).at(0).read(unknownHeadings, warnings).records;
    EXPECT_EQ(rows.size(), result.checked->schedule.operations.size() + 1);
    EXPECT_EQ(rows[0].at(8) + " " + rows[1].at(8), "start_date 2027-03-01 06:00");
    EXPECT_THAT(test::refusalOf([&] { writeResult(model, result, scratch.path("plant.xlsx")); }),
                HasSubstr("holds a plant"));
    EXPECT_THAT(scheduleText(model, result), HasSubstr("  2027-03-01 06:00\n"));
}

/// An export of a planning system, with none of batchnet's names.
class OtherNames : public testing::Test {
protected:
    OtherNames() {
        scratch.write("Machines.csv", "Plant A;week 9\nMachine ID;Count;Cost\nMixer;1;5\nOven;2;7");
        scratch.write("export2.csv", "Product,Step,Work Center,Run time (min),Max. wait [h]\n"
                                     "Cake,Mix,Mixer,20,1.5\n,Bake,Oven,45,");
        scratch.write("Jobs.csv", "Job No.,Product,Qty,Due date\nW1,Cake,2,300");
        scratch.write("staff.csv", "Surname,Shift\nA,1");
    }

    Mapping mappingOf(const std::vector<std::string>& tables,
                      const std::vector<std::string>& columns) {
        return parseMapping(tables, columns, problems);
    }

    test::Scratch scratch;
    std::string folder = scratch.path("");
    Problems problems;
};

TEST_F(OtherNames, AreSuggestedAndGiveTheSamePlantAsOurOwn) {
    const ImportPreview preview = previewImport(folder);
    EXPECT_TRUE(preview.needsMapping);
    EXPECT_THAT(preview.problems, ElementsAre(Field(&Problem::cause, HasSubstr("as a title"))));
    const Plant clean = test::plantOf(test::tablesOf(
        {{"resources", "resource,capacity\nMixer,1\nOven,2"},
         {"recipes",
          "item,operation,resources,duration,max_wait\nCake,Mix,Mixer,20,90\nCake,Bake,Oven,45,"},
         {"orders", "order,item,quantity,due\nW1,Cake,2,300"},
         {"settings", "setting,value\ntime_unit,min"}}));
    EXPECT_EQ(test::outline(test::plantOf(tablesAt(folder, preview.mapping))),
              test::outline(clean));
    EXPECT_THAT(mappingHints(folder, {}),
                ElementsAre(Field(&Problem::remedy, HasSubstr("--column 'orders:Qty=quantity'"))));
    EXPECT_THAT(mappingHints(folder, preview.mapping), IsEmpty());
}

TEST_F(OtherNames, AreNeverGuessedWithoutBeingAsked) {
    EXPECT_THAT(bookError(folder), HasSubstr("no plant tables"));
    EXPECT_FALSE(previewImport(test::sourceDir() / "plants/dairy").needsMapping);
}

TEST_F(OtherNames, AChoiceOverridesTheSuggestion) {
    const ImportPreview preview = previewImport(
        folder, mappingOf({"jobs="}, {"Resources:cost=Capacity", "resources:Count="}));
    EXPECT_EQ(findTable(std::get<Tables>(preview.source->content), "orders"), nullptr);
    EXPECT_THAT(std::get<Tables>(preview.source->content).at(0).columns,
                ElementsAre("resource", "Count", "capacity"));
}

TEST_F(OtherNames, AMappedHeadingDisplacesTheColumnsOwn) {
    scratch.write("orders.csv", "order,item,quantity,Batches\nW1,Cake,500,2");
    EXPECT_THAT(tablesAt(folder, mappingOf({}, {"orders:Batches=quantity"})).at(0).columns,
                ElementsAre("order", "item", "unused quantity", "quantity"));
}

TEST_F(OtherNames, AWrongMappingIsRefused) {
    EXPECT_THAT(bookError(folder, mappingOf({"Job=orders"}, {})),
                HasSubstr("no sheet or file \"Job\""));
    EXPECT_THAT(bookError(folder, mappingOf({"Jobs=orders"}, {"orders:Q=quantity"})),
                HasSubstr("no heading \"Q\""));
    mappingOf({"Jobs", "Jobs=order"}, {"Qty=quantity", "orders:Qty=amount"});
    EXPECT_EQ(problems.size(), 4);
}

TEST(TableFiles, AFenceAndARowOfSumsAreNoResources) {
    const test::Scratch scratch;
    scratch.write("resources.csv", "```csv\nresource,capacity\nMixer,1\nTotal:,1\n```\n");
    const Source source = readSource(scratch.path(""));
    EXPECT_EQ(std::get<Tables>(source.content).at(0).rows.size(), 1);
    EXPECT_THAT(source.warnings, ElementsAre(Field(&Problem::cause, HasSubstr("taken for a sum"))));

    scratch.write("resources.csv", "resource,capacity\nMixer,1\nSum,1");
    scratch.write("recipes.csv", "item,operation,duration,resources\nA,Add,1,Mixer/Sum");
    EXPECT_EQ(tablesAt(scratch.path("")).at(0).rows.size(), 2);
}

TEST(TableFiles, ATextFileIsATableOnlyIfItHasTheHeadings) {
    const test::Scratch scratch;
    scratch.write("orders.txt", "order\titem\tquantity\nW1\tA\t1");
    scratch.write("settings.txt", "Ask about the mixer.");
    EXPECT_THAT(tablesAt(scratch.path("")), ElementsAre(Field(&Table::name, "orders")));
}

TEST(TableFiles, APrecedenceWithoutAnItemContinuesTheOneAbove) {
    const Plant plant =
        test::plantOf(test::tablesOf({{"resources", "resource\nR"},
                                      {"recipes", "item,operation,duration\nA,a,1\nB,b,1\nC,c,1"},
                                      {"bom", "item,sub_item\nP,A\n,B\n,C"},
                                      {"precedences", "item,before_item,after_item\nP,A,B\n,B,C"},
                                      {"orders", "order,item,quantity\nW,P,1"}}));
    EXPECT_EQ(plant.items[plant.orders[OrderId(0)].item].precedences.size(), 2);
}

} // namespace
} // namespace batchnet
