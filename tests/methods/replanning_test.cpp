#include "core/base/random.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/schedule_check.hpp"
#include "core/methods/replanning.hpp"
#include "core/net/replay.hpp"
#include "core/schedule/checker.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <gmock/gmock.h>

#include <cstdlib>

namespace batchnet {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr Time at(int units) {
    return Time::units(units);
}

RunOptions counted(std::uint64_t steps = 3000, Objective objective = Objective::Makespan) {
    return {.objective = objective, .timeLimit = Seconds(600), .iterations = steps};
}

std::uint64_t plantCount(std::uint64_t usual) {
    const char* factor = std::getenv("RANDOM_PLANTS");
    return usual * (factor != nullptr ? std::stoul(factor) : 1);
}

/// Each batch is mixed for 2 and then heated for 3, on either of two heaters.
Model kitchen(std::string_view orders, std::string_view downtime = "", std::string_view wait = "") {
    const std::string recipes = "item,operation,duration,resources,max_wait\nP,Mix,2,M," +
                                std::string(wait) + "\nP,Heat,3,H1/H2,\n";
    return Model(test::plantOf(
        test::tablesOf({{"resources", "resource\nM\nH1\nH2\n"},
                        {"recipes", recipes},
                        {"orders", "order,item,quantity,due\n" + std::string(orders)},
                        {"downtime", "resource,start,end\n" + std::string(downtime)}})));
}

/// Batch 1 is mixed at 0 and heated at 2 on H1, batch 2 at 2 and 4 on H2, and batch 3 at 4 and 6 on
/// H1.
Baseline threeBatches(std::optional<Time> now = {}) {
    Baseline baseline{.now = now};
    for (int batch = 0; batch < 3; ++batch) {
        for (int step = 0; step < 2; ++step) {
            const int start = 2 * (batch + step);
            baseline.schedule.operations.push_back(
                {.step = StepId{step},
                 .batches = {batch + 1},
                 .start = at(start),
                 .end = at(start + 2 + step),
                 .resources = {{ResourceId{step == 0 ? 0 : 1 + batch % 2}}}});
        }
    }
    return baseline;
}

Result byBest(const Model& model, Baseline baseline, Objective objective = Objective::Makespan) {
    return replan(model, std::move(baseline), methods().front(), counted(3000, objective));
}

bool has(const Schedule& schedule, const ScheduledOperation& operation) {
    return std::ranges::count(schedule.operations, operation) == 1;
}

bool keeps(const Baseline& baseline, const Schedule& schedule) {
    const auto isOld = [&](const ScheduledOperation& operation) {
        return has(baseline.schedule, operation);
    };
    return std::ranges::all_of(baseline.schedule.operations,
                               [&](const ScheduledOperation& old) {
                                   return !baseline.isFixed(old) || has(schedule, old);
                               }) &&
           std::ranges::all_of(schedule.operations, [&](const ScheduledOperation& operation) {
               return !baseline.hasStarted(operation) || isOld(operation);
           });
}

void expectSound(const Model& model, const Baseline& baseline, const Result& result) {
    ASSERT_TRUE(result.found()) << result.reason;
    EXPECT_TRUE(check(*model.plant(), result.checked->schedule).passed());
    EXPECT_TRUE(keeps(baseline, result.checked->schedule));
    if (model.net() != nullptr) {
        EXPECT_EQ(replayFailure(*model.net(), result.firings), std::nullopt);
    }
}

TEST(Replanning, AScheduleThatCannotBeBetteredStaysAsItIs) {
    const Model model = kitchen("A,P,3,\n");
    const Result result = byBest(model, threeBatches(at(3)));
    expectSound(model, threeBatches(), result);
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_THAT(result.checked->schedule.operations,
                testing::UnorderedElementsAreArray(threeBatches().schedule.operations));
    EXPECT_TRUE(result.revision->moved.empty());
}

TEST(Replanning, ABreakdownSendsWorkToTheOtherUnit) {
    const Model model = kitchen("A,P,3,\n", "H1,5,50\n");
    const Baseline baseline = threeBatches(Time::parse("4.5"));
    const Result result = byBest(model, baseline);
    expectSound(model, baseline, result);
    EXPECT_EQ(result.makespan, at(10));
    EXPECT_EQ(result.status, Status::Optimal);
    ASSERT_EQ(result.revision->moved.size(), 1);
    EXPECT_EQ(result.revision->moved.front().was, baseline.schedule.operations[5]);
    EXPECT_EQ(result.revision->before.at(Objective::Makespan), 9);
}

TEST(Replanning, ARushOrderStartsNoEarlierThanNow) {
    const Model model = kitchen("A,P,3,\nRush,P,1,0\n");
    const Result result = byBest(model, threeBatches(at(3)), Objective::Tardiness);
    expectSound(model, threeBatches(at(3)), result);
    EXPECT_EQ(result.value, 9);
    EXPECT_EQ(result.revision->added.size(), 2);
}

TEST(Replanning, ASmallerOrderKeepsTheBatchesThatHaveStarted) {
    Baseline baseline = threeBatches(at(1));
    for (ScheduledOperation& operation : baseline.schedule.operations) {
        operation.batches = {4 - operation.batches.front()};
    }
    const Result result = byBest(kitchen("A,P,1,\n"), baseline);
    EXPECT_EQ(result.makespan, at(5));
    EXPECT_EQ(result.revision->dropped.size(), 4);
}

TEST(Replanning, CancelledWorkMustBeOver) {
    const std::string old =
        scheduleJson(kitchen("A,P,3,\n"), repair(kitchen("A,P,3,\n"), threeBatches(), counted()));
    const Model model = kitchen("B,P,1,\n");
    Baseline baseline = readBaseline(*model.plant(), old, "old.json");
    baseline.now = at(8);
    EXPECT_THAT(byBest(model, baseline).reason,
                HasSubstr("no longer has: Heat of P (order A, batch 3)."));
    baseline.now = at(9);
    const Result result = byBest(model, baseline);
    EXPECT_EQ(result.makespan, at(14));
    EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("Mix of P (order A, batch 1)")));
}

