// What is said about tables that are wrong.
#include "core/base/random.hpp"
#include "core/plant/validation.hpp"
#include "tests/support/plants.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

/// Rows to add to a small plant that is correct. Cells are separated by semicolons.
struct Extra {
    std::string resources;
    std::string recipes; ///< item, operation, duration, resources, lot, storage, max_wait, states
    std::string bom;
    std::string precedences; ///< item, before item and operation, after item and operation
    std::string orders;      ///< order, item, quantity, release, due, weight
    std::string changeovers;
    std::string downtime;
    std::string settings;
};

Tables tablesWith(const Extra& extra) {
    return test::tablesOf(
        {{"resources", "resource;capacity\nMixer;1\nOven;1\nTank;3\n" + extra.resources},
         {"recipes", "item;operation;duration;resources;lot;storage;max_wait;states\n"
                     "Dough;Mix;1;Mixer\nDough;Rise;1\nIcing;Stir;1;Mixer\nCake;Bake;1;Oven\n" +
                         extra.recipes},
         {"bom", "item;sub_item;quantity\nCake;Dough\nCake;Icing\n" + extra.bom},
         {"precedences",
          "item;before_item;before_operation;after_item;after_operation\n" + extra.precedences},
         {"orders", "order;item;quantity;release;due;weight\nW1;Cake;6\n" + extra.orders},
         {"changeovers", "resource;from;to;duration\n" + extra.changeovers},
         {"downtime", "resource;start;end\n" + extra.downtime},
         {"settings", "setting;value\n" + extra.settings}});
}

/// Each problem as `table row column: cause remedy`.
std::vector<std::string> problemsOf(const Tables& tables) {
    const Validation validation = validate(tables);
    EXPECT_NE(validation.plant.has_value(), hasErrors(validation.problems));
    std::vector<std::string> lines;
    for (const Problem& p : validation.problems) {
        EXPECT_FALSE(p.cause.empty() || p.remedy.empty());
        lines.push_back(fmt::format("{}{} {} {}: {} {}",
                                    p.severity == Severity::Warning ? "warning " : "", p.table,
                                    p.row, p.column, p.cause, p.remedy));
    }
    return lines;
}

void expectOnlyIn(const Tables& tables, const std::string& place, const std::string& words) {
    EXPECT_THAT(problemsOf(tables),
                ElementsAre(testing::AllOf(StartsWith(place + ":"), HasSubstr(words))));
}

void expectOnly(const Extra& extra, const std::string& place, const std::string& words) {
    expectOnlyIn(tablesWith(extra), place, words);
}

void expectNone(const Extra& extra) {
    EXPECT_THAT(problemsOf(tablesWith(extra)), IsEmpty());
}

/// The cells of one more operation of Cake, from its duration on.
void expectBadCells(const std::string& cells, const std::string& column, const std::string& words) {
    SCOPED_TRACE(cells);
    expectOnly({.recipes = "Cake;Cool;" + cells}, "recipes 6 " + column, words);
}

TEST(Validation, NamesTheFileAndAllProblemsInOrder) {
    const Tables tables = tablesWith({.resources = "Tray;0",
                                      .recipes = "Cake;Cool;-1;Try/Ovn, Tray;x",
                                      .orders = "W2;Cak;1",
                                      .downtime = "Oven;2;2"});
    EXPECT_THAT(problemsOf(tables),
                ElementsAre(StartsWith("resources 5 capacity"), StartsWith("recipes 6 duration"),
                            StartsWith("recipes 6 lot"), HasSubstr("Did you mean \"Tray\"?"),
                            HasSubstr("Did you mean \"Oven\"?"), StartsWith("orders 3 item"),
                            StartsWith("downtime 2 end")));
    EXPECT_EQ(validate(tables).problems.front().file, "resources.csv");
}

TEST(Validation, SuggestsTheNearestName) {
    expectOnly({.recipes = "Pie;Make;;BOM_Cak"}, "recipes 6 resources", "mean \"Cake\"");
    expectOnly({.precedences = "Cake;Dogh;Mix;Icing"}, "precedences 2 before_item", "\"Dough\"");
    expectOnly({.precedences = "Cake;Icing;;Dough;Rize"}, "precedences 2 after_operation", "Rise");
    expectOnly({.precedences = "cake;Dough;;Icing"}, "precedences 2 item", "mean \"Cake\"");
    expectOnly({.changeovers = "Oven;*;Icng;1"}, "changeovers 2 to", "mean \"Icing\"");
    expectOnly({.downtime = "Tnak;1;2"}, "downtime 2 resource", "mean \"Tank\"");
    expectOnly({.settings = "time unti;h"}, "settings 2 setting", "mean \"time_unit\"");
}

