// Downtime that repeats, robustness runs and scenarios.
#include "core/io/comparisons.hpp"
#include "core/io/robustness_reports.hpp"
#include "core/io/scenarios.hpp"
#include "core/methods/rehearsal.hpp"
#include "core/plant/table_editing.hpp"
#include "core/plant/validation.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

Tables oneMixer(const std::string& downtime, const std::string& duration = "5") {
    return test::tablesOf(
        {{"resources", "resource\nM"},
         {"recipes", "item,operation,duration,resources\nA,Mix," + duration + ",M"},
         {"orders", "order,item,quantity\nO,A,10"},
         {"downtime", "resource,start,end,repeat,until\n" + downtime},
         {"settings", "setting,value\ntime_unit,h\nstart,2027-03-01 06:00"}});
}

std::string periodsOf(const std::string& downtime) {
    const Plant plant = test::plantOf(oneMixer(downtime));
    std::string text;
    for (const Downtime period : plant.resources[ResourceId{0}].downtime) {
        text += period.start.toString() + "-" + period.end.toString() + " ";
    }
    return text;
}

Result solved(const Model& model, const char* method = "spt") {
    return run(model, *findMethod(method), {.threads = 1, .iterations = 50});
}

TEST(Shifts, PeriodsRepeatWhileTheyStartBeforeTheirUntil) {
    EXPECT_EQ(periodsOf("M,16,24,24,64"), "16-24 40-48 ");
    EXPECT_EQ(periodsOf("M,16,24,1 d,65"), "16-24 40-48 64-72 ");
    EXPECT_EQ(periodsOf("M,2020-01-01 22:00,2020-01-02 07:00,Daily,2027-03-03"),
              "0-1 16-25 40-49 ");
    EXPECT_EQ(periodsOf("M,0,1,every 2 weeks,400\nM,1,2,weekly,200"), "0-2 169-170 336-337 ");
}

TEST(Shifts, BadRepeatsNameTheirCell) {
    for (const auto& [row, column, words] : std::vector<std::array<std::string, 3>>{
             {"M,16,24,0,", "repeat", "no time to work"},
             {"M,16,24,8,", "repeat", "no time to work"},
             {"M,16,24,often,", "repeat", "often"},
             {"M,16,24,24,16", "until", "not after its start"},
             {"M,16,24,24,1000000000", "until", "100,000 periods"},
             {"M,16,24,,48", "until", "does not repeat"}}) {
        const Problems problems = validate(oneMixer(row)).problems;
        ASSERT_EQ(problems.size(), 1) << row;
        EXPECT_EQ(problems[0].column, column);
        EXPECT_THAT(problems[0].cause, HasSubstr(words));
    }
}

