#include "core/io/schedule_csv.hpp"
#include "core/io/schedule_report.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/io/schedule_workbook.hpp"
#include "core/io/xlsx_reader.hpp"
#include "core/methods/registry.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <QProcess>

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class Handout : public testing::Test {
protected:
    /// What a program prints. It has no display, and must succeed without a complaint.
    static std::string printedBy(const std::string& program,
                                 const std::vector<std::string>& arguments) {
        QStringList list;
        std::ranges::transform(arguments, std::back_inserter(list), QString::fromStdString);
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
            environment.remove(name);
        }
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(test::sourceDir().c_str());
        process.start(program.c_str(), list);
        EXPECT_TRUE(process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit);
        EXPECT_EQ(process.exitCode(), 0) << process.readAllStandardError().toStdString();
        return process.readAllStandardOutput().toStdString();
    }

    /// Gives the file's path.
    std::string handOut(const std::string& plant, const std::string& name,
                        const std::string& method = "spt") const {
        printedBy(test::programDir() / "batchnet",
                  {"schedule", plant, "--method", method, "--time-limit", "0.5", "-o",
                   scratch.path(name)});
        return scratch.path(name);
    }

    /// This also proves the file well-formed.
    static std::string textOfMarkup(const std::string& file, const std::string& part = "/") {
        return printedBy("xmllint", {"--nonet", "--xpath", "string(" + part + ")", file});
    }

    static std::string textOfPdf(const std::string& file) {
        return printedBy("pdftotext", {"-layout", file, "-"});
    }

    static Result bySpt(const Model& model) { return run(model, *findMethod("spt"), {}); }

    /// Without its headings, and with `|` between the cells.
    static std::vector<std::string> rowsOf(const Model& model, const Result& result,
                                           const std::string& name) {
        std::vector<std::string> rows;
        for (const ScheduleTable& table : scheduleTables(model, result)) {
            for (std::size_t at = 1; table.name == name && at < table.records.size(); ++at) {
                rows.push_back(fmt::to_string(fmt::join(table.records[at], "|")));
            }
        }
        return rows;
    }

    test::Scratch scratch;
};

TEST_F(Handout, ARawMaterialIsNeededByTheFirstOperationAfterItsFormula) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nMixer\nOven\n"},
         {"recipes", "item,operation,duration,resources,lot\nDough,Knead,1,Mixer,\n"
                     "Cake,Bake,3,Oven,2\nBox,Fold,2,Mixer,\nBox,Fill,,BOM,\n"},
         {"bom", "item,sub_item,quantity\nCake,Dough,1\nCake,Icing,2\nDough,Flour,5\n"
                 "Icing,Sugar,3\nBox,Ribbon,4\n"},
         {"orders", "order,item,quantity,release\nC,Cake,2,0\nB,Box,1,10\n"}})));
    EXPECT_THAT(rowsOf(model, bySpt(model), "raw materials"),
                testing::UnorderedElementsAre(
                    "Flour|0|5|C|1|Dough|Knead|Mixer", "Flour|1|5|C|2|Dough|Knead|Mixer",
                    "Sugar|2|12|C|1; 2|Cake|Bake|Oven", "Ribbon|12|4|B||||"));
}

TEST_F(Handout, AWorkListHasAllThatAUnitDoesAndTheCsvHasDates) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nR\nIdle\n"},
         {"recipes", "item,operation,duration,resources\nA,Mix,1,R\nA,Rest,2,\nB,Boil,2,R\n"},
         {"changeovers", "resource,from,to,duration\nR,A,B,0.5\n"},
         {"downtime", "resource,start,end\nR,2,3\n"},
         {"settings", "setting,value\ntime_unit,h\nstart,2027-03-01 22:00\n"},
         {"orders", "order,item,quantity,release\n1,A,1,0\n2,B,1,5\n"}})));
    const Result result = bySpt(model);
    EXPECT_THAT(rowsOf(model, result, "R"),
                ElementsAre("R|0|1|run|1|1|A|Mix|R", "R|2|3|down|||||",
                            "R|4.5|5|change over for|2|1|B|Boil|", "R|5|7|run|2|1|B|Boil|R"));
    EXPECT_THAT(rowsOf(model, result, "No unit"), ElementsAre("No unit|1|3|run|1|1|A|Rest|"));
    EXPECT_THAT(rowsOf(model, result, "Idle"), ElementsAre());
    EXPECT_THAT(scheduleCsv(model, result),
                AllOf(HasSubstr("end,resources,start_date,end_date\n"),
                      HasSubstr("5,7,R,2027-03-02 03:00,2027-03-02 05:00\n")));
}

