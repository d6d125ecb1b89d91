// What the checker finds between batches, and how their resources spend the time.
#include "core/schedule/objectives.hpp"
#include "core/schedule/statistics.hpp"
#include "tests/schedule/written_schedule.hpp"
#include "tests/support/plants.hpp"

#include <gtest/gtest.h>

namespace batchnet::test {
namespace {

struct Shop {
    std::string recipes; ///< item, operation, duration, resources, storage, lot
    std::string orders = "P,P,1\nQ,Q,1\n";
    std::string changeovers;
    std::string downtime;
    std::string bom;
};

Plant plantOf(const Shop& shop) {
    return test::plantOf(
        tablesOf({{"resources", "resource,capacity\nA,1\nB,1\nC,1\nPool,2\n"},
                  {"recipes", "item,operation,duration,resources,storage,lot\n" + shop.recipes},
                  {"bom", "item,sub_item\n" + shop.bom},
                  {"orders", "order,item,quantity\n" + shop.orders},
                  {"changeovers", "resource,from,to,duration\n" + shop.changeovers},
                  {"downtime", "resource,start,end\n" + shop.downtime}}));
}

TEST(CheckerOnCapacity, LetsOneUseStartAsAnotherEnds) {
    const Plant plant = plantOf({"P,Op,2,2 x Pool,,\nQ,Op,2,Pool,,\n"});
    const Rows rows{{"P", "P", "Op", 0, 2, {"Pool", "Pool"}}, {"Q", "Q", "Op", 2, 4, {"Pool"}}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 1, -1)), "capacity");
    EXPECT_EQ(firstMessage(plant, shifted(rows, 1, -1)),
              "Pool has a capacity of 2, but 3 are needed at 1: by Op of P (order P, batch 1) from "
              "0 to 2 and Op of Q (order Q, batch 1) from 1 to 3.");
}

TEST(CheckerOnCapacity, NeedsAFreeUnitEvenForNoTime) {
    const Plant plant = plantOf({"P,Op,2,A,,\nQ,Op,0,A,,\n"});
    const Rows rows{{"P", "P", "Op", 0, 2, {"A"}}, {"Q", "Q", "Op", 0, 0, {"A"}}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 1, 1)), "capacity");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 1, 2)), "");
}

TEST(CheckerOnCapacity, KeepsAWaitingBatchInItsFirstTermOnly) {
    for (const std::string unit : {"A", "[R](A)"}) {
        const Plant plant =
            plantOf({"P,One,1,\"" + unit + ", B\",NIS,\nP,Two,1,C,NIS,\nQ,Op,1,A/B/C,,\n"});
        const auto withQ = [&](double start, const std::string& resource) {
            return faultsOf(plant, {{"P", "P", "One", 0, 1, {"A", "B"}},
                                    {"P", "P", "Two", 5, 6, {"C"}},
                                    {"Q", "Q", "Op", start, start + 1, {resource}}});
        };
        EXPECT_EQ(withQ(4, "A"), "capacity");
        EXPECT_EQ(withQ(4, "B"), "");
        EXPECT_EQ(withQ(5, "A"), "");
        EXPECT_EQ(withQ(6, "C"), "");
    }
}

TEST(CheckerOnLots, KeepsALotInItsUnitUntilItsLastBatchLeaves) {
    const Plant plant = plantOf({"P,Bake,1,A,NIS,2\nP,Pack,1,B,,\nQ,Op,1,A,,\n", "P,P,2\nQ,Q,1\n"});
    const Rows rows{{"P", "P", "Bake", 0, 1, {"A"}, {1, 2}},
                    {"P", "P", "Pack", 1, 2, {"B"}, {2}},
                    {"P", "P", "Pack", 4, 5, {"B"}, {1}},
                    {"Q", "Q", "Op", 4, 5, {"A"}}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 3, -1)), "capacity");
}