TEST(Validation, RefusesNumbersThatAreWrongOrAmbiguous) {
    expectBadCells("", "duration", "missing");
    expectBadCells("-", "duration", "missing");
    expectBadCells("1/;Mixer/Oven", "duration", "missing");
    expectBadCells("\u22122", "duration", "negative");
    expectBadCells("1,500", "duration", "Write 1500 for thousands, or 1,5000 for decimals.");
    expectBadCells("+1,500", "duration", "ambiguous");
    expectBadCells("1:30", "duration", "no time_unit");
    expectBadCells("90 min", "duration", "no time_unit");
    expectBadCells("nan", "duration", "not a number");
    for (const char* date : {"10-Sep", "2027-09-10", "10.09.2027", "10/9/2013", "2013/10/09"}) {
        expectBadCells(fmt::format("{};Mixer/Oven/Tank", date), "duration", "date");
    }
    expectBadCells("1;;2.5", "lot", "not a whole number");
    expectBadCells("0.5;;1.000", "lot", "ambiguous");
    expectOnly({.orders = "W2;Cake;1;03/04/2027"}, "orders 3 release", "day and month");
    expectOnly({.orders = "W2;Cake;"}, "orders 3 quantity", "missing");
    expectOnly({.orders = "W2;Cake;1;;;-1"}, "orders 3 weight", "negative");
}

TEST(Validation, RefusesBadSyntaxInTheResourcesCell) {
    expectBadCells("1/2;[R](Mixer/Oven", "resources", "brackets");
    expectBadCells("1;Mixer,", "resources", "name is missing");
    expectBadCells("1;[R]", "resources", "name is missing");
    expectBadCells("1;[](Mixer)", "resources", "not a label");
    expectBadCells("1;[R](Mixer)/[S](Oven)", "resources", "label at the start");
    expectBadCells("1;0 x Tank", "resources", "not a whole number of 1 or more");
    expectBadCells("1;2 x (Tank/Oven)", "resources", "ambiguous");
    expectBadCells("1;(Tank, Mixer/Oven)", "resources", "alternatives inside");
    expectBadCells("1;Oven/Oven", "resources", "duplicate");
    expectBadCells("1;Oven, BOM", "resources", "row of its own");
    expectBadCells("1;[R_1](Oven), [R_2](Mixer)", "resources", "[R] is named twice");
    expectBadCells("1;(3 x 1) x Tank", "resources", "operation before");
    expectBadCells("1;(3 x 1) x Oven;2", "resources", "a lot of 2 and a lot of 3");
    expectOnly({.resources = "A/B", .recipes = "Cake;Cool;1;A/B"}, "resources 5 resource", "slash");
}

TEST(Validation, RefusesCellsThatContradictEachOther) {
    expectBadCells("1/2;Oven", "duration", "no term has alternatives");
    expectBadCells("1/2;Mixer/Oven/Tank, Mixer/Tank", "duration", "has 3");
    expectBadCells("1;Oven;;ZW;2", "max_wait", "contradicts ZW");
    expectBadCells("1;;;NIS", "storage", "has none");
    expectBadCells("1;Oven;;FIS", "storage", "not a storage policy");
    expectBadCells("1;Oven;;;;v1=open", "states", "no resource");
    expectBadCells("5;BOM", "duration", "BOM row");
    expectBadCells(";BOM;2", "lot", "BOM row");
    expectBadCells(";BOM;;ZW", "storage", "BOM row");
    expectBadCells(";BOM;;;1", "max_wait", "BOM row");
    expectBadCells(";BOM_Icing", "resources", "has no formula");
}

TEST(Validation, RefusesDuplicates) {
    expectOnly({.resources = "Oven;2"}, "resources 5 resource", "already in row 3");
    expectOnly({.recipes = "Dough;Mix;1"}, "recipes 6 operation", "already in row 2");
    expectOnly({.bom = "Cake;Icing"}, "bom 4 sub_item", "already in row 3");
    expectOnly({.precedences = "Cake;Dough;;Icing\nCake;Dough;;Icing"}, "precedences 3 item",
               "row 2");
    expectOnly({.orders = "W1;Cake;1"}, "orders 3 order", "already in row 2");
    expectOnly({.changeovers = "Oven;*;*;1\nOven;*;*;2"}, "changeovers 3 to", "already in row 2");
    expectOnly({.settings = "time_unit;h\nTime unit;s"}, "settings 3 setting", "already in row 2");
}

