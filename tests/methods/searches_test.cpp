#include "core/base/random.hpp"
#include "core/methods/registry.hpp"
#include "core/net/token_game.hpp"
#include "core/plant/overrides.hpp"
#include "core/schedulers/graph/path_heuristic.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/nets.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::HasSubstr;

constexpr std::array searches{"dijkstra", "astar", "fbs", "dterg-fbs"};

/// The limit is far above what any test needs, so that no outcome depends on the machine.
Result solve(const Model& model, std::string_view method, RunOptions options = {}) {
    options.timeLimit = Seconds(600);
    options.iterations = 100;
    return run(model, *findMethod(method), options);
}

Model chemical(int batches, BuildOptions options = {}) {
    Tables tables = test::caseTables("chemical");
    setOrderQuantity(tables, "A", std::to_string(batches));
    setOrderQuantity(tables, "B", std::to_string(batches));
    return Model(test::plantOf(tables), options);
}

void expectProof(const Model& model, const char* method, double value,
                 Objective objective = Objective::Makespan) {
    const Result result = solve(model, method, {.objective = objective});
    EXPECT_EQ(result.status, Status::Optimal) << method << " " << value << " " << result.reason;
    EXPECT_EQ(result.value, value) << method;
    EXPECT_EQ(result.foundBy, method);
}

TEST(ExactSearches, ProveTheReferenceOptima) {
    expectProof(chemical(3), "dijkstra", 520);
    expectProof(chemical(10), "astar", 1570);
    expectProof(Model(test::casePlant("flow-shop-5")), "dijkstra", 42);
    for (const auto& [name, optimum] : {std::pair{"dortmund", 311.0},
                                        {"dortmund-zero-wait", 139},
                                        {"assembly", 97},
                                        {"flow-shop-4-uis", 34},
                                        {"flow-shop-4-nis", 34.8},
                                        {"flow-shop-4-zw", 36},
                                        {"swap-trap", 12},
                                        {"idle-pays", 12}}) {
        expectProof(Model(test::casePlant(name)), "astar", optimum);
    }
    expectProof(Model(test::casePlant("assembly")), "astar", 346, Objective::Completion);
    expectProof(Model(test::casePlant("assembly")), "astar", 27, Objective::Tardiness);
}

TEST(ExactSearches, AgreeUnderBothFiringRulesAndWithoutThePlant) {
    for (const DurationRule rule : {DurationRule::Holding, DurationRule::Enabling}) {
        const Model model = chemical(2, {.durations = rule});
        EXPECT_EQ(solve(model, "astar").search->durations, rule);
        for (const char* method : {"dijkstra", "astar"}) {
            expectProof(model, method, 370);
            expectProof(Model(*model.net()), method, 370);
        }
        EXPECT_LE(solve(Model(*model.net()), "best").value, 1.2 * 370);
    }
    EXPECT_EQ(solve(chemical(2), "astar").search->durations, DurationRule::Enabling);
    expectProof(chemical(1, {.simplify = false}), "astar", 220);
}

TEST(ExactSearches, SayWhatTheyKnowAtALimit) {
    const Result result = solve(Model(test::casePlant("dairy")), "astar", {.memoryLimit = 1});
    EXPECT_EQ(result.status, Status::Feasible);
    EXPECT_THAT(result.search->note,
                HasSubstr("memory limit of 1 MB. The schedule is the best rule's"));
    EXPECT_GE(result.lowerBound, 34);
    EXPECT_LE(result.lowerBound, 38.5);

    std::stop_source stop;
    const Result stopped =
        solve(chemical(50), "dijkstra",
              {.stop = stop.get_token(), .progress = [&](const Result&) { stop.request_stop(); }});
    EXPECT_TRUE(stopped.found());
    EXPECT_THAT(stopped.search->note, HasSubstr("was stopped"));
}

TEST(ExactSearches, ProveNothingWhereTheNetIsStricterThanTheTables) {
    const Model model(test::plantOf(
        test::tablesOf({{"resources", "resource\nF1\nF2"},
                        {"recipes", "item,operation,duration,resources,lot,storage,max_wait\n"
                                    "P,Cook,5,F1/F2,2,NIS,1\nP,Fill,4,F1/F2"},
                        {"orders", "order,item,quantity\nO,P,2"}})));
    const Result result = solve(model, "astar");
    EXPECT_EQ(result.status, Status::Unknown);
    EXPECT_THAT(result.search->note, HasSubstr("proves nothing"));
}

