// Runs the real program, as a user or a script does.
#include "core/methods/registry.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

#include <QProcess>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <csignal>

namespace batchnet {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

using Arguments = std::vector<std::string>;

struct Outcome {
    int status = -1; ///< Stays so after a crash.
    std::string out;
    std::string err;
};

/// Runs in the checkout, without a display.
Outcome batchnet(const Arguments& arguments, const char* outputFile = "") {
    QStringList list;
    std::ranges::transform(arguments, std::back_inserter(list), QString::fromStdString);
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.remove("DISPLAY");
    environment.remove("WAYLAND_DISPLAY");
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(test::sourceDir().c_str());
    process.setStandardOutputFile(outputFile);
    process.start((test::programDir() / "batchnet").c_str(), list);
    const bool exited = process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

std::string outputOf(const Arguments& arguments) {
    const Outcome outcome = batchnet(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
}

json jsonOf(Arguments arguments) {
    arguments.emplace_back("--json");
    return json::parse(outputOf(arguments));
}

/// What bad input prints to standard error.
std::string complaintOf(const Arguments& arguments) {
    const Outcome outcome = batchnet(arguments);
    EXPECT_EQ(outcome.status, 2) << outcome.err;
    EXPECT_EQ(outcome.out, "");
    return outcome.err;
}

class Program : public testing::Test {
protected:
    /// A net whose goal nothing can reach.
    std::string stuckNet() const {
        return scratch.write("stuck.pnml", R"(<pnml><net><place id="p"/><finalmarkings><marking>
            <place idref="p"><text>1</text></place></marking></finalmarkings></net></pnml>)");
    }

    std::string faultyPlant() const {
        scratch.write("resources.csv", "resource\nMixer\n");
        scratch.write("recipes.csv", "item,operation,duration,resources\nA,Mix,-1,Mixr\n");
        scratch.write("orders.csv", "order,item,quantity\nO,A,1\n");
        return scratch.path("");
    }

    test::Scratch scratch;
};

TEST_F(Program, ExplainsASavedScheduleAndRefusesAWrongOne) {
    json schedule = jsonOf({"schedule", "plants/dairy", "--method", "spt"});
    const std::string saved = scratch.write("week.json", schedule.dump());
    EXPECT_THAT(outputOf({"explain", "plants/dairy", saved}), HasSubstr("The bottleneck is "));
    const json why = jsonOf({"explain", "plants/dairy", saved, "--order", "1002"});
    EXPECT_THAT(why["orders"][0]["why"].get<std::string>(), StartsWith("Order 1002 "));
    EXPECT_EQ(why["operations"][why["critical_chain"]["entries"].back().get<int>()]["end"],
              schedule["makespan"]);
    EXPECT_THAT(complaintOf({"explain", "plants/dairy", saved, "--order", "1009"}),
                HasSubstr("1009"));
    EXPECT_THAT(complaintOf({"explain", stuckNet()}), HasSubstr("recipes and orders"));
    const Outcome wrong = batchnet({"explain", "plants/dairy", saved, "--order", "1002=3"});
    EXPECT_EQ(wrong.status, 1);
    EXPECT_THAT(wrong.err, HasSubstr("fails the checker"));
}

TEST_F(Program, HasHelpWithExamplesAndEveryMethod) {
    for (const char* command : {"schedule", "compare", "check", "analyse", "convert"}) {
        EXPECT_THAT(outputOf({"--help"}), HasSubstr(command));
        EXPECT_THAT(outputOf({command, "--help"}), HasSubstr(std::string("  batchnet ") + command));
    }
    const std::string help = outputOf({"schedule", "-h"});
    for (const Method& method : methods()) {
        EXPECT_THAT(help, HasSubstr(method.summary));
    }
    EXPECT_THAT(outputOf({"--version"}), testing::MatchesRegex("batchnet [0-9.]+\n"));
}

TEST_F(Program, PrintsACheckedSchedule) {
    const Outcome outcome = batchnet({"schedule", "plants/dortmund", "--method", "spt"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.out, AllOf(HasSubstr("Op20"), HasSubstr("The schedule was checked")));
    EXPECT_EQ(outcome.err, "");
}

TEST_F(Program, UsesBestByDefaultAndKeepsProgressOffStandardOutput) {
    const Outcome outcome = batchnet({"schedule", "plants/swap-trap", "--json", "--progress"});
    const json schedule = json::parse(outcome.out);
    EXPECT_EQ(schedule["method"], "best");
    EXPECT_EQ(schedule["value"], 12);
    EXPECT_THAT(outcome.err, HasSubstr("makespan 12"));
}

TEST_F(Program, RepeatsARunByteForByte) {
    const Arguments run{"schedule", "plants/dairy", "--method", "random", "--seed", "7", "--json"};
    EXPECT_EQ(outputOf(run), outputOf(run));
}

TEST_F(Program, AppliesOrdersAndStorageWithoutSwallowingTheFile) {
    EXPECT_EQ(
        jsonOf({"schedule", "--order", "OA=0", "--order", "OB=2", "plants/idle-pays"})["operations"]
            .size(),
        6);
    const std::string file = scratch.path("s.json");
    EXPECT_EQ(jsonOf({"schedule", "plants/swap-trap", "--storage", "uis", "-o", file})["value"], 7);
    EXPECT_EQ(batchnet({"check", "--storage", "uis", "plants/swap-trap", file}).status, 0);
    EXPECT_EQ(batchnet({"check", "plants/swap-trap", file}).status, 1);
}

TEST_F(Program, SavesAScheduleInThreeFormats) {
    for (const char* name : {"s.json", "s.CSV", "s.txt"}) {
        outputOf({"schedule", "plants/dairy", "--method", "edd", "-o", scratch.path(name)});
    }
    EXPECT_EQ(json::parse(scratch.read("s.json"))["operations"].size(), 32);
    EXPECT_THAT(scratch.read("s.CSV"), StartsWith("order,item,operation"));
    EXPECT_EQ(scratch.read("s.txt"), outputOf({"schedule", "plants/dairy", "--method", "edd"}));
}

TEST_F(Program, PassesItsOwnScheduleAndNamesTheFaultInAChangedOne) {
    json schedule = jsonOf({"schedule", "plants/assembly", "--objective", "completion"});
    const json verdict =
        jsonOf({"check", "plants/assembly", scratch.write("good.json", schedule.dump())});
    EXPECT_EQ(verdict["passed"], true);
    EXPECT_EQ(verdict["completion"], schedule["value"]);

    schedule["operations"].erase(0);
    const Outcome outcome =
        batchnet({"check", "plants/assembly", scratch.write("bad.json", schedule.dump())});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, AllOf(StartsWith("missing"), HasSubstr("failed the check")));
    EXPECT_THAT(complaintOf({"check", "plants/assembly", scratch.write("cut.json", "{")}),
                HasSubstr("cut.json: line 1"));
}

TEST_F(Program, ComparesEveryRuleAndOthersOnce) {
    const json results = jsonOf({"compare", "--method", "best", "--method", "spt", "plants/dairy",
                                 "--objective", "tardiness"})["results"];
    ASSERT_EQ(results.size(), std::ranges::count_if(methods(), &Method::isRule) + 1);
    EXPECT_EQ(results.back()["method"], "best");
    for (const json& result : results) {
        EXPECT_EQ(result["value"], result["tardiness"]);
        EXPECT_TRUE(result["seconds"].is_number());
    }
    EXPECT_THAT(outputOf({"compare", "plants/dairy"}), HasSubstr("least-changeover"));
}

TEST_F(Program, SchedulesByAnExpression) {
    const json own = jsonOf({"schedule", "plants/dairy", "--rule", "mine = duration / weight"});
    EXPECT_EQ(own["method"], "mine");
    EXPECT_EQ(own["operations"],
              jsonOf({"schedule", "plants/dairy", "--method", "wspt"})["operations"]);
    EXPECT_EQ(own["milestones"].back()["value"], own["value"]);
    EXPECT_THAT(
        complaintOf({"schedule", "plants/dairy", "--rule", "1 + wieght", "--method", "spt"}),
        AllOf(HasSubstr("position 5"), HasSubstr("--rule and --method")));
}

TEST_F(Program, SaysThatARuleIsAMethodAndThatCsvCannotBeChecked) {
    EXPECT_THAT(complaintOf({"schedule", "plants/dairy", "--rule", "spt"}),
                HasSubstr("--method spt"));
    outputOf({"schedule", "plants/dairy", "--method", "spt", "-o", scratch.path("s.csv")});
    EXPECT_THAT(complaintOf({"check", "plants/dairy", scratch.path("s.csv")}),
                HasSubstr("looks like CSV"));
}

TEST_F(Program, ComparesOverSeedsAndShowsTheFirstDifference) {
    const json output = jsonOf({"compare", "plants/dairy", "--seeds", "4", "--rule",
                                "max(-duration, -9)", "--differ", "max(-duration, -9),spt"});
    EXPECT_EQ(output["results"][0]["seeds"].size(), 4);
    EXPECT_EQ(output["results"][0]["spread"]["least"], output["results"][0]["value"]);
    EXPECT_EQ(output["difference"]["rules"][0]["candidates"][0]["priority"], -3);
    EXPECT_EQ(output["difference"]["rules"][1]["candidates"][0]["duration"], 2);
    EXPECT_THAT(complaintOf({"compare", "plants/dairy", "--differ", "spt,best"}),
                HasSubstr("no rule called \"best\""));
}

TEST_F(Program, SweepsTwoOptionsOfAMethod) {
    const json output = jsonOf({"compare", "plants/job-shop.plant", "--method", "fbs", "--sweep",
                                "global-width=1,5", "--sweep", "local-width=1..3", "-o",
                                scratch.path("sweep.csv")});
    ASSERT_EQ(output["cells"].size(), 6);
    EXPECT_EQ(output["cells"][5]["value"],
              jsonOf({"schedule", "plants/job-shop.plant", "--method", "fbs", "--global-width", "5",
                      "--local-width", "3"})["value"]);
    EXPECT_THAT(scratch.read("sweep.csv"), HasSubstr("global-width \\ local-width,1,2,3"));
    EXPECT_THAT(complaintOf({"compare", "plants/dairy", "--method", "fbs", "--sweep", "depth=1"}),
                HasSubstr("no setting of fbs"));
}

TEST_F(Program, FitsRunsAndAttachesThemToANet) {
    const std::string runs = scratch.write(
        "runs.csv", "amount,time,yield\n500,1010,500\n1500,3010,1500\n4500,9010,4500\n");
    EXPECT_EQ(jsonOf({"fit", runs, "-o", scratch.path("fit.svg")})["outputs"][0]["expression"],
              "2 * V + 10");
    EXPECT_THAT(scratch.read("fit.svg"), HasSubstr("Residuals"));
    const std::string net = scratch.path("still.plant");
    outputOf(
        {"fit", runs, "--net", "plants/rayleigh-still.plant", "--attach", "distil", "-o", net});
    EXPECT_EQ(jsonOf({"schedule", net, "--method", "astar"})["value"], 8010);
    EXPECT_THAT(complaintOf({"fit", net}), HasSubstr("--name"));
    EXPECT_THAT(complaintOf({"fit", runs, "--degree", "3"}), HasSubstr("too few points"));
    EXPECT_THAT(complaintOf({"fit", runs, "-o", runs}), HasSubstr("would be lost"));
}

TEST_F(Program, PutsACaretUnderAModelsFault) {
    EXPECT_THAT(complaintOf({"fit", scratch.write("m.model", "k = 2 * * 3\nstop when t > k\n")}),
                AllOf(HasSubstr("m.model: line 1, column 9"),
                      testing::ContainsRegex("k = 2 \\* \\* 3\n {8,}\\^\n")));
}

TEST_F(Program, KeepsRulesAndResultsInADocument) {
    const std::string file = scratch.path("dairy.plant");
    outputOf({"compare", "plants/dairy", "--rule", "heavy=-weight", "--keep", "Plan A=heavy", "-o",
              file});
    const json kept = jsonOf({"compare", file})["results"].back();
    EXPECT_EQ(kept["name"], "Plan A");
    EXPECT_EQ(kept["out_of_date"], nullptr);
    EXPECT_EQ(kept["value"], jsonOf({"schedule", file, "--rule", "heavy"})["value"]);
    const json old = jsonOf({"compare", file, "--order", "1001=1"})["results"].back();
    EXPECT_TRUE(old["out_of_date"].is_string());
    EXPECT_EQ(old["makespan"], kept["makespan"]);
}

TEST_F(Program, ShowsProgressOnRequestAndPrintsTheBestSoFarOnCtrlC) {
    EXPECT_EQ(batchnet({"compare", "plants/dairy"}).err, "");
    QProcess process;
    process.setWorkingDirectory(test::sourceDir().c_str());
    process.setReadChannel(QProcess::StandardError);
    process.start((test::programDir() / "batchnet").c_str(),
                  {"schedule", "plants/week-multipurpose", "--method", "dijkstra", "--time-limit",
                   "600", "--progress", "--json"});
    ASSERT_TRUE(process.waitForReadyRead(-1));
    kill(static_cast<pid_t>(process.processId()), SIGINT);
    ASSERT_TRUE(process.waitForFinished(-1));
    EXPECT_THAT(process.readAllStandardError().toStdString(),
                AllOf(HasSubstr(" s: makespan "), HasSubstr("Interrupted")));
    EXPECT_EQ(json::parse(process.readAllStandardOutput().toStdString())["status"], "feasible");
}

TEST_F(Program, AnalysesAPlantsNet) {
    const json analysis = jsonOf({"analyse", "plants/dortmund"});
    EXPECT_EQ(std::ranges::count_if(analysis["p_invariants"],
                                    [](const json& each) { return each["kind"] == "resource"; }),
              8);
    EXPECT_EQ(analysis["p_invariants_cut"], false);
    EXPECT_GT(jsonOf({"analyse", "plants/dortmund", "--no-simplify"})["places"],
              analysis["places"]);
    EXPECT_THAT(outputOf({"analyze", "plants/dortmund"}), HasSubstr("The net was verified"));
}

TEST_F(Program, ConvertsTablesThroughAPlantFileWithoutChangingTheSchedule) {
    outputOf({"convert", "plants/dairy", scratch.path("dairy.plant")});
    outputOf({"convert", scratch.path("dairy.plant"), scratch.path("tables")});
    EXPECT_EQ(jsonOf({"schedule", scratch.path("tables"), "--method", "spt"}),
              jsonOf({"schedule", "plants/dairy", "--method", "spt"}));
}

TEST_F(Program, DrawsANetworkAndItsAutomata) {
    const std::string picture = scratch.path("a.svg");
    outputOf({"convert", "plants/three-tasks", picture, "--figure", "network"});
    EXPECT_THAT(scratch.read("a.svg"), HasSubstr(">stock 60<"));
    outputOf({"convert", "plants/three-tasks", picture, "--figure", "automata", "--only", "place"});
    EXPECT_THAT(scratch.read("a.svg"),
                AllOf(HasSubstr("P1 (place)"), testing::Not(HasSubstr("(resource)"))));
    EXPECT_THAT(complaintOf({"convert", "plants/dairy", picture, "--figure", "network"}),
                HasSubstr("not a resource-task network"));
    EXPECT_THAT(complaintOf({"convert", "plants/three-tasks", picture, "--only", "R1"}),
                HasSubstr("--figure automata"));
}

TEST_F(Program, SchedulesAndChecksAConvertedNet) {
    const std::string net = scratch.path("net.pnml");
    outputOf({"convert", "plants/idle-pays", net, "--order", "OB=0"});
    const json schedule = jsonOf({"schedule", net, "-o", scratch.path("s.json")});
    EXPECT_EQ(schedule["makespan"], 10);
    EXPECT_FALSE(schedule.contains("operations"));
    EXPECT_EQ(jsonOf({"check", net, scratch.path("s.json")})["makespan"], 10);

    EXPECT_THAT(complaintOf({"schedule", net, "--order", "OA=1"}), HasSubstr("this is a net"));
    EXPECT_THAT(complaintOf({"convert", net, scratch.path("tables")}), HasSubstr("A net cannot"));
    EXPECT_FALSE(scratch.has("tables"));
}

TEST_F(Program, SavesAnUnfinishedPlantWithWarnings) {
    const Outcome outcome = batchnet({"convert", faultyPlant(), scratch.path("draft.plant")});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("warning"));
    EXPECT_THAT(complaintOf({"analyse", scratch.path("draft.plant")}),
                HasSubstr("draft.plant: table recipes, row 2"));
}

TEST_F(Program, GivesAReasonAndKeepsTheOldFileWhereThereIsNoSchedule) {
    const Outcome outcome =
        batchnet({"schedule", stuckNet(), "--json", "-o", scratch.write("s.json", "good")});
    const json result = json::parse(outcome.out);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(result["value"], nullptr);
    EXPECT_THAT(outcome.err, HasSubstr(result["reason"].get<std::string>()));
    EXPECT_EQ(scratch.read("s.json"), "good");
    EXPECT_EQ(batchnet({"compare", stuckNet()}).status, 1);
}

TEST_F(Program, ReportsEveryBadFlagAndCellAtOnce) {
    const std::string complaint = complaintOf(
        {"schedule", faultyPlant(), "--method", "sptt", "--objective", "speed", "--time-limit",
         "nan", "--threads", "0", "--seed", "-1", "--order", "O", "-o", scratch.path("s.doc")});
    for (const char* part :
         {"the nearest is \"spt\"", "no objective called \"speed\"", "--time-limit", "--threads",
          "--seed", "NAME=QUANTITY", ".pdf, .html, .svg or .png", "column duration", "Mixer"}) {
        EXPECT_THAT(complaint, HasSubstr(part));
    }
}

TEST_F(Program, RefusesWhatItCannotDo) {
    const std::vector<std::pair<Arguments, std::string>> cases{
        {{}, "Usage"},
        {{"shedule", "plants/dairy"}, "the nearest is \"schedule\""},
        {{"schedule"}, "FILE is required"},
        {{"schedule", "plants/dairy", "--fast"}, "--fast"},
        {{"schedule", "plants/nowhere"}, "no such file or folder"},
        {{"schedule", "plants/dairy", "-o", scratch.path("no/s.json")}, "does not exist"},
        {{"schedule", "plants/dairy", "-o", faultyPlant() + "orders.csv"}, "a table of the plant"},
        {{"schedule", scratch.write("book.xlsx", "PK")}, "not an .xlsx workbook"},
        {{"convert", "plants/dairy", scratch.path("out.ods")}, ".xlsx"},
        {{"convert", "plants/dairy", scratch.path("out.doc")}, "The ending .doc"},
        {{"analyse", "plants/dairy", "--reach", "Tank=1"}, "Did you mean \"Tank1\"?"},
        {{"analyse", "plants/dortmund", "--durations", "enabling"},
         "recipes.csv: table recipes, row 3"},
        {{"schedule", "plants/chemical", "--monitors", "loops"}, "held, self-loops"},
        {{"schedule", "plants/chemical", "--global-width", "0"}, "--global-width cannot be"}};
    for (const auto& [arguments, reason] : cases) {
        EXPECT_THAT(complaintOf(arguments), HasSubstr(reason));
    }
}

TEST_F(Program, CountsThePapersTimedStatesAndListsItsCliques) {
    const json found =
        jsonOf({"analyse", "plants/chemical", "--durations", "enabling", "--timed-states"});
    EXPECT_EQ(found["timed_states"], 1551);
    EXPECT_EQ(found["places"], 18);
    EXPECT_EQ(found["transitions"], 10);
    EXPECT_EQ(found["cliques"].size(), 6);
    EXPECT_EQ(found["cliques"][5], json::array({"o1.3", "o2.3"}));

    const json cut =
        jsonOf({"analyse", "plants/dortmund", "--timed-states", "--memory-limit", "1"});
    EXPECT_TRUE(cut["timed_states"].is_null());
    EXPECT_THAT(cut["timed_states_cut"].get<std::string>(), HasSubstr("1 MB"));
}

TEST_F(Program, ReportsASearchsStatesAndFiringSequence) {
    const json found = jsonOf({"schedule", "plants/chemical", "--method", "dijkstra", "--durations",
                               "enabling", "-o", scratch.path("s.json")});
    EXPECT_EQ(found["status"], "optimal");
    EXPECT_GT(found["states_expanded"], 1000);
    EXPECT_EQ(found["firing_sequence"].size(), 20);
    EXPECT_EQ(found["firing_sequence"].back()["time"], 370);
    EXPECT_TRUE(found["operations"][0]["resources"].empty());
    EXPECT_THAT(outputOf({"check", "plants/chemical", scratch.path("s.json")}),
                HasSubstr("passed"));
}

TEST_F(Program, KeepsTheFiringRuleOfASavedNet) {
    for (const char* name : {"net.pnml", "net.plant"}) {
        outputOf(
            {"convert", "plants/chemical", scratch.path("first.pnml"), "--durations", "enabling"});
        outputOf({"convert", scratch.path("first.pnml"), scratch.path(name)});
        EXPECT_EQ(jsonOf({"analyse", scratch.path(name), "--timed-states"})["timed_states"], 1551);
        EXPECT_EQ(jsonOf({"schedule", scratch.path(name), "--method", "astar", "-o",
                          scratch.path("s.json")})["makespan"],
                  370);
        EXPECT_EQ(jsonOf({"check", scratch.path(name), scratch.path("s.json")})["makespan"], 370);
    }
}

TEST_F(Program, AnalysesTheTeachingExamples) {
    const json dining =
        jsonOf({"analyse", "plants/philosophers.plant", "--states", "--structure", "--matrices"});
    EXPECT_EQ(dining["states"], 14);
    EXPECT_EQ(dining["deadlock"], true);
    EXPECT_EQ(dining["live"], false);
    EXPECT_EQ(dining["verdicts"]["deadlock"]["witness"].size(), 3);
    EXPECT_EQ(dining["t_invariants"].size(), 3);
    EXPECT_EQ(dining["incidence"][0][0], -1);

    const json buffer = jsonOf({"analyse", "plants/unbounded.plant", "--reach", "buffer=2, ..."});
    EXPECT_TRUE(buffer["states"].is_null());
    EXPECT_EQ(buffer["bounds"]["buffer"], "omega");
    EXPECT_EQ(buffer["reachable"], true);
    EXPECT_THAT(outputOf({"analyse", "plants/mutual-exclusion.plant", "--reach",
                          "A inside, B inside, ..."}),
                HasSubstr("breaks the P-invariant lock + A inside + B inside = 1"));
    EXPECT_THAT(outputOf({"analyse", "plants/unbounded.plant", "--dot", "states"}),
                HasSubstr("buffer=ω"));
}

TEST_F(Program, SchedulesTheTimedExamplesAsTheirNotesSay) {
    const json ruled = jsonOf({"schedule", "plants/job-shop.plant", "--method", "lpt"});
    EXPECT_EQ(ruled["value"], 20);
    EXPECT_GE(ruled["lower_bound"], 14);
    EXPECT_EQ(jsonOf({"schedule", "plants/job-shop.plant", "--method", "astar"})["value"], 17);
    EXPECT_EQ(jsonOf({"schedule", "plants/building-blocks.plant", "--method", "astar"})["value"],
              9);
    EXPECT_EQ(jsonOf({"analyse", "plants/producer-consumer.plant", "--states"})["bounds"]["buffer"],
              3);
}

TEST_F(Program, ListsAndDrawsConflicts) {
    EXPECT_THAT(outputOf({"analyse", "plants/chemical", "--conflicts"}),
                HasSubstr("o1.1 needs v1 open; o2.1 needs it closed"));
    EXPECT_THAT(outputOf({"analyse", "plants/chemical", "--dot", "conflicts"}),
                HasSubstr("label=\"o2.5\""));
}

TEST_F(Program, ReadsXmlThatAnEditorSavedAsUtf16) {
    outputOf({"convert", "plants/chemical", scratch.path("plain.plant")});
    std::string wide = "\xff\xfe";
    for (const char ascii : scratch.read("plain.plant")) {
        wide += {ascii, '\0'};
    }
    EXPECT_EQ(jsonOf({"analyse", scratch.write("wide.plant", wide)}),
              jsonOf({"analyse", "plants/chemical"}));
}

TEST_F(Program, FailsWhenItsOutputIsLost) {
    if (!std::filesystem::exists("/dev/full")) {
        GTEST_SKIP() << "needs /dev/full";
    }
    const Outcome outcome = batchnet({"analyse", "plants/dairy"}, "/dev/full");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("Standard output cannot be written"));
}

TEST(Replanning, KeepsTheNowOfAReplannedSchedule) {
    const test::Scratch scratch;
    const std::string first = scratch.path("first.json");
    const std::string second = scratch.path("second.json");
    outputOf({"schedule", "plants/dairy", "--method", "spt", "-o", first});
    outputOf({"schedule", "plants/dairy", "--method", "spt", "--from", first, "--now", "12", "-o",
              second});
    const json again =
        jsonOf({"schedule", "plants/dairy", "--from", second, "--iterations", "300"});
    EXPECT_EQ(again["now"], 12);
    for (const json& moved : again["moved"]) {
        EXPECT_GE(moved["old_start"], 12);
    }
}

TEST(Replanning, GoesOnFromTheWorkingScheduleOfAPlantFile) {
    const std::string file = "tests/fixtures/working-v1.plant";
    const json kept = jsonOf({"schedule", file, "--from", file, "--iterations", "100"});
    EXPECT_EQ(kept["now"], 3);
    EXPECT_EQ(kept["makespan"], 12);
    EXPECT_EQ(kept["operations"][0]["actual"], true);
    EXPECT_EQ(kept["operations"][5]["pinned"], true);
    EXPECT_EQ(jsonOf({"schedule", file, "--from", file, "--now", "5", "--method", "spt"})["now"],
              5);
    EXPECT_THAT(complaintOf({"schedule", file, "--from", "tests/fixtures/tables-v1.plant"}),
                HasSubstr("has no working schedule"));
    for (const char* command : {"check", "explain", "robustness"}) {
        EXPECT_TRUE(jsonOf({command, file, file}).is_object()) << command;
    }

    const test::Scratch scratch;
    std::string text = readFile(test::sourceDir() / file);
    text.replace(text.find("<now>3"), 6, "<now>-3");
    text.replace(text.find("\"start\""), 7, "\"begin\"");
    EXPECT_THAT(complaintOf({"schedule", scratch.write("bad.plant", text)}),
                AllOf(HasSubstr("<now> cannot be"), HasSubstr("has no \"start\"")));
}

TEST(WhatIfs, ScenariosAreScheduledCheckedAndComparedAndSchedulesVaried) {
    const test::Scratch scratch;
    const std::string plant = scratch.path("p.plant");
    const std::string more = scratch.path("more.json");
    outputOf({"convert", "plants/dortmund", plant});
    std::string text = scratch.read("p.plant");
    scratch.write("p.plant",
                  text.insert(text.rfind("</"), R"(<comparisons><scenario><name>More</name>
        <set table="orders"><key>Blue</key><cell><column>quantity</column><value>3</value></cell></set>
        </scenario></comparisons>)"));
    const json made =
        jsonOf({"schedule", plant, "--method", "spt", "--scenario", "More", "-o", more});
    EXPECT_EQ(made["makespan"],
              jsonOf({"schedule", plant, "--method", "spt", "--order", "Blue=3"})["makespan"]);
    outputOf({"check", plant, more, "--scenario", "More"});
    const json rows = jsonOf({"compare", plant, "--scenarios", "--method", "spt"})["scenarios"];
    EXPECT_EQ(rows[1]["makespan"], made["makespan"]);
    EXPECT_NE(rows[0]["makespan"], made["makespan"]);

    const json study = jsonOf({"robustness", plant, more, "--scenario", "More", "--spread", "0%"});
    EXPECT_EQ(study["makespan"]["most"], made["makespan"]);
    EXPECT_THAT(complaintOf({"robustness", plant, more}), HasSubstr("does not fit the plant"));
    EXPECT_THAT(complaintOf({"robustness", plant, more, "--spread", "101"}), HasSubstr("0 to 100"));
}

TEST(Tracing, ScheduleFinishesATraceAndCheckReadsAPlantsOwn) {
    const test::Scratch scratch;
    const json sequence =
        jsonOf({"schedule", "plants/dortmund", "--method", "fbs"})["firing_sequence"];
    const std::string trace = scratch.write(
        "t.json", json{{"firings", {{{"transition", sequence[0]["transition"]}}}}}.dump());
    outputOf({"schedule", "plants/dortmund", "--after", trace, "-o", scratch.path("s.json")});
    outputOf({"check", "plants/dortmund", scratch.path("s.json")});

    const std::string late = scratch.write("late.json", R"({"firings": [], "clock": 1000})");
    EXPECT_GT(jsonOf({"schedule", "plants/dortmund", "--after", late})["makespan"], 1000);
    EXPECT_THAT(batchnet({"check", "plants/dortmund", late}).out, HasSubstr("reach the goal"));
    EXPECT_THAT(complaintOf({"schedule", "plants/dairy", "--after", trace}),
                HasSubstr("not a transition of the net"));
}

} // namespace
} // namespace batchnet