TEST(Replanning, StartedWorkThatContradictsThePlantIsNamed) {
    const Result down = byBest(kitchen("A,P,3,\n", "H2,5,50\n"), threeBatches(at(5)));
    EXPECT_EQ(down.status, Status::Infeasible);
    EXPECT_THAT(down.reason, HasSubstr("Heat of P (order A, batch 2)"));

    const Result stuck = byBest(kitchen("A,P,3,\n", "H2,3,50\n", "0"), threeBatches(at(3)));
    EXPECT_EQ(stuck.status, Status::Infeasible);
    EXPECT_THAT(stuck.reason, HasSubstr("Mix of P (order A, batch 2) has started"));
    EXPECT_THAT(stuck.reason, HasSubstr("a batch cannot wait before Heat of P"));
    EXPECT_THAT(stuck.reason, HasSubstr("H2 is down from 3 to 50."));
    EXPECT_THAT(stuck.reason, Not(HasSubstr("M has a capacity")));
}

TEST(Replanning, ABatchThatCannotLeaveABrokenUnitIsSaidToStayThere) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nM\nH1\nH2\n"},
         {"recipes", "item,operation,duration,resources,storage\nP,Mix,2,M,NIS\nP,Heat,3,H1/H2,\n"},
         {"orders", "order,item,quantity\nA,P,1\n"},
         {"downtime", "resource,start,end\nM,2,9\nH1,0,5\nH2,0,5\n"}})));
    Baseline baseline = threeBatches(at(1));
    baseline.schedule.operations.resize(2);
    EXPECT_THAT(byBest(model, baseline).reason,
                HasSubstr("0 to 2 on M. Its batch stays in M until Heat of P starts."));
}

TEST(Replanning, ANowThatIsTooFineIsRoundedUpToASecond) {
    const Model model = kitchen("A,P,3,\n", "H1,5,50000\n");
    const Baseline baseline = threeBatches(Time::parse("3.9999999"));
    const Result result = byBest(model, baseline);
    expectSound(model, baseline, result);
    EXPECT_EQ(result.revision->now, at(4));
    EXPECT_EQ(result.makespan, at(10));
    EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("to 4, since it is too fine")));
}

