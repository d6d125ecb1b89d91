// Users' rules, comparisons over seeds, the first difference, and results that a document keeps.
#include "core/base/expression.hpp"
#include "core/io/comparison_file.hpp"
#include "core/io/comparisons.hpp"
#include "core/io/input.hpp"
#include "core/methods/continuation.hpp"
#include "core/methods/difference.hpp"
#include "core/methods/rule_methods.hpp"
#include "tests/support/nets.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <future>

namespace batchnet {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::array<std::string_view, 2> twoNames{"amount", "rate"};

double evaluated(std::string_view text, double amount = 0, double rate = 0) {
    return Expression(text, twoNames).evaluate(std::array{amount, rate});
}

Result byExpression(const Model& model, const std::string& text) {
    return run(model, *methodOf(userRuleOf(text)), {});
}

SeededRule builtIn(std::string_view name) {
    return {*ruleOf(*findMethod(name))};
}

/// Two orders on one mixer: A is short and light, B is long, heavy and urgent.
Model twoOrders(std::string_view durationOfA = "2", std::string_view dueOfB = "3") {
    const std::string recipes = "item,operation,duration,resources\nA,Mix," +
                                std::string(durationOfA) + ",Mixer\nB,Mix,3,Mixer";
    const std::string orders =
        "order,item,quantity,due,weight\nOA,A,1,,1\nOB,B,1," + std::string(dueOfB) + ",4";
    return Model(test::plantOf(test::tablesOf({{"resources", "resource\nMixer\nSpare"},
                                               {"recipes", recipes},
                                               {"orders", orders},
                                               {"changeovers", "resource,from,to,duration\n"
                                                               "Mixer,A,B,1"}})));
}

Model twoJobNet() {
    return Model(test::netOf("short 1: a m -> x m\nlong 4: b m -> y m\npack 3: x -> z\n"
                             "a = 1\nb = 1\nm = 1\ny = 0 goal 1\nz = 0 goal 1"));
}

Compared rowBy(const Model& model, const char* method) {
    return comparedOf(model, method, run(model, *findMethod(method), {}));
}

TEST(Expression, FollowsTheUsualPrecedence) {
    EXPECT_EQ(evaluated("1 + 2 * Amount - 6 / rate / 2", 4, 3), 8);
    EXPECT_EQ(evaluated("-amount ^ 2", 3), -9);
    EXPECT_EQ(evaluated("2 ^ 3 ^ 2"), 512);
    EXPECT_EQ(evaluated("10 - 2 - -amount", 1), 9);
    EXPECT_EQ(evaluated("amount <= 1 || rate > 2 && rate != 5 ? 7 : 8", 1, 5), 7);
    EXPECT_EQ(evaluated("amount >= 2 ? 1 : rate == 5 ? 2 : 3", 1, 5), 2);
    EXPECT_EQ(evaluated("max (amount, 2e1, ceil(rate))\n+ ln(1)", 1, 20.5), 21);
}

TEST(Expression, DividesByZeroAsTheRulesDo) {
    EXPECT_EQ(evaluated("amount / rate"), 0);
    EXPECT_EQ(evaluated("amount / rate", -2), -std::numeric_limits<double>::infinity());
    EXPECT_TRUE(std::isnan(evaluated("sqrt(-1) / rate")));
}

TEST(Expression, NamesThePositionAndTheCauseOfAFault) {
    for (const auto& [text, position, cause] :
         {std::tuple{"2 * amuont", "position 5", "The names are amount, rate"},
          {"amount = 3", "position 8", "cannot assign"},
          {"amount, rate", "position 7", "makes a list"},
          {"min((1,5), 2)", "position 7", "makes a list"},
          {"2 * (rate + 1", "position 5", "never closed"},
          {"amount rate", "position 8", "cannot stand here"},
          {"rate +", "position 7", "ends too soon"},
          {"1 + 1e999", "position 5", "too large"},
          {"rate ? 1", "position 6", "not complete"},
          {"\"rate\"", "position 1", "no meaning"},
          {" ", "empty", "amount, rate"}}) {
        const char* faulty = text;
        EXPECT_THAT(test::refusalOf([&] { evaluated(faulty); }),
                    AllOf(HasSubstr(position), HasSubstr(cause)));
    }
}

TEST(Expression, CanBeSharedBetweenThreads) {
    const Expression sum("amount + rate", twoNames);
    const auto mistakes = [&](double amount) {
        int count = 0;
        for (int rate = 0; rate < 50'000; ++rate) {
            count += sum.evaluate(std::array{amount, 1.0 * rate}) != amount + rate ? 1 : 0;
        }
        return count;
    };
    auto other = std::async(std::launch::async, mistakes, 0.5);
    EXPECT_EQ(mistakes(1e6) + other.get(), 0);
}

TEST(UserRules, TellNamesFromComparisons) {
    EXPECT_EQ(userRuleOf("my rule = due >= now"), (UserRule{"my rule", "due >= now"}));
    for (const char* unnamed : {"due <= now", "due == now", "weight = 2"}) {
        EXPECT_EQ(userRuleOf(unnamed), (UserRule{"", unnamed}));
    }
    EXPECT_EQ(nameOf(userRuleOf("slack")), "(slack)");
    EXPECT_THAT(test::refusalOf([] { methodOf({"SPT", "1"}); }), HasSubstr("already a method"));
}

TEST(UserRules, SpellTheBuiltInOnes) {
    for (const char* plant : {"dairy", "dortmund", "week-multipurpose"}) {
        const Model model(test::casePlant(plant));
        for (const auto& [rule, text] : {std::pair{"wspt", "duration / weight"},
                                         {"mwkr", "-remaining"},
                                         {"fifo", "-waited"},
                                         {"edd", "due"},
                                         {"slack", "slack"},
                                         {"cr", "(due - now) / remaining"},
                                         {"least-changeover", "changeover"},
                                         {"random", "random"}}) {
            EXPECT_EQ(byExpression(model, text).firings, run(model, *findMethod(rule), {}).firings)
                << plant << ' ' << rule;
        }
    }
}

TEST(UserRules, TieWhereOnlyRoundingDiffers) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nM"},
         {"recipes", "item,operation,duration,resources\nA,Mix,0.1,M\nB,Mix,0.3,M\nC,Mix,0,M"},
         {"orders", "order,item,quantity,weight\nOA,A,1,1\nOB,B,1,3\nOC,C,1,0"}})));
    EXPECT_EQ(byExpression(model, "duration / weight").firings,
              run(model, *findMethod("wspt"), {}).firings);
}

