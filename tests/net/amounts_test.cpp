#include "core/analysis/behaviour.hpp"
#include "core/base/problem.hpp"
#include "core/io/input.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/schedule_check.hpp"
#include "core/io/schedule_csv.hpp"
#include "core/io/text_reports.hpp"
#include "core/io/trace_file.hpp"
#include "core/methods/continuation.hpp"
#include "core/net/prospects.hpp"
#include "core/net/replay.hpp"
#include "core/net/rescaling.hpp"
#include "core/net/unfolding.hpp"
#include "tests/support/amount_nets.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using test::syrupNet;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr TransitionId boil{0};

template <typename Work>
std::string complaintOf(Work work) {
    try {
        work();
    } catch (const InputError& error) {
        return problemsText(error.problems());
    }
    return "accepted";
}

std::string complaintAbout(const std::string& duration, const std::string& yield = "n") {
    Net net = syrupNet();
    test::vary(net, "boil", {.least = 2, .most = 6, .duration = duration}, {"n", "", yield});
    return complaintOf([&] { return Model(net); });
}

Firing boiling(TokenCount amount, const char* start, const char* end) {
    return {boil, *Time::parse(start), *Time::parse(end), amount};
}

TEST(Amounts, AWeightIsRoundedDownButNotByBinaryNoise) {
    Net net = syrupNet();
    test::vary(net, "boil", {.most = 200, .duration = "V / 3"}, {"n", "", "0.29 * n"});
    const AmountEvaluator evaluator(net, boil);
    EXPECT_EQ(evaluator.at(100).arcs[2].weight, 29);
    EXPECT_EQ(evaluator.at(99).arcs[2].weight, 28);
    EXPECT_EQ(evaluator.at(1).duration.toString(), "16.666667");
}

TEST(Amounts, ABadValueIsRefusedWithItsTransitionArcAndAmount) {
    EXPECT_THAT(complaintAbout("4 - n"),
                HasSubstr("duration of 'boil', \"4 - n\", is negative, -1, at n = 5 (250 ml)"));
    EXPECT_THAT(complaintAbout("min(1, 1 / (n - 3)^2)"), HasSubstr("divides by zero at n = 3"));
    EXPECT_THAT(complaintAbout("0 / (n - 2)"), HasSubstr("divides by zero at n = 2"));
    EXPECT_THAT(complaintAbout("sqrt(5 - n)"), HasSubstr("is not a number at n = 6"));
    EXPECT_THAT(complaintAbout("exp(V)"), HasSubstr("passes the limit"));
    EXPECT_THAT(complaintAbout("1", "n - 2.5"),
                HasSubstr("arc from 'boil' to 'syrup', \"n - 2.5\", is negative, -0.5, at n = 2"));
    EXPECT_EQ(complaintAbout("n > 2 ? 1 / (n - 2) : 1"), "accepted");
}

TEST(Amounts, AnExpressionThatDoesNotParseGetsACaret) {
    EXPECT_THAT(complaintAbout("2 * vol + 1"), testing::EndsWith("\n    2 * vol + 1\n        ^\n"));
    EXPECT_EQ(faultIn("2 * (n")->position, 4);
    EXPECT_FALSE(faultIn("2 * N + v / Size"));
}

TEST(Amounts, TooManyAmountsAreRefusedAtOnce) {
    Net net = syrupNet();
    net.transitions[boil].amount->most = maxTokenCount;
    EXPECT_THAT(complaintOf([&] { return Model(net); }), HasSubstr("the limit is 50000"));
    net.transitions[boil].amount.reset();
    EXPECT_THAT(complaintOf([&] { return Model(net); }), HasSubstr("has no variable amount"));
}

TEST(Amounts, ReplayChecksEachAmountAndItsDuration) {
    const Net net = syrupNet();
    const auto failure = [&](const std::vector<Firing>& firings) {
        return replayFailure(net, firings).value_or("none");
    };
    EXPECT_EQ(failure({boiling(4, "0", "4.6"), boiling(6, "4.6", "11.2")}), "none");
    EXPECT_THAT(failure({boiling(8, "0", "9.4")}), HasSubstr("from 2 to 6, not 8"));
    EXPECT_THAT(failure({boiling(0, "0", "3")}), HasSubstr("is given none"));
    EXPECT_THAT(failure({boiling(4, "0", "5.5")}), HasSubstr("'boil(4)' takes 4.6"));
    EXPECT_THAT(failure({boiling(6, "0", "6.6")}), HasSubstr("where the goal is at least 4"));
    EXPECT_THAT(failure({boiling(6, "0", "6.6"), boiling(6, "6.6", "13.2")}),
                HasSubstr("needs 6 from 'raw'"));
}

TEST(Amounts, TheGameOffersTheAmountsThatTheTokensAllowAndATraceKeepsThem) {
    Game game(syrupNet(), true);
    EXPECT_EQ(game.suggested(boil).amount, 6);
    game.fire({boil, 6});
    EXPECT_THAT(game.amounts(boil), ElementsAre(2, 3, 4));
    EXPECT_EQ(lackOf(game, Occurrence{boil, 5}).text, "with n = 5 needs 5 in 'raw', which holds 4");
    game.fire({boil, 3});
    EXPECT_EQ(prospectsOf(game).standing, Standing::Goal);
    EXPECT_EQ(captionOf(game.net(), game.firings().back()), "boil: 150 ml");
    game.seek(1);
    EXPECT_EQ(game.suggested(boil).amount, 3);

    for (const bool timed : {true, false}) {
        Game played(syrupNet(), timed);
        played.fireAll(occurrencesOf(game.firings()));
        EXPECT_EQ(readTrace(game.net(), traceJson(game.net(), played.trace()), "t", false).firings,
                  played.firings());
    }
    EXPECT_THAT(complaintOf([&] {
                    return readTrace(game.net(), R"({"firings": [{"transition": "boil"}]})", "t",
                                     false);
                }),
                HasSubstr("takes an amount from 2 to 6, but is given none"));
}

