// Variable amounts and continuous nodes in files, edits and drawings.
#include "core/continuous/hybrid/outlook.hpp"
#include "core/io/export_warnings.hpp"
#include "core/io/files.hpp"
#include "core/io/hybrid_trace.hpp"
#include "core/io/net_clipboard.hpp"
#include "core/io/source.hpp"
#include "core/methods/model.hpp"
#include "core/net/editing.hpp"
#include "core/net/fields.hpp"
#include "core/net/geometry.hpp"
#include "core/net/labels.hpp"
#include "core/net/net_patch.hpp"
#include "core/net/node_kinds.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <QProcess>
#include <QStandardPaths>

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

constexpr PlaceId first{0};
constexpr PlaceId second{1};
constexpr PlaceId third{2};
constexpr TransitionId pump{1};

/// The fixture `amounts-v1.plant` holds it.
Net evaporator() {
    Net net{.name = "Evaporator", .tokenSize = 12.5, .tokenUnit = "ml"};
    net.places.add({.name = "feed", .tokens = Tokens(30), .position = Point{0, 0}, .weight = -0.1});
    net.places.add({.name = "syrup", .goal = 3, .position = Point{320, 0}, .goalIsMinimum = true});
    const TransitionId boil = net.transitions.add(
        {.name = "boil",
         .position = Point{160, 0},
         .amount = Amount{2, 20, 2, "60 + 0.8 * V + V^2 / 1000", Range{25, 200.5}},
         .unit = "<b>A&B</b>",
         .caption = "=1+1"});
    net.arcs = {{.place = first, .transition = boil, .expression = "n"},
                {.place = second,
                 .transition = boil,
                 .kind = ArcKind::Output,
                 .expression = "n < 4 ? 1 : 0.75 * n + 0.125"}};
    net.policies = {{"thrifty", {{first, 1e-7}, {second, 3}}}, {"none"}};
    return net;
}

/// The fixture `hybrid-v1.plant` holds it.
Net pumpedTank() {
    Net net{.name = "Tank", .horizon = Time::parse("12.5")};
    net.places.add({.name = "tank", .position = Point{200, 0}, .level = 7.625});
    net.places.add({.name = "space", .position = Point{200, 100}, .level = 2.375});
    net.places.add({.name = "out", .position = Point{400, 0}, .level = 0, .delivered = true});
    const PlaceId pan = net.places.add({.name = "pan",
                                        .tokens = Tokens(1),
                                        .maxWait = Time::units(5),
                                        .position = Point{0, 0},
                                        .minWait = Time::units(3)});
    const TransitionId drop = net.transitions.add({"drop", {}, Point{100, 0}});
    net.transitions.add({.name = "pump", .position = Point{300, 0}, .rates = Range{0, 1.5}});
    net.arcs = {{pan, drop},
                {.place = first, .transition = drop, .kind = ArcKind::Output, .quantity = 4.25},
                {.place = second, .transition = drop, .quantity = 4.25},
                {first, pump},
                {second, pump, ArcKind::Output},
                {third, pump, ArcKind::Output}};
    return net;
}

class ElementFiles : public testing::Test {
protected:
    std::string saved(const Net& net, std::string_view name) {
        writeSource({.content = net}, scratch.path(name));
        return readFile(scratch.path(name));
    }

    /// What is said of the net's file once a part of it is replaced.
    std::string refusal(const Net& net, std::string_view part, std::string_view replacement) {
        std::string text = saved(net, "net.plant");
        text.replace(text.find(part), part.size(), replacement);
        return test::refusalOf([&] { readSource(scratch.write("bad.plant", text)); });
    }

    test::Scratch scratch;
};

TEST_F(ElementFiles, GiveBackEveryValue) {
    Net unfinished = evaporator();
    unfinished.arcs[0].expression = " (n\x01";
    for (const Net& net : {evaporator(), pumpedTank(), unfinished}) {
        for (const char* name : {"net.pnml", "net.plant"}) {
            saved(net, name);
            const Source source = readSource(scratch.path(name));
            EXPECT_TRUE(std::get<Net>(source.content) == net) << name;
            EXPECT_TRUE(source.warnings.empty());
        }
    }
}

TEST_F(ElementFiles, OfVersionOneOpenWhole) {
    const auto fixtures = test::sourceDir() / "tests/fixtures";
    EXPECT_TRUE(std::get<Net>(readSource(fixtures / "amounts-v1.plant").content) == evaporator());
    EXPECT_TRUE(std::get<Net>(readSource(fixtures / "hybrid-v1.plant").content) == pumpedTank());
}