TEST(UserRules, CountInThePlantsUnitAndPutWhatHasNoValueLast) {
    const Model model = twoOrders("2.5");
    const auto first = [&](const char* text) {
        return indexOf(byExpression(model, text).checked->schedule.operations.front().order);
    };
    EXPECT_EQ(first("duration == 3 ? 0 : 1"), 1);
    EXPECT_EQ(first("sqrt(duration - 2.6)"), 1);
    EXPECT_EQ(first("1000 * due"), 1);
    EXPECT_EQ(first("has_due ? due : -1"), 0);
}

TEST(UserRules, FinishAGame) {
    const Model model = twoJobNet();
    EXPECT_EQ(runAfter(model, {}, *methodOf({"", "duration"}), {}).value, 5);
    EXPECT_EQ(runAfter(model, {}, *methodOf({"", "-duration"}), {}).value, 8);
}

TEST(Scores, AreThoseOfTheSchedule) {
    // A runs from 0 to 2, and after a changeover B from 3 to 6.
    const Compared row = rowBy(twoOrders(), "spt");
    EXPECT_EQ(row.scores.at(Measure::Tardiness), 12);
    EXPECT_EQ(row.scores.at(Measure::LateOrders), 1);
    EXPECT_EQ(row.scores.at(Measure::Changeover), 1);
    EXPECT_DOUBLE_EQ(row.scores.at(Measure::Utilisation), 5.0 / 12);
    EXPECT_DOUBLE_EQ(row.scores.at(Measure::WorkInProgress), 5.0 / 6);
    EXPECT_THAT(row.workInProgress,
                ElementsAre(LoadStep{Time(), 1}, LoadStep{Time::units(2), 0},
                            LoadStep{Time::units(3), 1}, LoadStep{Time::units(6), 0}));
    const Spread spread = spreadOf({8, 1, 4, 2});
    EXPECT_THAT((std::array{spread.least, spread.lowerQuartile, spread.median, spread.upperQuartile,
                            spread.most}),
                ElementsAre(1, 1.75, 3, 5, 8));
}

