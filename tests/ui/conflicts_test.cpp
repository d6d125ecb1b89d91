// The Conflicts view, the clock that moves it, and the chart of a plant with valves and tanks.
#include "tests/ui/window_fixture.hpp"

#include "core/io/files.hpp"
#include "ui/common/grid.hpp"
#include "ui/conflicts/conflicts_view.hpp"
#include "ui/conflicts/figure_canvas.hpp"
#include "ui/document/conflict_text.hpp"
#include "ui/net/net_scene.hpp"

#include <QXmlStreamReader>

namespace batchnet::ui {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

using Names = std::vector<std::string>;

class Conflicts : public Window {
protected:
    void show(const QString& path = ":/plants/chemical") {
        open(path);
        press({"Ctrl+3"});
    }

    /// `fill` runs from 1 to 3, `heat` until 6 and `wash` until 7.
    QString mixedPlant() {
        return write("mixed",
                     {{"resources.csv", "resource,states\nU,\n<b>H&,feed/drain/flush\n"},
                      {"recipes.csv", "item,operation,duration,resources,states\n"
                                      "A,fill,2,U,<b>H&=feed\nA,heat,3,U,\nA,wash,1,,<b>H&=flush\n"
                                      "A,rest,0,,\n"},
                      {"orders.csv", "order,item,quantity,release\nO,A,1,1\n"}});
    }

    FigureCanvas& canvas(FigureKind kind) {
        const auto all = window.findChildren<FigureCanvas*>();
        return *(all[0]->picture().kind == kind ? all[0] : all[1]);
    }
    FigureCanvas& diagram() { return canvas(FigureKind::Needs); }
    FigureCanvas& graph() { return canvas(FigureKind::Conflicts); }

    void clickAt(FigureCanvas& on, QPointF point) { click(on, on.mapFromScene(point)); }
    void clickEdge(std::size_t index) {
        const Figure::Line& line = graph().picture().figure().lines[index];
        clickAt(graph(), (pointOf(line.from) + pointOf(line.to)) / 2);
    }

    Names namesOf(const std::set<TriangleId>& operations) {
        Names names;
        for (const TriangleId id : operations) {
            names.push_back(document().diagrams()->diagram.operations[id].name);
        }
        return names;
    }
    Names lit() { return namesOf(graph().picture().litOperations); }

    std::string statusOf(int resource) {
        const ResourceStatus status = diagram().picture().moment->resources[ResourceId{resource}];
        return captionOf(document().contents()->plant()->resources[ResourceId{resource}], status) +
               (status.needed ? " now" : "");
    }

    Names rowNames() {
        Names names;
        for (const Row& row : gantt().chart().rows) {
            names.push_back(row.name.toStdString());
        }
        return names;
    }