TEST(Validation, RefusesDemandsThatCanNeverBeMet) {
    expectBadCells("1;Oven/4 x Tank", "resources",
                   "needs 4 of \"Tank\", which has a capacity of 3");
    expectBadCells("1;2 x Tank, 2 x Tank/(3 x Tank, Oven)", "resources", "needs 4 of \"Tank\"");
    expectBadCells("1;Mixer/Oven, Mixer/Oven, Oven/Mixer", "resources", "whichever alternatives");
    expectBadCells("1;[T](Tank);6", "resources", "lot of 6 batches needs 6 of \"Tank\"");
    expectBadCells("1;[T](Tank/Oven/Mixer);6", "resources", "whichever alternatives");
    expectBadCells("1;[T](Mixer/Oven), Oven;2", "resources", "whichever alternatives");
    expectNone({.recipes = "Cake;Cool;1;[T](Mixer/Oven/2 x Tank), Tank;3"});
    expectNone({.recipes = "Cake;Cool;1;Mixer/Oven, Mixer;6"});
}

TEST(Validation, SpellsOutFormulaCycles) {
    expectOnly({.bom = "Dough;Cake"}, "bom 4 sub_item", "Dough -> Cake -> Dough.");
    expectOnly({.bom = "Icing;Icing"}, "bom 4 sub_item", "Icing -> Icing.");
    expectOnly({.recipes = "Dough;Make;;BOM_Cake"}, "bom 2 sub_item",
               "Dough -> BOM_Cake -> Dough.");
    expectNone({.recipes = "Pie;Bake;;BOM_Cake", .bom = "Dough;Icing"});
}

TEST(Validation, SpellsOutPrecedenceCyclesThroughTheOrderOfRows) {
    expectOnly({.precedences = "Cake;Dough;Rise;Icing\nCake;Icing;Stir;Dough;Mix"},
               "precedences 3 after_item",
               "Dough Rise -> Icing Stir (row 2) -> Dough Mix (row 3) -> Dough Rise (recipe).");
    expectOnly({.precedences = "Cake;Dough;;Dough"}, "precedences 2 after_item", "cycle");
    expectNone({.precedences = "Cake;Dough;Mix;Icing\nCake;Icing;;Dough;Rise"});
}

TEST(Validation, KeepsAPrecedenceInsideItsFormula) {
    expectOnly({.bom = "Dough;Flour", .precedences = "Cake;Flour;;Icing"},
               "precedences 2 before_item", "not a direct sub-item");
    expectOnly({.precedences = "Icing;Dough;;Cake"}, "precedences 2 item", "has no formula");
}

TEST(Validation, ChecksAnOrderAgainstItsWholeTree) {
    expectOnly({.recipes = "Dough;Cut;1;;4\nIcing;Cool;1;;3"}, "orders 2 quantity",
               "lots of 4 that operation \"Cut\" takes (recipes, row 6). Order a multiple of 12");
    expectOnly({.bom = "Kit;Box", .orders = "W2;Kit;1"}, "orders 3 item", "has an operation");
    expectOnly({.recipes = "Dough;A;1;[R](Mixer/Oven)\nIcing;B;1;[R](Oven/Tank)\n"
                           "Cake;C;1;[R](Tank/Mixer)",
                .orders = "W2;Cake;1"},
               "recipes 8 resources", "[R] from row 6 to this one have no alternative in common");
    expectOnly({.recipes = "Cake;A;1;[R](Tank)\nCake;B;1;[R](2 x Tank)"}, "recipes 7 resources",
               "no alternative in common");
    expectNone({.recipes = "Cake;A;1;[R](Tank)\nPie;A;1;[R](Oven)", .orders = "W2;Pie;1"});
}

TEST(Validation, ChecksChangeoversDowntimeAndSettings) {
    expectOnly({.changeovers = "Tank;*;*;1\nTank;Cake;*;1"}, "changeovers 2 resource", "capacity");
    expectOnly({.changeovers = "Oven;;Cake;1"}, "changeovers 2 from", "missing");
    expectOnly({.downtime = "Oven;5;3"}, "downtime 2 end", "not after its start");
    expectOnly({.settings = "time_unit;weeks"}, "settings 2 value", "not a time unit");
    expectOnly({.settings = "start;03/04/2027"}, "settings 2 value", "day and month");
    expectOnly({.settings = "start;2027-02-29"}, "settings 2 value", "no such date");
}

