// Changes to tables: rows, patches, names, the dialog's cells, matrices, totals and pasted text.
#include "core/plant/table_editing.hpp"

#include "core/io/folder_update.hpp"
#include "core/io/formula_report.hpp"
#include "core/io/table_clipboard.hpp"
#include "core/io/table_folder.hpp"
#include "core/plant/column_help.hpp"
#include "core/plant/completion.hpp"
#include "core/plant/formula_tree.hpp"
#include "core/plant/matrices.hpp"
#include "core/plant/operation_needs.hpp"
#include "core/plant/plant_names.hpp"
#include "core/plant/renaming.hpp"
#include "core/plant/table_sorting.hpp"
#include "core/plant/tables_patch.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

#include <random>

namespace batchnet::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Tables withContinuedItems() {
    return tablesOf(
        {{"recipes", "item,operation,duration\nB10,Mix,9\n,Heat,1\nB2,Mix,5\n,Fill,7\n"}});
}

TEST(TableEditing, ARowKeepsItsItemWhereverItGoes) {
    Tables tables = withContinuedItems();
    moveRows(tables[0], {1}, 4);
    EXPECT_THAT(columnTexts(tables, "recipes", "item"), ElementsAre("B10", "B2", "", "B10"));
    insertRow(tables[0], 2, {{"item", "C"}});
    removeRows(tables[0], {1});
    EXPECT_THAT(itemsOfRows(tables[0]), ElementsAre("B10", "C", "B2", "B10"));
}

TEST(TableEditing, SortingAndFilteringRecipesGoByWholeItems) {
    Tables tables = withContinuedItems();
    sortRows(tables[0], "item", false);
    EXPECT_THAT(columnTexts(tables, "recipes", "duration"), ElementsAre("5", "7", "9", "1"));
    sortRows(tables[0], "duration", true);
    EXPECT_THAT(columnTexts(tables, "recipes", "duration"), ElementsAre("9", "1", "5", "7"));
    EXPECT_THAT(rowsMatching(tables[0], "b2"), ElementsAre(2, 3));
    EXPECT_THAT(rowsMatching(tables[0], "duration:1 b"), ElementsAre(1));
}

TEST(TableEditing, APrecedenceKeepsTheItemThatItContinues) {
    Tables tables = tablesOf({{"precedences", "item,before_item,after_item\nQ,A,B\nP,A,B\n,B,C"}});
    EXPECT_EQ(matrixOf(tables, "precedences", "P").entries.size(), 2);
    sortRows(tables[0], "item", false);
    EXPECT_THAT(itemsOfRows(tables[0]), ElementsAre("P", "P", "Q"));
    removeRows(tables[0], {0});
    EXPECT_THAT(columnTexts(tables, "precedences", "item"), ElementsAre("P", "Q"));
}

TEST(TableEditing, DatesAndDurationsAreSortedByWhatTheyMean) {
    Tables tables =
        tablesOf({{"changeovers", "duration\n2 h\nsoon\n100\n1:30\n30 min"},
                  {"orders", "due\n01/03/2027\n28/02/2027\n60\n2027-02-27"},
                  {"settings", "setting,value\ntime_unit,min\nstart,2027-02-01\ndate_order,dmy"}});
    sortRows(*findTable(tables, "changeovers"), "duration", false, tables);
    sortRows(*findTable(tables, "orders"), "due", false, tables);
    EXPECT_THAT(columnTexts(tables, "changeovers", "duration"),
                ElementsAre("30 min", "1:30", "100", "2 h", "soon"));
    EXPECT_THAT(columnTexts(tables, "orders", "due"),
                ElementsAre("60", "2027-02-27", "28/02/2027", "01/03/2027"));
}

TEST(TableEditing, AddingAColumnNeverMovesTheOthersInTheEditor) {
    Table table = caseTables("dairy")[1];
    const std::vector<std::string> shown = allColumns(table);
    for (const char* column : {"lot", "states"}) {
        setCell(table, 0, column, "1");
        EXPECT_EQ(allColumns(table), shown);
    }
    EXPECT_EQ(table.columns, shown);
}

