// What correct tables mean.
#include "core/base/text.hpp"
#include "core/plant/overrides.hpp"
#include "core/plant/time_cells.hpp"
#include "core/plant/validation.hpp"
#include "tests/support/outline.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using test::casePlant;
using test::caseTables;
using test::outline;
using test::plantOf;
using test::tablesOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

using Pairs = std::vector<std::pair<std::string_view, std::string_view>>;

const Item& itemOf(const Plant& plant, std::string_view name) {
    for (const Item& item : plant.items) {
        if (item.name == name) {
            return item;
        }
    }
    throw std::out_of_range("no such item");
}

const Step& stepOf(const Plant& plant, std::string_view item, int step) {
    return itemOf(plant, item).steps[static_cast<StepId>(step)];
}

Tables withRecipes(const std::string& rows, const std::string& bom = "") {
    return tablesOf({{"resources", "resource,capacity\nR1,9\nR2,9\nR3,9\nMixer 2,9\n4x4 truck,9\n"
                                   "xylene tank,9\nVat (old),9\nBomb,9"},
                     {"recipes", "item;operation;duration;resources;storage;max_wait\n" + rows},
                     {"bom", "item,sub_item,quantity\n" + bom},
                     {"orders", "order,item,quantity\nW,A,6"}});
}

TEST(Text, TidiesEveryKindOfSpace) {
    EXPECT_EQ(trim("\u00a0 a b\t\u202f\n"), "a b");
    EXPECT_EQ(tidy(" Mixer\u00a0\n 2 à"), "Mixer 2 à");
    EXPECT_EQ(keywordOf(" Max\u00a0Wait"), keywordOf("max_wait"));
    EXPECT_THAT(split("a/ b /", '/'), ElementsAre("a", "b", ""));
    EXPECT_EQ(join(split("/a/b", '/'), ", "), ", a, b");
}

TEST(Text, FindsTheNearestName) {
    const std::vector<std::string_view> names = {"Filler", "Mixer1", "Mixer2"};
    EXPECT_EQ(nearestName("mxier 2", names), "Mixer2");
    EXPECT_EQ(nearestName("Mixer", {}), std::nullopt);
    EXPECT_TRUE(resembles("capacty", "capacity"));
    EXPECT_TRUE(resembles("Due date", "due"));
    EXPECT_FALSE(resembles("customer", "order"));
}

TEST(Text, CutsLongQuotationsBetweenCharacters) {
    const std::string start(79, 'a');
    EXPECT_EQ(inQuotes(start + "ééé"), '"' + start + "...\"");
}

TEST(Numbers, AreReadInEverySpellingWithOneMeaning) {
    for (const auto& [written, meant] : Pairs{{"1,5", "1.5"},
                                              {"0,125", "0.125"},
                                              {"1,1250", "1.125"},
                                              {"1234,567", "1234.567"},
                                              {"1.125", "1.125"},
                                              {"1,234.5", "1234.5"},
                                              {"1.234,5", "1234.5"},
                                              {"1,234,567", "1234567"},
                                              {"1\u202f234,5", "1234.5"},
                                              {"1'234", "1234"},
                                              {"1.500E+03", "1500"},
                                              {"+2", "2"},
                                              {".5", "0.5"},
                                              {"1e9", "1000000000"}}) {
        EXPECT_EQ(parseTime(written).toString(), meant) << written;
    }
    EXPECT_EQ(parseAmount("3.0"), 3);
    EXPECT_EQ(parseAmount("3,00"), 3);
    EXPECT_EQ(parseWeight("0.3333333333"), 0.333333);
    EXPECT_EQ(TimeSettings().durations("10/9/2013.0").back(), Time::units(2013));
}

TEST(Reading, AcceptsEveryCaseWithoutAWarning) {
    int cases = 0;
    for (const char* folder : {"plants", "tests/cases"}) {
        for (const auto& entry : std::filesystem::directory_iterator(test::sourceDir() / folder)) {
            if (exists(entry.path() / "recipes.csv")) {
                EXPECT_EQ(validate(caseTables(entry.path().filename().string())).problems.size(), 0)
                    << entry.path();
                ++cases;
            }
        }
    }
    EXPECT_GE(cases, 15);
}