TEST_F(ElementFiles, AreValidPnml) {
    const auto grammar = test::sharedDir() / "nets/grammar/ptnet.pntd";
    if (!exists(grammar) || QStandardPaths::findExecutable("xmllint").isEmpty()) {
        GTEST_SKIP() << "needs xmllint and " << grammar;
    }
    for (const Net& net : {evaporator(), pumpedTank()}) {
        saved(net, "net.pnml");
        EXPECT_EQ(QProcess::execute("xmllint", {"--noout", "--nonet", "--relaxng", grammar.c_str(),
                                                scratch.path("net.pnml").c_str()}),
                  0);
    }
}

TEST_F(ElementFiles, GiveOtherToolsPlainValuesAndSaySo) {
    EXPECT_THAT(saved(evaporator(), "net.pnml"),
                AllOf(HasSubstr("<text>20</text>"), HasSubstr("<text>15</text>")));
    EXPECT_THAT(saved(pumpedTank(), "net.pnml"),
                AllOf(HasSubstr("<text>8</text>"), HasSubstr("<text>4</text>")));
    EXPECT_THAT(exportWarnings({.content = evaporator()}, "a.pnml").at(0).cause,
                HasSubstr("greatest amount"));
    EXPECT_THAT(exportWarnings({.content = pumpedTank()}, "a.pnml").at(0).cause,
                HasSubstr("rounded levels"));
    EXPECT_TRUE(exportWarnings({.content = pumpedTank()}, "a.plant").empty());
    EXPECT_TRUE(exportWarnings({.content = Net()}, "a.pnml").empty());
}

TEST_F(ElementFiles, WithABadValueAreRefusedByLine) {
    EXPECT_THAT(refusal(pumpedTank(), "7.625", "7,625"),
                AllOf(HasSubstr("line "), HasSubstr("level \"7,625\""), HasSubstr("a point")));
    EXPECT_THAT(refusal(pumpedTank(), "7.625", "nan"), HasSubstr("level \"nan\""));
    EXPECT_THAT(refusal(pumpedTank(), "4.25", "0"), HasSubstr("above 0"));
    EXPECT_THAT(refusal(pumpedTank(), "least=\"0\"", "least=\"2\""),
                HasSubstr("the least, 2, is above the most, 1.5"));
    EXPECT_THAT(refusal(pumpedTank(), ">true<", ">yes<"), HasSubstr("true or false"));
    EXPECT_THAT(refusal(evaporator(), "step=\"2\"", "step=\"0\""), HasSubstr("step of <amount>"));
    EXPECT_THAT(refusal(evaporator(), "idref=\"p1\"", "idref=\"t1\""),
                HasSubstr("A policy names a transition"));
    EXPECT_THAT(refusal(evaporator(), "idref=\"p1\"", "idref=\"p2\""), HasSubstr("twice"));
    EXPECT_THAT(refusal(evaporator(), ">none<", ">thrifty<"), HasSubstr("Two policies"));
    EXPECT_THAT(refusal(evaporator(), "<leastGoal>", "<goal>1</goal><leastGoal>"),
                HasSubstr("Keep one"));
}

TEST_F(ElementFiles, AsPicturesShowAmountsLevelsAndRates) {
    for (const char* name : {"net.svg", "net.dot", "net.tex"}) {
        EXPECT_THAT(saved(pumpedTank(), name), AllOf(HasSubstr("7.625"), HasSubstr("[0, 1.5]"),
                                                     HasSubstr("[3, 5]"), HasSubstr("4.25")));
        EXPECT_THAT(saved(evaporator(), name), AllOf(HasSubstr("n 2..20, 60+0.8*V"),
                                                     HasSubstr("4?1:0.75"), HasSubstr("w -0.1")));
    }
    EXPECT_THAT(saved(evaporator(), "net.svg"), AllOf(HasSubstr("goal ≥ 3"), HasSubstr("n&lt;4")));
}

TEST(ElementEdits, DeletingAPlaceKeepsTheOtherWeightsAndCanBeUndone) {
    Net net = evaporator();
    removeElements(net, {first});
    EXPECT_THAT(net.policies, ElementsAre(Policy{"thrifty", {{first, 3}}}, Policy{"none"}));
    EXPECT_EQ(net.arcs.at(0).expression, evaporator().arcs[1].expression);
    EXPECT_EQ(net.tokenSize, 12.5);
    NetPatch(evaporator(), net).apply(net, true);
    EXPECT_TRUE(net == evaporator());

    net.horizon = Time::units(1);
    EXPECT_FALSE(NetPatch(evaporator(), net).isCosmetic());
}

