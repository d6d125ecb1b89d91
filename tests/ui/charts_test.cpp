// The results of networks, nets with variable amounts and lines: their charts, pages and tables.
#include "tests/ui/window_fixture.hpp"

#include "core/automata/report.hpp"
#include "core/continuous/hybrid/plan.hpp"
#include "core/io/files.hpp"
#include "core/methods/tree_plans.hpp"
#include "core/plant/completion.hpp"
#include "core/plant/renaming.hpp"
#include "core/plant/table_editing.hpp"
#include "tests/support/amount_nets.hpp"
#include "tests/support/paths.hpp"
#include "tests/ui/typing.hpp"
#include "ui/compare/compare_view.hpp"
#include "ui/compare/gantt_stack.hpp"
#include "ui/gantt/curve_plots.hpp"

#include <QLabel>
#include <QMenu>
#include <QXmlStreamReader>

namespace batchnet::ui {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsSupersetOf;

class Charts : public Window {
protected:
    /// A mixer makes two batches of 10, in 2 each, and a packer takes both at once, in 3.
    QString packingPlant() {
        return write("packing", {{"states.csv", "state,stock,capacity,demand\nRaw,20,,\n"
                                                "<b>Mix</b> & co,,25,\nBoxes,,,20\n"},
                                 {"tasks.csv", "task,resource,batch_size,duration\n"
                                               "Blend,Mixer,10,2\nPack,Packer,20,3\n"},
                                 {"arcs.csv", "from,to\nRaw,Blend\nBlend,<b>Mix</b> & co\n"
                                              "<b>Mix</b> & co,Pack\nPack,Boxes\n"}});
    }

    void openSyrup(std::optional<Range> fitted) {
        Net syrup = test::syrupNet();
        Transition& boil = syrup.transitions[TransitionId{0}];
        boil.unit = "Pot";
        boil.caption = "thin to thick";
        boil.amount->fitted = fitted;
        document().create(syrup);
        settle();
        press({"Ctrl+R"});
        settle();
    }

    std::vector<std::string> rowNames() {
        std::vector<std::string> names;
        for (const Row& row : gantt().chart().rows) {
            names.push_back(row.name.toStdString());
        }
        return names;
    }

    QPoint pointIn(std::size_t row, double time) {
        return QPointF(gantt().frame().xOf(time), gantt().frame().rowBox(row).center().y())
            .toPoint();
    }

    static std::vector<std::string> textsInSvg(const QString& path) {
        QFile file(path);
        EXPECT_TRUE(file.open(QIODevice::ReadOnly));
        std::vector<std::string> texts;
        QXmlStreamReader svg(&file);
        while (!svg.atEnd()) {
            if (svg.readNext() == QXmlStreamReader::StartElement && svg.name() == u"text") {
                texts.push_back(svg.readElementText().toStdString());
            }
        }
        EXPECT_FALSE(svg.hasError());
        return texts;
    }

