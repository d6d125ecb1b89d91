// The game that a person plays: moving through it, its prospects, its files, and finishing it.
#include "core/io/schedule_check.hpp"
#include "core/io/trace_file.hpp"
#include "core/methods/continuation.hpp"
#include "core/modelling/occupancy.hpp"
#include "core/net/prospects.hpp"
#include "core/net/replay.hpp"
#include "tests/support/nets.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

#include <set>

namespace batchnet {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr const char* shop =
    "long 5: a m -> done m\n short 2: b m -> half m\n pack 4: half -> done\n"
    "a = 1\n b = 1\n m = 1\n done = 0 goal 2";

Net netOf(std::string_view text, DurationRule rule = DurationRule::Holding) {
    Net net = test::netOf(text);
    net.durations = rule;
    return net;
}

TransitionId idOf(const Game& game, std::string_view name) {
    Net net = game.net();
    return test::transitionNamed(net, name);
}

void fire(Game& game, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        ASSERT_TRUE(game.canFire(idOf(game, name))) << name;
        game.fire(idOf(game, name));
    }
}

std::string tokensIn(const Game& game, std::string_view name) {
    Net net = game.net();
    return game.tokens(test::placeNamed(net, name)).toString();
}

std::string summaryOf(const Game& game) {
    return summaryOf(game, prospectsOf(game));
}

std::string lackOf(const Game& game, std::string_view name) {
    return lackOf(game, idOf(game, name)).text;
}

Result finished(const Model& model, const Game& game, std::string_view method) {
    return runAfter(model, game.past(), *findMethod(method), {.timeLimit = Seconds(600)});
}

TEST(Game, HoldingStampsTokensAndAFiringWaitsForThem) {
    Game game(netOf(shop), true);
    EXPECT_EQ(summaryOf(game), "Conflict: 'long' and 'short' compete for 'm'.");
    fire(game, {"short"});
    EXPECT_EQ(tokensIn(game, "m"), "1@2");
    EXPECT_EQ(lackOf(game, "long"), "waits until 2 for 'm'");
    EXPECT_EQ(summaryOf(game), "Nothing can fire before 2.");
    fire(game, {"long", "pack"});
    EXPECT_EQ(tokensIn(game, "done"), "1@6 + 1@7");
    EXPECT_EQ(summaryOf(game), "The goal is reached. Its last token is available at 7.");
    game.setClock(Time::units(6));
    EXPECT_EQ(tokensIn(game, "done"), "1@0 + 1@7");
    game.setClock(Time::units(1));
    EXPECT_EQ(game.position(), 1);
}

TEST(Game, EnablingDurationsRaceAndTheLoserStartsAgain) {
    Game game(netOf(shop, DurationRule::Enabling), true);
    EXPECT_THAT(summaryOf(game), HasSubstr("compete for 'm'"));
    EXPECT_EQ(lackOf(game, "long"), "must stay enabled until 5");
    fire(game, {"short"});
    EXPECT_EQ(game.clock(), Time::units(2));
    EXPECT_EQ(lackOf(game, "long"), "must stay enabled until 7");
    EXPECT_EQ(game.nextEvent(), Time::units(6));
}

TEST(Game, AnUntimedGameIgnoresDurationsStampsAndLimits) {
    Game game(netOf("t 5: p -> q\n p = 1@9 wait 1"), false);
    fire(game, {"t"});
    game.setClock(Time::units(4));
    EXPECT_EQ(game.clock(), Time());
    EXPECT_EQ(tokensIn(game, "q"), "1");
    EXPECT_EQ(summaryOf(game), "Deadlock: no transition can ever fire.");
}

TEST(Game, EveryLackIsNamed) {
    const Game game(netOf("t 0: 2*p q !r -> 2*s\n p = 1\n r = 3\n s = 1 capacity 2"), false);
    EXPECT_EQ(lackOf(game, "t"),
              "needs 2 in 'p', which holds 1; needs a token in 'q'; is inhibited by 'r', which "
              "holds 3; needs room for 2 in 's', which holds 1 of 2");
}

TEST(Game, AConflictIsAFiringThatDisablesAnother) {
    const auto hasConflict = [](const char* text) {
        return !prospectsOf(Game(netOf(text), true)).contested.empty();
    };
    EXPECT_TRUE(hasConflict("a 0: p -> x\n b 0: p -> y\n p = 1"));
    EXPECT_FALSE(hasConflict("a 0: p -> x\n b 0: p -> y\n p = 2"));
    EXPECT_TRUE(hasConflict("a 0: p -> x\n b 0: p -> y\n p = 1@0 + 1@5"));
    EXPECT_TRUE(hasConflict("a 0: 2*p -> x\n b 0: p -> y\n p = 2"));
    EXPECT_FALSE(hasConflict("a 0: p -> p x\n b 0: p -> p y\n p = 1"));
    EXPECT_TRUE(hasConflict("a 1: p -> p x\n b 0: p -> p y\n p = 1"));
    EXPECT_TRUE(hasConflict("a 0: p -> x\n b 0: q !x -> y\n p = 1\n q = 1"));
    EXPECT_TRUE(hasConflict("a 0: p -> x\n b 0: q -> x\n p = 1\n q = 1\n x = 0 capacity 1"));
    EXPECT_FALSE(hasConflict("a 0: p -> x\n p = 2\n x = 0 capacity 1"));
}