TEST(ElementEdits, ACopyCarriesItsAmountsAndWeightsIntoAnotherNet) {
    Problems problems;
    const Net fragment =
        *fragmentIn(clipboardTextOf(fragmentOf(evaporator(), {second, TransitionId{0}})), problems);
    Net net;
    addPlace(net, {});
    net.policies = {{"thrifty", {{first, 9}}}};
    insertFragment(net, fragment, {});
    EXPECT_THAT(net.policies.at(0).weights, ElementsAre(Pair(first, 9), Pair(second, 3)));
    EXPECT_EQ(net.transitions[TransitionId{0}], evaporator().transitions[TransitionId{0}]);
    EXPECT_EQ(net.arcs.at(0).expression, evaporator().arcs[1].expression);
    EXPECT_EQ(net.tokenUnit, "ml");

    insertFragment(net, pumpedTank(), {});
    EXPECT_EQ(net.horizon, pumpedTank().horizon);
    EXPECT_EQ(net.tokenSize, 12.5);
}

/// Types into a field, and gives the refusal or else what the field then reads.
std::string afterTyping(Net net, const Element& element, std::string_view name,
                        std::string_view text) {
    const Fields fields = fieldsOf(net, element);
    const auto field = std::ranges::find(fields, name, &Field::name);
    if (field == fields.end()) {
        return "no such field";
    }
    const Net before = net;
    const std::optional<Refusal> refusal = (*field)->write(net, element, text);
    EXPECT_TRUE(!refusal || net == before);
    return refusal ? refusal->reason : (*field)->read(net, element);
}

TEST(ElementEdits, RangesAreReadAsPeopleWriteThem) {
    const auto rates = [](const char* text) {
        return afterTyping(pumpedTank(), pump, "Rates", text);
    };
    for (const char* text : {"2.5..5", " 2.5 .. 5 ", "[2.5, 5]", "[2.5,5]", "2.5 to 5", "2.5-5",
                             "2.5–5", "25e-1..5"}) {
        EXPECT_EQ(rates(text), "2.5..5") << text;
    }
    EXPECT_EQ(rates("3"), "3..3");
    for (const char* text : {"2,5", "", "-1..2", "1..", "1...5", "1..inf"}) {
        EXPECT_THAT(rates(text), HasSubstr("Write the least and the most")) << text;
    }
    EXPECT_EQ(rates("5..2"), "The least, 5, is above the most, 2.");
}

TEST(ElementEdits, AValueThatCannotBeUsedIsRefusedWithItsReason) {
    constexpr TransitionId boil{0};
    EXPECT_EQ(afterTyping(evaporator(), second, "Goal", ">=7"), "≥ 7");
    EXPECT_EQ(afterTyping(evaporator(), second, "Goal", "≥ 7"), "≥ 7");
    EXPECT_THAT(afterTyping(evaporator(), second, "Goal", "> 7"), HasSubstr("at least"));
    EXPECT_THAT(afterTyping(evaporator(), boil, "Amount", "0..3"), HasSubstr("from 1 on"));
    EXPECT_THAT(afterTyping(evaporator(), boil, "Duration", "-2"), HasSubstr("from 0"));
    EXPECT_THAT(afterTyping(evaporator(), ArcId{0}, "Weight", "1.5"), HasSubstr("whole number"));
    EXPECT_THAT(afterTyping(pumpedTank(), ArcId{0}, "Weight", "2 * n"), HasSubstr("variable"));
    EXPECT_EQ(afterTyping(pumpedTank(), ArcId{1}, "Quantity", "0.1"), "0.1");
    EXPECT_THAT(afterTyping(pumpedTank(), ArcId{1}, "Quantity", "0"), HasSubstr("above 0"));
    EXPECT_THAT(afterTyping(pumpedTank(), PlaceId{3}, "Least wait", "6"),
                HasSubstr("above the longest"));
    EXPECT_EQ(afterTyping(pumpedTank(), first, "Tokens", "1"), "no such field");
}

