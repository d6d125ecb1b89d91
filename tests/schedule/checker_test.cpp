// What the checker finds within a batch: its operations, their order, waits and labels.
#include "core/base/random.hpp"
#include "tests/schedule/written_schedule.hpp"
#include "tests/support/plants.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>

namespace batchnet::test {
namespace {

/// One order `O` of `P`. Recipe columns: item, operation, duration, resources, max_wait.
Plant formulaPlant(const std::string& recipes, const std::string& bom,
                   const std::string& precedences = "") {
    return plantOf(tablesOf(
        {{"resources", "resource\nA\nB\n"},
         {"recipes", "item,operation,duration,resources,max_wait\n" + recipes},
         {"bom", "item,sub_item,quantity\n" + bom},
         {"precedences",
          "item,before_item,before_operation,after_item,after_operation,max_wait\n" + precedences},
         {"orders", "order,item,quantity\nO,P,1\n"}}));
}

class Checker : public testing::Test {
protected:
    const Plant plant =
        plantOf(tablesOf({{"resources", "resource,capacity\nA,1\nB,1\nCrew,2\n"},
                          {"recipes", "item,operation,duration,resources,lot,max_wait\n"
                                      "P,Mix,2/3,\"A/B, Crew\",,4\n"
                                      "P,Pack,1,2 x Crew,2,\n"
                                      "Q,Other,1,A,,\n"},
                          {"orders", "order,item,quantity,release\nO,P,2,1\n"}}));
    Rows rows{{"O", "P", "Mix", 1, 3, {"A", "Crew"}, {1}},
              {"O", "P", "Mix", 1, 4, {"B", "Crew"}, {2}},
              {"O", "P", "Pack", 4, 5, {"Crew", "Crew"}, {2, 1}}};
};

TEST_F(Checker, PassesARightScheduleInAnyRowOrder) {
    EXPECT_EQ(faultsOf(plant, rows), "");
    std::ranges::reverse(rows);
    EXPECT_EQ(faultsOf(plant, rows), "");
}

TEST_F(Checker, TakesResourcesInAnyOrderAndInPieces) {
    Schedule schedule = scheduleOf(plant, rows);
    std::ranges::reverse(schedule.operations[0].resources);
    schedule.operations[2].resources = {{ResourceId{2}, 1}, {ResourceId{0}, 0}, {ResourceId{2}, 1}};
    EXPECT_EQ(faultsOf(plant, schedule), "");
}

TEST_F(Checker, FindsWhatThePlantDoesNotHave) {
    for (const Written& extra : {Written{"O", "Q", "Other", 9, 10, {"A"}},
                                 Written{"O", "P", "Mix", 9, 11, {"A", "Crew"}, {3}},
                                 Written{"O", "P", "Mix", 9, 11, {"A", "Crew"}, {0}},
                                 Written{"O", "P", "Mix", 9, 11, {"A", "Crew"}, {1}, 2}}) {
        EXPECT_EQ(faultsOf(plant, {rows[0], rows[1], rows[2], extra}), "unknown");
    }
    Schedule schedule = scheduleOf(plant, rows);
    schedule.operations[0].resources[0].resource = ResourceId{-1};
    EXPECT_EQ(faultsOf(plant, schedule), "unknown");
}

TEST_F(Checker, NamesAMissingOperationOnceForAllItsBatches) {
    rows.pop_back();
    EXPECT_EQ(faultsOf(plant, rows), "missing");
    EXPECT_EQ(firstMessage(plant, rows), "Pack of P (order O, batches 1 and 2) is not scheduled.");
}

TEST_F(Checker, DoesNotUnfoldAHugeOrderThatIsMissing) {
    Plant huge = plant;
    huge.orders[OrderId{0}].quantity = 2'000'000'000;
    EXPECT_EQ(faultsOf(huge, rows), "missing");
}

TEST_F(Checker, PassesAnEmptyScheduleForAnOrderOfNoBatches) {
    Plant idle = plant;
    idle.orders[OrderId{0}].quantity = 0;
    EXPECT_EQ(faultsOf(idle, Rows{}), "");
    EXPECT_EQ(faultsOf(idle, {rows[0]}), "unknown");
}

TEST_F(Checker, FindsADuplicateWithoutCountingItsResources) {
    rows.push_back(rows[0]);
    EXPECT_EQ(faultsOf(plant, rows), "duplicate");
}

TEST_F(Checker, FindsTheWrongNumberOfBatches) {
    rows[2].batches = {1, 2, 2};
    EXPECT_EQ(faultsOf(plant, rows), "lot");
    rows[2].batches = {1, 1};
    EXPECT_EQ(faultsOf(plant, rows), "lot missing");
    rows[2].batches = {1, 2};
    rows[0].batches = {1, 2};
    EXPECT_EQ(faultsOf(plant, {rows[0], rows[2]}), "lot");
}

TEST_F(Checker, FindsTooFewOrTooManyResources) {
    rows[0].resources = {"A", "B", "Crew"};
    EXPECT_EQ(faultsOf(plant, rows), "resources");
    rows[0].resources = {"A"};
    EXPECT_EQ(firstMessage(plant, rows),
              "Mix of P (order O, batch 1) uses A, but needs A/B and Crew.");
}

TEST_F(Checker, FindsTheDurationOfAnotherAlternative) {
    rows[0].end = 4;
    EXPECT_EQ(faultsOf(plant, rows), "duration");
    EXPECT_EQ(firstMessage(plant, rows),
              "Mix of P (order O, batch 1) lasts 3, from 1 to 4, but takes 2 with A, Crew.");
    rows[0].end = 0;
    EXPECT_EQ(faultsOf(plant, rows), "duration");
}

TEST_F(Checker, FindsAStartBeforeTheRelease) {
    EXPECT_EQ(faultsOf(plant, shifted(rows, 0, -0.5)), "release");
}

TEST_F(Checker, FindsALotThatStartsBeforeOneOfItsBatchesIsReady) {
    EXPECT_EQ(faultsOf(plant, shifted(rows, 1, 4)), "sequence");
}

TEST_F(Checker, AllowsAWaitUpToItsLimit) {
    EXPECT_EQ(faultsOf(plant, shifted(rows, 2, 3)), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 2, 3.5)), "max-wait");
}