TEST(Game, TimeStopsAtAWaitingLimit) {
    Game game(netOf("make 2: a -> p\n use 1: p m -> done\n a = 1\n p = 0 wait 1\n m = 1@5"), true);
    fire(game, {"make"});
    EXPECT_EQ(summaryOf(game),
              "Stuck: the waiting limit of 'p' runs out at 3, and nothing can fire by then.");
    EXPECT_EQ(lackOf(game, "use"), "is ready only at 5, but a token in 'p' must be taken by 3");
    game.setClock(Time::units(9));
    EXPECT_EQ(game.clock(), Time::units(3));

    game.seek(0);
    game.truncate();
    game.waitUntil(Time::units(2));
    fire(game, {"make"});
    EXPECT_EQ(summaryOf(game), "A token in 'p' must be taken by 5. Nothing can fire before 5.");
}

TEST(Game, SeekingAnywhereGivesTheStateThatPlayingDid) {
    for (const DurationRule rule : {DurationRule::Holding, DurationRule::Enabling}) {
        Game game(netOf("a 3: p m -> q m\n b 2: q -> p\n c 1: q m -> p m\n p = 4\n m = 2", rule),
                  true);
        Random random(1);
        std::vector<TimedState> states{game.state()};
        for (int turn = 0; turn < 3000; ++turn) {
            if (random.chance(0.01)) {
                game.seek(random.between(0, static_cast<int>(game.firings().size())));
                ASSERT_EQ(game.state(), states[game.position()]);
            }
            game.fire(randomChoice(prospectsOf(game), random).transition);
            states.resize(game.firings().size() + 1);
            states[game.position()] = game.state();
        }
        EXPECT_EQ(replayFailure(game.net(), game.firings()), std::nullopt);
    }
}

TEST(Game, ALoopGoesOnUntilAnotherChoiceIsMade) {
    Game game(netOf("s 0: o -> p\n a 0: p -> q\n b 0: q -> p\n c 0: q -> r\n o = 1"), false);
    fire(game, {"s", "a", "b"});
    game.load({.firings = game.firings(), .loopFrom = 1});
    game.seek(3);
    fire(game, {"a"});
    EXPECT_EQ(game.upcoming(), idOf(game, "b"));
    EXPECT_EQ(readTrace(game.net(), traceJson(game.net(), game.trace()), "t").loopFrom, 2);
    fire(game, {"c"});
    EXPECT_EQ(game.upcoming(), std::nullopt);
}

TEST(TraceFile, ATraceReadsBackAndATimedOnePassesTheCheck) {
    for (const DurationRule rule : {DurationRule::Holding, DurationRule::Enabling}) {
        for (const bool timed : {true, false}) {
            const Net net = netOf(shop, rule);
            Game game(net, timed);
            fire(game, {"short", "pack", "long"});
            game.waitUntil(Time::units(20));
            const std::string json = traceJson(net, game.trace());
            EXPECT_EQ(readTrace(net, json, "t"), game.trace());
            EXPECT_TRUE(!timed || checkSchedule(net, json, "t").passed());
            EXPECT_EQ(replayFailure(net, readTrace(net, json, "t", true).firings), std::nullopt);
        }
    }
}

TEST(TraceFile, ABadFileIsRefusedWithTheReason) {
    const auto refusal = [](const std::string& json) {
        return test::refusalOf([&] { readTrace(netOf(shop), json, "t.json"); });
    };
    const auto after = [&](const std::string& firing) {
        return refusal(R"({"firings": [{"transition": "short", "start": 1, "end": 3}, )" + firing +
                       "]}");
    };
    EXPECT_THAT(refusal("{"), HasSubstr("t.json"));
    EXPECT_THAT(refusal("[]"), HasSubstr("not a trace"));
    EXPECT_THAT(refusal(R"({"firings": [3]})"), HasSubstr("Firing 1 names no transition"));
    EXPECT_THAT(refusal(R"({"firings": [{"transition": "shrt"}]})"),
                HasSubstr("The nearest is \"short\""));
    EXPECT_THAT(refusal(R"({"firings": [{"transition": "pack"}]})"),
                HasSubstr("Firing 1 is not possible: 'pack' needs a token in 'half'."));
    EXPECT_THAT(refusal(R"({"firings": [], "durations": "enabling"})"), HasSubstr("has holding"));
    EXPECT_THAT(refusal(R"({"firings": [], "clock": -1})"), HasSubstr("\"clock\""));
    EXPECT_THAT(refusal(R"({"firings": [], "loop_from": 1})"), HasSubstr("\"loop_from\""));
    EXPECT_THAT(after(R"({"transition": "long"})"), HasSubstr("has no \"start\""));
    EXPECT_THAT(after(R"({"transition": "long", "start": 2, "end": 7})"),
                HasSubstr("waits until 3 for 'm'"));
    EXPECT_THAT(after(R"({"transition": "long", "start": 0, "end": 5})"),
                HasSubstr("the clock is already at 1"));
    EXPECT_THAT(after(R"({"transition": "long", "start": 3, "end": 7})"), HasSubstr("takes 5"));
}