    std::string key() {
        const auto* view = window.findChild<ConflictsView*>();
        return view->findChild<QWidget*>("legend")->accessibleDescription().toStdString();
    }
};

TEST_F(Conflicts, TheChemicalPlantFitsTheWindowAndHasThePapersCliques) {
    show();
    for (FigureCanvas* each : {&diagram(), &graph()}) {
        EXPECT_TRUE(each->viewport()->rect().contains(
            each->mapFromScene(each->sceneRect()).boundingRect()));
    }
    ASSERT_EQ(grid("Cliques").model()->rowCount(), 6);
    EXPECT_EQ(textOf(grid("Cliques"), 0, 0), "o1.1, o1.2, o1.3");
    EXPECT_EQ(textOf(grid("Cliques"), 5, 0), "o1.3, o2.3");
    EXPECT_THAT(key(), StartsWith("open, empty, closed, full, Needed now"));
}

TEST_F(Conflicts, ACliqueLightsItsOperationsItsMonitorAndItsBars) {
    show();
    click(grid("Cliques"), 4);
    EXPECT_THAT(lit(), ElementsAre("o1.1", "o2.1"));
    EXPECT_THAT(diagram().picture().litResources, ElementsAre(ResourceId{0}, ResourceId{1}));
    EXPECT_EQ(std::ranges::count(diagram().picture().litLines, true), 4);
    EXPECT_EQ(document().highlight().operations.size(), 4);
    ASSERT_EQ(net().netScene()->litNodes().size(), 1);
    const Selection monitor = net().netScene()->litNodes().front()->subject();
    EXPECT_EQ(document().contents()->net()->places[std::get<PlaceId>(monitor)].name, "monitor 5");

    QTest::keyClick(&grid("Cliques"), Qt::Key_Down);
    EXPECT_THAT(lit(), ElementsAre("o1.3", "o2.3"));

    press({"Ctrl+2"});
    click(net(), nodeAt(monitor));
    EXPECT_THAT(properties(), HasSubstr("o1.1, o2.1"));
    EXPECT_EQ(grid("Cliques").selectionModel()->selectedRows().value(0).row(), 4);
    EXPECT_THAT(lit(), ElementsAre("o1.1", "o2.1"));
}

TEST_F(Conflicts, AnEdgeSaysWhy) {
    show();
    clickEdge(2);
    EXPECT_THAT(properties(), HasSubstr("o1.1 needs v1 open; o2.1 needs it closed"));
    EXPECT_THAT(lit(), ElementsAre("o1.1", "o2.1"));
    EXPECT_EQ(std::ranges::count(graph().picture().litLines, true), 1);
}

TEST_F(Conflicts, ATriangleItsBarsItsTransitionAndItsRowSelectEachOther) {
    show();
    clickAt(graph(), pointOf(graph().picture().figure().operations[TriangleId{1}].shape.centre));
    EXPECT_THAT(properties(), AllOf(HasSubstr("React in u5"), HasSubstr("closed: v3, v5")));
    EXPECT_EQ(document().highlight().cell->row, 3);
    EXPECT_EQ(document().highlight().operations.size(), 2);
    ASSERT_EQ(document().highlight().transitions.size(), 1);
    const TransitionId transition = *document().highlight().transitions.begin();

    click(gantt(), barAt([](const Bar& bar) { return bar.product == 0; }));
    EXPECT_THAT(lit(), ElementsAre("o1.1"));
    press({"Ctrl+2"});
    click(net(), nodeAt(transition));
    EXPECT_THAT(lit(), ElementsAre("o1.2"));
    press({"Ctrl+1"});
    click(grid("Table"), 9);
    EXPECT_THAT(lit(), ElementsAre("o2.5"));

    press({"Ctrl+3"});
    clickAt(diagram(), pointOf(diagram().picture().figure().resources[ResourceId{2}].centre));
    EXPECT_THAT(lit(), ElementsAre("o1.1", "o1.2", "o1.3"));
    EXPECT_THAT(properties(), HasSubstr("Needed open\n40 min"));
}

TEST_F(Conflicts, APlantWithoutStatesShowsItsOrdinaryResources) {
    show(":/plants/dortmund");
    EXPECT_FALSE(grid("Cliques").isVisible());
    EXPECT_EQ(diagram().picture().figure().operations.size(), 12);
    EXPECT_EQ(key(), "Takes, May take, In use, Same resource, May compete, Running");
    press({"Ctrl+1"});
    click(grid("Table"), 0); // A BOM row has no triangle.
    EXPECT_THAT(lit(), IsEmpty());
}

TEST_F(Conflicts, SteppingTheClockShowsEachState) {
    show(mixedPlant());
    EXPECT_THAT(key(), StartsWith("feed, flush, Takes"));
    Names seen;
    for (int step = 0; step < 5; ++step) {
        seen.push_back(document().clock().toString() + ": " + statusOf(0) + ", " + statusOf(1));
        press({"Alt+Right"});
    }
    EXPECT_THAT(seen, ElementsAre("0: free, ?", "1: in use, feed now", "3: in use, feed",
                                  "6: free, flush now", "7: free, flush"));
    EXPECT_EQ(document().clock(), Time::units(7));
    press({"Alt+Left"});
    EXPECT_THAT(namesOf(graph().picture().running), ElementsAre("wash"));
    press({"Ctrl+K"});
    EXPECT_FALSE(diagram().picture().moment);
    show();
    EXPECT_EQ(document().clock(), Time());
}

TEST_F(Conflicts, TheCursorFollowsTheMouseOnTheAxisAndSnapsToEvents) {
    show(mixedPlant());
    const auto onAxis = [&](double time) { return QPoint(qRound(gantt().frame().xOf(time)), 8); };
    click(gantt(), onAxis(3) + QPoint(3, 0));
    EXPECT_EQ(document().clock(), Time::units(3));
    QTest::mousePress(gantt().viewport(), Qt::LeftButton, {}, onAxis(3));
    QTest::mouseMove(gantt().viewport(), onAxis(4.5) + QPoint(0, 60));
    QTest::mouseRelease(gantt().viewport(), Qt::LeftButton, {}, onAxis(4.5) + QPoint(0, 60));
    EXPECT_EQ(document().clock().toString(), "4.5");
    EXPECT_EQ(document().selection(), Selection());
    EXPECT_THAT(namesOf(graph().picture().running), ElementsAre("heat"));
}

TEST_F(Conflicts, PlayingMovesTheClockUntilItIsPausedOrTheFileIsClosed) {
    show();
    press({"Ctrl+Space"});
    ASSERT_TRUE(QTest::qWaitFor([&] { return document().clock() >= Time::units(3); }, 60'000));
    press({"Ctrl+Space"});
    const Time paused = document().clock();
    QTest::qWait(200);
    EXPECT_EQ(document().clock(), paused);
    press({"Alt+End"});
    EXPECT_THAT(visibleLabels(), HasSubstr("\n370 min\n"));
    press({"Ctrl+Space"});
    EXPECT_LT(document().clock(), Time::units(370));
    press({"Ctrl+W"});
    QTest::qWait(200);
    EXPECT_EQ(document().clock(), Time());
}

TEST_F(Conflicts, TheChartHasRowsForMonitorsAndForStates) {
    show();
    EXPECT_THAT(rowNames(), ElementsAre("monitor 1", "monitor 2", "monitor 3", "monitor 4",
                                        "monitor 5", "monitor 6"));
    press({"Ctrl+Shift+V"});
    ASSERT_EQ(rowNames().size(), 20);
    std::vector<int> states;
    for (const Bar& bar : gantt().chart().rows[2].tracks.at(0)) {
        states.push_back(bar.need->state);
    }
    EXPECT_THAT(states, ElementsAre(0, 1, 1, 0, 1, 1));
    show(":/plants/dortmund");
    EXPECT_THAT(rowNames(), Contains("B31"));
    show(mixedPlant());
    EXPECT_THAT(rowNames(), ElementsAre("U", "monitor 1", "A, no unit"));
}

TEST_F(Conflicts, BothFiguresAreExportedWithNamesAsPlainText) {
    show(mixedPlant());
    const auto exported = [&](const char* keys, const char* name) {
        press({keys});
        answerDialog(scratch.filePath(name));
        return readFile(pathOf(scratch.filePath(name)));
    };
    QXmlStreamReader svg(QByteArray::fromStdString(exported("Ctrl+Shift+E", "d.svg")));
    Names texts;
    while (!svg.atEnd()) {
        if (svg.readNext() == QXmlStreamReader::Characters) {
            texts.push_back(svg.text().toString().toStdString());
        }
    }
    EXPECT_FALSE(svg.hasError());
    EXPECT_THAT(texts, AllOf(Contains("<b>H&"), Contains("wash"), Contains("flush")));
    EXPECT_THAT(exported("Ctrl+Shift+G", "g.pdf"), StartsWith("%PDF"));
    EXPECT_THAT(exported("Ctrl+Shift+G", "g.dot"), HasSubstr("o0 -- o2 [style=solid]"));
    EXPECT_GE(
        QImage::fromData(QByteArray::fromStdString(exported("Ctrl+Shift+G", "g.png"))).width(),
        720);
}

} // namespace
} // namespace batchnet::ui