TEST(Validation, ReportsAMissingTableOrColumnOnce) {
    const Tables whole = tablesWith({.precedences = "Cake;Dough;Mix;Icing;Stir",
                                     .changeovers = "Oven;Cake;Dough;1",
                                     .downtime = "Oven;1;2",
                                     .settings = "time_unit;h"});
    for (const std::string name : {"resources", "recipes", "orders"}) {
        Tables tables = whole;
        std::erase_if(tables, [&](const Table& table) { return table.name == name; });
        expectOnlyIn(tables, name + " 0 ", "table is missing");
    }
    for (const Table& table : whole) {
        for (const Column& column : knownColumns(table.name)) {
            if (column.required) {
                Tables tables = whole;
                findTable(tables, table.name)->columns[*findColumn(table, column.name)] = "other";
                expectOnlyIn(tables, fmt::format("{} 1 {}", table.name, column.name), "is missing");
            }
        }
    }
}

TEST(Validation, WarnsOfAnOptionalTableThatIsBlank) {
    Tables tables = tablesWith({});
    findTable(tables, "downtime")->columns.clear();
    expectOnlyIn(tables, "warning downtime 0 ", "empty");
}

TEST(Validation, IgnoresUnknownColumnsUnlessTheyLookMisspelt) {
    const auto withHeading = [](const std::string& heading) {
        Tables tables = tablesWith({});
        findTable(tables, "orders")->columns.back() = heading;
        return tables;
    };
    EXPECT_THAT(problemsOf(withHeading("customer")), IsEmpty());
    expectOnlyIn(withHeading("wieght"), "warning orders 1 wieght", "If you meant weight");
    expectOnlyIn(withHeading("Due"), "orders 1 due", "twice");
}

TEST(Validation, WarnsOfNewNamesThatLookLikeSlips) {
    expectOnly({.recipes = "cake;Cool;1\n;Pack;1"}, "warning recipes 6 item",
               "two different names");
    expectOnly({.recipes = "Cake.;Cool;1"}, "warning recipes 6 item", "belongs to \"Cake\"");
    expectNone({.recipes = "Pie;Bake;1"});
    expectOnly({.recipes = "Cake;A;1;[R](Oven)\nCake;B;1;[r](Oven)"}, "warning recipes 7 resources",
               "two different names");
    expectOnly({.bom = "Cak;Dough"}, "warning bom 4 item", "nothing uses its formula");
    expectOnly({.recipes = "Cream;Whip;1\n;Chill;1", .bom = "Cake;Craem"}, "warning bom 4 sub_item",
               "Did you mean \"Cream\"?");
}

TEST(Limits, BoundEachCell) {
    expectBadCells("1000000001", "duration", "limit of 1,000,000,000");
    expectBadCells("1e999", "duration", "limit of 1,000,000,000");
    expectBadCells("1;1000000 x (1000000 x Tank)", "resources", "limit of 1,000,000.");
    expectBadCells("1;" + std::string(11, '(') + "Oven" + std::string(11, ')'), "resources",
                   "deep");
    expectBadCells("1;" + std::string(1000, '/'), "resources", "limit of 1,000 resources");
    expectOnly({.resources = "Yard;1000001"}, "resources 5 capacity", "limit of 1,000,000.");
    expectOnly({.orders = "W2;Cake;1e12"}, "orders 3 quantity", "limit of 2,000,000");
    expectOnly({.orders = "W2;Cake;1;;;2e9"}, "orders 3 weight", "limit of 1,000,000,000");
}

TEST(Limits, BoundTheOperationsOfABatchAndOfAllBatches) {
    // W1 has 6 batches of 5 rows, and a Box of n Icing has n + 1.
    expectNone({.orders = "W2;Icing;1999970"});
    expectOnly({.orders = "W2;Icing;1999971\nW3;Icing;1"}, "orders 3 quantity", "2,000,000");
    expectOnly({.orders = "W2;Icing;1999970\nW3;Icing;0"}, "orders 4 quantity", "2,000,000");
    expectNone({.bom = "Box;Icing;99999", .orders = "W2;Box;1"});
    expectOnly({.bom = "Box;Icing;100000", .orders = "W2;Box;0"}, "orders 3 item", "100,000");
}

