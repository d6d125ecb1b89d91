#include "core/io/files.hpp"
#include "core/io/input.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/schedule_check.hpp"
#include "core/io/schedule_csv.hpp"
#include "core/io/text_reports.hpp"
#include "core/methods/registry.hpp"
#include "core/modelling/network_net.hpp"
#include "core/plant/network/balance.hpp"
#include "core/plant/network/exact_cells.hpp"
#include "core/plant/network_validation.hpp"
#include "core/plant/numbers.hpp"
#include "core/plant/table_editing.hpp"
#include "core/schedule/network_checker.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Make gives a token to P and fills Mid, and Use takes both.
Tables chainTables() {
    return test::tablesOf(
        {{"states", "state,stock,capacity,demand\nFeed,20,,\nMid,,10,\nProduct,,,20"},
         {"tasks", "task,resource,batch_size,duration\nMake,R1,10,2\nUse,R2,10,3"},
         {"arcs",
          "from,to,fraction\nFeed,Make,\nMake,Mid,\nMid,Use,\nUse,Product,\nMake,P,\nP,Use,"},
         {"places", "place,min_wait,max_wait,tokens\nP,1,4,"}});
}

Tables chainWith(std::string_view table, std::size_t row, std::string_view column,
                 std::string_view text, Tables tables = chainTables()) {
    Table& changed = *findTable(tables, table);
    changed.rows[row].cells[*findColumn(changed, column)] = text;
    return tables;
}

std::string onlyProblemOf(const Tables& tables) {
    const Problems problems = validateNetwork(tables).problems;
    EXPECT_EQ(problems.size(), 1) << problemsText(problems);
    return problemsText(problems);
}

TEST(NetworkTables, ExamplesHaveNoProblems) {
    for (const char* name : {"three-tasks", "dortmund-network", "kondili"}) {
        EXPECT_THAT(validateNetwork(test::caseTables(name)).problems, IsEmpty()) << name;
    }
    EXPECT_THAT(validateNetwork(chainTables()).problems, IsEmpty());
}

TEST(NetworkTables, ReadsAmountsAsPeopleAndSpreadsheetsWriteThem) {
    for (const char* third : {"1/3", "1 / 3", "0.333333333333333", "0,3333333333333333",
                              "33.3333333333333%", "0,5/1,5"}) {
        EXPECT_EQ(rtn::parseExact(third), Rational(1, 3)) << third;
    }
    EXPECT_EQ(rtn::parseExact("12,5 %"), Rational(1, 8));
    EXPECT_EQ(rtn::parseExact("1,234.5"), Rational(2469, 2));
    EXPECT_EQ(rtn::parseExact("0.1234567"), Rational(1'234'567, 10'000'000));
    for (const char* bad : {"1/0", "-1", "1,500", "3-Jan", "1/2/3", "1e30", "1e9/1e-9", "%", "/"}) {
        EXPECT_THROW(rtn::parseExact(bad), BadCell) << bad;
    }
}

TEST(NetworkTables, ThreeThirdsMeetADemandOfOne) {
    const Model model(test::networkOf(
        test::tablesOf({{"states", "state,stock,capacity,demand\nFeed,3,,\nA,,1,1\nB,,,2"},
                        {"tasks", "task,resource,batch_size,duration\nSplit,R,1,1"},
                        {"arcs", "from,to,fraction\nFeed,Split,\nSplit,A,1/3\nSplit,B,2/3"}})));
    const Result result = run(model, *findMethod("spt"), {});
    EXPECT_EQ(result.value, 3);
    EXPECT_THAT(scheduleText(model, result), HasSubstr("0 at 0, 1/3 at 1, 2/3 at 2, 1 at 3"));
}

TEST(NetworkTables, QuantaAllowWhatTheAmountsAllow) {
    const Network network = test::networkOf(
        chainWith("states", 1, "stock", "2.5", chainWith("states", 1, "capacity", "22")));
    const rtn::Quanta& mid = network.states[rtn::StateId{1}].quanta;
    EXPECT_EQ(mid.size, Rational(10));
    EXPECT_EQ(mid.remainder, Rational(5, 2));
    EXPECT_EQ(mid.capacity, 1);
}