TEST(Amounts, EveryMethodFinishesAGameThatHasBegun) {
    const Model model(syrupNet());
    for (const char* name : {"best", "astar", "tree", "spt"}) {
        const Result result =
            runAfter(model, {.firings = {boiling(3, "0", "3.9")}}, *findMethod(name), {});
        ASSERT_TRUE(result.found()) << name;
        EXPECT_EQ(result.firings.front(), boiling(3, "0", "3.9"));
        EXPECT_FALSE(replayFailure(*model.net(), result.firings));
        EXPECT_TRUE(findMethod(name)->isRule || result.makespan.toString() == "10.5") << name;
    }
}

TEST(Amounts, APInvariantMustHoldForEveryAmount) {
    Net net = syrupNet();
    const auto equations = [&] {
        std::vector<std::string> texts;
        for (const Invariant& invariant : verify(net).invariants) {
            texts.push_back(equationOf(net, invariant));
        }
        return texts;
    };
    EXPECT_THAT(equations(), ElementsAre("pot = 1"));
    net.transitions[boil].amount->step = 2; // Now nothing is lost to rounding.
    EXPECT_THAT(equations(), ElementsAre("raw + 2 x syrup = 10", "pot = 1"));
}

TEST(Amounts, AMinimumIsReachedByAnyMarkingAboveIt) {
    Net net = syrupNet();
    net.transitions[boil].amount->least = 6;
    const Net plain = Unfolding(net).net;
    const auto answer = [&](const char* marking) {
        return behaviourOf(plain, verify(plain), {.target = parseTarget(plain, marking)})
            .reachable->answer;
    };
    EXPECT_EQ(answer("syrup>=2, ..."), Answer::Yes);
    EXPECT_EQ(answer("syrup=2, ..."), Answer::No);
    EXPECT_EQ(answer("syrup>=4, ..."), Answer::No);
}

TEST(Amounts, ReportsCarryAmountsAndWarningsAndPassTheCheck) {
    Net net = syrupNet();
    net.transitions[boil].amount->fitted = Range{250, 300};
    const Model model(net);
    const Result result = run(model, *findMethod("tree"), {});
    EXPECT_THAT(result.warnings, ElementsAre("'boil' fires with 200 ml, outside the range from 250 "
                                             "to 300 ml that it was fitted over."));
    EXPECT_THAT(scheduleText(model, result), HasSubstr(result.warnings.front()));
    EXPECT_THAT(scheduleText(model, result), HasSubstr("raw=2, pot, syrup=4"));
    EXPECT_THAT(scheduleCsv(model, result), HasSubstr("boil,4.6,9.2,4,200"));
    const std::string json = scheduleJson(model, result);
    EXPECT_THAT(json, HasSubstr(result.warnings.front()));
    EXPECT_THAT(json, HasSubstr(R"("final_marking": {"raw": 2, "pot": 1, "syrup": 4})"));
    EXPECT_EQ(checkSchedule(net, json, "s").firings, result.firings);
}

TEST(Amounts, AnotherTokenSizeKeepsVolumesAndDurations) {
    const Net net = withTokenSize(syrupNet(), 25);
    EXPECT_EQ(net.places[PlaceId{0}].tokens.count(), 20);
    EXPECT_EQ(net.places[PlaceId{1}].tokens.count(), 1);
    EXPECT_EQ(net.places[PlaceId{2}].goal, 8);
    EXPECT_EQ(net.transitions[boil].amount->least, 4);
    EXPECT_EQ(net.transitions[boil].amount->most, 12);
    EXPECT_EQ(net.arcs[2].expression, "n / 2");
    EXPECT_EQ(AmountEvaluator(net, boil).at(8).duration.toString(), "4.6");

    Net lossy = syrupNet();
    lossy.arcs[2].expression = "min(n, 5) - 1";
    EXPECT_EQ(AmountEvaluator(withTokenSize(lossy, 25), boil).at(8).arcs[2].weight, 6);
    EXPECT_THAT(complaintOf([] { return withTokenSize(syrupNet(), 400); }),
                HasSubstr("no whole number of tokens"));
    EXPECT_THAT(complaintOf([] { return withTokenSize(syrupNet(), 0); }), HasSubstr("above 0"));
}

TEST(Amounts, APrecisionIsTheStepOfWhatIsDrawnFromStock) {
    Source source{.content = syrupNet()};
    EXPECT_THAT(applyOverrides({.precision = "150"}, source), testing::IsEmpty());
    EXPECT_THAT(Game(std::get<Net>(source.content), true).amounts(boil), ElementsAre(3, 6));
    EXPECT_THAT(problemsText(applyOverrides({.precision = "120"}, source)),
                HasSubstr("no whole number of tokens of 50 ml"));
    EXPECT_THAT(problemsText(applyOverrides({.tokenSize = "5 ml"}, source)),
                HasSubstr("--token-size cannot be"));
}

} // namespace
} // namespace batchnet