TEST_F(Handout, AnyUnitGetsASheetOfItsOwn) {
    const std::string longName(31, 'x');
    const std::vector<std::string> units{"=1+1",    "<A&B>",        "a:b?",         "Operations",
                                         "recipes", longName + "1", longName + "2", "it'"};
    std::string resources = "resource\n";
    std::string recipes = "item,operation,duration,resources\n";
    for (const std::string& unit : units) {
        resources += unit + "\n";
        recipes += fmt::format("P,on {0},1,{0}\n", unit);
    }
    const Model model(test::plantOf(test::tablesOf({{"resources", resources},
                                                    {"recipes", recipes},
                                                    {"orders", "order,item,quantity\nO,P,1\n"}})));
    const auto sheets =
        sheetsOfWorkbook(scratch.write("s.xlsx", scheduleWorkbook(model, bySpt(model))));
    std::vector<std::string> names;
    std::ranges::transform(sheets, std::back_inserter(names), &RawSheet::name);
    ASSERT_THAT(names,
                ElementsAre("operations", "orders", "=1+1", "<A&B>", "a-b-", "Operations (2)",
                            "unit recipes", longName, longName.substr(4) + " (2)", "it-"));
    Problems warnings;
    for (std::size_t at = 0; at < units.size(); ++at) {
        EXPECT_EQ(sheets[at + 2].read(unknownHeadings, warnings).records.at(1).at(0), units[at]);
    }
}

TEST_F(Handout, NamesStayTextInEveryFormatWithoutADisplay) {
    scratch.write("resources.csv", "resource\n=1+1\n");
    scratch.write("recipes.csv", "item,operation,duration,resources\n<b>A&B</b>,Mix,1,=1+1\n");
    scratch.write("orders.csv", "order,item,quantity\n<script>,<b>A&B</b>,1\n");
    const std::string plant = scratch.path("");
    const auto hasNames = AllOf(HasSubstr("<b>A&B</b>"), HasSubstr("=1+1"), HasSubstr("<script>"));
    EXPECT_THAT(textOfMarkup(handOut(plant, "s.svg")), hasNames);
    EXPECT_THAT(textOfPdf(handOut(plant, "s.pdf")), AllOf(hasNames, HasSubstr("Page 1 of 1")));
    EXPECT_THAT(textOfMarkup(handOut(plant, "s.HTML"), "//table[2]"),
                HasSubstr("<script><b>A&B</b>"));
    EXPECT_THAT(scratch.read("s.HTML"),
                AllOf(HasSubstr("<svg"), HasSubstr("Work list: =1+1"), Not(HasSubstr("<script")),
                      Not(HasSubstr("<b>")), Not(HasSubstr("src="))));
    EXPECT_THAT(readFile(handOut(plant, "s.png")), StartsWith("\x89PNG"));
}

TEST_F(Handout, AWeekIsSplitOverNumberedPagesThatLoseNoRow) {
    const std::string text = textOfPdf(handOut("plants/week-multiproduct", "week.pdf"));
    const auto pages = std::ranges::count(text, '\f');
    EXPECT_THAT(text, AllOf(HasSubstr("Gantt chart: 0 to "), HasSubstr("(continued)"),
                            HasSubstr(fmt::format("Page {0} of {0}", pages))));
    const Model model(test::casePlant("week-multiproduct"));
    const Result result = bySpt(model);
    qsizetype runs = 0;
    for (const ScheduledOperation& operation : result.checked->schedule.operations) {
        runs += std::ssize(operation.resources);
    }
    EXPECT_EQ(QString::fromStdString(text).count(" run "), runs);
}

TEST_F(Handout, TheReportSaysWhyOrdersAreLate) {
    const Model model(test::casePlant("dairy"));
    const ScheduleReport report = reportOf(model, bySpt(model), "dairy");
    EXPECT_THAT(report.remarks, ElementsAre(HasSubstr("bottleneck"), HasSubstr("rder 1002 "),
                                            HasSubstr("rder 1001 "), HasSubstr("rder 1003 ")));
    EXPECT_THAT(reportHtml(report, {}), HasSubstr("bottleneck"));
}

TEST_F(Handout, NetworksLinesAndNetsHaveReportsToo) {
    EXPECT_THAT(textOfMarkup(handOut("plants/kondili", "n.html", "best")),
                AllOf(HasSubstr("Stock"), HasSubstr("Raw materials"), HasSubstr("Work list: ")));
    EXPECT_THAT(textOfPdf(handOut("plants/two-tank-line.plant", "l.pdf", "best")),
                AllOf(HasSubstr("Flow rate"), HasSubstr("Level"), HasSubstr("Work list: ")));
    EXPECT_THAT(textOfPdf(handOut("plants/job-shop.plant", "d.pdf", "best")),
                AllOf(HasSubstr("Gantt chart"), HasSubstr("Firings")));
}

} // namespace
} // namespace batchnet
