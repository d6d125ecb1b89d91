#include "core/base/random.hpp"
#include "core/base/text.hpp"
#include "core/plant/table_editing.hpp"
#include "core/plant/validation.hpp"
#include "core/recipe/diagram.hpp"
#include "core/recipe/edits.hpp"
#include "core/recipe/equipment.hpp"
#include "core/recipe/needs.hpp"
#include "core/recipe/values.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

namespace batchnet::recipe {
namespace {

using test::caseTables;
using test::tablesOf;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;
using Kind = Piece::Kind;
using Look = Mark::Look;

Diagram drawn(const Tables& tables) {
    return diagramOf(Book(tables), [](std::string_view text, Typeface) {
        return 7.0 * static_cast<double>(text.size());
    });
}

std::vector<std::string> textsOf(const Diagram& diagram, Look look) {
    std::vector<std::string> texts;
    for (const Mark& mark : diagram.marks) {
        if (mark.look == look) {
            texts.push_back(mark.text);
        }
    }
    return texts;
}

bool overlap(const Area& a, const Area& b) {
    return a.x < b.right() && b.x < a.right() && a.y < b.bottom() && b.y < a.bottom();
}

/// Every operation has a box, no frames overlap, and no line goes through a box.
void expectTidy(const Tables& tables) {
    const Book book(tables);
    const Diagram diagram = drawn(tables);
    for (const Entry& entry : book.items()) {
        for (const Operation& operation : entry.operations) {
            ASSERT_NE(diagram.markOf(Piece::ofOperation(operation.row)), nullptr) << operation.name;
        }
        for (const SubItem& sub : entry.formula) {
            ASSERT_NE(diagram.markOf({Kind::SubItem, {}, sub.row}), nullptr) << sub.item;
        }
    }
    for (const ItemLane& lane : diagram.lanes) {
        ASSERT_TRUE(diagram.bounds.grown(0.01).contains({lane.frame.x, lane.frame.bottom()}));
        for (const ItemLane& other : diagram.lanes) {
            ASSERT_TRUE(&lane == &other || !overlap(lane.frame, other.frame)) << lane.item;
        }
        for (const Mark& mark : diagram.marks) {
            for (std::size_t i = 1; i < mark.path.size(); ++i) {
                const auto [from, to] = std::pair(mark.path[i - 1], mark.path[i]);
                const Area line{std::min(from.x, to.x), std::min(from.y, to.y),
                                std::abs(to.x - from.x), std::abs(to.y - from.y)};
                for (const Area& box : lane.boxes) {
                    ASSERT_FALSE(overlap(line, box.grown(-0.5))) << lane.item;
                }
            }
        }
    }
}

std::vector<std::string> rowsOf(const Tables& tables, std::string_view table) {
    std::vector<std::string> rows;
    for (const Table::Row& row : findTable(tables, table)->rows) {
        rows.push_back(join(row.cells, "|"));
    }
    return rows;
}

Piece unitAt(RowIndex row, std::size_t term, std::size_t alternative = 0) {
    return {Kind::Unit, {}, row, term, alternative};
}

Tables withRecipes(const std::string& rows) {
    return tablesOf({{"resources", "resource,states\nA,\nB,\nC,\nD,\nv,open/closed"},
                     {"recipes", "item,operation,duration,resources,storage\n" + rows}});
}

TEST(RecipeDrawing, IsTidyForEveryCase) {
    for (const char* name :
         {"dortmund", "dortmund-as-printed", "assembly", "dairy", "week-formula", "chemical"}) {
        SCOPED_TRACE(name);
        expectTidy(caseTables(name));
    }
}

TEST(RecipeDrawing, IsTidyForRandomPlants) {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        expectTidy(test::randomTables(seed, {.depth = 3, .states = true}));
    }
}

TEST(RecipeDrawing, ShowsAHoldFromASubItemIntoItsParent) {
    const Diagram diagram = drawn(caseTables("dortmund"));
    const auto bandIn = [&](std::string_view item) {
        const Mark& band = *std::ranges::find_if(diagram.marks, [&](const Mark& mark) {
            return diagram.lanes[mark.lane].item == item && mark.text == "R21 or R22 or R23 held";
        });
        return std::pair(band.area, diagram.lanes[band.lane]);
    };
    const auto [leaving, yellow] = bandIn("Y");
    EXPECT_DOUBLE_EQ(leaving.x, yellow.boxes[1].x);
    EXPECT_DOUBLE_EQ(leaving.right(), yellow.frame.right());
    const auto [entering, blue] = bandIn("PB");
    EXPECT_DOUBLE_EQ(entering.x, blue.frame.x);
    EXPECT_DOUBLE_EQ(entering.right(), blue.boxes[1].right());
    EXPECT_EQ(yellow.product, blue.product);
}

TEST(RecipeDrawing, ShowsThePapersSpellingOfALotAsTheOther) {
    const Diagram printed = drawn(caseTables("dortmund-as-printed"));
    const Diagram plain = drawn(caseTables("dortmund"));
    for (const Look look : {Look::Band, Look::HeldChip, Look::Tag}) {
        EXPECT_EQ(textsOf(printed, look), textsOf(plain, look));
    }
}

TEST(RecipeDrawing, ShowsWrongTablesAsFarAsTheyGo) {
    const Tables tables = tablesOf(
        {{"recipes", "item,operation,duration,resources,storage\n,Lost,,((,later\nP,,1:30,Who,\n"
                     ",Make,,BOM_Nobody,"},
         {"bom", "item,sub_item\nP,Q\nQ,P\nQ,Q\nR,"},
         {"precedences", "item,before_item,after_item\nQ,P,Q\nQ,Q,Q\nQ,P,Z"}});
    expectTidy(tables);
    EXPECT_THAT(textsOf(drawn(tables), Look::Value), testing::IsSupersetOf({"?", "1:30"}));
    EXPECT_THAT(drawn({}).lanes, IsEmpty());
}

TEST(RecipeDrawing, UnfoldsASharedFormulaOnlyOnce) {
    Tables tables = blankPlant();
    for (int level = 0; level < 100; ++level) {
        for (const char* pair : {"aa", "ab", "ba", "bb"}) {
            appendRow(ensureTable(tables, "bom"),
                      {{"item", pair[0] + std::to_string(level)},
                       {"sub_item", pair[1] + std::to_string(level + 1)}});
        }
    }
    EXPECT_LT(drawn(tables).lanes.size(), 410U);
}

TEST(RecipeEdits, KeepEachRowWithItsItemWhereOnlyTheFirstNamesIt) {
    Tables tables = withRecipes("P,a,1,A,\n,b,2,B,\nQ,a,3,C,\n,c,90 min,D,");
    addOperation(tables, "P", 2);
    EXPECT_EQ(moveOperation(tables, 0, "Q", 1), Piece::ofOperation(3));
    EXPECT_THAT(rowsOf(tables, "recipes"),
                ElementsAre("P|b|2|B|", "|Step 3|1||", "Q|a|3|C|", "Q|a 2|1|A|", "|c|90 min|D|"));
    remove(tables, Piece::ofOperation(0));
    moveItem(tables, "Q", "P");
    EXPECT_THAT(rowsOf(tables, "recipes"),
                ElementsAre("Q|a|3|C|", "Q|a 2|1|A|", "|c|90 min|D|", "P|Step 3|1||"));
}

TEST(RecipeEdits, LeaveTheOtherTermsAsTheyWereWritten) {
    Tables tables = withRecipes("P,a,,\"2 × A, [R_3](B)\",nis");
    setCell(tables, "recipes", 0, "duration", " 1:30 ");
    addNeed(tables, 0, "C");
    addAlternative(tables, unitAt(0, 1), "D");
    setStorage(tables, 0, Storage::InUnit);
    EXPECT_EQ(cellText(tables, "recipes", 0, "resources"), "2 × A, [R_3](B/D), C");
    EXPECT_EQ(cellText(tables, "recipes", 0, "storage"), "nis");
    EXPECT_EQ(findTable(tables, "recipes")->rows[0].cells[2], " 1:30 ");
}

TEST(RecipeEdits, KeepEachDurationWithItsUnit) {
    Tables tables = withRecipes("P,a,5,\"A, B\",");
    setValue(tables, addAlternative(tables, unitAt(0, 1), "C"), "7");
    EXPECT_THAT(rowsOf(tables, "recipes"), ElementsAre("P|a|5/7|A, B/C|"));
    EXPECT_EQ(addAlternative(tables, unitAt(0, 0), "D"), unitAt(0, 1, 1));
    EXPECT_THAT(rowsOf(tables, "recipes"), ElementsAre("P|a|5/7|B/C, A/D|"));
    remove(tables, unitAt(0, 0, 0));
    EXPECT_THAT(rowsOf(tables, "recipes"), ElementsAre("P|a|7|C, A/D|"));
}

TEST(RecipeEdits, RefuseToChangeTheUnitThatABatchStaysInUnasked) {
    Tables tables = withRecipes("P,a,5/7,\"A, B/C\",NIS");
    EXPECT_THROW(addAlternative(tables, unitAt(0, 0), "D"), BadCell);
}

TEST(RecipeEdits, HoldAUnitWithinABatchOnly) {
    Tables tables = withRecipes("P,a,1/2,A/B,\nP,b,1,C,\nP,c,1,A/B,\nQ,a,1,C,");
    holdUntil(tables, unitAt(0, 0), 1);
    holdUntil(tables, unitAt(0, 0), 2);
    addAlternative(tables, unitAt(1, 1), "D");
    EXPECT_THAT(rowsOf(tables, "recipes"),
                ElementsAre("P|a|1/2/1|[A](A/B/D)|", "P|b|1|C, [A](A/B/D)|", "P|c|1|[A](A/B/D)|",
                            "Q|a|1|C|"));
    EXPECT_THROW(holdUntil(tables, unitAt(0, 0), 3), BadCell);
    release(tables, unitAt(2, 0));
    EXPECT_EQ(cellText(tables, "recipes", 1, "resources"), "C, A/B/D");
}

TEST(RecipeEdits, EndAHoldAcrossSubItemsButNotAnotherProductsOfTheSameLabel) {
    Tables tables = caseTables("dortmund");
    release(tables, unitAt(1, 0));
    EXPECT_EQ(cellText(tables, "recipes", 4, "resources"), "R21/R22/R23, [BY](B11)");
    EXPECT_EQ(cellText(tables, "recipes", 8, "resources"), "[R](R21/R22/R23), [T](B32)");
}

TEST(RecipeEdits, ChangeALotInThePapersSpelling) {
    Tables tables = caseTables("dortmund-as-printed");
    setValue(tables, {Kind::Lot, {}, 2}, "2");
    EXPECT_EQ(cellText(tables, "recipes", 1, "resources"), "[R_1](R21/R22/R23), [B](B31)");
    EXPECT_EQ(cellText(tables, "recipes", 2, "resources"), "[B](B31)");
    EXPECT_EQ(test::plantOf(tables).items[ItemId{0}].steps[StepId{2}].lot, 2);
}

TEST(RecipeEdits, LeaveNoRowThatNamesWhatWasDeleted) {
    Tables dortmund = caseTables("dortmund");
    remove(dortmund, Piece::ofOperation(4));
    EXPECT_THAT(rowsOf(dortmund, "precedences"), ElementsAre("G|R|Op20|WG|Op20"));
    remove(dortmund, Piece::ofItem("WG"));
    EXPECT_THAT(rowsOf(dortmund, "precedences"), IsEmpty());
    EXPECT_TRUE(validate(dortmund).plant);

    Tables dairy = caseTables("dairy");
    remove(dairy, Piece::ofItem("Berry"));
    removeResource(dairy, "Tank1");
    removeResource(dairy, "Filler");
    EXPECT_THAT(validate(dairy).problems, IsEmpty());
    EXPECT_EQ(cellText(dairy, "recipes", 2, "duration"), "7");
    EXPECT_EQ(cellText(dairy, "recipes", 3, "resources"), "[F](Tank2), Operator");
}

TEST(RecipeEdits, DeleteAResourceButNotThoseNeededWithIt) {
    const auto without = [](const std::string& resource) {
        Tables tables = tablesOf(
            {{"resources", "resource\nR1\nR2\nCrew"},
             {"recipes", "item;operation;duration;resources\nA;Mix;10/12;(R1, Crew)/(R2, Crew)"}});
        removeResource(tables, resource);
        return cellText(tables, "recipes", 0, "duration") + " on " +
               cellText(tables, "recipes", 0, "resources");
    };
    EXPECT_EQ(without("Crew"), "10/12 on R1/R2");
    EXPECT_THAT(without("R1"), testing::MatchesRegex("12 on .?R2, Crew.?"));
}

TEST(RecipeEdits, SeeAPrecedenceThatContinuesItsItem) {
    Tables tables = tablesOf({{"bom", "item,sub_item\nP,A\n,B\n,C"},
                              {"precedences", "item,before_item,after_item\nP,A,B\n,B,C"}});
    EXPECT_EQ(Book(tables).item("P")->precedences.size(), 2);
    remove(tables, Piece::ofItem("P"));
    EXPECT_THAT(rowsOf(tables, "precedences"), IsEmpty());
}

TEST(RecipeEdits, CorrectAMisspeltResource) {
    Tables tables =
        tablesOf({{"resources", "resource\nFiller\nCrew"},
                  {"recipes", "item;operation;duration;resources\nA;Fill;1;Crew, 2 x Filer"}});
    const Piece unit{Kind::Unit, {}, 0, 1};
    EXPECT_EQ(unknownResourceOf(Book(tables), unit), "Filer");
    replaceUnknownResource(tables, unit, "Filler");
    EXPECT_EQ(cellText(tables, "recipes", 0, "resources"), "Crew, 2 x Filler");
    EXPECT_EQ(unknownResourceOf(Book(tables), unit), "");
}

TEST(RecipeEdits, RefuseAnItemThatWouldGoIntoItself) {
    Tables tables = caseTables("dortmund");
    EXPECT_THROW(addSubItem(tables, "Y", "PB"), BadCell);
}

TEST(RecipeEdits, NeedAValveInAState) {
    Tables tables = withRecipes("P,a,1,A,");
    setValue(tables, addNeed(tables, 0, "v"), "v=closed");
    addNeed(tables, 0, "A");
    EXPECT_EQ(cellText(tables, "recipes", 0, "states"), "v=closed");
    EXPECT_EQ(cellText(tables, "recipes", 0, "resources"), "2 x A");
    EXPECT_THAT(textsOf(drawn(tables), Look::StateChip), UnorderedElementsAre("v closed"));
}

std::size_t below(Random& random, std::size_t count) {
    return random.next() % count;
}

/// One of the edits that a user can make of these two marks.
Piece editAtRandom(Tables& tables, Random& random, const Piece& one, const Piece& other) {
    const Book book(tables);
    const std::string item = itemOf(book, other)->name;
    const std::string resource = book.resources()[below(random, book.resources().size())].name;
    const std::size_t choice = below(random, 12);
    if (one.kind == Kind::Unit && choice < 8) {
        return choice < 3                            ? addAlternative(tables, one, resource)
               : choice < 6 && other.isOfOperation() ? holdUntil(tables, one, other.row)
                                                     : putFirst(tables, one);
    }
    if (one.isOfOperation() && choice < 6) {
        return choice < 3 ? moveOperation(tables, one.row, item, below(random, 3))
                          : addNeed(tables, one.row, resource);
    }
    if (one.kind == Kind::SubItem && other.kind == Kind::SubItem && choice < 8) {
        return addPrecedence(tables, item, {book.subItem(one.row)->item},
                             {book.subItem(other.row)->item});
    }
    if (choice < 8) {
        return choice < 5 ? addSubItem(tables, itemOf(book, one)->name, item)
                          : addOperation(tables, item, 1,
                                         choice == 5 ? StepKind::Bom : StepKind::Operation);
    }
    if (choice < 10 && valueOf(book, one)) {
        return setValue(tables, one, std::to_string(choice - 6));
    }
    return choice == 10 ? duplicate(tables, one) : remove(tables, one);
}

TEST(RecipeEdits, AtRandomKeepTheDrawingTidyAndTheCellsReadable) {
    Random random(1);
    for (int round = 0; round < 24; ++round) {
        Tables tables =
            caseTables(std::array{"dortmund-as-printed", "assembly", "dairy"}[round % 3]);
        for (int step = 0; step < 40 && !drawn(tables).marks.empty(); ++step) {
            const std::vector<Mark> marks = drawn(tables).marks;
            Tables edited = tables;
            try {
                editAtRandom(edited, random, marks[below(random, marks.size())].piece,
                             marks[below(random, marks.size())].piece);
            } catch (const BadCell&) {
                continue;
            }
            tables = edited;
            ASSERT_NO_FATAL_FAILURE(expectTidy(tables)) << round << " " << step;
            for (const Book book(tables); const Entry& entry : book.items()) {
                for (const Operation& each : entry.operations) {
                    ASSERT_TRUE(each.formula || each.resources.empty() || !each.terms.empty());
                    ASSERT_TRUE(each.duration.find('/') == std::string::npos ||
                                !each.ownDurations().empty())
                        << each.duration << " for " << each.resources;
                }
            }
        }
    }
}

} // namespace
} // namespace batchnet::recipe