TEST(Reading, KeepsAllOfTheAssemblyPlant) {
    EXPECT_EQ(outline(casePlant("assembly")), R"(unit , start 
resource R1 of 3
resource R2 of 2
resource R3 of 3
item I
  Op10 makes I
  Op20 takes 8 6 by term 0 on (3 x R1, 2 x R2/R1, 3 x R3), lot 1, stays false, waits none
  has 3 of J
  has 1 of K
  has 2 of L
  J before K, waits none
item J
  Op10 takes 7 by term 0 on (2 x R1), lot 1, stays false, waits none
item K
   makes K
  Op10 takes 10 9 by term 0 on (R1/R3), lot 1, stays false, waits none
  Op20 takes 20 by term 0 on (R2), lot 1, stays false, waits none
  Op30 takes 12 by term 0 on (R1), lot 1, stays false, waits none
  has 4 of Steel
item L
  Op10 takes 15 by term 0 on (2 x R2), lot 1, stays false, waits none
  Op20 takes 5 by term 0 on (R3), lot 1, stays false, waits none
item Steel
order W1: 1 of I from 0, due 70, weight 1
order W2: 1 of I from 10, due 90, weight 3
)");
}

TEST(Reading, GivesThePapersSpellingTheSameMeaning) {
    // Dortmund calls both tanks' labels T, where the paper's spelling makes one for each.
    Tables dortmund = caseTables("dortmund");
    for (Table::Row& row : findTable(dortmund, "recipes")->rows) {
        if (const std::size_t at = row.cells[4].find("[T](B32)"); at != std::string::npos) {
            row.cells[4][at + 1] = 'U';
        }
    }
    EXPECT_EQ(outline(casePlant("dortmund-as-printed")), outline(plantOf(dortmund)));
}

TEST(Reading, UnderstandsEveryFormOfTheResourcesCell) {
    for (const auto& [cell, meant] :
         Pairs{{"", ""},
               {"-", ""},
               {"R2, R1", "(R2), (R1)"},
               {"2 x R1,2×R2, 3X R3, 2*R1", "(2 x R1), (2 x R2), (3 x R3), (2 x R1)"},
               {"R3 / 2 x R1", "(R3/2 x R1)"},
               {"(R2, R1, R2)/(R3)", "(R1, 2 x R2/R3)"},
               {"2 x (R1, 2 x R2)", "(2 x R1, 4 x R2)"},
               {"[R](R1/R2), [ S_2 ] R1/R3, [T](R1, R2)", "[1](R1/R2), [2](R1/R3), [3](R1, R2)"},
               {"[R]((R1, R2)/R3)", "[1](R1, R2/R3)"},
               {"Mixer\u00a02/4x4 truck", "(Mixer 2/4x4 truck)"},
               {"2 x 4x4 truck, 2 x xylene tank", "(2 x 4x4 truck), (2 x xylene tank)"},
               {"[V](Vat (old)/Bomb)", "[1](Vat (old)/Bomb)"},
               {"Bomb", "(Bomb)"}}) {
        const Plant plant = plantOf(withRecipes("A;Op;1;" + std::string(cell)));
        EXPECT_EQ(outline(plant, stepOf(plant, "A", 0)), meant) << cell;
    }
}

TEST(Reading, GivesAPrintedLotTheLabelOfTheOperationBefore) {
    const Plant plant = plantOf(withRecipes("A;Fill;1;R2, [T](2 x R1)\nA;Ship;1;(3 × 2) × R1, R2"));
    const Step& ship = stepOf(plant, "A", 1);
    EXPECT_EQ(ship.lot, 3);
    EXPECT_EQ(ship.terms[0].label, "T");
    EXPECT_EQ(outline(plant, ship), "[1](2 x R1), (R2)");
}

TEST(Reading, TimesTheFirstTermWithAlternatives) {
    const Plant plant = plantOf(withRecipes("A;Op;1,5/2;R3, R1/R2, R1/R2/R3"));
    EXPECT_EQ(stepOf(plant, "A", 0).timedTerm, 1);
    EXPECT_THAT(stepOf(plant, "A", 0).durations, ElementsAre(Time::parse("1.5"), Time::units(2)));
}

TEST(Reading, UnderstandsStorageInAnyCase) {
    const Plant plant =
        plantOf(withRecipes("A;1;1;R1;nis;2\n;2;1;R1; Zw\n;3;1;;ZW;0\n;4;1;;UIS;-"));
    EXPECT_TRUE(stepOf(plant, "A", 0).staysInUnit);
    EXPECT_EQ(stepOf(plant, "A", 0).maxWait, Time::units(2));
    EXPECT_FALSE(stepOf(plant, "A", 1).staysInUnit);
    EXPECT_EQ(stepOf(plant, "A", 1).maxWait, Time());
    EXPECT_EQ(stepOf(plant, "A", 2).maxWait, Time());
    EXPECT_EQ(stepOf(plant, "A", 3).maxWait, std::nullopt);
}