TEST(Continuation, EveryMethodKeepsTheBeginningAndItsClock) {
    const Model model(netOf(shop));
    Game game(*model.net(), true);
    fire(game, {"long"});
    game.waitUntil(Time::units(6));
    for (const Method& method : methods()) {
        if (misfitOf(method, model)) {
            continue;
        }
        const Result result = finished(model, game, method.name);
        EXPECT_EQ(result.makespan, Time::units(12)) << method.name;
        EXPECT_EQ(result.firings.at(0), game.firings()[0]);
    }
}

TEST(Continuation, RunningDurationsKeepTheirResidualTimes) {
    const Model model(
        netOf("a 5: p -> x\n b 4: q -> r\n c 3: r -> x\n p = 1\n q = 1\n x = 0 goal 2",
              DurationRule::Enabling));
    Game game(*model.net(), true);
    fire(game, {"b"});
    const Result result = finished(model, game, "spt");
    EXPECT_EQ(result.firings.at(1), (Firing{idOf(game, "a"), Time(), Time::units(5)}));
    EXPECT_EQ(result.makespan, Time::units(7));
    EXPECT_TRUE(finished(model, game, "dterg-fbs").found());
}

TEST(Continuation, ALostGameIsProvedLost) {
    const Model model(netOf("a 1: p -> q\n b 1: q -> r\n c 1: p -> x\n p = 1\n x = 0 goal 1"));
    Game game(*model.net(), true);
    fire(game, {"a"});
    EXPECT_EQ(finished(model, game, "best").status, Status::Infeasible);
    fire(game, {"b"});
    EXPECT_EQ(finished(model, game, "best").reason,
              "Deadlock: no transition can ever fire, and 'x' holds 0 where the goal is 1.");
}

TEST(Continuation, APlantsScheduleCanBeFinishedFromAnyPointAndIsChecked) {
    for (const char* name : {"dortmund", "assembly", "flow-shop-4-nis", "chemical"}) {
        const Model model(test::casePlant(name));
        Game game(*model.net(), true);
        game.load({.firings = run(model, *findMethod("spt"), {}).firings});
        for (std::size_t quarter = 0; quarter <= 4; ++quarter) {
            game.seek(game.firings().size() * quarter / 4);
            const Result result = finished(model, game, "lpt");
            ASSERT_TRUE(result.checked) << name << " " << quarter << ": " << result.reason;
            EXPECT_TRUE(std::ranges::equal(std::span(result.firings).first(game.position()),
                                           game.past().firings));
        }
    }
}

TEST(Continuation, ThePartOfARandomPlantsScheduleIsNeverCalledLost) {
    int finishedCount = 0;
    for (std::uint64_t seed = 1; seed <= 150; ++seed) {
        const std::optional<Plant> plant = test::randomPlant(seed, test::tiny);
        if (!plant) {
            continue;
        }
        const Model model(*plant);
        Game game(*model.net(), true);
        game.load({.firings = run(model, *findMethod("spt"), {}).firings});
        if (game.firings().empty()) {
            continue;
        }
        game.seekBefore(seed % game.firings().size());
        const Result result =
            runAfter(model, game.past(), *findMethod("fifo"), {.timeLimit = Seconds(1)});
        EXPECT_NE(result.status, Status::Infeasible) << seed << ": " << result.reason;
        EXPECT_THAT(result.reason, Not(HasSubstr("fault"))) << seed;
        finishedCount += result.checked ? 1 : 0;
    }
    EXPECT_GT(finishedCount, 50);
}

TEST(Occupancy, EachOperationOccupiesTheUnitsThatItsScheduleNames) {
    for (const char* name : {"dortmund", "dairy", "flow-shop-4-nis"}) {
        const Model model(test::casePlant(name));
        const PlantNet& plantNet = *model.plantNet();
        const Result result = run(model, *findMethod("spt"), {});
        const auto units = occupancyOf(plantNet);
        std::multiset<std::pair<Time, ResourceId>> fired;
        std::multiset<std::pair<Time, ResourceId>> scheduled;
        for (const Firing& firing : result.firings) {
            for (const PlaceId unit : units[firing.transition]) {
                if (plantNet.transitions[firing.transition].kind == NodeKind::Operation) {
                    fired.emplace(firing.start, *plantNet.places[unit].resource);
                }
            }
        }
        for (const ScheduledOperation& operation : result.checked->schedule.operations) {
            for (const Demand& demand : operation.resources) {
                scheduled.emplace(operation.start, demand.resource);
            }
        }
        EXPECT_TRUE(std::ranges::includes(fired, scheduled)) << name;
    }
}

} // namespace
} // namespace batchnet
