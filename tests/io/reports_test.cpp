// Schedules as JSON, CSV and text, and checking a schedule that is read back.
#include "core/io/json_reports.hpp"
#include "core/io/node_names.hpp"
#include "core/io/schedule_csv.hpp"
#include "core/io/text_reports.hpp"
#include "core/io/text_table.hpp"
#include "core/methods/registry.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// One batch of two steps on one unit, so that there is only one sensible schedule.
Model twoSteps(std::string_view order = "1001") {
    return Model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nR"},
         {"recipes", "item,operation,duration,resources\nA,Mix,3.5,R\nA,Pack,4.3,R"},
         {"orders", fmt::format("order,item,quantity,due,weight\n{},A,1,7,2", order)},
         {"settings", "setting,value\ntime_unit,h"}})));
}

/// Two transitions of one name, one after the other.
Net twins() {
    Net net;
    PlaceId place = net.places.add({.name = "start", .tokens = Tokens(1)});
    for (const int duration : {2, 3}) {
        const TransitionId step = net.transitions.add({"step", Time::units(duration)});
        net.arcs.push_back({place, step});
        place = net.places.add({});
        net.arcs.push_back({place, step, ArcKind::Output});
    }
    net.places[place].goal = 1;
    return net;
}

Result scheduled(const Model& model) {
    return run(model, *findMethod("fifo"), {});
}

constexpr std::string_view mix =
    R"({"order": "1001", "item": "A", "operation": "Mix", "batches": [1], "copy": 1, )"
    R"("start": 0, "end": 3.5, "resources": {"R": 1}})";

/// A schedule of `twoSteps` with this entry, and more members, before a right entry for `Pack`.
std::string withEntry(std::string_view entry, std::string_view members = "") {
    return fmt::format(R"({{{}"operations": [{}, {{"order": 1001, "item": "A", "batches": 1,
        "operation": "Pack", "start": 3.5, "end": 7.799999999999999, "resources": {{"R": 1.0}}}}]}})",
                       members, entry);
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    return std::string(text).replace(text.find(from), from.size(), to);
}

CheckReport checked(std::string_view json) {
    return checkSchedule(*twoSteps().plant(), json, "s.json");
}

std::string refusal(std::string_view json) {
    return test::refusalOf([&] { checked(json); });
}

std::vector<std::string> kindsIn(const CheckReport& report) {
    std::vector<std::string> kinds;
    std::ranges::transform(report.findings, std::back_inserter(kinds), &CheckReport::Finding::kind);
    return kinds;
}

TEST(ScheduleJson, SpellsNumbersAsPeopleDo) {
    const Model model = twoSteps();
    const std::string json = scheduleJson(model, scheduled(model));
    for (const std::string_view part : std::initializer_list<std::string_view>{
             mix, R"("value": 7.8,)", R"("makespan": 7.8,)", R"("completion": 15.6,)",
             R"("tardiness": 1.6,)", R"("time_unit": "h")", R"("found_by": "fifo")",
             R"({"order": "1001", "completion": 7.8, "tardiness": 0.8})",
             R"("R", "busy": 7.8, "blocked": 0, "changeover": 0, "down": 0, "idle": 0})"}) {
        EXPECT_THAT(json, HasSubstr(part));
    }
}

TEST(ScheduleJson, KeepsTimesThatADoubleCannotHold) {
    Plant plant = *twoSteps().plant();
    plant.items[ItemId{}].steps[StepId{}].durations = {*Time::parse("70000000000.000001")};
    const Model model(plant);
    const std::string json = scheduleJson(model, scheduled(model));
    EXPECT_THAT(json, AllOf(HasSubstr(R"("end": 70000000004.300001)"),
                            HasSubstr(R"("value": 70000000004.300001)")));
    EXPECT_THAT(kindsIn(checkSchedule(*model.plant(), json, "")), IsEmpty());
}