TEST(Replanning, ActualTimesReplaceTheRecipesAndAreSaved) {
    const Model model = kitchen("A,P,3,\n");
    Baseline baseline = threeBatches(at(1));
    baseline.schedule.operations[0].end = at(1);
    EXPECT_THAT(byBest(model, baseline).reason, HasSubstr("lasts 1, from 0 to 1, but takes 2"));
    baseline.schedule.operations[0].actual = true;
    baseline.schedule.operations[1].pinned = true;
    const Result result = byBest(model, baseline);
    EXPECT_EQ(result.makespan, at(8));
    EXPECT_TRUE(keeps(baseline, result.checked->schedule));
    const CheckReport saved =
        checkSchedule(*model.plant(), scheduleJson(model, result), "new.json");
    EXPECT_TRUE(saved.passed());
    EXPECT_EQ(saved.schedule, result.checked->schedule);
}

TEST(Moving, OnlyWhatIsInTheWayGivesWay) {
    const Model model = kitchen("A,P,3,\n");
    const Result result =
        moveOperation(model, threeBatches(), {1, at(4), {{ResourceId{1}}}}, counted());
    expectSound(model, {}, result);
    ASSERT_EQ(result.revision->moved.size(), 2);
    EXPECT_EQ(result.makespan, at(10));
}

TEST(Moving, AnImpossibleMoveIsRefusedWithItsConstraint) {
    const Model model = kitchen("A,P,3,\n", "H2,20,30\n");
    const Demands second{{ResourceId{2}}};
    Baseline baseline = threeBatches(at(1));
    const auto reason = [&](const Move& move) {
        return moveOperation(model, baseline, move, counted()).reason;
    };
    EXPECT_THAT(reason({0, at(5), {{ResourceId{0}}}}), HasSubstr("has started, at 0"));
    EXPECT_THAT(reason({3, at(19), second}), HasSubstr("down"));
    EXPECT_THAT(reason({3, at(2), second}), HasSubstr("cannot start before 1, which is now"));
    EXPECT_THAT(reason({3, at(9), {{ResourceId{0}}}}), HasSubstr("does not let"));
    setPinned(baseline.schedule, 2, PinScope::Batch, true);
    EXPECT_THAT(reason({5, at(6), second}), HasSubstr("Heat of P (order A, batch 2)"));

    const std::vector<Room> rooms = roomsFor(model, baseline, 5);
    ASSERT_EQ(rooms.size(), 2);
    ASSERT_EQ(rooms[1].starts.size(), 2);
    EXPECT_EQ(rooms[1].starts[0].first, at(7));
    EXPECT_EQ(rooms[1].starts[0].last, at(17));
    EXPECT_EQ(rooms[1].starts[1].last, Time::never());
}

TEST(Conflicts, AnInfeasiblePlantGetsTheFewConstraintsThatClash) {
    const Model model(
        test::plantOf(test::tablesOf({{"resources", "resource\nR\nOther\n"},
                                      {"recipes", "item,operation,duration,resources,max_wait\nA,"
                                                  "Make,2,R,1\nB,Make,2,R,1\nP,Join,1,Other,\n"},
                                      {"bom", "item,sub_item\nP,A\nP,B\n"},
                                      {"downtime", "resource,start,end\nOther,3,4\n"},
                                      {"orders", "order,item,quantity\nO,P,1\n"}})));
    EXPECT_THAT(conflictIn(model, {}),
                testing::UnorderedElementsAre(
                    "R has a capacity of 1.",
                    "After Make of A, a batch may wait at most 1 before Join of P.",
                    "After Make of B, a batch may wait at most 1 before Join of P."));
    EXPECT_THAT(conflictIn(kitchen("A,P,3,\n"), {}), testing::IsEmpty());
}