TEST(CheckerOnLots, TakesEachBatchsHeldUnitAndTheLongestOfTheirDurations) {
    const Plant plant =
        plantOf({"P,Fill,1,[T](A/B/Pool),,\nP,Ship,2/3/4,\"[T](A/B/Pool), C\",,2\n", "P,P,2\n"});
    Rows rows{{"P", "P", "Fill", 0, 1, {"B"}, {1}},
              {"P", "P", "Fill", 0, 1, {"A"}, {2}},
              {"P", "P", "Ship", 1, 4, {"A", "B", "C"}, {1, 2}}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    rows[2].end = 3;
    EXPECT_EQ(faultsOf(plant, rows), "duration");
    rows[2] = {"P", "P", "Ship", 1, 5, {"A", "Pool", "C"}, {1, 2}};
    EXPECT_EQ(faultsOf(plant, rows), "held-unit");
    rows[0].resources = rows[1].resources = {"Pool"};
    EXPECT_EQ(faultsOf(plant, rows), "held-unit");
    rows[2].resources = {"Pool", "C"};
    EXPECT_EQ(faultsOf(plant, rows), "resources");
}

const Rows exchange{{"P", "P", "One", 0, 1, {"A"}},
                    {"P", "P", "Two", 1, 2, {"B"}},
                    {"Q", "Q", "One", 0, 1, {"B"}},
                    {"Q", "Q", "Two", 1, 2, {"A"}}};

TEST(CheckerOnSwaps, ForbidsAnExchangeOnlyToBatchesThatBothStayInTheirUnits) {
    const auto withStorage = [](const std::string& ofP, const std::string& ofQ) {
        return faultsOf(
            plantOf({"P,One,1,A," + ofP + ",\nP,Two,1,B,,\nQ,One,1,B," + ofQ + ",\nQ,Two,1,A,,\n"}),
            exchange);
    };
    EXPECT_EQ(withStorage("NIS", "NIS"), "swap");
    EXPECT_EQ(withStorage("NIS", "ZW"), "");
    EXPECT_EQ(withStorage("ZW", "ZW"), "");
}

TEST(CheckerOnSwaps, AllowsAnExchangeThroughATank) {
    const Plant plant =
        plantOf({"P,One,1,A,NIS,\nP,Tank,0,C,NIS,\nP,Two,1,B,,\nQ,One,1,B,NIS,\nQ,Two,1,A,,\n"});
    Rows rows = exchange;
    rows.push_back({"P", "P", "Tank", 1, 1, {"C"}});
    EXPECT_EQ(faultsOf(plant, rows), "");
}

TEST(CheckerOnSwaps, SendsTheRightBatchThroughAOnePlaceTankFirst) {
    const Plant plant = plantOf({"P,One,1,A,NIS,\nP,Tank,0,C,NIS,\nP,Two,1,B/Pool,,\n"
                                 "Q,One,1,B,NIS,\nQ,Tank,0,C,NIS,\nQ,Two,1,A/Pool,,\n"});
    Rows rows = exchange;
    rows.push_back({"P", "P", "Tank", 1, 1, {"C"}});
    rows.push_back({"Q", "Q", "Tank", 1, 1, {"C"}});
    EXPECT_EQ(faultsOf(plant, rows), "swap");
    rows[3].resources = {"Pool"};
    EXPECT_EQ(faultsOf(plant, rows), "");
}

TEST(CheckerOnSwaps, LetsABatchTakeOverTheUnitItWaitedIn) {
    const Plant plant = plantOf({"P,One,1,A,NIS,\nP,Two,1,A,,\n", "P,P,1\n"});
    EXPECT_EQ(faultsOf(plant, {{"P", "P", "One", 0, 1, {"A"}}, {"P", "P", "Two", 3, 4, {"A"}}}),
              "");
}

TEST(CheckerOnSplits, LetsALaterOperationSettleWhichUnitWasHeld) {
    const Plant plant = plantOf({"P,One,1/2,\"[R](A/B), A/B\",,\nP,Two,1,[R](A/B),,\n", "P,P,1\n"});
    Rows rows{{"P", "P", "One", 0, 2, {"A", "B"}}, {"P", "P", "Two", 2, 3, {"B"}}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    rows[1].resources = {"A"};
    EXPECT_EQ(faultsOf(plant, rows), "held-unit");
}

TEST(CheckerOnSplits, FindsTheUnitThatEachOfManyBatchesWaitedIn) {
    constexpr int batches = 300;
    const Plant plant =
        plantOf({"P,One,1,\"A/B, A/B\",NIS,\nP,Two,1,C,,\nQ,Op,1,A/B,,\n", "P,P,300\nQ,Q,300\n"});
    Rows rows;
    for (int batch = 1; batch <= batches; ++batch) {
        const double start = 4.0 * batch;
        rows.push_back({"P", "P", "One", start, start + 1, {"A", "B"}, {batch}});
        rows.push_back({"P", "P", "Two", start + 3, start + 4, {"C"}, {batch}});
        rows.push_back(
            {"Q", "Q", "Op", start + 1, start + 2, {batch % 3 == 0 ? "A" : "B"}, {batch}});
    }
    EXPECT_EQ(faultsOf(plant, rows), "");
    // Now both units are used while batch 3 waits.
    EXPECT_EQ(faultsOf(plant, shifted(rows, 5, 5)), "capacity");
}

TEST(CheckerOnChangeovers, CountsTheGapFromWhenTheUnitIsFree) {
    const Plant plant = plantOf(
        {.recipes = "P,One,1,A,NIS,\nP,Two,1,B,,\nQ,Op,1,A,,\n", .changeovers = "A,P,*,2\n"});
    const Rows rows{{"P", "P", "One", 1, 2, {"A"}},
                    {"P", "P", "Two", 4, 5, {"B"}},
                    {"Q", "Q", "Op", 6, 7, {"A"}}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 2, -1)), "changeover");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 2, -3)), "capacity");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 2, -6)), "");
}