TEST(ExactSearches, CopeWithNetsThatMakeTokensForEver) {
    const Model source(
        test::netOf("r = 1\n done = 0 goal 3\n make 1: -> p\n work 2: p r -> r done"));
    EXPECT_TRUE(solve(source, "spt").found());
    EXPECT_TRUE(solve(source, "astar", {.memoryLimit = 1}).found());
    const Result result = solve(
        Model(test::netOf("a = 1\n g = 0 goal 1\n t 0: a -> a b\n u 5: a -> c\n v 5: c -> g")),
        "astar");
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_EQ(result.value, 10);
}

TEST(ExactSearches, DoNotCallAGoalBeyondTheLimitOnTimeInfeasible) {
    const Result result = solve(
        Model(test::netOf("a = 9\n r = 1\n b = 0 goal 9\n t 10000000000: a r -> b r")), "dijkstra");
    EXPECT_EQ(result.status, Status::Unknown);
    EXPECT_THAT(result.reason, HasSubstr("limit of 80000000000"));
}

TEST(Beams, AreNoWorseThanThePublishedOnes) {
    for (const auto& [batches, width, published] : {std::tuple{1, 20, 220},
                                                    {2, 20, 370},
                                                    {3, 20, 540},
                                                    {5, 20, 880},
                                                    {10, 20, 1670},
                                                    {20, 20, 3310},
                                                    {5, 5, 910},
                                                    {200, 5, 32790}}) {
        const Result result =
            solve(chemical(batches), "dterg-fbs", {.globalWidth = width, .localWidth = width});
        EXPECT_EQ(result.foundBy, "dterg-fbs");
        EXPECT_LE(result.value, published);
        EXPECT_LE(result.search->expanded, 10 * batches * width);
    }
}

TEST(Beams, KeepOneSuccessorOfEachStateAtALocalWidthOfOne) {
    for (const char* method : {"fbs", "dterg-fbs"}) {
        EXPECT_EQ(solve(chemical(3), method, {.localWidth = 1}).search->expanded, 30);
    }
}

TEST(Beams, BackOutOfDeadlocksAndWaitingLimitsUnderEitherHeuristic) {
    for (const char* name : {"dortmund", "dortmund-zero-wait", "swap-trap", "flow-shop-4-zw"}) {
        for (const char* method : {"fbs", "dterg-fbs"}) {
            for (const Heuristic heuristic : {Heuristic::Workload, Heuristic::Paths}) {
                const Result result = solve(Model(test::casePlant(name)), method,
                                            {.globalWidth = 2, .heuristic = heuristic});
                EXPECT_EQ(result.foundBy, method) << name;
            }
        }
    }
    EXPECT_EQ(solve(Model(test::casePlant("dairy")), "dterg-fbs").foundBy, "dterg-fbs");
}

TEST(PathHeuristics, FollowEquationsSixAndTen) {
    Net net =
        test::netOf("a = 1\n b = 1\n m = 1\n done = 0 goal 2\n key = 0\n"
                    "x 5: a m -> c m\n y 4: c -> done\n z 2: b m key -> d m\n w 7: d -> done");
    const TimedRule rule(net, DurationRule::Enabling);
    TimedState state = rule.initial();
    rule.advance(state, Time::units(2));
    const auto estimate = [&](PathHeuristic::Equation equation, const char* place) {
        const PlaceId id = test::placeNamed(net, place);
        return PathHeuristic(rule, equation).remaining(state, {&id, 1}).cost;
    };
    EXPECT_EQ(estimate(PathHeuristic::Equation::Six, "a"), 4);
    EXPECT_EQ(estimate(PathHeuristic::Equation::Ten, "a"), 3 + 4);
    EXPECT_EQ(estimate(PathHeuristic::Equation::Six, "b"), 7);
    EXPECT_EQ(estimate(PathHeuristic::Equation::Ten, "b"), 3 + 2 + 7);
}