TEST(Comparing, KeepsTheBestOfARandomMethodsSeeds) {
    const Model model(test::casePlant("dairy"));
    RunOptions options{.objective = Objective::Tardiness, .seed = 3};
    std::size_t arrivals = 0;
    const Comparison rows =
        compareMethods(model, lineupOf({}, {}), 6, options, [&](const Compared&) { ++arrivals; });
    EXPECT_EQ(arrivals, rules().size() + 5);
    const Compared& random = rows.front();
    ASSERT_EQ(random.seeds.size(), 6);
    for (const auto& [seed, value] : random.seeds) {
        EXPECT_EQ(seed, options.seed);
        EXPECT_EQ(value, run(model, *findMethod("random"), options).value);
        ++options.seed;
    }
    EXPECT_EQ(random.result->value, random.spread()->least);
    EXPECT_LT(random.spread()->least, random.spread()->most);
    EXPECT_FALSE(rows.back().spread());
}

TEST(Comparing, KeepsWhatItHasWhenStopped) {
    std::stop_source stop;
    const Comparison rows =
        compareMethods(twoOrders(), lineupOf({}, {}), 3, {.threads = 1, .stop = stop.get_token()},
                       [&](const Compared&) { stop.request_stop(); });
    EXPECT_TRUE(rows.front().result->found());
    EXPECT_THAT(rows.back().note(), HasSubstr("Stopped"));
}

TEST(Milestones, AreTheImprovementsOfAMethodThatKeepsNone) {
    const Model model = twoOrders();
    const auto solve = [](const Request& request) {
        request.improved(solveByRule(builtIn("spt").rule, request));
        request.improved(solveByRule(builtIn("lpt").rule, request));
        return solveByRule(builtIn("lpt").rule, request);
    };
    EXPECT_THAT(
        run(model, {.name = "two steps", .solve = solve}, {}).milestones,
        ElementsAre(testing::Field(&Milestone::value, 6), testing::Field(&Milestone::value, 5)));
}

TEST(FirstDifference, ShowsWhatEachRuleSawInThePlantsUnit) {
    const auto difference = firstDifference(twoOrders("2.5"), builtIn("spt"), builtIn("edd"), {});
    ASSERT_TRUE(difference);
    const auto& [spt, edd] = difference->views;
    EXPECT_EQ(spt.chosen().name, "OA #1 · Mix");
    EXPECT_EQ(spt.chosen().priority, 2.5);
    EXPECT_EQ(edd.chosen().name, "OB #1 · Mix");
    EXPECT_EQ(edd.chosen().priority, 3);
    EXPECT_EQ(edd.candidates.back().priority, std::nullopt);
    EXPECT_EQ(difference->attributes.front(), "duration");
    EXPECT_EQ(edd.candidates.back().values.front(), 2.5);
}

TEST(FirstDifference, IsWhereTheSchedulesPart) {
    const Model model(test::casePlant("dairy"));
    const Compared fifo = rowBy(model, "fifo");
    int parted = 0;
    for (const Rule& rule : rules()) {
        const auto difference = firstDifference(model, builtIn("fifo"), {rule}, {});
        const auto startedBefore = [&](const Compared& row, Time time) {
            auto operations = row.result->checked->schedule.operations;
            std::erase_if(operations, [&](const auto& each) { return each.start >= time; });
            return operations;
        };
        const Compared other = rowBy(model, rule.name.c_str());
        const Time until = difference ? difference->time() : Time::never();
        EXPECT_TRUE(
            std::ranges::is_permutation(startedBefore(fifo, until), startedBefore(other, until)));
        EXPECT_EQ(std::ranges::is_permutation(startedBefore(fifo, Time::never()),
                                              startedBefore(other, Time::never())),
                  !difference);
        parted += difference && difference->agreed > 0 ? 1 : 0;
    }
    EXPECT_GT(parted, 0);
}