TEST(CheckerOnChangeovers, TakesUsesOfNoLengthInAnyOrderThatFits) {
    Shop shop{"P,Op,0,A,,\nQ,Op,0,A,,\nS,Op,1,A,,\n", "P,P,1\nQ,Q,1\nS,S,1\n", "A,P,Q,1\n"};
    const Rows rows{{"P", "P", "Op", 0, 0, {"A"}},
                    {"Q", "Q", "Op", 0, 0, {"A"}},
                    {"S", "S", "Op", 0, 1, {"A"}}};
    const Verdict verdict = check(plantOf(shop), scheduleOf(plantOf(shop), rows));
    EXPECT_TRUE(verdict.passed());
    EXPECT_EQ(verdict.occupations.at(0).operations.at(0), 1);
    shop.changeovers += "A,P,S,1\n";
    EXPECT_EQ(faultsOf(plantOf(shop), rows), "changeover");
}

TEST(CheckerOnChangeovers, LetsAnyOneOfTheEarliestOperationsTakeAHold) {
    Shop shop{.recipes = "P,Op,1,,,\nS,Op,1,[R](A),,\nT,Op,1,[R](A),,\nQ,Op,1,A,,\n",
              .orders = "P,P,1\nQ,Q,2\n",
              .changeovers = "A,Q,S,5\n",
              .bom = "P,S\nP,T\n"};
    const Rows rows{{"Q", "Q", "Op", 0, 1, {"A"}, {1}},
                    {"P", "S", "Op", 1, 2, {"A"}},
                    {"P", "T", "Op", 1, 2, {"A"}},
                    {"P", "P", "Op", 3, 4},
                    {"Q", "Q", "Op", 3, 4, {"A"}, {2}}};
    EXPECT_EQ(faultsOf(plantOf(shop), rows), "");
    EXPECT_EQ(faultsOf(plantOf(shop), shifted(rows, 2, 1)), "changeover");
    shop.changeovers += "A,T,Q,5\n";
    EXPECT_EQ(faultsOf(plantOf(shop), rows), "changeover");
}

TEST(CheckerOnDowntime, AllowsUsesToTouchItButNotToLieInIt) {
    const Plant plant =
        plantOf({.recipes = "P,One,1,A,NIS,\nP,Two,1,B,,\nQ,Op,0,A,,\n", .downtime = "A,2,4\n"});
    const Rows rows{{"P", "P", "One", 0, 1, {"A"}},
                    {"P", "P", "Two", 2, 3, {"B"}},
                    {"Q", "Q", "Op", 4, 4, {"A"}}};
    EXPECT_EQ(faultsOf(plant, rows), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 2, -2)), "");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 2, -1)), "downtime");
    EXPECT_EQ(faultsOf(plant, shifted(rows, 1, 1)), "downtime");
}