TEST(NetworkTables, OneMistakeMakesOneMessageThatNamesItsCause) {
    struct Case {
        const char* table;
        std::size_t row;
        const char* column;
        const char* text;
        const char* message;
    };
    const std::vector<Case> cases{
        {"arcs", 1, "fraction", "0.9", R"(out of "Make" sum to 0.9, not 1: 0.9 of "Mid")"},
        {"arcs", 0, "fraction", "0.999", "write a third as 1/3"},
        {"arcs", 0, "fraction", "40", "is above 1"},
        {"arcs", 4, "fraction", "0.5", "has no fractions"},
        {"arcs", 0, "from", "Fed", R"(Did you mean "Feed"?)"},
        {"arcs", 1, "to", "Use", "Put a state or a place between"},
        {"arcs", 0, "to", "Mid", "Put a task between"},
        {"arcs", 5, "from", "Mid", "already in row 4"},
        {"places", 0, "min_wait", "5", R"(min_wait of "P", 5, is above its max_wait of 4)"},
        {"places", 0, "tokens", "2", "Write 0 or 1"},
        {"places", 0, "place", "Mid", "already the name of the state in row 3"},
        {"states", 0, "stock", "19", R"(the stock of "Feed" (19) is enough for at most 10)"},
        {"states", 0, "stock", "", R"("Make" needs 10 of "Feed", whose stock is 0, and no task)"},
        {"states", 0, "demand", "30", "its stock is 20, and no task makes it"},
        {"states", 0, "demand", "5",
         R"(enough for at most 10 in whole batches, beside the demand)"},
        {"states", 1, "stock", "11", "is above its capacity of 10"},
        {"states", 1, "stock", "unlimited", "can have no capacity"},
        {"states", 2, "demand", "20.000000000013", "more than 12 digits"},
        {"tasks", 0, "duration", "0", "takes no time"},
        {"tasks", 0, "batch_size", "0", "not above 0"},
        {"tasks", 0, "resource", "", "missing its value"},
    };
    for (const auto& [table, row, column, text, message] : cases) {
        const Tables tables = chainWith(table, row, column, text);
        EXPECT_THAT(onlyProblemOf(tables), HasSubstr(message));
        EXPECT_FALSE(validateNetwork(tables).network) << message;
    }
}

TEST(NetworkTables, NamesARecycleThatNothingStarts) {
    EXPECT_THAT(onlyProblemOf(test::tablesOf(
                    {{"states", "state,stock,demand\nFeed,9,\nSolvent,,\nProduct,,1"},
                     {"tasks", "task,resource,batch_size,duration\nT,R,2,1"},
                     {"arcs", "from,to,fraction\nFeed,T,0.5\nSolvent,T,0.5\nT,Solvent,0.5\n"
                              "T,Product,0.5"}})),
                HasSubstr(R"("Solvent", whose stock is 0, and more comes only round a recycle)"));
}

TEST(NetworkTables, WarnsOfALeftoverThatCannotBeStored) {
    const Tables tables =
        chainWith("states", 2, "capacity", "15", chainWith("states", 2, "demand", "15"));
    EXPECT_THAT(onlyProblemOf(tables), HasSubstr(R"(more of "Product" than its capacity of 15)"));
    EXPECT_EQ(run(Model(test::networkOf(tables)), *findMethod("best"), {}).status,
              Status::Infeasible);
}

TEST(NetworkTables, WarnsOfTablesOfAnotherKind) {
    Tables tables = chainTables();
    tables.push_back(test::tablesOf({{"orders", "order,item,quantity\nA,B,1"}}).front());
    EXPECT_THAT(onlyProblemOf(tables), HasSubstr("The orders table is ignored"));

    const test::Scratch scratch;
    writeSource({.content = chainTables()}, scratch.path("both"));
    writeFile(scratch.path("both/orders.csv"), "order,item,quantity\nA,B,1\n");
    EXPECT_THAT(problemsText(readSource(scratch.path("both")).warnings),
                HasSubstr("The orders table is ignored"));
}

TEST(NetworkTables, ABlankNetworkSaysWhatItLacks) {
    EXPECT_THAT(onlyProblemOf(blankPlant(PlantKind::Network)), HasSubstr("has no tasks"));
}

TEST(NetworkTables, TheDemandLimitsTheBatchesOfAnUnlimitedFeed) {
    const Network network = test::networkOf(
        test::tablesOf({{"states", "state,stock,demand\nFeed,unlimited,\nMid,,\nProduct,,25"},
                        {"tasks", "task,resource,batch_size,duration\nA,R,4,1\nB,R,10,1"},
                        {"arcs", "from,to\nFeed,A\nA,Mid\nMid,B\nB,Product"}}));
    const auto enough = enoughBatches(network);
    EXPECT_EQ(enough[rtn::ModeId{0}], 8);
    EXPECT_EQ(enough[rtn::ModeId{1}], 3);
    EXPECT_EQ(balanceOf(network, BalanceAim::Work).bound, 11);
}

/// The kinds of violation of batches of Make and Use at those starts.
std::vector<std::string_view> violationsAt(const std::vector<int>& makes,
                                           const std::vector<int>& uses,
                                           const Tables& tables = chainTables()) {
    const Network network = test::networkOf(tables);
    NetworkSchedule schedule;
    for (const rtn::ModeId mode : network.modes.ids()) {
        for (const int start : indexOf(mode) == 0 ? makes : uses) {
            schedule.batches.push_back(
                {mode, Time::units(start), Time::units(start) + network.modes[mode].duration});
        }
    }
    const std::vector<NetworkViolation> violations = check(network, schedule);
    std::vector<std::string_view> kinds(violations.size());
    std::ranges::transform(violations, kinds.begin(), [](auto& each) { return nameOf(each.kind); });
    return kinds;
}