TEST(ScheduleJson, GivesTheReasonWhereThereIsNoSchedule) {
    EXPECT_THAT(scheduleJson(twoSteps(), {.status = Status::Infeasible, .reason = "It is stuck."}),
                AllOf(HasSubstr(R"("status": "infeasible")"), HasSubstr(R"("value": null)"),
                      HasSubstr(R"("reason": "It is stuck.")"), HasSubstr(R"("operations": [])")));
}

TEST(ScheduleJson, IsReadAsScriptsAndPowerShellWriteIt) {
    const std::string json = withEntry(mix);
    std::string utf16 = "\xff\xfe";
    for (const char c : json) {
        utf16 += {c, '\0'};
    }
    for (const std::string& bytes : {json, "\ufeff" + json, utf16}) {
        const CheckReport report = checked(bytes);
        ASSERT_THAT(kindsIn(report), IsEmpty());
        EXPECT_EQ(report.values.at(Objective::Makespan), 7.8);
    }
}

TEST(ScheduleJson, ThatIsMalformedIsRefusedWithThePlace) {
    EXPECT_THAT(refusal("{\n  \"operations\": [,]}"),
                HasSubstr("s.json: line 2: The JSON is malformed at character 18"));
    EXPECT_THAT(refusal(""), HasSubstr("line 1: The JSON is malformed"));
    EXPECT_THAT(refusal("[1e999]"), HasSubstr("overflow"));
    EXPECT_THAT(refusal(std::string(1000, '[')), HasSubstr("nested 100 deep"));
    EXPECT_THAT(refusal(R"({"firings": []})"), HasSubstr("has no \"operations\""));
    EXPECT_THAT(refusal(withEntry(mix, R"("value": 1, "value": 2,)")), HasSubstr("twice"));
}

TEST(ScheduleJson, HasEveryUnusableFieldReported) {
    const std::string message = refusal(withEntry(
        R"(7, {"order": [], "item": "A", "batches": [1.5], "start": "0", "end": 1e30,
               "resources": {"R": -1}})"));
    for (const char* part :
         {"Entry 1 of \"operations\" is not an object", "Entry 2 of \"operations\" has a list",
          "no \"operation\"", "1.5 for \"batches\"", "the text \"0\" for \"start\"",
          "1e30 for \"end\"", "-1 for \"R\""}) {
        EXPECT_THAT(message, HasSubstr(part));
    }
}

TEST(ScheduleCheck, CallsNamesThatThePlantLacksUnknown) {
    for (const char* name : {"1001", "A", "Mix", "R"}) {
        const CheckReport report = checked(
            withEntry(replaced(mix, fmt::format("\"{}\"", name), fmt::format("\"{}x\"", name))));
        ASSERT_EQ(kindsIn(report).at(0), "unknown");
        EXPECT_THAT(report.findings[0].message, HasSubstr(fmt::format("nearest is \"{}\"", name)));
    }
}

TEST(ScheduleCheck, PointsAtEntriesOfTheFileEvenAfterAnUnknownOne) {
    const CheckReport report =
        checked(withEntry(replaced(mix, "Mix", "Stir") + "," + replaced(mix, "3.5", "3")));
    ASSERT_THAT(kindsIn(report), ElementsAre("unknown", "duration"));
    EXPECT_THAT(report.findings[1].entries, ElementsAre(1));
}

TEST(ScheduleCheck, ComparesClaimsWithTheOperations) {
    const auto kinds = [](const char* claims) { return kindsIn(checked(withEntry(mix, claims))); };
    EXPECT_THAT(kinds(R"("objective": "tardiness", "value": 1.6, "makespan": 7.8,)"), IsEmpty());
    EXPECT_THAT(kinds(R"("objective": "tardiness", "value": 7.8,)"), ElementsAre("claim"));
    EXPECT_THAT(kinds(R"("value": null, "makespan": 7.7,)"), ElementsAre("claim"));
    EXPECT_EQ(checked(withEntry(mix, R"("objective": "cost", "value": 1,)")).warnings.size(), 1);
}