TEST(Reading, ImpliesAFormulaFirstUnlessARowMakesIt) {
    const Plant plant = plantOf(withRecipes(
        "A;Borrow;-;bom_B\nB;Heat;1;R1\nB;Own;;BOM_B\nC;Op;1;R1", "A,C,1\nB,C,2\n,D,1\nD,C,1"));
    EXPECT_THAT(outline(plant), HasSubstr("item A\n   makes A\n  Borrow makes B\n  has 1 of C\n"));
    EXPECT_THAT(outline(plant), HasSubstr("item B\n  Heat takes"));
    EXPECT_THAT(outline(plant), HasSubstr("  Own makes B\n  has 2 of C\n  has 1 of D\n"));
    EXPECT_THAT(outline(plant), HasSubstr("item D\n   makes D\n  has 1 of C\n"));
    EXPECT_EQ(stepOf(plant, "A", 0).row, 0);
}

TEST(Reading, SortsChangeoversMergesDowntimeAndNormalisesSettings) {
    const Plant plant =
        plantOf(tablesOf({{"resources", "resource\nR"},
                          {"recipes", "item,operation,duration\nA,Op,1\nB,Op,1"},
                          {"orders", "order,item,quantity\nW,A,0"},
                          {"changeovers", "resource,from,to,duration\nR,B,A,1\nR,A,*,2\nR,*,*,3"},
                          {"downtime", "resource,start,end\nR,8,9\nR,3,5\nR,1,3\nR,2,4"},
                          {"settings", "setting,value\nTime Unit,Hours\nSTART,2028-2-29 6:00"}}));
    EXPECT_THAT(outline(plant), testing::StartsWith("unit h, start 2028-02-29T06:00:00\n"
                                                    "resource R of 1\n"
                                                    "  * to * takes 3\n"
                                                    "  A to * takes 2\n"
                                                    "  B to A takes 1\n"
                                                    "  down from 1 to 5\n"
                                                    "  down from 8 to 9\n"));
}

TEST(Overrides, SetTheQuantityOfOneOrder) {
    Tables tables = caseTables("dortmund");
    setOrderQuantity(tables, "Green", "0");
    const Plant plant = plantOf(tables);
    EXPECT_EQ(plant.orders[OrderId{0}].quantity, 6);
    EXPECT_EQ(plant.orders[OrderId{1}].quantity, 0);
}

TEST(Overrides, RefuseWhatTheyCannotSetAndChangeNothing) {
    Tables tables = caseTables("dortmund");
    EXPECT_THAT([&] { setOrderQuantity(tables, "Gren", "3"); },
                ThrowsMessage<InputError>(HasSubstr("Did you mean \"Green\"?")));
    EXPECT_THAT([&] { setOrderQuantity(tables, "Green", "1.5"); },
                ThrowsMessage<InputError>(HasSubstr("not a whole number")));
    EXPECT_THAT([&] { setStorage(tables, "fis"); },
                ThrowsMessage<InputError>(HasSubstr("not a storage policy")));
    EXPECT_EQ(tables, caseTables("dortmund"));
}

TEST(Overrides, SetTheStorageOfEveryOperation) {
    const auto meaning = [](const std::string& first, const std::string& second,
                            std::string_view policy) {
        Tables tables = withRecipes("A;Make;;BOM\nA;1;1;R1;" + first + "\nA;2;1;;" + second, "A,B");
        if (!policy.empty()) {
            setStorage(tables, policy);
        }
        return outline(plantOf(tables));
    };
    EXPECT_EQ(meaning("NIS;4", "ZW", "uis"), meaning(";4", "", ""));
    EXPECT_EQ(meaning(";4", "ZW", "nis"), meaning("NIS;4", "", ""));
    EXPECT_EQ(meaning("NIS;4", ";2", "ZW"), meaning("ZW", "ZW", ""));
}

TEST(Overrides, AddTheStorageColumnWhereItIsMissing) {
    Tables tables = caseTables("assembly");
    setStorage(tables, "nis");
    EXPECT_TRUE(stepOf(plantOf(tables), "J", 0).staysInUnit);
}

} // namespace
} // namespace batchnet