TEST(ElementEdits, ANetThatNoFiringRuleCoversIsAProblem) {
    Net net = pumpedTank();
    net.arcs.push_back({PlaceId{3}, pump});
    EXPECT_THAT(test::refusalOf([&] { Model{net}; }), HasSubstr("would move tokens"));

    net = pumpedTank();
    setKind(net, pump, TransitionKind::Fixed);
    for (const PlaceId place : {first, second, third}) {
        setContinuous(net, place, false);
    }
    EXPECT_EQ(net.places[first].tokens.count(), 8);
    EXPECT_THAT(test::refusalOf([&] { Model{net}; }), HasSubstr("\"pan\" has a least wait"));
}

TEST(HybridPlay, AGameInWhichAFlowFellShortSaysSoAtTheHorizon) {
    Net net = pumpedTank();
    net.transitions[pump].rates = {5, 5};
    Random chance(1);
    HybridGame game(net);
    playUntil(game, Time::units(20), &chance);
    EXPECT_THAT(summaryOf(game, prospectsOf(game)), HasSubstr("\"pump\" was below its least rate"));
}

TEST(HybridPlay, FiresAsSoonAsThereIsRoomOrStopsWhereATokenMayWaitNoLonger) {
    Random chance(1);
    HybridGame game(pumpedTank());
    game.setRate(pump, 0.5);
    playUntil(game, Time::units(20), &chance);
    EXPECT_NEAR(game.moves().at(1).time.toDouble(), 3.75, 1e-6);
    EXPECT_EQ(summaryOf(game, prospectsOf(game)), "The horizon is reached. Delivered: 6.25.");

    game.seek(0);
    game.setRate(pump, 0.25);
    playUntil(game, Time::units(20), &chance);
    EXPECT_EQ(game.clock(), Time::units(5));
    EXPECT_THAT(summaryOf(game, prospectsOf(game)), AllOf(HasSubstr("Stuck"), HasSubstr("pan")));
}

TEST(HybridPlay, ATraceIsReadBackOrRefusedAtItsFirstImpossibleMove) {
    Random chance(1);
    HybridGame game(pumpedTank());
    game.setRate(pump, 0.55 / 1.2345);
    playUntil(game, Time::units(7), &chance);
    const HybridGame read = readHybridTrace(game.net(), traceJson(game), "t.json");
    EXPECT_EQ(read.moves(), game.moves());
    EXPECT_EQ(read.moves().size(), 2);
    EXPECT_EQ(read.clock(), Time::units(7));

    const auto refusal = [&](const std::string& move) {
        return test::refusalOf(
            [&] { readHybridTrace(game.net(), "{\"moves\": [" + move + "]}", "t.json"); });
    };
    EXPECT_THAT(refusal(R"({"transition": "drop", "time": 1})"),
                AllOf(HasSubstr("Move 1"), HasSubstr("until 3")));
    EXPECT_THAT(refusal(R"({"transition": "drop", "time": 6})"), HasSubstr("cannot go"));
    EXPECT_THAT(refusal(R"({"transition": "pump", "time": 1, "rate": 2})"), HasSubstr("[0, 1.5]"));
    EXPECT_THAT(refusal("7"), HasSubstr("no transition"));
}

TEST(ElementDrawing, ATankLooksFullAtItsLevelPlusItsSpace) {
    EXPECT_EQ(fullLevels(pumpedTank())[first], 10);
    EXPECT_EQ(fullLevels(pumpedTank())[third], 1.5 * 12.5);
    EXPECT_NEAR(liquidOf(5, 10).front().y, 0, 1e-9);
    EXPECT_TRUE(liquidOf(0, 0).empty());
    EXPECT_EQ(levelFigure(1e-12), "0");
    EXPECT_EQ(levelFigure(12.345), "12.3");
    EXPECT_EQ(levelFigure(114), "114");
    EXPECT_EQ(levelFigure(123'456), "123k");
}

TEST(ElementDrawing, TheLabelsOfCloseArcsStayApart) {
    Net net = evaporator();
    net.places[first].position = Point{150, 160};
    net.places[second].position = Point{190, 160};
    net.arcs[0].expression = net.arcs[1].expression;
    net.arcs[1].kind = ArcKind::Input;
    const std::vector<Point> centres = labelCentres(net, arcShifts(net));
    const Point gap = centres[0] - centres[1];
    EXPECT_TRUE(std::abs(gap.y) >= labelHeight ||
                std::abs(gap.x) >= widthOfText(labelOf(net.arcs[0])));
}

} // namespace
} // namespace batchnet