TEST(TableEditing, EveryColumnIsExplained) {
    for (const std::string_view table : tableNames()) {
        for (const Column& column : knownColumns(table)) {
            EXPECT_NE(helpOn(table, column.name), "");
        }
    }
}

TEST(TablesPatch, RandomEditsAreUndoneAndRedoneExactly) {
    std::mt19937 random(1);
    Tables tables = caseTables("dairy");
    tables[1].rows.back().number += 3;
    for (int step = 0; step < 300; ++step) {
        const Tables before = tables;
        for (unsigned edits = 1 + random() % 3; edits > 0; --edits) {
            Table& table = ensureTable(tables, tableNames(PlantKind::Recipes)[random() % 8]);
            const std::size_t row = random() % (table.rows.size() + 1);
            const auto columns = knownColumns(table.name);
            if (const auto kind = random() % 4; kind == 0) {
                removeRows(table, {row});
            } else if (kind == 1) {
                insertBlankRows(table, row, 2);
            } else {
                setCell(table, row, columns[random() % columns.size()].name, std::to_string(step));
            }
            renumber(table);
        }
        const TablesPatch patch(before, tables);
        Tables patched = tables;
        patch.apply(patched, true);
        ASSERT_EQ(patched, before);
        patch.apply(patched, false);
        ASSERT_EQ(patched, tables);
    }
}

TEST(TablesPatch, ItStoresOnlyTheRowsThatDiffer) {
    const Tables before = caseTables("month-multiproduct");
    Tables after = before;
    insertRow(*findTable(after, "changeovers"), 5, {{"duration", "1"}});
    renumber(*findTable(after, "changeovers"));
    setCell(after, "recipes", 0, "duration", "77");
    setCell(after, "recipes", 100, "duration", "77");
    EXPECT_EQ(TablesPatch(before, after).size(), 5);
}

TEST(Renaming, APlantWithEveryNameChangedIsStillValidAndChangesBack) {
    for (const char* name : {"dairy", "dortmund-as-printed", "chemical", "week-formula"}) {
        const Tables original = caseTables(name);
        for (PlantName each : plantNamesOf(original)) {
            Tables tables = original;
            ASSERT_FALSE(objectionToRenaming(tables, each, "Fresh"));
            rename(tables, each, "Fresh");
            EXPECT_NE(tables, original) << each.name;
            EXPECT_EQ(plantOf(tables).items.size(), plantOf(original).items.size()) << each.name;
            const std::string old = std::exchange(each.name, "Fresh");
            rename(tables, each, old);
            EXPECT_EQ(tables, original) << old;
        }
    }
}

TEST(Renaming, OnlyWholeNamesOfTheRightKindChange) {
    Tables tables = tablesOf(
        {{"resources", "resource\nR\nR1\nTank (R)\n4x R\n"},
         {"recipes",
          "item;resources;states\nR;[R](R/R1), 2 x R, Tank (R), 4x R, (3 x 1) x R;R=R, R1=R\n"}});
    rename(tables, NameKind::Resource, "R", "Q");
    EXPECT_THAT(tables[1].rows[0].cells,
                ElementsAre("R", "[R](Q/R1), 2 x Q, Tank (R), 4x R, (3 x 1) x Q", "Q=R, R1=R"));
}