TEST_F(Checker, RejectsGarbageInAnyField) {
    constexpr int most = std::numeric_limits<int>::max();
    const std::vector<int> numbers{-most - 1, -1, 1000, most};
    const std::vector<Time> times{Time::never(), -Time::never() - Time::fromTicks(1), Time::limit(),
                                  -Time::limit()};
    Random random(1);
    for (int trial = 0; trial < 500; ++trial) {
        Schedule schedule = scheduleOf(plant, rows);
        for (int faults = random.between(1, 3); faults > 0; --faults) {
            ScheduledOperation& entry = schedule.operations[random.between(0, 2)];
            const int number = numbers[random.between(0, 3)];
            const int field = random.between(0, 8);
            entry.order = field == 0 ? OrderId{number} : entry.order;
            entry.item = field == 1 ? ItemId{number} : entry.item;
            entry.step = field == 2 ? StepId{number} : entry.step;
            entry.batches[0] = field == 3 ? number : entry.batches[0];
            entry.copy = field == 4 ? number : entry.copy;
            entry.start = field == 5 ? times[random.between(0, 3)] : entry.start;
            entry.end = field == 6 ? times[random.between(0, 3)] : entry.end;
            entry.resources.resize(entry.resources.size() + (field >= 7 ? 2 : 0),
                                   field == 7 ? Demand{ResourceId{number}} : Demand{{}, number});
        }
        EXPECT_FALSE(check(plant, schedule).passed()) << "trial " << trial;
    }
}

TEST(CheckerOnFormulas, PutsSubItemsBetweenTheRowsAroundTheirBomRow) {
    const Plant plant =
        formulaPlant("P,First,1,,\nP,Make,,BOM,\nP,Last,1,,\nS,Op,2,,\n", "P,S,2\n");
    const Rows rows{{"O", "P", "First", 0, 1},
                    {"O", "S", "Op", 1, 3, {}, {1}, 1},
                    {"O", "S", "Op", 1, 3, {}, {1}, 2},
                    {"O", "P", "Last", 3, 4}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 1, -1)), "sequence");
    EXPECT_EQ(firstMessage(plant, shifted(rows, 2, 1)),
              "Last of P (order O, batch 1) starts at 3, before Op of S (order O, batch 1, copy 2) "
              "ends at 4.");
}

TEST(CheckerOnFormulas, NumbersCopiesDepthFirstAcrossTheTree) {
    const Plant plant = formulaPlant("P,Op,1,,\nM,Op,1,,\nS,Op,1,,\n", "P,M,2\nP,S,1\nM,S,1\n");
    Rows rows{{"O", "S", "Op", 0, 1, {}, {1}, 1}, {"O", "M", "Op", 1, 2, {}, {1}, 1},
              {"O", "S", "Op", 2, 3, {}, {1}, 2}, {"O", "M", "Op", 3, 4, {}, {1}, 2},
              {"O", "S", "Op", 4, 5, {}, {1}, 3}, {"O", "P", "Op", 5, 6}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    std::swap(rows[2].copy, rows[4].copy);
    EXPECT_EQ(faultsOf(plant, rows), "sequence");
}

TEST(CheckerOnFormulas, LimitsTheWaitUntilTheNextOperationPastBomRows) {
    const Plant plant =
        formulaPlant("P,First,1,,5\nP,Make,,BOM,\nP,Last,1,,\nS,Op,2,,1\n", "P,S,1\n");
    const Rows rows{{"O", "P", "First", 0, 1}, {"O", "S", "Op", 3, 5}, {"O", "P", "Last", 6, 7}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 1, -1)), "max-wait");
    EXPECT_EQ(faultsOf(plant, shifted(shifted(rows, 1, 1), 2, 1)), "max-wait");
}

