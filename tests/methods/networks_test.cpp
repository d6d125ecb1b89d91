#include "core/methods/certify_network.hpp"
#include "core/methods/continuation.hpp"
#include "core/methods/difference.hpp"
#include "core/methods/registry.hpp"
#include "core/methods/verification.hpp"
#include "core/modelling/network_net.hpp"
#include "core/net/replay.hpp"
#include "core/plant/network/balance.hpp"
#include "core/plant/overrides.hpp"
#include "core/schedule/network_checker.hpp"
#include "core/schedulers/rules.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <gmock/gmock.h>

#include <cstdlib>

namespace batchnet {
namespace {

using test::caseNetwork;

Result solveNetwork(const Model& model, std::string_view method,
                    Objective objective = Objective::Makespan) {
    return run(
        model, *findMethod(method),
        {.objective = objective, .timeLimit = Seconds(60), .threads = 1, .iterations = 300'000});
}

/// Visits the random networks that brute force can settle, and returns how many have a schedule.
int forEachSolvedNetwork(
    int seeds, Objective objective,
    const std::function<void(const Model&, const test::NetworkOptimum&)>& visit) {
    const char* factor = std::getenv("RANDOM_PLANTS");
    int feasible = 0;
    for (int seed = 1; seed <= seeds * (factor != nullptr ? std::atoi(factor) : 1); ++seed) {
        const std::optional<Network> network = test::randomNetwork(seed);
        if (const auto optimum =
                network ? test::bruteForce(*network, objective, 2000) : std::nullopt) {
            SCOPED_TRACE(std::to_string(seed) + "\n" + test::show(test::randomNetworkTables(seed)));
            visit(Model(*network), *optimum);
            feasible += optimum->schedule ? 1 : 0;
        }
    }
    return feasible;
}

void expectNoFalseClaim(const Result& result, const test::NetworkOptimum& optimum) {
    EXPECT_THAT(result.reason, testing::Not(testing::HasSubstr("fault"))) << result.method;
    if (!optimum.schedule) {
        EXPECT_FALSE(result.found()) << result.method;
        return;
    }
    EXPECT_NE(result.status, Status::Infeasible) << result.method;
    EXPECT_LE(result.lowerBound, optimum.value + 1e-9) << result.method;
    if (result.found()) {
        EXPECT_GE(result.value, optimum.value - 1e-9) << result.method;
    }
}

TEST(Networks, BestProvesTheOptimumOfRandomNetworks) {
    for (const Objective objective : {Objective::Makespan, Objective::Cost}) {
        int proved = 0;
        const int feasible =
            forEachSolvedNetwork(100, objective, [&](const Model& model, const auto& optimum) {
                const Result result = solveNetwork(model, "best", objective);
                expectNoFalseClaim(result, optimum);
                if (optimum.schedule) {
                    proved += result.status == Status::Optimal ? 1 : 0;
                    EXPECT_DOUBLE_EQ(result.value, optimum.value);
                }
            });
        EXPECT_GE(feasible, 40);
        // Nothing limits the batches of a task that is free and has an unlimited feed.
        EXPECT_GE(proved, feasible - feasible / 100);
    }
}

TEST(Networks, RulesScheduleEveryRandomNetworkThatHasASchedule) {
    forEachSolvedNetwork(100, Objective::Makespan, [](const Model& model, const auto& optimum) {
        for (const char* rule : {"spt", "mwkr", "random"}) {
            const Result result = solveNetwork(model, rule);
            expectNoFalseClaim(result, optimum);
            EXPECT_EQ(result.found(), optimum.schedule.has_value()) << rule;
        }
    });
}

TEST(Networks, SearchesOnTheNetAgreeWithBruteForce) {
    forEachSolvedNetwork(100, Objective::Makespan, [](const Model& model, const auto& optimum) {
        if (!optimum.schedule) {
            return;
        }
        for (const char* method : {"dijkstra", "astar"}) {
            const Result result = solveNetwork(model, method);
            EXPECT_EQ(result.status, Status::Optimal) << method;
            EXPECT_EQ(result.value, optimum.value) << method;
        }
    });
}

TEST(Networks, NetAndCheckerAgreeOnSchedulesThatAreNearlyRight) {
    int passed = 0;
    int refused = 0;
    forEachSolvedNetwork(80, Objective::Makespan, [&](const Model& model, const auto& optimum) {
        EXPECT_TRUE(verify(model, Budget()).passed());
        if (!optimum.schedule || optimum.schedule->batches.empty()) {
            return;
        }
        EXPECT_EQ(certify(model, Objective::Makespan, *optimum.schedule).value, optimum.value);
        Random random(passed);
        for (int trial = 0; trial < 20; ++trial) {
            NetworkSchedule changed = *optimum.schedule;
            std::vector<rtn::Batch>& batches = changed.batches;
            const int at = random.between(0, static_cast<int>(batches.size()) - 1);
            if (random.chance(0.2)) {
                batches.push_back(batches[at]);
            }
            const Time shift = Time::units(random.between(-2, 4));
            batches[at].start += shift;
            batches[at].end += shift;
            const bool isValid = check(*model.network(), changed).empty();
            const auto firings = firingsOf(*model.network(), *model.networkNet(), changed);
            EXPECT_EQ(isValid, !replayFailure(*model.net(), firings));
            ++(isValid ? passed : refused);
        }
    });
    EXPECT_GE(std::min(passed, refused), 100);
}

TEST(Networks, BalanceBoundsEveryOptimum) {
    forEachSolvedNetwork(100, Objective::Cost, [](const Model& model, const auto& optimum) {
        const Balance balance = balanceOf(*model.network(), BalanceAim::Cost);
        if (optimum.schedule) {
            EXPECT_TRUE(balance.counts);
            EXPECT_LE(balance.bound, optimum.value);
        }
    });
}

TEST(Networks, ExamplesHaveTheirKnownOptima) {
    const Network small = caseNetwork("three-tasks");
    EXPECT_EQ(solveNetwork(Model(small), "best").value, test::bruteForce(small)->value);

    const Result dortmund = solveNetwork(Model(caseNetwork("dortmund-network")), "best");
    EXPECT_EQ(dortmund.status, Status::Optimal);
    EXPECT_EQ(dortmund.value, 139);
}

TEST(Networks, EveryMethodServesBothObjectives) {
    const Model model(caseNetwork("three-tasks"));
    for (const Method& method : methods()) {
        for (const Objective objective : objectivesOf(model)) {
            if (!misfitOf(method, model)) {
                const Result result =
                    run(model, method, {.objective = objective, .iterations = 500});
                EXPECT_TRUE(result.found()) << method.name << ": " << result.reason;
                EXPECT_LE(result.lowerBound, result.value) << method.name;
            }
        }
    }
}

TEST(Networks, CheapestScheduleUsesTheSlowUnit) {
    const Model model(test::networkOf(test::tablesOf(
        {{"states", "state,stock,demand\nFeed,unlimited,\nProduct,,20"},
         {"tasks", "task,resource,batch_size,duration,cost\nMake,Fast,10,1,2\nMake,Slow,10,4,1"},
         {"arcs", "from,to\nFeed,Make\nMake,Product"},
         {"equipment", "resource,rate\nFast,10\nSlow,0.5"}})));
    EXPECT_EQ(solveNetwork(model, "best").makespan, Time::units(2));
    for (const char* method : {"best", "spt", "astar"}) {
        const Result cheapest = solveNetwork(model, method, Objective::Cost);
        EXPECT_EQ(cheapest.status, Status::Optimal) << method;
        EXPECT_EQ(cheapest.value, 6) << method;
        EXPECT_EQ(cheapest.makespan, Time::units(8)) << method;
    }
}

TEST(Networks, AWaitThatNoOrderKeepsIsProvedInfeasible) {
    const Model model(test::networkOf(test::tablesOf(
        {{"states", "state,stock,demand\nA,1,\nB,,\nC,,\nD,,1"},
         {"tasks", "task,resource,batch_size,duration\nT1,R,1,1\nT2,R,1,5\nT3,R,1,1"},
         {"arcs", "from,to\nA,T1\nT1,B\nB,T2\nT2,C\nC,T3\nT3,D\nT1,P\nP,T3"},
         {"places", "place,max_wait\nP,4"}})));
    for (const char* method : {"best", "spt"}) {
        EXPECT_EQ(solveNetwork(model, method).status, Status::Infeasible) << method;
    }
}

TEST(Networks, RulesScheduleHundredsOfBatchesThroughSmallTanks) {
    Tables tables = test::caseTables("kondili");
    for (Table::Row& row : findTable(tables, "states")->rows) {
        row.cells[1] = row.cells[0].starts_with("Feed") ? "unlimited" : "";
    }
    setOrderQuantity(tables, "Product 1", "2000");
    setOrderQuantity(tables, "Product 2", "3600");
    const Model model(test::networkOf(tables));
    for (const char* rule : {"mwkr", "fifo", "lpt"}) {
        const Result result = solveNetwork(model, rule);
        ASSERT_TRUE(result.found()) << result.reason;
        EXPECT_LE(result.value, 1.2 * result.lowerBound) << rule;
    }
}

TEST(Networks, ALargeDemandIsMadeInCampaigns) {
    const Model model(test::networkOf(test::tablesOf(
        {{"states", "state,stock,capacity,demand\nFeed,2100,,\nMid,,4,\nProduct,,,2100"},
         {"tasks", "task,resource,batch_size,duration\nMake,R1,3,1\nUse,R2,2,1"},
         {"arcs", "from,to\nFeed,Make\nMake,Mid\nMid,Use\nUse,Product\nUse,Rest\nRest,Use"},
         {"places", "place,min_wait,tokens\nRest,1,1"}})));
    const Result result = solveNetwork(model, "spt");
    ASSERT_TRUE(result.found()) << result.reason;
    EXPECT_EQ(scheduleOf(*model.networkNet(), result.firings).batches.size(), 1750);
    EXPECT_EQ(result.value, 2100);
}

TEST(Networks, AnyBeginningOfAScheduleIsKeptAndFinished) {
    const Model model(caseNetwork("three-tasks"));
    const Result whole = solveNetwork(model, "best");
    Trace beginning;
    for (const Firing& firing : whole.firings) {
        beginning.firings.push_back(firing);
        beginning.clock = firing.start;
        const Result result = runAfter(model, beginning, *findMethod("astar"), {});
        ASSERT_TRUE(result.found()) << result.reason;
        EXPECT_EQ(result.value, whole.value);
        EXPECT_THAT(check(*model.network(), scheduleOf(*model.networkNet(), result.firings)),
                    testing::IsEmpty());
        EXPECT_TRUE(std::ranges::any_of(result.firings, [&](const Firing& each) {
            return each.transition == firing.transition && each.start == firing.start;
        }));
    }
}

TEST(Networks, LimitsOnBatchesAreLooserButSoundWhenTheTimeIsUp) {
    const Network network = caseNetwork("kondili");
    const auto tight = enoughBatches(network);
    const auto loose = enoughBatches(network, Budget(Seconds(0)));
    int looser = 0;
    for (const rtn::ModeId mode : tight.ids()) {
        ASSERT_TRUE(tight[mode]);
        EXPECT_GE(loose[mode].value_or(*tight[mode]), *tight[mode]);
        looser += loose[mode] != tight[mode] ? 1 : 0;
    }
    EXPECT_GT(looser, 0);
}

TEST(Networks, TwoRulesDifferAtAChoiceBetweenTasks) {
    const Model model(test::networkOf(
        test::tablesOf({{"states", "state,demand\nA,1\nB,1"},
                        {"tasks", "task,resource,batch_size,duration\nLong,R,1,5\nShort,R,1,2"},
                        {"arcs", "from,to\nLong,A\nShort,B"}})));
    const auto named = [](std::string_view name) {
        return SeededRule{*std::ranges::find(rules(), name, &Rule::name)};
    };
    const auto difference = firstDifference(model, named("spt"), named("lpt"), Budget());
    ASSERT_TRUE(difference);
    EXPECT_EQ(difference->views[0].chosen().name, "Short");
    EXPECT_EQ(difference->views[1].chosen().name, "Long");
    EXPECT_EQ(difference->views[1].candidates.size(), 2);
}

} // namespace
} // namespace batchnet
