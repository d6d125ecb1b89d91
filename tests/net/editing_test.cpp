#include "core/net/editing.hpp"

#include "core/io/drawing.hpp"
#include "core/io/input.hpp"
#include "core/io/net_clipboard.hpp"
#include "core/net/geometry.hpp"
#include "tests/support/nets.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <QProcess>
#include <QStandardPaths>
#include <gmock/gmock.h>

namespace batchnet {
namespace {

using test::placeNamed;
using test::transitionNamed;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

Net cycle() {
    return drawingOf(test::netOf("idle = 1\nstart 3: idle !stop -> 2*busy\nend 0: 2*busy -> idle"))
        .net;
}

bool hasDot() {
    return !QStandardPaths::findExecutable("dot").isEmpty();
}

TEST(Editing, RemovingANodeTakesItsArcsAndRenumbersTheRest) {
    Net net = cycle();
    removeElements(net, {placeNamed(net, "idle")});
    ASSERT_EQ(net.arcs.size(), 3);
    EXPECT_EQ(net.places[net.arcs[0].place].name, "stop");
    EXPECT_EQ(net.places[net.arcs[2].place].name, "busy");
    EXPECT_EQ(net.transitions[net.arcs[2].transition].name, "end");
}

TEST(Editing, AnArcDrawnTwiceWeighsTwoAndTwoPlacesGetATransitionBetweenThem) {
    Net net;
    const PlaceId first = addPlace(net, {0, 0});
    const Element step = extend(net, first, {}, {100, 0}, false);
    extend(net, first, step, {}, false);
    ASSERT_EQ(net.arcs.size(), 1);
    EXPECT_EQ(net.arcs[0].weight, 2);

    extend(net, first, addPlace(net, {200, 0}), {}, false);
    EXPECT_EQ(net.transitions[TransitionId{1}], (Transition{"t2", {}, Point{100, -60}}));
    EXPECT_TRUE(findArc(net, PlaceId{1}, TransitionId{1}, ArcKind::Output));
}

TEST(Editing, AFragmentKeepsItsInnerArcsThroughTheClipboardAndGetsFreshNames) {
    Net net = cycle();
    const Net fragment = fragmentOf(net, {placeNamed(net, "busy"), transitionNamed(net, "start")});
    Problems problems;
    EXPECT_EQ(fragmentIn(clipboardTextOf(fragment), problems), fragment);
    EXPECT_EQ(insertFragment(net, fragment, {0, 200}).size(), 3);
    EXPECT_EQ(net.arcs.back(),
              (Arc{placeNamed(net, "busy2"), transitionNamed(net, "start2"), ArcKind::Output, 2}));
    EXPECT_EQ(fragmentIn("just words", problems), std::nullopt);
    EXPECT_EQ(fragmentIn("<html/>", problems), std::nullopt);
    EXPECT_TRUE(hasErrors(problems));
}

TEST(Editing, StraightArcsBetweenTwoNodesRunSideBySide) {
    Net net = test::netOf("t 0: p !p -> p");
    net.places[PlaceId{}].position = {0, 0};
    net.transitions[TransitionId{}].position = {100, 0};
    std::set<double> heights;
    for (std::size_t i = 0; i < 3; ++i) {
        const std::vector<Point> course = courseOf(net, net.arcs[i], arcShifts(net)[i]);
        EXPECT_EQ(course.front().y, course.back().y);
        heights.insert(course.front().y);
    }
    EXPECT_THAT(heights, ElementsAre(-10, 0, 10));
}

TEST(Layout, ByGraphvizRunsFromTheMarkedPlaceAndLeadsTheWayBackAroundTheNodes) {
    if (!hasDot()) {
        GTEST_SKIP() << "needs Graphviz";
    }
    Net net = test::netOf("b 0: q -> r\nc 0: r -> p\na 0: p -> q\np = 1");
    ASSERT_TRUE(layOutAfresh(net));
    const auto xOf = [&](const char* name) { return positionOf(net, placeNamed(net, name)).x; };
    EXPECT_LT(xOf("p"), xOf("q"));
    EXPECT_LT(xOf("q"), xOf("r"));
    for (const Arc& arc : net.arcs) {
        for (const PlaceId other : net.places.ids()) {
            EXPECT_TRUE(other == arc.place ||
                        nearestOn(courseOf(net, arc, 0), positionOf(net, other)).distance >
                            nodeRadius);
        }
    }
}

TEST(Layout, WithoutGraphvizStillPlacesEveryNode) {
    const QByteArray path = qgetenv("PATH");
    const test::Scratch empty;
    Net net = cycle();
    qputenv("PATH", empty.path("").c_str());
    EXPECT_FALSE(layOutAfresh(net));
    qputenv("PATH", path);
    EXPECT_LT(positionOf(net, placeNamed(net, "idle")).x,
              positionOf(net, placeNamed(net, "busy")).x);
}

TEST(Layout, OfAGeneratedNetIsSavedByNameAndOutlivesChangedTables) {
    const test::Scratch scratch;
    Source source{"dortmund", test::caseTables("dortmund")};
    Problems warnings;
    Drawing drawing = drawingOf(modelOf(source, {}, warnings), {});
    moveElements(drawing.net, {placeNamed(drawing.net, "R21")}, {-500, 40});
    const Point moved = positionOf(drawing.net, placeNamed(drawing.net, "R21"));
    drawing.net.arcs.back().bends = {{1, 2}};
    addNote(drawing.net, {"Mind R21", {5, 5}});
    source.arrangement = arrangementOf(*drawing.automatic, drawing.net, {{{"gone", {7, 7}}}});
    EXPECT_EQ(source.arrangement.places.size(), 2);
    EXPECT_TRUE(arranged(*drawing.automatic, source.arrangement) == drawing.net);

    writeSource(source, scratch.path("x.plant"));
    Source again = readSource(scratch.path("x.plant"));
    EXPECT_TRUE(again.arrangement == source.arrangement);
    applyOverrides({.storage = "nis"}, again);
    Net changed = drawingOf(modelOf(again, {.simplify = false}, warnings), again.arrangement).net;
    EXPECT_GT(changed.places.size(), drawing.net.places.size());
    EXPECT_EQ(positionOf(changed, placeNamed(changed, "R21")), moved);
}

TEST(Layout, AndNotesOfVersionOneOpenWhole) {
    const auto fixtures = test::sourceDir() / "tests/fixtures";
    const Arrangement expected{{{"Mixer", {-40, 20.5}}},
                               {{"Blue.Paint.Mix", {200, 80}}},
                               {{{"Mixer", "Blue.Paint.Mix", ArcKind::Output}, {{90, 0}, {0, 0}}}},
                               {{"The bottleneck", {-60, -40}}}};
    EXPECT_TRUE(readSource(fixtures / "layout-v1.plant").arrangement == expected);
    EXPECT_THAT(std::get<Net>(readSource(fixtures / "notes-v1.plant").content).notes,
                ElementsAre(Note{"Fire <t1> & watch.\nThen undo.", {10, -20}}, Note{" x", {}}));
}

class Pictures : public testing::Test {
protected:
    /// Through the program, with no display to be had.
    std::string pictureAs(const std::string& name) {
        Net net = cycle();
        net.name = "</title>";
        net.places[PlaceId{}].name = "<b>&\"$x_1\\N}\x01";
        addNote(net, {"50% é\n[two]", {0, -80}});
        writeSource({"net", net}, scratch.path("net.plant"));
        QProcess program;
        program.setEnvironment({"QT_QPA_PLATFORM=xcb", "HOME=" + QDir::homePath()});
        program.start((test::programDir() / "batchnet").c_str(),
                      {"convert", scratch.path("net.plant").c_str(), scratch.path(name).c_str()});
        program.waitForFinished(-1);
        EXPECT_EQ(program.readAllStandardError().toStdString(), "");
        return scratch.read(name);
    }