TEST(ScheduleCheck, ReplaysFiringsOfTransitionsThatShareAName) {
    const Model model(twins());
    const std::string json = scheduleJson(model, scheduled(model));
    const auto kinds = [](const std::string& text) {
        return kindsIn(checkSchedule(twins(), text, ""));
    };
    EXPECT_THAT(json, HasSubstr(R"({"transition": "step#2", "start": 2, "end": 5})"));
    EXPECT_THAT(kinds(json), IsEmpty());
    EXPECT_THAT(kinds(replaced(json, "step#2", "step")), ElementsAre("unknown"));
    EXPECT_THAT(kinds(replaced(json, "step#2", "step#1")), ElementsAre("firing"));
    EXPECT_THAT(kinds(R"({"firings": []})"), ElementsAre("firing"));
}

TEST(NodeNames, StayClearOfNamesThatLookMadeUp) {
    Net net;
    for (const char* name : {"t", "t", "t#1", ""}) {
        net.transitions.add({name});
    }
    const auto names = transitionNames(net);
    EXPECT_THAT(std::vector(names.begin(), names.end()), ElementsAre("t#1#1", "t#2", "t#1", "#4"));
}

TEST(ScheduleCsv, KeepsAFormulaAsText) {
    const Model model = twoSteps("=1+1");
    EXPECT_THAT(scheduleCsv(model, scheduled(model)),
                AllOf(testing::StartsWith("order,item,operation,batches,copy,start,end,resources"),
                      HasSubstr("'=1+1,A,Pack,1,1,3.5,7.8,R")));
}

TEST(TextTable, AlignsWideAndCombiningCharactersAndDecimalPoints) {
    TextTable table({{"Name"}, {"Unused"}, {"Time", TextTable::Align::Number}});
    table.add({"冷却槽", "", "12"});
    table.add({"Ru\u0308hr", "", "0.25"});
    EXPECT_EQ(table.toString(), "Name     Time\n"
                                "冷却槽  12\n"
                                "Ru\u0308hr     0.25\n");
}

TEST(TextReports, SpellOutControlCharacters) {
    EXPECT_EQ(printable("a\x1b[2J\n\u009bé"), "a\\u001b[2J\\u000a\\u009bé");
    Net net = twins();
    net.transitions.begin()->name = "\x1b[2J";
    const Model model(net);
    EXPECT_THAT(scheduleText(model, scheduled(model)),
                AllOf(HasSubstr("\\u001b[2J"), Not(HasSubstr("\x1b"))));
}

TEST(TextReports, GiveUnitsBoundAndGap) {
    const Model model = twoSteps();
    Result result = scheduled(model);
    result.lowerBound = 3.9;
    EXPECT_THAT(scheduleText(model, result),
                AllOf(HasSubstr("Makespan             7.8 h"),
                      HasSubstr("3.9 h for makespan, a gap of 50.0%"),
                      HasSubstr("The schedule was checked: 2 operations")));
}

TEST(AnalysisReports, KeepHugeWeightsAndShowFailuresAndACutList) {
    const Digits huge = "123456789012345678901234567890";
    const Verification verification{
        .invariants = {{InvariantKind::Resource, "resource R", {{PlaceId{0}, huge}}, huge, "1"}},
        .cut = true,
        .failures = {"R is lost."}};
    EXPECT_THAT(analysisJson(Model(twins()), verification),
                AllOf(HasSubstr(R"("places": {"start": )" + huge + "}"),
                      HasSubstr(R"("p_invariants_cut": true)"), HasSubstr("R is lost.")));
    EXPECT_THAT(analysisText(Model(twins()), verification),
                AllOf(HasSubstr("(expected 1)"), HasSubstr("is cut"), HasSubstr("R is lost.")));
}

} // namespace
} // namespace batchnet