TEST(NetworkChecker, NamesEachKindOfViolation) {
    EXPECT_THAT(violationsAt({0, 2}, {3, 6}), IsEmpty());
    EXPECT_THAT(violationsAt({0, 2}, {4, 7}), IsEmpty());
    EXPECT_THAT(violationsAt({-1, 2}, {3, 6}), ElementsAre("start"));
    EXPECT_THAT(violationsAt({0, 2}, {3, 5}), ElementsAre("overlap"));
    EXPECT_THAT(violationsAt({0, 2}, {2, 6}), ElementsAre("min-wait"));
    EXPECT_THAT(violationsAt({0, 2}, {3, 9}), ElementsAre("max-wait"));
    EXPECT_THAT(violationsAt({0, 2}, {5, 8}), ElementsAre("overflow", "two-tokens"));
    EXPECT_THAT(violationsAt({0}, {3}), ElementsAre("demand"));
    EXPECT_THAT(violationsAt({0}, {3, 6}), ElementsAre("shortage", "no-token"));
}

TEST(NetworkChecker, MaterialPassesThroughAStateWithoutRoom) {
    const Tables tables =
        chainWith("places", 0, "min_wait", "", chainWith("states", 1, "capacity", "0"));
    EXPECT_THAT(violationsAt({0, 3}, {2, 5}, tables), IsEmpty());
    EXPECT_THAT(violationsAt({0, 2}, {2, 5}, tables), ElementsAre("overflow"));
    EXPECT_EQ(run(Model(test::networkOf(tables)), *findMethod("spt"), {}).value, 8);
}

TEST(NetworkFiles, EveryFormatKeepsTheNetwork) {
    const test::Scratch scratch;
    const Source saved = readSource(test::sourceDir() / "tests/fixtures/network-v1.plant");
    const auto reportOf = [](const Source& source) {
        Problems warnings = source.warnings;
        const Model model = modelOf(source, {}, warnings);
        EXPECT_THAT(warnings, IsEmpty());
        return scheduleText(model, run(model, *findMethod("spt"), {}));
    };
    EXPECT_THAT(reportOf(saved), HasSubstr("Cost                 18\n"));
    for (const char* name : {"copy.plant", "copy.xlsx", "copy"}) {
        writeSource(saved, scratch.path(name));
        EXPECT_EQ(reportOf(readSource(scratch.path(name))), reportOf(saved)) << name;
    }
}

TEST(NetworkFiles, ASavedSchedulePassesTheCheckAndAChangedOneDoesNot) {
    const Model model(test::caseNetwork("kondili"));
    const Result result = run(model, *findMethod("spt"), {.objective = Objective::Cost});
    const CheckReport report = checkNetworkSchedule(model, scheduleJson(model, result), "s.json");
    EXPECT_TRUE(report.passed());
    EXPECT_EQ(report.values.at(Objective::Cost), result.value);
    EXPECT_TRUE(checkNetworkSchedule(model, bareScheduleJson(model, result), "s.json").passed());
    EXPECT_THAT(scheduleCsv(model, result), HasSubstr("task,resource,batch_size,start,end,cost"));

    const auto checked = [&](const std::string& batch) {
        return checkText(checkNetworkSchedule(model, R"({"batches": [)" + batch + "]}", "s.json"));
    };
    EXPECT_THAT(checked(R"({"task": "Heating", "start": 0, "end": 2})"), HasSubstr("must last 1"));
    EXPECT_THAT(checked(R"({"task": "Heat", "start": 0, "end": 1})"),
                HasSubstr(R"(The nearest is "Heating")"));
    EXPECT_THAT(checked(R"({"task": "Reaction 1", "start": 0, "end": 2})"),
                HasSubstr(R"(80 on "Reactor 1" or 50 on "Reactor 2")"));
}

TEST(NetworkFiles, SkipsARowOfTotalsAndDoubtsAPointAmongDecimalCommas) {
    const test::Scratch scratch;
    writeSource({.content = chainTables()}, scratch.path("plant"));
    scratch.write("plant/states.csv", "state,stock\nFeed,20\nMid,5\nProduct,\nTotal,25\n");
    EXPECT_THAT(problemsText(readSource(scratch.path("plant")).warnings), HasSubstr("for a sum"));
    scratch.write("plant/states.csv", "state;stock;capacity\nFeed;20,5;1.500\nMid;;\nProduct;;\n");
    EXPECT_THAT(test::refusalOf([&] { readSource(scratch.path("plant")); }), HasSubstr("1.500"));
}

TEST(NetworkFiles, AnOrderSetsADemand) {
    Source source{.content = chainTables()};
    EXPECT_THAT(applyOverrides({.orders = {"Product=7.5"}}, source), IsEmpty());
    Problems warnings;
    EXPECT_EQ(run(modelOf(source, {}, warnings), *findMethod("spt"), {}).value, 6);
    EXPECT_EQ(applyOverrides({.orders = {"Prodct=1"}, .storage = "zw"}, source).size(), 2);
}

} // namespace
} // namespace batchnet
