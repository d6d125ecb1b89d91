#include "core/base/problem.hpp"
#include "core/methods/registry.hpp"
#include "core/schedulers/rules.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/nets.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using test::plantOf;
using test::tablesOf;
using testing::HasSubstr;

/// The limit is far above what any test needs, so that no outcome depends on the machine.
Result solve(const Model& model, std::string_view method, RunOptions options = {}) {
    options.timeLimit = Seconds(600);
    options.iterations = 100;
    return run(model, *findMethod(method), options);
}

/// The orders in the sequence in which they get the unit `M`, which is busy until 20.
std::string sequenceBy(std::string_view rule, std::uint64_t seed = 1) {
    const Model model(plantOf(tablesOf(
        {{"resources", "resource\nM"},
         {"recipes", "item,operation,duration,resources\n"
                     "Z,Op,20,M\nA,Op,3,M\nB,Op,1,M\nB,Rest,30,\nC,Op,6,M\nD,Op,4,M\nD,Rest,8,"},
         {"orders", "order,item,quantity,release,due,weight\n"
                    "z,Z,1,0,,1\na,A,1,3,50,1\nb,B,1,4,70,1\nc,C,1,1,42,12\nd,D,1,2,44,2"},
         {"changeovers", "resource,from,to,duration\n"
                         "M,Z,A,0.1\nM,Z,B,0.1\nM,Z,C,0.1\nM,D,B,0.1\nM,D,C,0.1\nM,A,C,0.1"}})));
    const Result result = solve(model, rule, {.seed = seed});
    std::string sequence;
    for (const ScheduledOperation& operation : result.checked.value().schedule.operations) {
        sequence += operation.resources.empty() ? "" : model.plant()->orders[operation.order].name;
    }
    return sequence;
}

TEST(Rules, EachChoosesByItsOwnMeasure) {
    EXPECT_EQ(sequenceBy("fifo"), "zcdab");
    EXPECT_EQ(sequenceBy("spt"), "zbadc");
    EXPECT_EQ(sequenceBy("lpt"), "zcdab");
    EXPECT_EQ(sequenceBy("mwkr"), "zbdca");
    EXPECT_EQ(sequenceBy("edd"), "zcdab");
    EXPECT_EQ(sequenceBy("slack"), "zdcba");
    EXPECT_EQ(sequenceBy("cr"), "zbdca");
    EXPECT_EQ(sequenceBy("wspt"), "zcbda");
    EXPECT_EQ(sequenceBy("atcs"), "zdcba");
    EXPECT_EQ(sequenceBy("least-changeover"), "zdabc");
}

TEST(Rules, RandomFollowsItsSeed) {
    std::set<std::string> sequences;
    for (std::uint64_t seed = 1; seed < 10; ++seed) {
        EXPECT_EQ(sequenceBy("random", seed), sequenceBy("random", seed));
        sequences.insert(sequenceBy("random", seed));
    }
    EXPECT_GT(sequences.size(), 3);
}

TEST(Rules, AllScheduleEveryCaseAndTheBestStaysNearTheBestKnown) {
    struct Case {
        const char* name;
        double bestKnown;
        double limit;
        bool isOptimum = true;
    };
    for (const auto& [name, bestKnown, limit, isOptimum] :
         {Case{"dortmund", 311, 331}, Case{"dortmund-as-printed", 311, 331},
          Case{"dortmund-zero-wait", 139, 1.4 * 139}, Case{"flow-shop-5", 42, 1.4 * 42},
          Case{"flow-shop-4-uis", 34, 1.4 * 34}, Case{"flow-shop-4-nis", 34.8, 1.4 * 34.8},
          Case{"flow-shop-4-zw", 36, 1.4 * 36}, Case{"chemical", 370, 1.4 * 370},
          Case{"swap-trap", 12, 12}, Case{"idle-pays", 12, 21}, Case{"assembly", 97, 1.4 * 97},
          Case{"dairy", 38.5, 1.4 * 38.5}, Case{"week-multiproduct", 945, 1.4 * 945, false},
          Case{"week-multipurpose", 714, 1.4 * 714, false},
          Case{"week-formula", 740, 1.4 * 740, false}}) {
        const Model model(test::casePlant(name));
        double best = std::numeric_limits<double>::infinity();
        for (const Rule& rule : rules()) {
            const Result result = solve(model, rule.name);
            ASSERT_TRUE(result.found()) << name << " " << rule.name << ": " << result.reason;
            EXPECT_LE(result.lowerBound, bestKnown) << name;
            EXPECT_GE(result.value, isOptimum ? bestKnown : result.lowerBound) << name;
            best = std::min(best, result.value);
        }
        EXPECT_LE(best, limit) << name;
        EXPECT_LE(solve(model, "best").value, best) << name;
    }
}

TEST(Rules, AllScheduleAMonth) {
    const Model model(test::casePlant("month-multiproduct"));
    for (const Result& result : compare(model, {}, {.timeLimit = Seconds(600)})) {
        EXPECT_EQ(result.checked.value().schedule.operations.size(), 3000) << result.method;
    }
}