TEST(Shifts, WithoutAnUntilTheyLastAsLongAsTheSchedule) {
    // One batch fits in a day, and five days in a week.
    const Model model(test::plantOf(oneMixer("M,9,24,daily,\nM,120,168,weekly,")));
    for (const char* method : {"spt", "best"}) {
        EXPECT_EQ(solved(model, method).makespan, Time::units(168 + 4 * 24 + 5)) << method;
    }
    Schedule late = solved(model).checked->schedule;
    late.operations.back().start = Time::units(2'000'000'000);
    late.operations.back().end = Time::units(2'000'000'005);
    EXPECT_FALSE(check(*model.plant(), late).passed());
}

TEST(Shifts, WorkThatIsLongerThanAShiftIsNotPutOffPastTheLastNight) {
    const Model model(test::plantOf(oneMixer("M,16,24,daily,", "17")));
    for (const char* method : {"spt", "best"}) {
        const Result result = solved(model, method);
        EXPECT_FALSE(result.found()) << method;
        EXPECT_THAT(result.reason,
                    AllOf(testing::StartsWith("Mix of A"), HasSubstr("fits between")));
    }
}

TEST(VariedDurations, NoSpreadGivesTheScheduleAndAnyOtherKeepsAllButWaitsAndDowntime) {
    int tried = 0;
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
        const auto plant = test::randomPlant(seed, {.depth = 1, .states = seed % 2 == 0});
        if (!plant) {
            continue;
        }
        const Model model(*plant,
                          {.monitors = seed % 4 == 0 ? MonitorRule::SelfLoops : MonitorRule::Held});
        const Result result = solved(model);
        if (!result.found()) {
            continue;
        }
        ++tried;
        Rehearsal rehearsal(model, result.checked->schedule);
        Random random(seed);
        Schedule varied = rehearsal.play(0.5, random);
        for (ScheduledOperation& operation : varied.operations) {
            operation.actual = true;
        }
        IdVector<OrderId, bool> broken(plant->orders.size());
        for (const Violation& fault : check(*plant, varied, model.options().monitors).violations) {
            if (fault.kind == ViolationKind::MaxWait) {
                broken[varied.operations[fault.operations.front()].order] = true;
            } else {
                EXPECT_EQ(fault.kind, ViolationKind::Downtime) << seed << ": " << fault.message;
            }
        }
        EXPECT_TRUE(rehearsal.brokenLimits() == broken) << seed;
        EXPECT_TRUE(rehearsal.play(0, random) == result.checked->schedule) << seed;
    }
    EXPECT_GT(tried, 20);
}

TEST(VariedDurations, ChancesAreThoseOfTheDistribution) {
    // Q is late if it takes over 10.5. P waits too long if Q ends more than 1 after P's first step,
    // and the difference of two even draws from 8 to 12 exceeds 1 in 9 of 32 cases.
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nU\nV"},
         {"recipes",
          "item,operation,duration,resources,max_wait\nP,a,10,U,1\nP,b,10,V,\nQ,c,10,V,"},
         {"orders", "order,item,quantity,due\nQ,Q,1,10.5\nP,P,1,"}})));
    const Schedule schedule = solved(model).checked->schedule;
    const Robustness study = robustnessOf(model, schedule, {20, 10'000, 7});
    EXPECT_EQ(study.planned, Time::units(20));
    EXPECT_NEAR(*study.orders[OrderId{0}].late, 0.375, 0.015);
    EXPECT_NEAR(*study.orders[OrderId{1}].overWait, 9.0 / 32, 0.015);
    EXPECT_FALSE(study.orders[OrderId{0}].overWait || study.orders[OrderId{1}].late);
    EXPECT_NEAR(study.mean(), 20 + 2.0 / 3, 0.05);
    int counted = 0;
    for (const MakespanBin& bin : study.histogram()) {
        counted += bin.runs;
    }
    EXPECT_EQ(counted, 10'000);
    EXPECT_EQ(robustnessOf(model, schedule, {20, 9, 7}).makespans,
              robustnessOf(model, schedule, {20, 9, 7}).makespans);
    EXPECT_NE(robustnessOf(model, schedule, {20, 9, 7}).makespans,
              robustnessOf(model, schedule, {20, 9, 8}).makespans);
    EXPECT_THAT(robustnessSummary(*model.plant(), robustnessOf(model, schedule, {0, 5})),
                AllOf(HasSubstr("of 20 becomes 20 on"), HasSubstr("late in 0.0%")));
}

TEST(VariedDurations, WorkThatSlipsPastTheEndOfAShiftWaitsForTheNext) {
    Tables tables = oneMixer("M,16,24,daily,", "8");
    setCell(tables, "orders", 0, "quantity", "2");
    const Model model(test::plantOf(tables));
    const Robustness study = robustnessOf(model, solved(model).checked->schedule, {});
    EXPECT_LT(study.percentile(40), Time::units(17));
    EXPECT_GT(study.percentile(60), Time::units(31));
}

TEST(Scenarios, TheirChangesLeadFromAnyTablesToAnyOthers) {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        const Tables base = test::randomTables(seed);
        Tables variant = test::randomTables(seed % 2 == 0 ? seed + 100 : seed);
        moveRows(*findTable(variant, "recipes"), {0}, findTable(variant, "recipes")->rows.size());
        Problems problems;
        const Tables reached = tablesUnder({"S", changesBetween(base, variant)}, base, problems);
        EXPECT_TRUE(problems.empty());
        EXPECT_EQ(describe(Scenario{"S", changesBetween(reached, variant)}), "No changes") << seed;
    }
}

TEST(Scenarios, AreSavedFollowTheBaseAndSayWhatItHasLost) {
    Tables base = oneMixer("");
    Tables variant = base;
    appendRow(*findTable(variant, "resources"), {{"resource", "<b>N&</b>"}});
    setCell(variant, "resources", 0, "capacity", "2");
    Tables larger = base;
    setCell(larger, "orders", 0, "quantity", "20");
    const Comparisons saved{.scenarios = {{"Two", changesBetween(base, variant)},
                                          {"More", changesBetween(base, larger)}}};
    EXPECT_EQ(describe(saved.scenarios[0]), "M: capacity 2; resources with <b>N&</b>");
    removeRows(*findTable(variant, "resources"), {1});
    Comparisons plain = saved;
    plain.scenarios[0].changes = changesBetween(base, variant);

    const test::Scratch scratch;
    writeSource({.content = base, .comparisons = std::make_shared<const Comparisons>(saved)},
                scratch.path("p.plant"));
    Source source = readSource(scratch.path("p.plant"));
    EXPECT_TRUE(*source.comparisons == saved);
    source.comparisons = std::make_shared<const Comparisons>(plain);

    auto& tables = std::get<Tables>(source.content);
    const auto makespans = [&] {
        std::vector<double> values;
        for (const ScenarioRow& row : compareScenarios(source, {}, *findMethod("spt"), {})) {
            values.push_back(row.result->found() ? row.result->value : -1);
        }
        return values;
    };
    EXPECT_THAT(makespans(), ElementsAre(50, 25, 100));
    setCell(tables, "recipes", 0, "duration", "1");
    insertRow(*findTable(tables, "orders"), 0, {{"order", "P"}, {"item", "A"}, {"quantity", "2"}});
    EXPECT_THAT(makespans(), ElementsAre(12, 6, 22));
    removeRows(*findTable(tables, "orders"), {1});
    EXPECT_THAT(makespans(), ElementsAre(2, 1, -1));
    EXPECT_THAT(test::refusalOf([&] { applyScenario("More", source); }),
                HasSubstr("the row \"O\", which is no longer there"));
    EXPECT_THAT(test::refusalOf([&] { applyScenario("Too", source); }), HasSubstr("Two"));
}

} // namespace
} // namespace batchnet
