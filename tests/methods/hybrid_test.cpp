// The methods and the token game of lines and hybrid nets.
#include "core/continuous/hybrid/game.hpp"
#include "core/io/input.hpp"
#include "core/methods/hybrid_chart.hpp"
#include "core/methods/registry.hpp"
#include "core/modelling/line_net.hpp"
#include "tests/support/hybrid_nets.hpp"
#include "tests/support/paths.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace batchnet {
namespace {

using test::lineOf;
using test::lineTables;
using testing::AllOf;
using testing::HasSubstr;

constexpr const char* twoPans = "P1,8,3,5,,T\nP2,10,4,6,,T\n";

Model exampleLine(const char* name) {
    Problems warnings;
    Model model = modelOf(readSource(test::sourceDir() / "plants" / name), {}, warnings);
    EXPECT_EQ(warnings, Problems());
    return model;
}

Result planned(const Model& model, const char* method, std::uint64_t iterations = 20'000) {
    return run(
        model, *findMethod(method),
        {.objective = Objective::Throughput, .timeLimit = Seconds(600), .iterations = iterations});
}

/// The token game is a third reading of the firing rule, after the searches' and the checker's.
void expectPlayable(const Model& model, const Result& result) {
    HybridGame game(*model.net());
    game.load(*result.hybrid);
    for (const RegionalState& state : result.hybrid->regionalStates) {
        game.setClock(Time::fromTicks((state.start + state.end).ticks() / 2));
        if ((state.end - state.start).ticks() > 100) {
            ASSERT_EQ(game.alarms(), std::vector<std::string>()) << state.start.toString();
        }
    }
    game.setClock(result.hybrid->horizon);
    EXPECT_EQ(game.clock(), result.hybrid->horizon);
    EXPECT_NEAR(game.throughput(), result.value, 1e-5 * (1 + result.value));
}

struct Tally {
    int plans = 0;
    int proofs = 0;
    int refusals = 0;
};

/// Whole plans are some of all plans, so none may beat a bound or a proof.
Result expectNoWholePlanIsBetter(const Model& model, Tally& tally) {
    const std::optional<int> whole = test::bestWholeThroughput(*model.net());
    const Result greedy = planned(model, "regions");
    Result best = planned(model, "best", 4000);
    EXPECT_THAT(greedy.reason + best.reason, testing::Not(HasSubstr("fault in batchnet")));
    if (whole) {
        EXPECT_TRUE(best.found()) << best.reason;
        EXPECT_NE(greedy.status, Status::Infeasible);
        EXPECT_GE(best.upperBound.value_or(-1), *whole - 1e-6);
        EXPECT_GE(best.value, *whole - 1e-6);
    }
    if (greedy.found()) {
        EXPECT_GE(best.value, greedy.value - 1e-6);
        EXPECT_LE(best.value, greedy.upperBound.value_or(-1) + 1e-6);
        expectPlayable(model, greedy);
    }
    if (best.found()) {
        expectPlayable(model, best);
    }
    tally.plans += best.found() ? 1 : 0;
    tally.proofs += best.status == Status::Optimal ? 1 : 0;
    tally.refusals += best.status == Status::Infeasible ? 1 : 0;
    return best;
}

int timesAsMany() {
    const char* factor = std::getenv("RANDOM_PLANTS");
    return factor != nullptr ? std::stoi(factor) : 1;
}

TEST(Hybrid, TheSugarMillsDeliverTheirGreatestThroughput) {
    for (const auto& [name, throughput] :
         {std::pair{"sugar-mill-1.plant", 114.0}, {"sugar-mill-2.plant", 188.0}}) {
        const Model model = exampleLine(name);
        const Result best = planned(model, "best");
        const Result greedy = planned(model, "regions");
        EXPECT_EQ(best.status, Status::Optimal);
        EXPECT_EQ(best.value, throughput);
        EXPECT_EQ(best.upperBound, throughput);
        ASSERT_TRUE(greedy.found());
        EXPECT_LT(rateChangesOf(*best.hybrid).count, rateChangesOf(*greedy.hybrid).count);
        expectPlayable(model, best);
    }
}

TEST(Hybrid, BestBeatsRegionsOnTheTwoTanks) {
    const Model model = exampleLine("two-tank-line.plant");
    EXPECT_GT(planned(model, "best", 2000).value, planned(model, "regions").value);
}

TEST(Hybrid, BestMatchesBruteForceOnMills) {
    Tally tally;
    for (int seed = 1; seed <= 20 * timesAsMany(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Model model(lineOf(test::randomMill(random)));
        const Result best = expectNoWholePlanIsBetter(model, tally);
        const std::optional<int> whole = test::bestWholeThroughput(*model.net());
        EXPECT_EQ(best.status, whole ? Status::Optimal : Status::Infeasible);
        EXPECT_EQ(best.value, whole.value_or(0));
    }
    EXPECT_GE(tally.proofs, 10);
    EXPECT_GE(tally.refusals, 2);
}

TEST(Hybrid, NoWholePlanBeatsBestOnLines) {
    Tally tally;
    for (int seed = 1; seed <= 40 * timesAsMany(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        expectNoWholePlanIsBetter(Model(lineOf(test::randomLine(random))), tally);
    }
    EXPECT_GE(tally.proofs, 20);
    EXPECT_GE(tally.refusals, 2);
}

TEST(Hybrid, NoWholePlanBeatsBestOnDrawnNets) {
    Tally tally;
    for (int seed = 1; seed <= 40 * timesAsMany(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        expectNoWholePlanIsBetter(Model(test::randomHybridNet(random)), tally);
    }
    EXPECT_GE(tally.proofs, 15);
    EXPECT_GE(tally.refusals, 2);
}

// A rate of 4 would empty the tank at 3, and the batch of 4 would then last only until 5.
TEST(Hybrid, RegionsKeepsBackWhatALaterGapNeeds) {
    const Model model(lineOf(lineTables("P,4,3,3,,T\n", "T,0,20,12\n", "Out,T,,2,10\n", "11\n")));
    const Result result = planned(model, "regions");
    ASSERT_TRUE(result.found()) << result.reason;
    EXPECT_EQ(result.value, 22 + 2);
    EXPECT_NEAR(result.hybrid->flows.front().rate, 8.0 / 3, 1e-9);
}

TEST(Hybrid, RegionsDelaysAStartWhoseBatchWouldOverflow) {
    const Model model(lineOf(lineTables("A,10,2,2,S,T\nB,10,2,2,S,T\nC,10,2,2,S,T\n",
                                        "S,0,500,500\nT,0,12,4\n", "Out,T,,1,2\n", "60\n")));
    const Result result = planned(model, "regions");
    EXPECT_EQ(result.status, Status::Optimal) << result.reason;
    EXPECT_EQ(result.value, 120);
}

// The pans make 20.5 in each unit of time, so the outflow can run at nearly 20 throughout.
TEST(Hybrid, AQuickPanMayStartAfterASlowOneAndEndBeforeIt) {
    std::string pans;
    for (int pan = 0; pan < 8; ++pan) {
        pans += fmt::format("P{},{},{},{},S,T\n", pan, 8 + pan % 4, 3 + pan % 3, 4 + pan % 3);
    }
    const Model model(
        lineOf(lineTables(pans, "S,0,30,30\nT,2,20,20\n", "In,,S,10,20\nOut,T,,5,20\n", "300")));
    EXPECT_GT(planned(model, "regions").value, 0.97 * 20 * 300);
}

TEST(Hybrid, BestKeepsOneRateWhereOneWillDo) {
    const Model model(lineOf(lineTables("P,10,4,6,,T\n", "T,0,40,20\n", "Out,T,,0,9\n", "22\n")));
    const Result best = planned(model, "best");
    EXPECT_EQ(best.value, 70);
    EXPECT_EQ(rateChangesOf(*best.hybrid).count, 1U) << "the last batch needs a rate of 5";
    const Model roomy(lineOf(lineTables("P,10,4,6,,T\n", "T,0,40,20\n", "Out,T,,0,9\n", "23.5\n")));
    EXPECT_EQ(rateChangesOf(*planned(roomy, "best").hybrid).count, 0U);
}

TEST(Hybrid, AUnitInSeriesMakesNoBatchThatNothingTakes) {
    const Model model(lineOf(lineTables("A,5,1,2,,B\nB,5,4,5,,\n", "", "", "21\n")));
    const Result best = planned(model, "best");
    EXPECT_EQ(best.value, 25);
    EXPECT_EQ(hybridChartOf(model, *best.hybrid).batches.size(), 10U);
}

TEST(Hybrid, ALongPlanStaysWithinItsLimitsInAnyUnit) {
    for (const auto& [units, stage, horizon] :
         {std::tuple{twoPans, "Out,T,,2.5,5\n", "2000"},
          {"P1,8,10800,18000,,T\nP2,10,14400,21600,,T\n", "Out,T,,0.000694,0.001389\n", "3600000"},
          {"P1,8,0.003,0.005,,T\nP2,10,0.004,0.006,,T\n", "Out,T,,2500,5000\n", "1"}}) {
        const Model model(lineOf(lineTables(units, "T,2,15,10\n", stage, horizon)));
        const Result result = planned(model, "regions");
        ASSERT_TRUE(result.found()) << result.reason;
        EXPECT_GT(result.value, 0.94 * result.upperBound.value_or(1e9));
    }
}

TEST(Hybrid, AMillThatCannotWorkSaysWhyAndWhen) {
    const auto reasonOf = [](const char* units, const char* tank, const char* stage) {
        const Result result = planned(Model(lineOf(lineTables(units, tank, stage, "100"))), "best");
        EXPECT_EQ(result.status, Status::Infeasible);
        return result.reason;
    };
    EXPECT_THAT(
        reasonOf("P,20,3,5,,T\n", "T,2,15,10\n", "Out,T,,2.5,5\n"),
        AllOf(HasSubstr("\"T\" runs dry by 3.2 "), HasSubstr("batch of 20 is larger than the 13")));
    EXPECT_THAT(
        reasonOf(twoPans, "T,2,35,35\n", "Out,T,,6,8\n"),
        AllOf(HasSubstr("runs dry by 23.167 "), HasSubstr("is 6"), HasSubstr("at most 5.1667")));
    EXPECT_THAT(reasonOf(twoPans, "T,2,15,5\n", "Out,T,,2.5,5\n"), HasSubstr("runs dry by 1.2 "));
    EXPECT_THAT(reasonOf("P,8,4,5,T,\n", "T,0,30,10\n", "In,,T,3,8\n"),
                AllOf(HasSubstr("\"T\" overflows by "), HasSubstr("sustains at most 2.")));
}

TEST(Hybrid, ABatchLargerThanItsTankIsNamedThoughOtherPansCope) {
    const Model model(
        lineOf(lineTables("A,8,3,5,,T\nB,20,4,6,,T\n", "T,2,15,10\n", "Out,T,,1,5\n", "25")));
    const Result result = planned(model, "best");
    EXPECT_EQ(result.value, 8 + 7 * 8 + 5);
    EXPECT_THAT(result.warnings,
                testing::ElementsAre(AllOf(HasSubstr("\"B\" can never run: its batch of 20"),
                                           HasSubstr("Make the batch smaller"))));
}

// "S" goes from 12 to 1 and to 9, where 11 cannot leave and 8 cannot enter. With room for 18 it
// never sticks. So "T" has 20 + 11 to give, which lasts until 62 at the least rate.
TEST(Hybrid, ATankBetweenBatchUnitsThatMustJamIsNamed) {
    const auto resultOf = [](const char* tanks, const char* horizon) {
        return planned(Model(lineOf(lineTables("A,8,5,6,,S\nB,11,5,8,S,T\nC,11,4,5,S,T\n", tanks,
                                               "Out,T,,0.5,2\n", horizon))),
                       "regions");
    };
    const Result jammed = resultOf("S,0,15,12\nT,0,40,20\n", "500");
    EXPECT_EQ(jammed.status, Status::Infeasible);
    EXPECT_THAT(jammed.reason, AllOf(HasSubstr("\"T\" runs dry by 62 "), HasSubstr("\"S\" jams"),
                                     HasSubstr("at 9 above")));
    const Result brief = resultOf("S,0,15,12\nT,0,40,20\n", "60");
    EXPECT_EQ(brief.upperBound, 31);
    EXPECT_THAT(brief.warnings, testing::ElementsAre(HasSubstr("\"S\" jams")));
    const Result roomy = resultOf("S,0,18,12\nT,0,40,20\n", "500");
    EXPECT_TRUE(roomy.found()) << roomy.reason;
    EXPECT_THAT(roomy.warnings, testing::IsEmpty());
}

TEST(Hybrid, ALongPlansThroughputHasNoNoise) {
    const Model model(lineOf(lineTables("P,10,3,5,,T\n", "T,0,20,10\n", "Out,T,,0,9\n", "3000")));
    const HybridPlan plan = hybridPlanOf(
        *model.net(), Time::units(3000), {},
        {{model.lineNet()->stages[FlowStageId{0}], Time(), Time::units(3000), 3.333333333}});
    EXPECT_EQ(plan.throughput, 10'000);
}

TEST(Hybrid, APlanNeedsAHorizonAndAMethodForFlows) {
    Random random(1);
    Net net = test::randomHybridNet(random);
    EXPECT_THROW(planned(Model(net), "astar"), InputError);
    net.horizon.reset();
    EXPECT_THROW(planned(Model(net), "best"), InputError);
}

TEST(Hybrid, ANetThatDeliversWithoutLimitEndsWithoutAProof) {
    Net net{.horizon = Time::units(5)};
    const PlaceId out = net.places.add({.name = "out", .level = 0});
    net.arcs.push_back({out, net.transitions.add({.name = "source"}), ArcKind::Output});
    const Result result = planned(Model(net), "regions");
    EXPECT_NE(result.status, Status::Optimal);
    EXPECT_EQ(result.upperBound, std::nullopt);
}

TEST(HybridGame, LevelsFlowAndBatchesWaitForRoom) {
    const Model model = exampleLine("sugar-mill-1.plant");
    const LineNet& nodes = *model.lineNet();
    const LineNet::UnitNodes pan = nodes.units[BatchUnitId{1}];
    const TankPlaces tank = nodes.tanks[TankId{0}];
    HybridGame game(*model.net());
    EXPECT_EQ(game.state().levels[tank.space], 5);
    EXPECT_FALSE(game.canFire(pan.finish));
    game.fire(pan.start);
    EXPECT_EQ(game.deadline(), Time::units(6));
    game.setRate(nodes.stages[FlowStageId{0}], 4);
    game.waitUntil(Time::units(1));
    EXPECT_DOUBLE_EQ(game.state().levels[tank.level], 4);
    game.waitUntil(Time::units(3));
    EXPECT_THAT(game.alarms(), testing::ElementsAre(HasSubstr("below its least rate")));
    game.fire(pan.finish);
    EXPECT_EQ(game.clock(), Time::units(4));
    EXPECT_DOUBLE_EQ(game.state().levels[tank.level] + game.state().levels[tank.space], 13);
    EXPECT_EQ(game.past().throughput, 8);

    const HybridChart chart = hybridChartOf(model, game.past());
    EXPECT_EQ(levelAt(chart.levels[0], Time::units(1)), 6);
    EXPECT_EQ(levelAt(chart.levels[0], Time::units(4)), 12);
    EXPECT_EQ(rateAt(chart.rates[0], Time::units(3)), 0);
    game.seek(0);
    EXPECT_EQ(game.state().levels[tank.level], 8);
}

} // namespace
} // namespace batchnet