/// Busy, blocked, changeover, down and idle.
std::vector<double> timesOf(const Plant& plant, const Rows& rows, const std::string& resource) {
    const Schedule schedule = scheduleOf(plant, rows);
    const Verdict verdict = check(plant, schedule);
    EXPECT_TRUE(verdict.passed());
    const Usage usage = usagesOf(plant, schedule, verdict)[idOf(plant.resources, resource)];
    return {usage.busy.toDouble(), usage.blocked.toDouble(), usage.changeover.toDouble(),
            usage.down.toDouble(), usage.idle.toDouble()};
}

TEST(Statistics, DividesTheMakespanAmongTheActivities) {
    const Plant plant = plantOf({.recipes = "P,One,1,A,NIS,\nP,Two,3,Pool,,\nQ,Op,2,A,,\n",
                                 .changeovers = "A,*,*,3\n",
                                 .downtime = "A,4,6\nA,20,30\nB,9,15\n"});
    const Rows rows{{"P", "P", "One", 0, 1, {"A"}},
                    {"P", "P", "Two", 3, 6, {"Pool"}},
                    {"Q", "Q", "Op", 8, 10, {"A"}}};
    EXPECT_EQ(timesOf(plant, rows, "A"), (std::vector<double>{3, 2, 2, 2, 1}));
    EXPECT_EQ(timesOf(plant, rows, "B"), (std::vector<double>{0, 0, 0, 1, 9}));
    EXPECT_EQ(timesOf(plant, rows, "Pool"), (std::vector<double>{1.5, 0, 0, 0, 8.5}));

    const Schedule schedule = scheduleOf(plant, rows);
    const Usages usages = usagesOf(plant, schedule, check(plant, schedule));
    using Bar = std::tuple<Activity, double, double, std::optional<std::size_t>>;
    std::vector<Bar> bars;
    for (const Span& span : usages[ResourceId{0}].spans) {
        bars.emplace_back(span.activity, span.start.toDouble(), span.end.toDouble(),
                          span.operation);
    }
    EXPECT_EQ(bars, (std::vector<Bar>{{Activity::Busy, 0, 1, 0},
                                      {Activity::Blocked, 1, 3, 0},
                                      {Activity::Down, 4, 6, std::nullopt},
                                      {Activity::Changeover, 5, 8, 2},
                                      {Activity::Busy, 8, 10, 2}}));
}

TEST(Statistics, CountsOverlappingWorkInAHeldUnitOnce) {
    const Plant plant = plantOf({.recipes = "P,Op,1,[R](A),,\nS,Op,4,[R](A),,\nT,Op,1,[R](A),,\n",
                                 .orders = "P,P,1\n",
                                 .bom = "P,S\nP,T\n"});
    const Rows rows{{"P", "S", "Op", 1, 5, {"A"}},
                    {"P", "T", "Op", 2, 3, {"A"}},
                    {"P", "P", "Op", 7, 8, {"A"}}};
    EXPECT_EQ(timesOf(plant, rows, "A"), (std::vector<double>{5, 2, 0, 0, 1}));
}

TEST(Objectives, WeighEachOrdersLastEndExactly) {
    Plant plant = plantOf({"P,Op,1,A,,\nQ,Op,1,B,,\n", "P,P,2\nQ,Q,1\nNone,Q,0\n"});
    plant.orders[OrderId{0}].weight = 0.1;
    plant.orders[OrderId{0}].due = Time::units(4);
    plant.orders[OrderId{1}].weight = 0.2;
    plant.orders[OrderId{1}].due = Time::units(2);
    const Completions completions =
        completionsOf(plant, scheduleOf(plant, {{"P", "P", "Op", 6, 7, {"A"}, {1}},
                                                {"P", "P", "Op", 0, 1, {"A"}, {2}},
                                                {"Q", "Q", "Op", 0, 1, {"B"}}}));
    EXPECT_EQ(valueOf(Objective::Makespan, plant, completions), 7);
    EXPECT_EQ(valueOf(Objective::Completion, plant, completions), 0.9);
    EXPECT_EQ(valueOf(Objective::Tardiness, plant, completions), 0.3);
}

TEST(Objectives, AreFoundByTheirNames) {
    for (const Objective objective : objectives) {
        EXPECT_EQ(objectiveNamed(nameOf(objective)), objective);
    }
    EXPECT_EQ(objectiveNamed("speed"), std::nullopt);
}

} // namespace
} // namespace batchnet::test