TEST(FirstDifference, IgnoresTheOrderOfStartsThatDoNotCompete) {
    const Model model(test::plantOf(
        test::tablesOf({{"resources", "resource\nM\nN"},
                        {"recipes", "item,operation,duration,resources\nA,Mix,1,M\nB,Mix,2,N"},
                        {"orders", "order,item,quantity\nOA,A,1\nOB,B,1"}})));
    EXPECT_FALSE(firstDifference(model, builtIn("spt"), builtIn("lpt"), {}));
}

TEST(FirstDifference, WorksOnADrawnNet) {
    const SeededRule longestChain{*ruleOf(*methodOf({"", "-operations_left"}))};
    const auto difference = firstDifference(twoJobNet(), longestChain, builtIn("lpt"), {});
    ASSERT_TRUE(difference);
    EXPECT_EQ(difference->views[0].chosen().name, "short");
    EXPECT_EQ(difference->views[0].chosen().priority, -2);
    EXPECT_EQ(difference->views[1].chosen().name, "long");
}

TEST(KeptResults, AreCheckedAgainstThePlantAsItIsNow) {
    const Compared row = rowBy(twoOrders(), "spt");
    const KeptResult kept = keptOf(twoOrders(), row, "Mine");

    const Compared same = recheck(twoOrders(), kept, Objective::Tardiness);
    EXPECT_EQ(same.outOfDate, "");
    EXPECT_EQ(same.result->value, 12);
    EXPECT_EQ(same.result->firings, row.result->firings);

    const Compared laterDue = recheck(twoOrders("2", "5"), kept, Objective::Tardiness);
    EXPECT_THAT(laterDue.outOfDate, HasSubstr("tardiness was 12"));
    EXPECT_EQ(laterDue.result->value, 4);

    const Compared slower = recheck(twoOrders("4"), kept, Objective::Makespan);
    EXPECT_THAT(slower.outOfDate, HasSubstr("no longer fits"));
    EXPECT_FALSE(slower.result->found());
    EXPECT_EQ(slower.scores.at(Measure::Makespan), 6);

    KeptResult damaged = kept;
    damaged.schedule.resize(20);
    EXPECT_FALSE(recheck(twoOrders(), damaged, Objective::Makespan).result->found());
}

TEST(KeptResults, ComeBackFromAPlantFileWithAnyName) {
    const test::Scratch scratch;
    const Model model = twoJobNet();
    const Comparisons saved{{{" <b>A&B</b>", "due <= 1 && weight > 2"}},
                            {keptOf(model, rowBy(model, "lpt"), "=1+1\x01")}};
    writeSource({.content = *model.net(), .comparisons = std::make_shared<Comparisons>(saved)},
                scratch.path("net.plant"));
    const Source source = readSource(scratch.path("net.plant"));
    EXPECT_EQ(*source.comparisons, saved);
    EXPECT_EQ(
        recheck(model, source.comparisons->results.front(), Objective::Makespan).result->value, 8);
}

TEST(KeptResults, OpenFromASavedFile) {
    const Source source = readSource(test::sourceDir() / "tests/fixtures/comparisons-v1.plant");
    EXPECT_THAT(source.comparisons->rules, ElementsAre(UserRule{"heavy", "duration / weight"}));
    Problems warnings;
    const Compared row = recheck(modelOf(source, {}, warnings), source.comparisons->results.at(0),
                                 Objective::Tardiness);
    EXPECT_EQ(row.name, "Short first");
    EXPECT_EQ(row.outOfDate, "");
    EXPECT_EQ(row.result->value, 8);
}

TEST(ComparisonFile, KeepsNamesAsText) {
    const test::Scratch scratch;
    Compared row = rowBy(twoOrders(), "spt");
    row.name = "=1+1";
    writeComparison(twoOrders(), std::array{row}, scratch.path("rules.csv"));
    EXPECT_THAT(scratch.read("rules.csv"), HasSubstr("'=1+1,spt,feasible,makespan,6,26,12,1,"));
    writeComparison(twoOrders(), std::array{row}, scratch.path("rules.xlsx"));
    EXPECT_THAT(scratch.read("rules.xlsx"), HasSubstr("sheet3.xml"));
    EXPECT_THAT(test::refusalOf([&] { requireComparisonPath(scratch.path("rules.doc")); }),
                HasSubstr(".xlsx"));
}

} // namespace
} // namespace batchnet