/// Returns whether it was allowed.
bool tryRandomMove(const Model& model, Baseline& baseline, Random& random) {
    const std::size_t operation = random.next() % baseline.schedule.operations.size();
    const std::vector<Room> rooms = roomsFor(model, baseline, operation);
    if (rooms.empty()) {
        EXPECT_TRUE(baseline.hasStarted(baseline.schedule.operations[operation]));
        return false;
    }
    const Room& room = rooms[random.next() % rooms.size()];
    Baseline wanted = baseline;
    ScheduledOperation& moved = wanted.schedule.operations[operation];
    moved.start += at(random.between(-10, 20));
    moved.end = moved.start + room.duration;
    moved.resources = room.resources;
    const Result result =
        moveOperation(model, baseline, {operation, moved.start, room.resources}, counted());
    if (!result.found()) {
        EXPECT_THAT(result.reason, Not(HasSubstr("fault in")));
        return false;
    }
    expectSound(model, wanted, result);
    EXPECT_TRUE(has(result.checked->schedule, moved));
    EXPECT_TRUE(std::ranges::any_of(room.starts, [&](Room::Stretch starts) {
        return starts.first <= moved.start && moved.start <= starts.last;
    }));
    baseline.schedule = result.checked->schedule;
    return true;
}

TEST(ReplanningProperty, RandomMovesPinsAndReplansKeepWhatIsFixed) {
    int moves = 0;
    for (std::uint64_t seed = 1; seed <= plantCount(30); ++seed) {
        SCOPED_TRACE(seed);
        const std::optional<Plant> plant =
            test::randomPlant(seed, {.depth = 1, .states = seed % 4 == 0});
        const std::optional<Model> model = plant ? std::optional(Model(*plant)) : std::nullopt;
        const Result first = model ? run(*model, *findMethod("spt"), {}) : Result();
        if (!first.found() || first.checked->schedule.operations.empty()) {
            continue;
        }
        Random random(seed);
        Baseline baseline{first.checked->schedule};
        EXPECT_TRUE(repair(*model, baseline, counted()).revision->moved.empty());
        for (int step = 0; step < 3; ++step) {
            moves += tryRandomMove(*model, baseline, random) ? 1 : 0;
            setPinned(baseline.schedule, random.next() % baseline.schedule.operations.size(),
                      random.chance(0.7) ? PinScope::Operation : PinScope::Batch, true);
            baseline.now = baseline.now.value_or(Time()) + at(random.between(0, 8));
            const Result result =
                replan(*model, baseline, methods().front(), counted(1500, objectives[seed % 3]));
            ASSERT_NO_FATAL_FAILURE(expectSound(*model, baseline, result));
            EXPECT_LE(result.value, result.revision->before.at(result.objective));
            baseline.schedule = result.checked->schedule;
        }
    }
    EXPECT_GT(moves, 10);
}

TEST(ReplanningProperty, AnOptimalReplanIsTheBestOfAllThatKeepWhatIsFixed) {
    int compared = 0;
    for (std::uint64_t seed = 1; seed <= plantCount(120); ++seed) {
        SCOPED_TRACE(seed);
        const std::optional<Plant> plant = test::randomPlant(seed, test::tiny);
        const auto all = plant ? test::allSchedules(*plant, 7, 20'000) : std::nullopt;
        if (!all || all->empty() || all->front().operations.empty()) {
            continue;
        }
        Random random(seed);
        Baseline baseline{(*all)[random.next() % all->size()], at(random.between(0, 3))};
        const std::size_t pin = random.next() % baseline.schedule.operations.size();
        const ScheduledOperation pinned = baseline.schedule.operations[pin];
        Time least = Time::never();
        for (const Schedule& schedule : *all) {
            if (keeps(baseline, schedule) && has(schedule, pinned)) {
                least = std::min(least, std::ranges::max(completionsOf(*plant, schedule)));
            }
        }
        setPinned(baseline.schedule, pin, PinScope::Operation, true);
        const Model model(*plant);
        const Result result = byBest(model, baseline);
        EXPECT_NE(result.status, Status::Infeasible) << result.reason;
        if (result.status == Status::Optimal) {
            expectSound(model, baseline, result);
            EXPECT_EQ(result.makespan, least);
            ++compared;
        }
    }
    EXPECT_GT(compared, 25);
}

} // namespace
} // namespace batchnet