TEST(Searches, NeverContradictBruteForceOnRandomPlants) {
    constexpr int horizon = 6;
    int proofs = 0;
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        const auto plant =
            test::randomPlant(seed, seed % 2 == 0 ? test::tiny : test::tinyWithStates);
        const auto schedules = plant ? test::allSchedules(*plant, horizon, 3000) : std::nullopt;
        if (!schedules || schedules->empty()) {
            continue;
        }
        const Objective objective = objectives.at(seed % 3);
        double best = infiniteCost;
        for (const Schedule& schedule : *schedules) {
            best = std::min(best, valueOf(objective, *plant, completionsOf(*plant, schedule)));
        }
        for (const char* method : searches) {
            const Result result =
                solve(Model(*plant, {.simplify = seed % 5 != 0}), method, {.objective = objective});
            ASSERT_EQ(result.foundBy, method) << seed << " " << result.reason;
            EXPECT_LE(result.lowerBound, best) << seed << " " << method;
            EXPECT_TRUE(result.makespan > Time::units(horizon) || result.value >= best) << seed;
            proofs += !findMethod(method)->isBeam && result.status == Status::Optimal ? 1 : 0;
        }
    }
    EXPECT_GT(proofs, 200);
}

/// Tokens mostly flow to later places, and may borrow resources on their way.
std::string randomNet(Random& random, bool holds) {
    const auto sometimes = [&](double chance, const std::string& text) {
        return random.chance(chance) ? text : "";
    };
    const int tokens = random.between(1, 3);
    std::string text = fmt::format("p0 = {}\n p3 = 0 goal {}\n", tokens, tokens);
    for (int i = 0; i < 2; ++i) {
        const std::string stamp = holds ? sometimes(0.3, "@2") : "";
        text += fmt::format("r{} = {}{}\n", i, random.between(1, 2), stamp);
        text += fmt::format("p{} = 0{}", i + 1, holds ? sometimes(0.4, " wait 1") : "");
        text += sometimes(0.2, " capacity 1") + "\n";
    }
    text += "s0 = 1\n reset 2: s1 -> s0\n";
    for (int i = 0; i < 5; ++i) {
        const int from = i < 3 ? i : random.between(0, 2);
        const std::string taken = sometimes(0.7, fmt::format("r{}", random.between(0, 1)));
        const std::string given = random.chance(0.8) ? taken : sometimes(0.5, "r0");
        const bool needsReset = random.chance(0.2);
        const std::string inhibitor = sometimes(0.1, "!p2");
        const int to = i < 3 ? i + 1 : random.between(from + 1, 3);
        text +=
            fmt::format("t{} {}: p{} {} {} {} -> p{} {} {}\n", i, random.between(0, 3), from, taken,
                        needsReset ? "s0" : "", inhibitor, to, given, needsReset ? "s1" : "");
    }
    return text;
}

/// Whether some game with whole times reaches the goal before `limit`.
bool canFinishBefore(const Net& net, const TokenGame& game, Time limit) {
    if (game.makespan() >= limit || !game.shortfall()) {
        return game.makespan() < limit;
    }
    for (const TransitionId transition : net.transitions.ids()) {
        for (Time time = game.earliest(transition); time < limit && time <= game.deadline();
             time += Time::units(1)) {
            TokenGame next = game;
            next.fire(transition, time);
            if (canFinishBefore(net, next, limit)) {
                return true;
            }
        }
    }
    return false;
}

TEST(Searches, AgreeOnRandomNetsAndNoGameEndsSooner) {
    int compared = 0;
    for (std::uint64_t seed = 0; seed < 600; ++seed) {
        Random random(seed);
        const bool holds = seed % 2 == 0;
        const std::string text = randomNet(random, holds);
        const Model model(test::netOf(text),
                          {.durations = holds ? DurationRule::Holding : DurationRule::Enabling});
        const Result optimum = solve(model, "dijkstra");
        ASSERT_TRUE(optimum.status == Status::Optimal || optimum.status == Status::Infeasible)
            << text << optimum.reason;
        const Result guided = solve(model, "astar");
        EXPECT_EQ(std::pair(guided.status, guided.value), std::pair(optimum.status, optimum.value))
            << text;
        for (const char* method : {"fbs", "dterg-fbs", "spt", "random"}) {
            const Result result = solve(model, method);
            EXPECT_EQ(result.found(), optimum.found()) << method << "\n" << text << result.reason;
            EXPECT_GE(result.value, optimum.value) << text;
        }
        if (holds && optimum.found() && optimum.value <= 6) {
            ++compared;
            EXPECT_FALSE(canFinishBefore(*model.net(), TokenGame(*model.net()), optimum.makespan))
                << text;
        }
    }
    EXPECT_GT(compared, 100);
}

} // namespace
} // namespace batchnet