    test::Scratch scratch;
};

TEST_F(Pictures, KeepTextAsTextInSvgAndTikz) {
    EXPECT_THAT(pictureAs("x.svg"),
                AllOf(HasSubstr(">&lt;b&gt;&amp;&quot;$x_1\\N}</text>"),
                      HasSubstr("<title>&lt;/title&gt;</title>"), HasSubstr(">50% é</text>")));
    EXPECT_THAT(
        pictureAs("x.tex"),
        AllOf(
            HasSubstr(R"({\textless{}b\textgreater{}\&\textquotedbl{}\$x\_1\textbackslash{}N\}})"),
            HasSubstr(R"({{50\% é}\\{[two]}})"), HasSubstr("[place, tokens=1,"),
            HasSubstr("\\draw[inhibitor] (p2)"), HasSubstr("node[auto] {2}")));
    EXPECT_THAT(pictureAs("x.tikz"), Not(HasSubstr("documentclass")));
}

TEST_F(Pictures, InGraphvizReadBackWithTheirText) {
    if (!hasDot()) {
        GTEST_SKIP() << "needs Graphviz";
    }
    EXPECT_THAT(pictureAs("x.dot"), HasSubstr("p2 -> t1 [arrowhead=odot]"));
    QProcess dot;
    dot.start("dot", {"-Tsvg", scratch.path("x.dot").c_str()});
    dot.waitForFinished(-1);
    EXPECT_THAT(dot.readAllStandardOutput().toStdString(),
                HasSubstr(">&lt;b&gt;&amp;&quot;$x_1\\N}</text>"));
}

TEST_F(Pictures, InPdfAndPngNeedNoDisplay) {
    EXPECT_THAT(pictureAs("x.pdf"), AllOf(StartsWith("%PDF"), HasSubstr("/ToUnicode")));
    EXPECT_THAT(pictureAs("x.png"), StartsWith("\x89PNG"));
}

} // namespace
} // namespace batchnet