    const QString mill = ":/plants/sugar-mill-1.plant";
};

TEST_F(Charts, ANetworkHasAStockCurveForEachStateAndSaysWhyABatchWaited) {
    open(packingPlant());
    ASSERT_THAT(rowNames(), ElementsAre("Mixer", "Packer", "Raw", "<b>Mix</b> & co", "Boxes"));
    EXPECT_THAT(tooltipAt(gantt(), pointIn(1, 5)),
                AllOf(HasSubstr("Pack"), testing::ContainsRegex("Waited for[^<]*<b>Mix</b> & co")));
    EXPECT_THAT(tooltipAt(gantt(), pointIn(3, 3)),
                AllOf(HasSubstr("<b>Mix</b> & co"), testing::ContainsRegex("Stock[^0-9]*10"),
                      testing::ContainsRegex("Capacity[^0-9]*25")));
    click(gantt(), pointIn(3, 2));
    EXPECT_EQ(document().clock(), Time::units(2));

    showPage("Schedule");
    EXPECT_EQ(textOf(grid("Schedule"), 2, 5), "20");
    showPage("Resources");
    EXPECT_EQ(textOf(grid("Resources"), 0, 2), "4");
    EXPECT_EQ(textOf(grid("Resources"), 0, 3), "3");
}

TEST_F(Charts, CurvesAreHiddenFromTheirMenu) {
    open(packingPlant());
    press({"Ctrl+Alt+K"});
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    ASSERT_NE(menu, nullptr);
    QTest::mouseClick(menu, Qt::LeftButton, {},
                      menu->actionGeometry(menu->actions().constLast()).center());
    QTest::keyClick(menu, Qt::Key_Escape);
    EXPECT_THAT(rowNames(), ElementsAre("Mixer", "Packer", "Raw", "<b>Mix</b> & co"));
}

TEST_F(Charts, TheAutomataReportTheirNodesAndTheirFirstAndBestValues) {
    open(packingPlant());
    choose({"Ctrl+M"}, "automata");
    ASSERT_TRUE(document().found()->automata);
    EXPECT_THAT(properties(),
                AllOf(testing::ContainsRegex("Nodes explored[^0-9]*" +
                                             std::to_string(document().found()->automata->nodes)),
                      HasSubstr("Search time"), HasSubstr("First value"),
                      testing::ContainsRegex("Best value[^0-9]*7 after")));
}

TEST_F(Charts, BarsCarryTheirAmountsAndAFitOutsideItsRangeWarns) {
    openSyrup(Range{100, 300});
    ASSERT_THAT(rowNames(), ElementsAre("Pot"));
    const Track bars = gantt().chart().rows[0].tracks[0];
    ASSERT_EQ(bars.size(), 2);
    EXPECT_EQ(bars[0].captions.value(0), "thin to thick: 200 ml");
    EXPECT_THAT(visibleLabels(), testing::Not(HasSubstr("warning")));

    openSyrup(Range{250, 300});
    ASSERT_EQ(document().found()->warnings.size(), 1);
    EXPECT_THAT(visibleLabels(),
                AllOf(HasSubstr(document().found()->warnings[0]), HasSubstr("1 warning")));
}

TEST_F(Charts, ChoosingOneOfTheTreesPlansShowsItsFiringsAndItsChart) {
    openSyrup({});
    choose({"Ctrl+M"}, "tree");
    const auto plans = document().found()->plans;
    ASSERT_GT(plans->plans.size(), 1);
    press({"Ctrl+Alt+P"});
    ASSERT_EQ(grid("Plans").model()->rowCount(), plans->plans.size());
    click(grid("Plans"), static_cast<int>(plans->plans.size()) - 1);
    const TreePlan& last = plans->plans.back();
    EXPECT_EQ(document().found()->firings, last.result.firings);
    EXPECT_EQ(gantt().chart().makespan, last.result.makespan);
    EXPECT_EQ(grid("Firings of the plan").model()->rowCount(), last.result.firings.size());
    EXPECT_THAT(visibleLabels(),
                testing::ContainsRegex("Final marking: [^\n]*pot, " +
                                       std::to_string(last.marking[PlaceId{2}]) + " × syrup"));
}

TEST_F(Charts, ALineHasThreePlotsAndRegionalStatesThatFollowTheClock) {
    open(mill);
    const Chart& chart = gantt().chart();
    ASSERT_EQ(chart.rows.size(), 4);
    EXPECT_EQ(chart.rows[2].curve->kind, Curve::Kind::Rate);
    const Curve& level = *chart.rows[3].curve;
    EXPECT_EQ(level.least, 2);
    EXPECT_EQ(level.most, 15);
    EXPECT_EQ(level.valueAt(0), 10);
    EXPECT_THAT(visibleLabels(),
                AllOf(HasSubstr("Throughput 114"),
                      HasSubstr("upper bound " + rounded(*document().found()->upperBound))));

    press({"Ctrl+Alt+P"});
    Grid& regions = grid("Regional states");
    const auto states = document().found()->hybrid->regionalStates;
    ASSERT_EQ(regions.model()->rowCount(), states.size());
    click(regions, 2);
    EXPECT_EQ(document().clock(), states[2].start);
    click(gantt(), pointIn(3, (states[4].start + states[4].end).toDouble() / 2));
    EXPECT_EQ(regions.currentIndex().row(), 4);

    // Read as tokens, the tank would be empty and the net dead.
    EXPECT_EQ(document().study().explored(), nullptr);
    EXPECT_EQ(document().study().structure(), nullptr);
}

TEST_F(Charts, ComparedPlansOfALineAreStackedWithTheirCurves) {
    open(mill);
    press({"Ctrl+Shift+M"});
    ASSERT_TRUE(QTest::qWaitFor(
        [this] { return !window.findChild<CompareView*>()->session().busy(); }, 300'000));
    auto& pages = shownWidget<QListWidget>(window, "Pages of the comparison");
    click(pages,
          pages.visualItemRect(pages.findItems("Gantt charts", Qt::MatchExactly).at(0)).center());
    const auto& layers = shownWidget<GanttStack>(window, "Stacked Gantt charts").layers();
    ASSERT_EQ(layers.size(), 2);
    for (const GanttStack::Layer& layer : layers) {
        EXPECT_EQ(layer.chart.rows.back().curve->name, "Tank");
        const auto busiest = std::ranges::max(layer.row.workInProgress, {}, &LoadStep::count);
        EXPECT_EQ(busiest.count, 2);
    }
}

TEST_F(Charts, TheFigureIsExportedWithItsCurves) {
    open(packingPlant());
    press({"Ctrl+Alt+J"});
    answerDialog(scratch.filePath("packing.svg"));
    EXPECT_THAT(textsInSvg(scratch.filePath("packing.svg")),
                IsSupersetOf({"Mixer", "Pack: 20", "<b>Mix</b> & co", "Demand"}));

    open(":/plants/sugar-mill-1.plant");
    const QString figure = scratch.filePath("mill.svg");
    press({"Ctrl+Alt+J"});
    answerDialog(figure);
    EXPECT_THAT(textsInSvg(figure), IsSupersetOf({"Pan 1", "Flow rate", "Level", "Limit"}));
}

TEST_F(Charts, RetypingANameRenamesItsUsesAndCellsCompleteNames) {
    open(packingPlant());
    showTable(window, "states");
    clickCell(window, 2, "state");
    typeKeys(window, "Cartons\n");
    settle();
    EXPECT_EQ(cellText(*document().tables(), "arcs", 3, "to"), "Cartons");
    EXPECT_THAT(rowNames(), Contains("Cartons"));
    EXPECT_THAT(completionOf(*document().tables(), "arcs", 4, "to", "ra").names,
                ElementsAre("Raw"));

    showTable(window, "tasks");
    clickCell(window, 1, "resource");
    press({"Ctrl+H"});
    ASSERT_NE(QApplication::activeModalWidget(), nullptr);
    typeKeys(*QApplication::activeModalWidget(), "Wrapper\n");
    settle();
    EXPECT_THAT(rowNames(), Contains("Wrapper"));
}

TEST_F(Charts, AnEditOfALinesTablesReachesItsPlotsOrSaysWhyItCannotWork) {
    open(mill);
    showTable(window, "tanks");
    clickCell(window, 0, "tank");
    typeKeys(window, "Receiver\t\t20\n");
    settle();
    EXPECT_EQ(cellText(*document().tables(), "units", 1, "destination"), "Receiver");
    EXPECT_EQ(gantt().chart().rows.back().name, "Receiver");
    EXPECT_EQ(gantt().chart().rows.back().curve->most, 20);

    showTable(window, "stages");
    clickCell(window, 0, "min_rate");
    typeKeys(window, "5\n");
    settle();
    EXPECT_EQ(document().found(), nullptr);
}

TEST(PartNames, AUnitIsRenamedAndCompletedInListsToo) {
    Tables tables = blankPlant(PlantKind::Line);
    Table& units = ensureTable(tables, "units");
    appendRow(units, {{"unit", "Still"}, {"destination", "Pan / Pan 2"}});
    appendRow(units, {{"unit", "Pan"}});
    appendRow(units, {{"unit", "Pan 2"}});
    retypeCell(tables, "units", 1, "unit", "Kettle");
    EXPECT_EQ(cellText(tables, "units", 0, "destination"), "Kettle/Pan 2");
    EXPECT_THAT(completionOf(tables, "units", 0, "destination", "Pan 2/k").names,
                ElementsAre("Kettle"));
    retypeCell(tables, "units", 1, "unit", "Pan 2");
    EXPECT_EQ(cellText(tables, "units", 0, "destination"), "Kettle/Pan 2");
}

TEST(CurvePlots, ALongOneIsThinnedWithoutLosingItsPeaks) {
    Curve curve{.kind = Curve::Kind::Level};
    for (int time = 0; time <= 10'000; ++time) {
        curve.points << QPointF(time, time == 4321 ? 99 : time % 7);
    }
    const QList<QPointF> points = visiblePoints(curve, {0, 10'000}, 100);
    EXPECT_LE(points.size(), 404);
    EXPECT_TRUE(points.contains(QPointF(4321, 99)));
}

} // namespace
} // namespace batchnet::ui