TEST(Renaming, RetypingRenamesOnlyWhatTheCellAloneDefines) {
    Tables tables = caseTables("dortmund");
    retypeCell(tables, "recipes", 4, "operation", "Drain");
    EXPECT_THAT(columnTexts(tables, "precedences", "before_operation"),
                ElementsAre("Drain", "Op20"));
    retypeCell(tables, "recipes", 0, "item", "Other");
    retypeCell(tables, "resources", 0, "resource", cellText(tables, "resources", 1, "resource"));
    EXPECT_THAT(columnTexts(tables, "orders", "item"), ElementsAre("PB", "PG"));
    EXPECT_EQ(columnTexts(tables, "recipes", "resources"),
              columnTexts(caseTables("dortmund"), "recipes", "resources"));

    tables = tablesOf({{"resources", "resource,states\nv,open/closed\n"},
                       {"recipes", "item,states\nA,v=Closed\n,v=open\n"},
                       {"orders", "item\nA\n"}});
    retypeCell(tables, "resources", 0, "states", "open/shut");
    retypeCell(tables, "recipes", 0, "item", "B");
    EXPECT_THAT(columnTexts(tables, "recipes", "states"), ElementsAre("v=shut", "v=open"));
    EXPECT_THAT(columnTexts(tables, "orders", "item"), ElementsAre("B"));
}

TEST(OperationNeeds, TheCellsThatAreWrittenReadBackTheSame) {
    for (const char* cell : {"R1, 2 x Crew", "(3 x R1, 2 x R2)/(R1, 3 x R3)", "[R](A/2 x B), C",
                             "[R](A, B)", "(3 x 1) x (B31)", "BOM_B"}) {
        Tables tables;
        setCell(tables, "recipes", 0, "resources", cell);
        EXPECT_EQ(cellsOf(needsOfRow(tables, 0)).resources, cell);
    }
}

TEST(Completion, ItOffersWhatFitsThePlaceInTheCell) {
    const Tables tables = caseTables("dortmund");
    const Completion units = completionOf(tables, "recipes", 0, "resources", "B11, 2 x r2");
    EXPECT_EQ(units.start, 9);
    EXPECT_THAT(units.names, ElementsAre("R21", "R22", "R23"));
    EXPECT_THAT(completionOf(tables, "recipes", 0, "resources", "[b").names,
                ElementsAre("BY", "BW", "BR"));
    EXPECT_THAT(completionOf(tables, "precedences", 1, "after_item", "").names,
                ElementsAre("R", "WG"));
}

TEST(Matrices, AChangeoverMatrixShowsWhatThePlantReads) {
    const Tables tables = caseTables("dairy");
    const TableMatrix matrix = matrixOf(tables, "changeovers", "Filler");
    std::string shown;
    for (std::size_t from = 1; from < matrix.headings.size(); ++from) {
        for (std::size_t to = 1; to < matrix.headings.size(); ++to) {
            const auto own = matrix.entries.find({from, to});
            const auto* entry =
                own != matrix.entries.end() ? &own->second : matrix.implied({from, to});
            shown += (entry != nullptr ? entry->text : "-") + " ";
        }
    }
    EXPECT_EQ(shown, "- 0.5 0.5 0.5 1 - 0.5 0.5 0.5 0.5 - 0.5 2 2 2 - ");
}

TEST(FormulaTree, QuantitiesMultiplyDownAndWorkAddsUp) {
    const Plant plant =
        plantOf(tablesOf({{"resources", "resource\nU\n"},
                          {"recipes", "item,operation,duration\nA,Make,1\nB,Make,10\n"},
                          {"bom", "item,sub_item,quantity\nA,B,2\nA,Salt,1\nB,Salt,3\n"},
                          {"orders", "order,item,quantity\nO,A,5\nP,B,1\n"}}));
    const FormulaTree tree = formulaTreeOf(plant);
    ASSERT_EQ(tree.nodes.size(), 6);
    EXPECT_EQ(tree.nodes[0].work, 21);
    EXPECT_EQ(tree.nodes[2].perBatch, 6);
    EXPECT_EQ(tree.nodes[2].ordered, 30);
    EXPECT_EQ(tree.totals[1].work, 110);
    EXPECT_EQ(tree.totals[2].ordered, 38);
    EXPECT_THAT(formulasReport(plant).text, testing::ContainsRegex("\n *Salt +38 +0"));
}