TEST(CheckerOnFormulas, HoldsAPrecedenceAndItsLimitBetweenAllCopies) {
    const Plant plant = formulaPlant("P,Op,1,,\nS,Op,2,,\nT,Fill,1,,\nT,Pour,1,,\n",
                                     "P,S,2\nP,T,1\n", "P,S,,T,Pour,2\n");
    const Rows rows{{"O", "S", "Op", 1, 3, {}, {1}, 1},
                    {"O", "S", "Op", 3, 5, {}, {1}, 2},
                    {"O", "T", "Fill", 0, 1},
                    {"O", "T", "Pour", 5, 6},
                    {"O", "P", "Op", 9, 10}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 1, 1)), "precedence");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 0, -1)), "max-wait");
}

TEST(CheckerOnFormulas, PassesAPrecedenceOnThroughARawMaterial) {
    const Plant plant =
        formulaPlant("P,Op,1,,\nS,Op,2,,\nT,Op,2,,\n", "P,S,1\nP,Water,1000\nP,T,1\n",
                     "P,S,,Water,,\nP,Water,,T,,\n");
    const Rows rows{{"O", "S", "Op", 0, 2}, {"O", "T", "Op", 2, 4}, {"O", "P", "Op", 4, 5}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 1, -1)), "precedence");
}

TEST(CheckerOnLabels, LetsSubItemsShareTheUnitThatTheirParentHolds) {
    const Plant plant = formulaPlant("P,Drain,1,[R](A/B),\nS,Fill,2,[R](A/B),\n", "P,S,2\n");
    Rows rows{{"O", "S", "Fill", 0, 2, {"A"}, {1}, 1},
              {"O", "S", "Fill", 1, 3, {"A"}, {1}, 2},
              {"O", "P", "Drain", 5, 6, {"A"}}};
    const Verdict verdict = check(plant, scheduleOf(plant, rows));
    EXPECT_TRUE(verdict.passed());
    ASSERT_EQ(verdict.occupations.size(), 1);
    EXPECT_EQ(verdict.occupations[0].end, Time::units(6));
    EXPECT_EQ(verdict.occupations[0].operations, (std::vector<std::size_t>{0, 1, 2}));
    rows[1].resources = {"B"};
    EXPECT_EQ(faultsOf(plant, rows), "held-unit");
}

TEST(CheckerOnLabels, GivesEachCopyOfTheScopeItsOwnHold) {
    const Plant plant = formulaPlant(
        "P,Op,1,,\nS,Fill,1,[R](A/B),\nS,Drain,1,[R](A/B),\nUnused,Op,1,[R](A/B),\n", "P,S,2\n");
    Rows rows{{"O", "S", "Fill", 0, 1, {"A"}, {1}, 1},
              {"O", "S", "Drain", 3, 4, {"A"}, {1}, 1},
              {"O", "S", "Fill", 1, 2, {"B"}, {1}, 2},
              {"O", "S", "Drain", 2, 3, {"B"}, {1}, 2},
              {"O", "P", "Op", 4, 5}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    rows[2].resources = rows[3].resources = {"A"};
    EXPECT_EQ(faultsOf(plant, rows), "capacity");
}

TEST(CheckerOnLabels, ScopesEachUseByTheNearestInstanceWithAllTheRows) {
    const Plant plant = formulaPlant("P,Op,1,,\nM,Drain,1,[R](A/B),\nS,Fill,1,[R](A/B),\n",
                                     "P,M,1\nP,S,1\nM,S,1\n");
    Rows rows{{"O", "S", "Fill", 0, 1, {"A"}, {1}, 1},
              {"O", "M", "Drain", 1, 2, {"A"}},
              {"O", "S", "Fill", 0, 1, {"B"}, {1}, 2},
              {"O", "P", "Op", 2, 3}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    rows[2].resources = {"A"};
    EXPECT_EQ(faultsOf(plant, rows), "capacity");
}

} // namespace
} // namespace batchnet::test
