// The Gantt chart, the net and the analysis, and the one selection that ties them together.
#include "tests/ui/window_fixture.hpp"

#include "core/modelling/placement.hpp"
#include "tests/support/paths.hpp"
#include "ui/common/grid.hpp"
#include "ui/common/theme.hpp"
#include "ui/gantt/legend.hpp"
#include "ui/net/net_scene.hpp"

#include <QScrollBar>

namespace batchnet::ui {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

const QString dortmund = ":/plants/dortmund";
const QString dairy = ":/plants/dairy";

auto doing(Activity activity) {
    return [activity](const Bar& bar) { return bar.activity == activity; };
}

std::vector<Selection> litNodesOf(const NetCanvas& canvas) {
    std::vector<Selection> nodes;
    for (const NodeItem* node : canvas.netScene()->litNodes()) {
        nodes.push_back(node->subject());
    }
    return nodes;
}

void turnWheel(QAbstractScrollArea& area, QPointF point, int notches) {
    QWheelEvent event(point, area.viewport()->mapToGlobal(point), {}, {0, 120 * notches},
                      Qt::NoButton, Qt::ControlModifier, Qt::NoScrollPhase, false);
    QApplication::sendEvent(area.viewport(), &event);
}

/// Two tokens pass through `mix`, which takes 3, and then together through `pack`, which takes 1.
Net smallNet() {
    Net net;
    const PlaceId raw = net.places.add({.name = "raw", .tokens = Tokens(2)});
    const PlaceId mixed = net.places.add({.name = "mixed"});
    const PlaceId done = net.places.add({.name = "done", .goal = 1});
    const TransitionId mix = net.transitions.add({"mix", Time::units(3)});
    const TransitionId pack = net.transitions.add({"pack", Time::units(1)});
    net.arcs = {{raw, mix, ArcKind::Input},
                {mixed, mix, ArcKind::Output},
                {mixed, pack, ArcKind::Input, 2},
                {done, pack, ArcKind::Output}};
    return net;
}

TEST_F(Window, EveryOperationIsChartedAndNoBarsOverlap) {
    for (const QString& plant : {dortmund, dairy, QString(":/plants/assembly")}) {
        open(plant);
        for (const char* grouping : {"Ctrl+Shift+B", "Ctrl+B"}) {
            press({grouping});
            std::set<OperationId> charted;
            for (const Row& row : gantt().chart().rows) {
                for (const Track& track : row.tracks) {
                    Time free;
                    for (const Bar& bar : track) {
                        EXPECT_GE(bar.start, std::exchange(free, bar.end));
                        if (bar.activity == Activity::Busy) {
                            charted.insert(*bar.operation);
                        }
                    }
                }
            }
            EXPECT_EQ(charted.size(), document().schedule()->schedule.operations.size());
        }
    }
}

TEST_F(Window, ATankOfThreeHasThreeTracksAndEachBatchARow) {
    open(dortmund);
    const Row tank = gantt().chart().rows[6];
    EXPECT_EQ(tank.name, "B31");
    EXPECT_EQ(tank.tracks.size(), 3);
    EXPECT_EQ(gantt().verticalScrollBar()->maximum(), 0);
    press({"Ctrl+Shift+B"});
    ASSERT_EQ(gantt().chart().rows.size(), 12);
    EXPECT_EQ(gantt().chart().rows.back().name, "Green #6");
}

TEST_F(Window, EachOperationIsLinkedToTheTransitionOfItsOwnUnits) {
    for (const QString& plant : {dortmund, dairy}) {
        open(plant);
        const Contents& contents = *document().contents();
        std::map<TransitionId, std::ptrdiff_t> linked;
        for (const auto& transition : document().outcome()->transitions) {
            ASSERT_TRUE(transition);
            ++linked[*transition];
        }
        for (const auto& [transition, count] : linked) {
            EXPECT_EQ(count, std::ranges::count(document().found()->firings, transition,
                                                &Firing::transition))
                << contents.net()->transitions[transition].name;
        }
    }
}

TEST_F(Window, ABarItsTransitionAndItsRecipeRowSelectEachOther) {
    open(dortmund);
    click(gantt(), barAt(doing(Activity::Busy)));
    const auto operation = std::get<OperationId>(document().selection());
    EXPECT_THAT(properties(), HasSubstr("Pump Yellow into B11"));
    ASSERT_EQ(litNodesOf(net()).size(), 1);
    const Selection transition = litNodesOf(net()).front();
    EXPECT_EQ(textOf(grid("Table"), grid("Table").currentIndex().row(), 2), "Pump Yellow into B11");

    click(gantt(), {2, 2});
    EXPECT_TRUE(litNodesOf(net()).empty());

    click(net(), nodeAt(transition));
    EXPECT_EQ(document().selection(), transition);
    EXPECT_EQ(document().highlight().operations.size(), 6);
    EXPECT_TRUE(document().highlight().operations.contains(operation));

    click(gantt(), {2, 2});
    press({"Ctrl+1"});
    click(grid("Table"), 3);
    EXPECT_TRUE(document().highlight().operations.contains(operation));
    EXPECT_THAT(litNodesOf(net()), Contains(transition));
}

TEST_F(Window, ABarHasItsProductsColourAndStepsBackWhenAnotherIsSelected) {
    open(dortmund);
    const auto ofProduct = [&](int product) {
        return barAt([=](const Bar& bar) { return bar.product == product; });
    };
    const auto colourAt = [&](QPoint point) {
        return gantt().grab().toImage().pixelColor(point - QPoint(0, 8));
    };
    press({"F8"});
    EXPECT_EQ(colourAt(ofProduct(0)), productColour(0));
    EXPECT_EQ(colourAt(ofProduct(1)), productColour(1));
    click(gantt(), ofProduct(0));
    EXPECT_EQ(colourAt(ofProduct(0)), productColour(0));
    EXPECT_NE(colourAt(ofProduct(1)), productColour(1));
}

TEST_F(Window, WaitingChangeoversDowntimeAndDueDatesAreExplained) {
    open(dairy);
    EXPECT_EQ(window.findChild<Legend*>()->accessibleDescription().toStdString(),
              "Waiting in a unit, Changeover, Downtime, Release, Due, Plain, Berry, Vanilla, Nut");
    EXPECT_THAT(tooltipAt(gantt(), barAt(doing(Activity::Blocked))),
                HasSubstr("Waiting in a unit"));
    EXPECT_THAT(tooltipAt(gantt(), barAt(doing(Activity::Changeover))), HasSubstr("Changeover"));
    EXPECT_THAT(tooltipAt(gantt(), barAt(doing(Activity::Down))), HasSubstr("12 h"));
    const QPointF due = gantt().frame().centreOf(gantt().chart().milestones.front());
    EXPECT_THAT(tooltipAt(gantt(), due.toPoint()), AllOf(HasSubstr("1001"), HasSubstr("30 h")));
}

TEST_F(Window, AnOperationThatTakesNoTimeCanBeClicked) {
    open(write("plant", {{"resources.csv", "resource\nU\n"},
                         {"recipes.csv", "item,operation,duration,resources\nA,Fill,4,U\n"
                                         "A,Sample,0,U\nA,Drain,4,U\n"},
                         {"orders.csv", "order,item,quantity\nO,A,1\n"}}));
    click(gantt(), barAt([](const Bar& bar) { return bar.start == bar.end; }) + QPoint(2, 0));
    EXPECT_THAT(properties(), HasSubstr("A Sample"));
}

TEST_F(Window, TheChartZoomsAboutThePointerPansAndFitsAgain) {
    open(dortmund);
    const ChartFrame& frame = gantt().frame();
    const double fitted = frame.scale;
    const double time = frame.timeAt(900);
    turnWheel(gantt(), {900, 60}, 5);
    EXPECT_GT(frame.scale, 2 * fitted);
    EXPECT_NEAR(frame.xOf(time), 900, 1);

    QTest::mousePress(gantt().viewport(), Qt::MiddleButton, {}, {900, 60});
    QTest::mouseMove(gantt().viewport(), {700, 60});
    QTest::mouseRelease(gantt().viewport(), Qt::MiddleButton, {}, {700, 60});
    EXPECT_NEAR(frame.xOf(time), 700, 1);
    EXPECT_EQ(document().selection(), Selection());

    press({"Ctrl+0"});
    EXPECT_EQ(frame.scale, fitted);
    press({"+"});
    EXPECT_GT(frame.scale, fitted);
}

TEST_F(Window, TheZoomKeysGoToTheNetWhileItHasTheFocus) {
    open(dortmund);
    const double chartScale = gantt().frame().scale;
    const double netScale = net().transform().m11();
    press({"Ctrl+2"});
    press({"Ctrl++"});
    EXPECT_GT(net().transform().m11(), netScale);
    EXPECT_EQ(gantt().frame().scale, chartScale);
    press({"Ctrl+0"});
    EXPECT_EQ(net().horizontalScrollBar()->maximum() - net().horizontalScrollBar()->minimum(), 0);
    EXPECT_EQ(net().verticalScrollBar()->maximum() - net().verticalScrollBar()->minimum(), 0);
}

TEST_F(Window, AChosenInvariantIsLitOnTheNet) {
    open(dortmund);
    press({"Ctrl+4"});
    EXPECT_THAT(visibleLabels(), HasSubstr("The net is verified"));
    const auto& invariants = document().verification()->invariants;
    const auto tank = std::ranges::find(invariants, "resource B31", &Invariant::subject);
    ASSERT_NE(tank, invariants.end());
    const auto row = static_cast<int>(tank - invariants.begin());
    EXPECT_EQ(textOf(grid("Verification"), row, 1), "3");

    click(grid("Verification"), row);
    press({"Ctrl+G"});
    EXPECT_TRUE(net().isVisible());
    std::vector<Selection> places;
    for (const auto& term : tank->weights) {
        places.emplace_back(term.first);
    }
    EXPECT_EQ(litNodesOf(net()), places);
}

TEST_F(Window, TheAnalysisGivesLatenessAndEachResourcesTimes) {
    open(write("plant",
               {{"resources.csv", "resource\nU\nV\n"},
                {"recipes.csv", "item,operation,duration,resources\nA,Mix,3,U\nA,Dry,1,V\n"},
                {"orders.csv", "order,item,quantity,due\nO,A,2,5\n"}}));
    EXPECT_EQ(textOf(grid("Schedule"), 0, 6), "7");
    EXPECT_EQ(textOf(grid("Schedule"), 0, 7), "2");
    EXPECT_EQ(textOf(grid("Resources"), 1, 2), "2");
    EXPECT_EQ(textOf(grid("Resources"), 1, 6), "5");
}

TEST_F(Window, MarkupInNamesStaysText) {
    const std::string name = "<i>A&B";
    open(write("<b>plant", {{"resources.csv", "resource,description\nU,<i>A&B\n"},
                            {"recipes.csv", "item,operation,duration,resources\n<i>A&B,Mix,3,U\n"},
                            {"orders.csv", "order,item,quantity\n<b>A&B</b>,<i>A&B,1\n"}}));
    EXPECT_THAT(properties(), HasSubstr("<b>plant"));
    const QPoint bar = barAt(doing(Activity::Busy));
    const auto hasBoth = AllOf(HasSubstr(name), HasSubstr("<b>A&B</b>"));
    EXPECT_THAT(tooltipAt(gantt(), bar), hasBoth);
    click(gantt(), bar);
    EXPECT_THAT(properties(), hasBoth);
    EXPECT_THAT(tooltipAt(net(), nodeAt(litNodesOf(net()).at(0))), hasBoth);
    EXPECT_EQ(textOf(grid("Resources"), 0, 0, Qt::ToolTipRole), name);
}

TEST_F(Window, ADrawnNetKeepsItsPositionsAndChartsItsFirings) {
    Net drawn = smallNet();
    drawn.places[PlaceId{0}].position = Point{500, 40};
    writeSource({"small", drawn}, pathOf(scratch.filePath("small.pnml")));
    open(scratch.filePath("small.pnml"));

    EXPECT_EQ(document().drawing()->net.places[PlaceId{0}].position, (Point{500, 40}));
    EXPECT_EQ(gantt().chart().makespan, Time::units(4));
    ASSERT_EQ(gantt().chart().rows.size(), 2);
    EXPECT_EQ(gantt().chart().rows[0].name, "mix");
    EXPECT_EQ(gantt().chart().rows[0].tracks.size(), 2);
    click(gantt(), barAt([](const Bar& bar) { return bar.start > Time(); }));
    EXPECT_THAT(litNodesOf(net()), ElementsAre(Selection(TransitionId{1})));

    press({"Ctrl+3"});
    EXPECT_TRUE(net().isVisible()) << "A drawn net has no Conflicts view.";
    EXPECT_EQ(document().clock(), Time::units(3));
    press({"Alt+Right"});
    EXPECT_EQ(document().clock(), Time::units(4));
}

TEST_F(Window, AMonthOfWorkOpensWithAColourForEachProduct) {
    open(pathText(test::sourceDir() / "tests/cases/month-multiproduct"));
    std::set<QRgb> colours;
    for (const int product : document().contents()->products) {
        colours.insert(productColour(product).rgb());
    }
    EXPECT_EQ(colours.size(), 20);
    press({"Ctrl+Shift+B"});
    ASSERT_EQ(gantt().chart().rows.size(), 500);

    document().select(OrderId{19});
    const auto [first, last] = gantt().frame().visibleRows();
    EXPECT_LE(first, 475);
    EXPECT_GT(last, 475);
}

TEST(Placement, RunsFromLeftToRightAndGivesEachNodeASpotOfItsOwn) {
    Net net = smallNet();
    net.places.add({.name = "apart"});
    for (Place& place : net.places) {
        place.position = Point{7, 7};
    }
    for (Transition& transition : net.transitions) {
        transition.position = Point{7, 7};
    }
    placeNodes(net);

    for (const Arc& arc : net.arcs) {
        const bool placeFirst =
            net.places[arc.place].position->x < net.transitions[arc.transition].position->x;
        EXPECT_EQ(placeFirst, arc.kind == ArcKind::Input);
    }
    std::set<std::pair<double, double>> spots;
    for (const Place& place : net.places) {
        spots.emplace(place.position->x, place.position->y);
    }
    EXPECT_EQ(spots.size(), net.places.size());
}

} // namespace
} // namespace batchnet::ui