TEST(Limits, BoundTheNestingOfFormulas) {
    const auto nested = [](int levels, int quantity) {
        Extra extra{.bom = "L1;Icing\n", .orders = fmt::format("W2;L{};1", levels)};
        for (int level = 2; level <= levels; ++level) {
            extra.bom += fmt::format("L{};L{};{}\n", level, level - 1, quantity);
        }
        return extra;
    };
    expectNone(nested(100, 1));
    expectOnly(nested(20'000, 1), "bom 104 item", "limit of 100 levels");
    expectOnly(nested(100, 1'000'000), "orders 3 item", "100,000");
}

TEST(Limits, BoundTheHorizon) {
    Extra extra{.resources = "Cask;1",
                .recipes = "Wine;Age;1/5e8;Tank/Cask",
                .orders = "W2;Wine;79",
                .changeovers = "Cask;*;*;5e8"};
    expectNone(extra);
    extra.downtime = "Oven;0;1e9";
    expectOnly(extra, "orders 3 quantity", "limit of 80,000,000,000");
}

TEST(Validation, GivesAPlantOrALocatedErrorWhateverIsInACell) {
    const std::vector<std::string> pieces = {"(", ")", "[", "]",    "/",   ",", " x ",
                                             "×", "-", "2", "1e",   "BOM", "_", "R1",
                                             "I", "K", "*", "\xff", "Op10"};
    const Tables sound = test::caseTables("assembly");
    Random random(1);
    const auto pick = [&](auto& range) -> auto& { return range[random.next() % range.size()]; };
    int accepted = 0;
    for (int trial = 0; trial < 2000; ++trial) {
        Tables tables = sound;
        std::string& cell = pick(pick(pick(tables).rows).cells);
        cell.clear();
        for (int count = random.between(0, 4); count > 0; --count) {
            cell += pick(pieces);
        }
        const Validation validation = validate(tables);
        ASSERT_NE(validation.plant.has_value(), hasErrors(validation.problems)) << cell;
        for (const Problem& problem : validation.problems) {
            ASSERT_TRUE(problem.row > 1 && !problem.column.empty()) << describe(problem);
        }
        accepted += validation.plant ? 1 : 0;
    }
    EXPECT_GT(accepted, 100);
    EXPECT_LT(accepted, 1900);
}

TEST(Validation, WarnsOfASlipInASubItemThatOthersSpellRight) {
    expectOnly({.recipes = "Bun;Bake;1;Oven", .bom = "Bun;Douhg", .orders = "W2;Bun;1"},
               "warning bom 4 sub_item", "Did you mean \"Dough\"?");
    expectNone({.bom = "Cake;Icing 2"});
}

Tables withStates(const std::string& valves, const std::string& needs) {
    return test::tablesOf({{"resources", "resource,states\nv1,open/closed\nMixer,\n" + valves},
                           {"recipes", "item,operation,duration,states\nP,A,1,\"" + needs + "\""},
                           {"orders", "order,item,quantity\nO,P,1"}});
}

TEST(Validation, NamesTheCellOfABadState) {
    const auto expectBadNeed = [](const std::string& needs, const std::string& words) {
        expectOnlyIn(withStates("", needs), "recipes 2 states", words);
    };
    expectBadNeed("v1=opne", "no state \"opne\". Did you mean \"open\"?");
    expectBadNeed("v1=open, v1=closed", "both \"open\" and \"closed\"");
    expectBadNeed("v2=open", "Did you mean \"v1\"?");
    expectBadNeed("Mixer=full", "has no states");
    expectBadNeed("v1", "resource=state");
    expectBadNeed("v1=", "resource=state");
    expectBadNeed("v1=open Mixer=full", "Put a comma");
    expectOnlyIn(withStates("v2,on/On", "v2=off"), "resources 4 states", "duplicate");
    expectBadCells("-;BOM_Cake;;;;Oven=hot", "states", "BOM row has no states");
}

TEST(Validation, WarnsOfStatesThatNothingNeeds) {
    EXPECT_THAT(problemsOf(withStates("", "")), ElementsAre(HasSubstr("no operation needs any")));
}

TEST(Validation, ReadsStatesHoweverTheyAreSpaced) {
    const Plant plant = test::plantOf(
        withStates("three way, left / right / off", "three way = OFF; v1=Open, v1=open,"));
    const std::vector<StateNeed>& needs = plant.items[ItemId{}].steps[StepId{}].states;
    ASSERT_EQ(needs.size(), 2);
    EXPECT_EQ(needs[0].state, 0);
    EXPECT_EQ(plant.resources[needs[1].resource].states[needs[1].state], "off");
}

} // namespace
} // namespace batchnet