TEST(Rules, GiveTheSameScheduleInMinutesAsInHours) {
    Plant minutes = test::casePlant("dairy");
    const auto scale = [](auto& time) { time = time * 60; };
    for (Item& item : minutes.items) {
        for (Step& step : item.steps) {
            std::ranges::for_each(step.durations, scale);
            step.maxWait = step.maxWait ? std::optional(*step.maxWait * 60) : std::nullopt;
        }
    }
    for (Resource& resource : minutes.resources) {
        std::ranges::for_each(resource.changeovers, scale, &Changeover::duration);
        std::ranges::for_each(resource.downtime, scale, &Downtime::start);
        std::ranges::for_each(resource.downtime, scale, &Downtime::end);
    }
    for (Order& order : minutes.orders) {
        scale(order.release);
        scale(order.due.value());
    }
    for (const Rule& rule : rules()) {
        Schedule expected = solve(Model(test::casePlant("dairy")), rule.name).checked->schedule;
        std::ranges::for_each(expected.operations, scale, &ScheduledOperation::start);
        std::ranges::for_each(expected.operations, scale, &ScheduledOperation::end);
        EXPECT_TRUE(solve(Model(minutes), rule.name).checked->schedule == expected) << rule.name;
    }
}

TEST(Rules, AllScheduleTheSameRandomPlants) {
    int scheduled = 0;
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
        const std::optional<Plant> plant =
            test::randomPlant(seed, {.depth = 1, .states = seed % 3 == 0});
        if (!plant) {
            continue;
        }
        const Model model(*plant, {.simplify = seed % 2 == 0});
        // A few of these plants can be neither scheduled nor refuted, however long the search.
        const Result first = run(model, *findMethod("fifo"), {.timeLimit = Seconds(0.5)});
        EXPECT_THAT(first.reason, testing::Not(HasSubstr("fault in batchnet"))) << seed;
        if (!first.found()) {
            continue;
        }
        ++scheduled;
        for (const Result& result : compare(model, {}, {.timeLimit = Seconds(600)})) {
            EXPECT_TRUE(result.found()) << seed << " " << result.method << ": " << result.reason;
            EXPECT_LE(result.lowerBound, result.value) << seed;
        }
    }
    EXPECT_GT(scheduled, 50);
}

TEST(Rules, FindAScheduleWhereBruteForceDoesAndNoBoundBeatsIt) {
    int compared = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        const std::optional<Plant> plant = test::randomPlant(seed, test::tiny);
        const auto schedules = plant ? test::allSchedules(*plant, 7, 4000) : std::nullopt;
        if (!schedules || schedules->empty()) {
            continue;
        }
        ++compared;
        for (const Objective objective : objectives) {
            const Result result = solve(Model(*plant), "spt", {.objective = objective});
            ASSERT_TRUE(result.found()) << seed << " " << result.reason;
            for (const Schedule& schedule : *schedules) {
                ASSERT_LE(result.lowerBound,
                          valueOf(objective, *plant, completionsOf(*plant, schedule)))
                    << seed;
            }
        }
    }
    EXPECT_GT(compared, 50);
}

TEST(Rules, SayWhyAPlantCannotBeScheduled) {
    const Result result =
        solve(Model(plantOf(tablesOf({{"resources", "resource\nMixer"},
                                      {"recipes", "item,operation,duration,resources,storage\n"
                                                  "P,Pack,1,,\nS,Mix,2,Mixer,ZW"},
                                      {"bom", "item,sub_item,quantity\nP,S,2"},
                                      {"orders", "order,item,quantity\nO,P,1"}}))),
              "best");
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_THAT(result.reason, HasSubstr("more of Mixer at once"));
}

TEST(RulesOnNets, BackOutOfADeadlock) {
    const Model model(test::netOf("a = 1\n b = 1\n x = 1\n y = 1\n done = 0 goal 2\n"
                                  "a1 1: a x -> ax\n a2 1: ax y -> x y done\n"
                                  "b1 2: b y -> by\n b2 2: by x -> x y done"));
    for (const Rule& rule : rules()) {
        EXPECT_EQ(solve(model, rule.name).makespan, Time::units(6)) << rule.name;
    }
}

TEST(RulesOnNets, StartLateToKeepAWaitingLimit) {
    const Result result = solve(Model(test::netOf("in = 1\n hot = 0 wait 1\n mould = 1@10\n"
                                                  "out = 0 goal 1\n heat 3: in -> hot\n"
                                                  "pour 1: hot mould -> out")),
                                "spt");
    EXPECT_EQ(result.firings.at(0).start, Time::units(6));
    EXPECT_EQ(result.status, Status::Optimal);
}

TEST(RulesOnNets, ProveAGoalOutOfReachOrRefuseANetWithoutOne) {
    EXPECT_EQ(solve(Model(test::netOf("a = 1\n b = 0 goal 2\n t 1: a -> b")), "fifo").status,
              Status::Infeasible);
    EXPECT_THROW(solve(Model(test::netOf("a = 1\n t 1: a -> b")), "fifo"), InputError);
}

TEST(RulesOnNets, ScheduleTheGeneratedNetsWithoutTheirPlants) {
    for (const auto& [name, optimum] : {std::pair{"dortmund", 311.0},
                                        {"dortmund-zero-wait", 139},
                                        {"assembly", 97},
                                        {"dairy", 38.5},
                                        {"swap-trap", 12},
                                        {"flow-shop-4-zw", 36}}) {
        const Result result = solve(Model(*Model(test::casePlant(name)).net()), "spt");
        ASSERT_TRUE(result.found()) << name << ": " << result.reason;
        EXPECT_GE(result.value, optimum) << name;
        EXPECT_LE(result.lowerBound, optimum) << name;
    }
}

} // namespace
} // namespace batchnet
