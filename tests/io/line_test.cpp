// The tables of a line, its files, its checker and its reports.
#include "core/io/comparisons.hpp"
#include "core/io/hybrid_check.hpp"
#include "core/io/input.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/schedule_csv.hpp"
#include "core/io/text_reports.hpp"
#include "core/methods/verification.hpp"
#include "core/modelling/line_net.hpp"
#include "tests/support/hybrid_nets.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace batchnet {
namespace {

using test::lineOf;
using test::lineTables;
using testing::AllOf;
using testing::HasSubstr;

Tables smallMill(std::string_view horizon = "8") {
    return lineTables("P,8,3,5,,T\n", "T,2,15,10\n", "Out,T,,1,5\n", horizon);
}

Result regionsOf(const Model& model) {
    return run(model, *findMethod("regions"), {.objective = Objective::Throughput});
}

std::string findingsOf(const Model& model, std::string_view batches, std::string_view flows) {
    const std::string plan =
        fmt::format(R"({{"operations": [{}], "flows": [{}]}})", batches, flows);
    std::string text;
    for (const CheckReport::Finding& finding : checkHybridPlan(model, plan, "").report.findings) {
        text += finding.kind + ": " + finding.message + "\n";
    }
    return text;
}

std::string batchOn(const char* unit, const char* start, const char* end) {
    return fmt::format(R"({{"resources": {{"{}": 1}}, "start": {}, "end": {}}})", unit, start, end);
}

std::string outflow(double start, double end, double rate) {
    return fmt::format(R"({{"transition": "Out", "start": {}, "end": {}, "rate": {}}})", start, end,
                       rate);
}

TEST(LineTables, EachMistakeMakesOneProblemInItsCell) {
    constexpr const char* unit = "P,8,3,5,,T\n";
    constexpr const char* tank = "T,2,15,10\n";
    constexpr const char* stage = "Out,T,,1,5\n";
    for (const auto& [tables, place, cause] : {
             std::tuple{lineTables("P,0,3,5,,T\n", tank, stage, "8"), "units 2 size",
                        "not above 0"},
             {lineTables("P,8,0,5,,T\n", tank, stage, "8"), "units 2 min_cycle", "no time"},
             {lineTables("P,8,3,2,,T\n", tank, stage, "8"), "units 2 max_cycle",
              "below the min_cycle"},
             {lineTables("P,8,3,5,,Tnk\n", tank, stage, "8"), "units 2 destination",
              "no tank or unit"},
             {lineTables("P,8,3,5,,T/P\n", tank, stage, "8"), "units 2 destination",
              "neither one tank"},
             {lineTables("T,8,3,5,,\n", tank, stage, "8"), "units 2 unit", "already the name"},
             {lineTables("P,8,3,5,,Q\nQ,9,1,,,T\n", tank, stage, "8"), "units 3 size", "8 and 9"},
             {lineTables("P,8,3,5,,T\nQ,8,1,,P,\n", tank, stage, "8"), "units 2 destination",
              "names a tank"},
             {lineTables("A,8,1,,,C\nB,8,1,,,C/D\nC,8,1,,,T\nD,8,1,,,T\n", tank, stage, "8"),
              "units 3 destination", "not the same"},
             {lineTables("P,14,3,5,,T\n", tank, stage, "8"), "units 2 size", "larger than the 13"},
             {lineTables(unit, "T,16,15,10\n", stage, "8"), "tanks 2 max_level",
              "below the min_level"},
             {lineTables(unit, "T,2,15,1\n", stage, "8"), "tanks 2 initial_level", "outside"},
             {lineTables(unit, "T,2,15,10\nU,0,1,\n", stage, "8"), "tanks 3 tank", "Nothing fills"},
             {lineTables(unit, tank, "Out,P,,1,5\n", "8"), "stages 2 from", "is a batch unit"},
             {lineTables(unit, tank, "Out,T,T,1,5\n", "8"), "stages 2 to", "the same tank"},
             {lineTables(unit, tank, "Out,,,1,5\n", "8"), "stages 2 from", "neither drains"},
             {lineTables(unit, tank, "Out,T,,6,5\n", "8"), "stages 2 max_rate",
              "below the min_rate"},
             {lineTables(unit, tank, "Out,T,,1,fast\n", "8"), "stages 2 max_rate", "not a number"},
             {lineTables(unit, tank, "Out,,T,1,5\n", "8"), "stages 0 ", "Nothing leaves"},
             {lineTables(",8,3,5,,T\n", tank, stage, "8"), "units 2 unit", "missing its value"},
             {smallMill(""), "settings 2 value", "no horizon"},
             {smallMill("0"), "settings 2 value", "not after the start"},
             {smallMill("1e9"), "settings 2 value", "more than 100,000 batches"},
         }) {
        const Problems problems = validateLine(tables).problems;
        ASSERT_EQ(problems.size(), 1U) << cause << "\n" << problemsText(problems);
        EXPECT_EQ(fmt::format("{} {} {}", problems[0].table, problems[0].row, problems[0].column),
                  place);
        EXPECT_THAT(problems[0].cause, HasSubstr(cause));
        EXPECT_NE(problems[0].remedy, "");
    }
}

TEST(LineTables, TheSavedFixtureGoesThroughEveryFormat) {
    const test::Scratch scratch;
    const Source source = readSource(test::sourceDir() / "tests/fixtures/line-v1.plant");
    const Line line = lineOf(std::get<Tables>(source.content));
    EXPECT_EQ(line.horizon, Time::units(12));
    EXPECT_EQ(line.units[BatchUnitId{0}].minCycle, Time::parse("1.5"));
    EXPECT_EQ(line.queueCount, 1U);
    const Model model(line);
    for (const char* name : {"line.plant", "line.xlsx", "folder"}) {
        writeSource(source, scratch.path(name));
        EXPECT_EQ(*Model(lineOf(std::get<Tables>(readSource(scratch.path(name)).content))).net(),
                  *model.net())
            << name;
    }
    writeSource(source, scratch.path("line.pnml"));
    const Model drawn(std::get<Net>(readSource(scratch.path("line.pnml")).content));
    ASSERT_TRUE(regionsOf(model).found());
    EXPECT_EQ(regionsOf(drawn).value, regionsOf(model).value);
}

TEST(LineTables, HaveNoOrdersToOverride) {
    Source source{.content = smallMill()};
    EXPECT_THAT(problemsText(applyOverrides({.orders = {"P=3"}}, source)), HasSubstr("no orders"));
}

TEST(LineTables, ARowOfSumsIsNoUnit) {
    const test::Scratch scratch;
    writeSource({.content = lineTables("A,8,3,5,,T\nB,10,4,6,,T\nTotal,18,7,11,,\n", "T,2,15,10\n",
                                       "Out,T,,1,5\n", "8")},
                scratch.path("mill"));
    const Source source = readSource(scratch.path("mill"));
    EXPECT_EQ(lineOf(std::get<Tables>(source.content)).units.size(), 2U);
    EXPECT_THAT(problemsText(source.warnings), HasSubstr("taken for a sum"));
}

TEST(LineNet, ATanksLevelAndSpaceAddUpToItsRange) {
    const Model model(lineOf(lineTables("P,8,3,5,,T\n", "T,2,15.5,10\n", "Out,T,,1,5\n", "8")));
    const Verification verification = verify(model, {});
    EXPECT_TRUE(verification.passed());
    EXPECT_EQ(verification.expectedCount, 2U);
    ASSERT_EQ(verification.invariants.size(), 2U);
    EXPECT_EQ(equationOf(*model.net(), verification.invariants[1]), "T + T.space = 13.5");

    Net leaky = *model.net();
    std::ranges::find(leaky.arcs, model.lineNet()->tanks[TankId{0}].space, &Arc::place)->quantity =
        7;
    EXPECT_EQ(verify(leaky).invariants.size(), 1U);
}

TEST(LineChecker, NamesEachBrokenLimit) {
    const Model model(lineOf(smallMill()));
    const std::string batch = batchOn("P", "0", "4");
    const std::string steady = outflow(0, 8, 2);
    EXPECT_EQ(findingsOf(model, batch, steady), "");
    EXPECT_EQ(findingsOf(model, batch + "," + batchOn("P", "4", "null"), steady), "");
    for (const auto& [batches, flows, finding] : {
             std::tuple{batchOn("P", "1.000001", "4"), steady, "cycle: "},
             {batch + "," + batchOn("P", "3", "7"), steady, "overlap: "},
             {batchOn("P", "0", "null"), outflow(0, 8, 1), "stays for 8"},
             {batchOn("P", "5", "9"), outflow(0, 8, 1), "horizon: "},
             {batchOn("Q", "0", "4"), steady, "unknown: "},
             {batch, outflow(0, 7, 2), "flows at 0 from 7 to 8"},
             {batch, outflow(0, 1, 5.5) + "," + outflow(1, 8, 1), "rate: "},
             {batch, steady + "," + outflow(3, 4, 2), "two rates at 3"},
             {batchOn("P", "0", "4.1"), steady, "\"T\" falls below its limit of 2 at 4,"},
             {batchOn("P", "0", "3") + "," + batchOn("P", "3", "6"), outflow(0, 8, 1),
              "rises above its limit of 15 at 6, and holds 20"},
         }) {
        EXPECT_THAT(findingsOf(model, batches, flows), HasSubstr(finding)) << batches << flows;
    }
}

TEST(LineChecker, FindsAnOrderWithinAnInstant) {
    const Model model(
        lineOf(lineTables("A,8,1,,,T\nB,8,1,,,T\nC,8,1,,T,D\nD,8,1,,,\n", "T,0,8,0\n", "", "4")));
    const std::string pans = batchOn("A", "0", "1") + "," + batchOn("B", "0", "1") + ",";
    EXPECT_EQ(findingsOf(model, pans + batchOn("C", "1", "2") + "," + batchOn("D", "2", "3"), ""),
              "");
    EXPECT_THAT(findingsOf(model, pans + batchOn("C", "1.5", "3"), ""), HasSubstr("rises above"));
    EXPECT_THAT(findingsOf(model, pans + batchOn("C", "1", "3") + "," + batchOn("D", "2", "3"), ""),
                HasSubstr("before one has reached it"));
}

// The net's replay and the line's checker are written apart, so each tests the other.
TEST(LineChecker, AgreesWithTheNetOnDisturbedPlans) {
    int failures = 0;
    int passes = 0;
    for (int seed = 1; seed <= 150; ++seed) {
        Random random(seed);
        const Model model(lineOf(test::randomLine(random)));
        Result result = regionsOf(model);
        if (!result.found()) {
            continue;
        }
        HybridPlan plan = *result.hybrid;
        plan.flows[random.next() % plan.flows.size()].rate *= 0.7 + 0.5 * random.fraction();
        result.hybrid = std::make_shared<const HybridPlan>(plan);
        const Model drawn(*model.net());
        const bool passed =
            checkHybridPlan(model, bareScheduleJson(model, result), "").report.passed();
        EXPECT_EQ(checkHybridPlan(drawn, bareScheduleJson(drawn, result), "").report.passed(),
                  passed)
            << seed;
        ++(passed ? passes : failures);
    }
    EXPECT_GE(failures, 20);
    EXPECT_GE(passes, 10);
}

TEST(LineReports, EachBatchIsAnOperationOnItsUnit) {
    const Model line(lineOf(smallMill()));
    const Model drawn(*line.net());
    for (const Model* model : {&line, &drawn}) {
        EXPECT_THAT(scheduleJson(*model, regionsOf(*model)),
                    AllOf(HasSubstr(R"("operations": [)"),
                          HasSubstr(R"("batches": [1], "copy": 1, "start": 0, "end": 3, )"
                                    R"("resources": {"P": 1}, "size": 8})"),
                          HasSubstr(R"({"transition": "Out", "start": 0, "end": )")));
    }
    for (const char* resources : {"{}", R"({"P": 2})", R"({"P": 1, "Q": 1})", R"("P")"}) {
        const std::string batch =
            fmt::format(R"({{"resources": {}, "start": 0, "end": 4}})", resources);
        EXPECT_THROW(findingsOf(line, batch, outflow(0, 8, 2)), InputError) << resources;
    }
}

TEST(LineReports, APlanIsPrintedCheckedAndKept) {
    const Model model(lineOf(smallMill()));
    const Result result = regionsOf(model);
    EXPECT_THAT(scheduleText(model, result),
                AllOf(HasSubstr("Regional states\n"), HasSubstr("Throughput           24\n"),
                      HasSubstr("Upper bound          24, a gap of 0%")));
    EXPECT_THAT(scheduleCsv(model, result),
                AllOf(HasSubstr("kind,name,start,end,amount,rate"), HasSubstr("batch,P,0,3,8,")));
    std::string written = scheduleJson(model, result);
    EXPECT_THAT(written,
                AllOf(HasSubstr(R"("upper_bound": 24)"), HasSubstr(R"("regional_states")")));
    const CheckReport report = checkHybridPlan(model, written, "").report;
    EXPECT_EQ(report.values.at(Objective::Throughput), 24);
    EXPECT_EQ(report.warnings, Problems());
    written.replace(written.find(R"("value": 24)"), 11, R"("value": 25)");
    EXPECT_EQ(checkHybridPlan(model, written, "").report.findings.at(0).kind, "claim");

    const KeptResult kept = keptOf(model, comparedOf(model, "first", result), "first");
    const Compared again = recheck(model, kept, Objective::Throughput);
    EXPECT_EQ(again.outOfDate, "");
    EXPECT_EQ(again.result->hybrid->flows, result.hybrid->flows);
    EXPECT_THAT(recheck(Model(lineOf(smallMill("9"))), kept, Objective::Throughput).outOfDate,
                HasSubstr("flows at 0 from 8 to 9"));
}

} // namespace
} // namespace batchnet