TEST(Pasting, CommasSeparateCellsOnlyWhereTheyCannotBelongToOne) {
    const std::vector<std::string> columns = allColumns({.name = "recipes"});
    const auto pasted = [&](std::size_t from, std::string_view text) {
        return parseBarePaste("recipes", std::span(columns).subspan(from), text, false);
    };
    EXPECT_EQ(pasted(0, "A,Mix,2,\"R1, R2\"\n"), (Records{{"A", "Mix", "2", "R1, R2"}}));
    EXPECT_EQ(pasted(0, "A;Mix;2,5"), (Records{{"A", "Mix", "2,5"}}));
    EXPECT_EQ(pasted(0, "Milk, whole\nMilk, skim"), (Records{{"Milk, whole"}, {"Milk, skim"}}));
    EXPECT_EQ(pasted(2, "1,5\n\n2,5\n"), (Records{{"1,5"}, {""}, {"2,5"}}));
    EXPECT_EQ(pasted(3, "R1, R2\nR3, R4\n"), (Records{{"R1, R2"}, {"R3, R4"}}));
    EXPECT_THAT(refusalOf([&] { pasted(2, "1,5\n1.500\n"); }), HasSubstr("1.500"));
}

TEST(Pasting, AnyCellsSurviveTheClipboard) {
    const Records cells{{"=1+1", "-3", "+a", "'@x"}, {"a\tb", "two\nlines", "\"q\"", "ü, é"}};
    EXPECT_EQ(parseTabbed(clipboardText(cells)), cells);
}

TEST(FolderUpdate, DecimalsOfBothKindsOpenAgainWithTheirValues) {
    const Scratch scratch;
    Problems warnings;
    const Tables read = tablesOf({{"recipes", "item,operation,duration\nA,Mix,1.250 h/2.125 h"},
                                  {"orders", "order,quantity,due\nO,1.000,3"}});
    writeTableFolder(read, scratch.path(""));
    EXPECT_THAT(scratch.read("recipes.csv"), HasSubstr("1.250 h"));
    Tables edited = read;
    setCell(edited, "orders", 0, "due", "2,5");
    const auto expectReadable = [&](const std::string& folder) {
        const Tables again = readTableFolder(folder, warnings);
        EXPECT_EQ(cellText(again, "recipes", 0, "duration"), "1.2500 h/2.1250 h");
        EXPECT_EQ(cellText(again, "orders", 0, "quantity"), "1.000");
    };
    updateTableFolder(read, edited, scratch.path(""));
    updateTableFolder(edited, edited, scratch.path(""));
    expectReadable(scratch.path(""));
    EXPECT_FALSE(scratch.has("recipes.csv.bak"));
    writeTableFolder(edited, scratch.path("copy"));
    expectReadable(scratch.path("copy"));
}

TEST(FolderUpdate, OnlyChangedTablesAreWrittenAndWhatTheyWouldLoseIsKept) {
    const Scratch scratch;
    scratch.write("resources.csv", "resource\nU\n");
    scratch.write("Recipes.tsv", "My recipes\nitem\toperation\tduration\nA\tMix\t2\n");
    scratch.write("orders.csv", "order;item;quantity\nO;A;1\n");
    Problems warnings;
    const Tables read = readTableFolder(scratch.path(""), warnings);
    Tables edited = read;
    setCell(edited, "resources", 1, "resource", "V");
    setCell(edited, "recipes", 0, "duration", "3");
    updateTableFolder(read, edited, scratch.path(""));

    EXPECT_TRUE(
        std::ranges::equal(readTableFolder(scratch.path(""), warnings), edited, haveSameCells));
    EXPECT_THAT(scratch.read("Recipes.tsv.bak"), HasSubstr("My recipes"));
    EXPECT_THAT(scratch.read("orders.csv"), HasSubstr("O;A;1"));
    EXPECT_FALSE(scratch.has("resources.csv.bak"));
}

} // namespace
} // namespace batchnet::test
