// PNML and .plant files.
#include "core/base/random.hpp"
#include "core/base/text.hpp"
#include "core/io/source.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <QProcess>
#include <QStandardPaths>

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>

namespace batchnet {
namespace {

using namespace std::string_literals;
using test::refusalOf;
using testing::AllOf;
using testing::HasSubstr;

/// A net with everything that a net can have. The fixture `net-v1.plant` holds it.
Net kiln() {
    Net net{.name = "Kiln & <dryer>"};
    const PlaceId raw = net.places.add(
        {.name = "raw", .tokens = *Tokens::parse("2@0 + 1@7.8"), .position = Point{-10.5, 20}});
    const PlaceId hot = net.places.add({.name = " hot\r\n", .maxWait = Time(), .capacity = 2});
    const PlaceId done = net.places.add({.name = "", .goal = 3, .position = Point{0.1, 1e6}});
    const TransitionId fire = net.transitions.add({"fire", *Time::parse("3.5"), Point{50, 20}});
    const TransitionId cool = net.transitions.add({"Kühlen 冷"});
    net.arcs = {{raw, fire, ArcKind::Input, 1, {{10, 5}, {30, 5}}},
                {hot, fire, ArcKind::Inhibitor, 2, {{1, 2}, {3, 4}}},
                {hot, fire, ArcKind::Output},
                {hot, cool, ArcKind::Input},
                {done, cool, ArcKind::Output, maxTokenCount}};
    return net;
}

/// Unfinished tables. The fixture `tables-v1.plant` holds them.
Tables draft() {
    return {{"resources", "", {"resource", "capacity", " My notes"}, {{2, {"R1", "two", "<b>"}}}},
            {"recipes", "", {"item", "operation"}, {{4, {"A", ""}}, {9, {" ", "a\r\nb\x01"}}}},
            {"orders"}};
}

std::string awkwardText(Random& random) {
    static const std::vector<std::string> pieces{
        "a", " ",  "\n",     "\r",     "\t",     "<",      "&",      "]]>",  "\"",  "%41",
        "é", "😀", "\u00a0", "\ufeff", "\uffff", "\u2028", "\u0085", "\xff", "\0"s, "&amp;"};
    std::string text;
    for (int count = random.between(0, 4); count > 0; --count) {
        text += pieces[random.next() % pieces.size()];
    }
    return text;
}

Net awkwardNet() {
    Random random(1);
    Net net = kiln();
    for (int i = 0; i < 500; ++i) {
        const Point at{(random.fraction() - 0.5) * 1e4, random.fraction()};
        net.notes.push_back({awkwardText(random), at});
        net.places.add({.name = awkwardText(random), .position = at});
        net.transitions.add({awkwardText(random), Time::fromTicks(random.between(0, 1 << 30))});
    }
    return net;
}

void expectSame(const Tables& actual, const Tables& expected) {
    const auto contentOf = [](const Tables& tables) {
        std::vector<std::tuple<std::string, int, std::vector<std::string>>> rows;
        for (const Table& table : tables) {
            rows.emplace_back(table.name, 0, table.columns);
            for (const Table::Row& row : table.rows) {
                rows.emplace_back(table.name, row.number, row.cells);
            }
        }
        return rows;
    };
    EXPECT_EQ(contentOf(actual), contentOf(expected));
}

std::string linesOf(const Problems& warnings) {
    return InputError(warnings).what();
}

std::string pnml(std::string_view objects) {
    return fmt::format("<pnml><net id='n'>\n{}</net></pnml>", objects);
}

/// A place `p` and a transition `t`, on line 2, and more on line 3.
std::string pnmlWith(std::string_view objects) {
    return pnml("<place id='p'/><transition id='t'/>\n"s + std::string(objects));
}

std::string marked(std::string_view marking) {
    return pnml(fmt::format("<place id='p'><initialMarking>{}</initialMarking></place>", marking));
}

class Documents : public testing::Test {
protected:
    Source open(std::string_view text) { return readSource(scratch.write("in.xml", text)); }
    Net netIn(std::string_view text) { return std::get<Net>(open(text).content); }
    std::string refusal(std::string_view text) {
        return refusalOf([&] { open(text); });
    }

    template <typename Content>
    Content savedAndOpened(const Content& content, std::string_view name) {
        writeSource({.content = content}, scratch.path(name));
        const Source source = readSource(scratch.path(name));
        EXPECT_EQ(linesOf(source.warnings), "");
        return std::get<Content>(source.content);
    }

    test::Scratch scratch;
};

TEST_F(Documents, GiveBackANetWithAnyNames) {
    for (const char* name : {"net.pnml", "net.PLANT"}) {
        EXPECT_TRUE(savedAndOpened(awkwardNet(), name) == awkwardNet()) << name;
        EXPECT_TRUE(savedAndOpened(Net(), name) == Net()) << name;
    }
}

TEST_F(Documents, GiveBackTablesWithAnyCells) {
    Random random(2);
    Tables tables = draft();
    for (int row = 10; row < 1000; ++row) {
        tables[1].rows.push_back({row, {awkwardText(random), awkwardText(random)}});
    }
    expectSame(savedAndOpened(tables, "draft.plant"), tables);
}

TEST_F(Documents, OfVersionOneOpenWhole) {
    const auto fixtures = test::sourceDir() / "tests/fixtures";
    const Source tables = readSource(fixtures / "tables-v1.plant");
    expectSame(std::get<Tables>(tables.content), draft());
    EXPECT_EQ(tables.name, "tables-v1");
    EXPECT_TRUE(std::get<Net>(readSource(fixtures / "net-v1.plant").content) == kiln());
}

TEST_F(Documents, AreValidPnml) {
    const auto grammar = test::sharedDir() / "nets/grammar/ptnet.pntd";
    if (!exists(grammar) || QStandardPaths::findExecutable("xmllint").isEmpty()) {
        GTEST_SKIP() << "needs xmllint and " << grammar;
    }
    for (const Source& source :
         {Source{"awkward", awkwardNet()}, Source{"dairy", test::caseTables("dairy")}}) {
        writeSource(source, scratch.path("net.pnml"));
        EXPECT_EQ(QProcess::execute("xmllint", {"--noout", "--nonet", "--relaxng", grammar.c_str(),
                                                scratch.path("net.pnml").c_str()}),
                  0)
            << source.name;
    }
}

TEST_F(Documents, HoldAPlantsNetLaidOut) {
    writeSource({"dairy", test::caseTables("dairy")}, scratch.path("dairy.pnml"));
    const Source source = readSource(scratch.path("dairy.pnml"));
    const Net& net = std::get<Net>(source.content);
    EXPECT_EQ(linesOf(source.warnings), "");
    EXPECT_TRUE(hasGoal(net));
    EXPECT_TRUE(std::ranges::all_of(net.places, [](auto& p) { return p.position.has_value(); }));
}

TEST_F(Documents, OfANewerVersionAreRefusedByName) {
    EXPECT_THAT(refusal("<batchnet version='2'><layout/></batchnet>"),
                HasSubstr("version 2 of the .plant format"));
    EXPECT_THAT(refusal(pnmlWith("<toolspecific tool='batchnet' version='7'/>")),
                HasSubstr("line 3: This is version 7"));
}

TEST_F(Documents, OfOursAreRefusedRatherThanReadInPart) {
    const std::string message = refusal(R"(<batchnet version="1"><notes/><tables>
        <table name="orders" colour="red"><header><cell>order</cell></header>
        <row number="2">stray<cell/><cell/></row></table>
        <table name="orders"/><table name="stock"/></tables></batchnet>)");
    for (const char* part : {"line 1: The element <notes>", "line 2: The attribute colour",
                             "line 3: The text in <row>", "this row has 2", "orders appears twice",
                             "no table called \"stock\""}) {
        EXPECT_THAT(message, HasSubstr(part));
    }
}

TEST_F(Documents, NeverExpandEntitiesOrNestWithoutEnd) {
    EXPECT_THAT(refusal("<!DOCTYPE pnml [<!ENTITY e 'x'>]>" + marked("&e;")), HasSubstr("DOCTYPE"));
    std::string pages;
    for (int i = 0; i < 1000; ++i) {
        pages += "<page>";
    }
    EXPECT_THAT(refusal(pnml(pages)), HasSubstr("nested 200 deep"));
}

TEST_F(Documents, ThatWouldBeMisreadAreRefusedWithTheLine) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "is empty"},
        {"order,item", "not a plant or a net"},
        {"<svg/>", "is a <svg>"},
        {"<pnml/>", "no <net>"},
        {pnml(""), "no places or transitions"},
        {pnmlWith("<arc>"), "line 3: The XML is malformed"},
        {pnmlWith("<place/>"), "line 3: The net is malformed: this <place> has no id"},
        {pnmlWith("<place id='t'/>"), "line 3: The net is malformed: two nodes"},
        {pnmlWith("<arc source='p' target='q'/>"), "no node has the id \"q\""},
        {pnmlWith("<arc source='p' target='p'/>"), "two nodes of one kind"},
        {pnmlWith("<arc source='p' target='t' type='reset'/>"), "of the kind \"reset\""},
        {pnmlWith("<readArc source='p' target='t'/>"), "has a <readArc>"},
        {pnmlWith("<referencePlace id='r' ref='r'/>"), "leads back to itself"},
        {pnmlWith("<arc source='p' target='t'><inscription>0</inscription></arc>"), "from 1 to"},
        {pnmlWith("<arc source='p' target='t'><inscription>1000000000000</inscription></arc>"
                  "<arc source='p' target='t'/>"),
         "total weight of parallel arcs"},
        {pnmlWith("<arc source='p' target='t' inscription='[0,2]'/>"), "timed-arc"},
        {marked("<text>1000000000001</text>"), "from 0 to 1000000000000"},
        {marked("<text>-1</text>"), "from 0 to"},
        {marked("<text>1,000</text>"), "\"1,000\" cannot be used"},
        {marked("2<text>3</text>"), "text beside its value"},
        {marked("<token/>"), "holds <token>"},
        {marked("<value>Default,1,Red,2</value>"), "coloured"},
        {pnml("<place id='p'><toolspecific tool='batchnet' version='1'><stamps>2@1</stamps>"
              "</toolspecific></place>"),
         "do not describe the initial marking of 0"},
        {pnml("<transition id='t'><toolspecific tool='batchnet' version='1'>"
              "<duration>-1</duration></toolspecific></transition>"),
         "The duration \"-1\""}};
    for (const auto& [text, reason] : cases) {
        EXPECT_THAT(refusal(text), HasSubstr(reason)) << text;
    }
}

TEST_F(Documents, OfOtherToolsJoinPagesAndReadAFinalMarkingAsAWholeGoal) {
    const Net net = netIn(pnml(R"(
        <page><place id='a'><initialMarking><text> 2 </text></initialMarking></place>
              <place id='b'><name><text>Done</text></name></place></page>
        <page><referencePlace id='r2' ref='r1'/><referencePlace id='r1' ref='a'/>
              <transition id='t'/><arc source='r2' target='t'/><arc source='a' target='t'/>
              <arc source='t' target='b'/></page>
        <finalmarkings><marking><place idref='b'><text>1</text></place></marking></finalmarkings>)"));
    Net expected{.name = "n"};
    const PlaceId a = expected.places.add({.name = "a", .tokens = Tokens(2), .goal = 0});
    const PlaceId b = expected.places.add({.name = "Done", .goal = 1});
    const TransitionId t = expected.transitions.add({"t"});
    expected.arcs = {{a, t, ArcKind::Input, 2}, {b, t, ArcKind::Output}};
    EXPECT_TRUE(net == expected);
}

TEST_F(Documents, OfOtherToolsMaySpellAnInhibitorInManyWays) {
    for (const char* arc :
         {"<arc source='p' target='t' type='inhibitor'/>",
          "<arc source='p' target='t'><type value='inhibition'/></arc>",
          "<arc source='p' target='t'><arctype><text>Inhibitor</text></arctype></arc>",
          "<arc source='t' target='p'><type><text>inhibitor</text></type></arc>"}) {
        EXPECT_EQ(netIn(pnmlWith(arc)).arcs.at(0).kind, ArcKind::Inhibitor) << arc;
    }
}

TEST_F(Documents, OfOtherToolsHaveASubprocessInPlaceOfItsTransition) {
    const Source source = open(pnmlWith(R"(<arc source='p' target='t'/><page id='t'><net>
        <place id='p'/><transition id='inner'/><arc source='p' target='inner'/></net></page>)"));
    const Net& net = std::get<Net>(source.content);
    EXPECT_EQ(std::tuple(net.places.size(), net.transitions.size(), net.arcs.size()),
              std::tuple(1, 1, 1));
    EXPECT_EQ(net.transitions.begin()->name, "inner");
    EXPECT_THAT(linesOf(source.warnings), HasSubstr("subprocess \"t\" is flattened"));
}

TEST_F(Documents, OfOtherToolsWarnOnceOfEachThingDropped) {
    const Source source = open(pnml(R"(<transition id='a' guard='x'><rate/></transition>
        <transition id='b'><rate/><toolspecific tool='Other'/></transition>)"));
    EXPECT_EQ(source.warnings.size(), 3);
    EXPECT_THAT(linesOf(source.warnings),
                AllOf(HasSubstr("attribute guard"), HasSubstr("tool \"Other\""),
                      HasSubstr("<rate> in <transition> is dropped (here and 1 more)")));
}

TEST_F(Documents, AreReadInTheEncodingThatTheyDeclare) {
    const Net net =
        netIn("<?xml version='1.0' encoding='ISO-8859-1'?>" + pnml("<place id='\xe9'/>"));
    EXPECT_EQ(net.places.begin()->name, "é");
}

TEST_F(Documents, OfTheReferenceCollectionOpenOrAreRefusedAsListed) {
    const auto nets = test::sharedDir() / "nets";
    if (!exists(nets)) {
        GTEST_SKIP() << "needs " << nets;
    }
    const std::string list = readFile(nets / "expected.tsv");
    const std::vector<std::string_view> lines = split(trim(list), '\n');
    ASSERT_GT(lines.size(), 1);
    for (const std::string_view line : std::span(lines).subspan(1)) {
        SCOPED_TRACE(line);
        const std::vector<std::string_view> cells = split(line, '\t');
        if (cells[1].starts_with("refuse: ")) {
            EXPECT_THAT(refusal(readFile(nets / cells[0])), HasSubstr(cells[1].substr(8)));
            continue;
        }
        const Source source = readSource(nets / cells[0]);
        const Net& net = std::get<Net>(source.content);
        EXPECT_TRUE(savedAndOpened(net, "copy.pnml") == net);
        if (cells[1] == "open") {
            EXPECT_EQ(fmt::format("{} {} {} {}", net.places.size(), net.transitions.size(),
                                  initialTokenCount(net),
                                  std::ranges::count(net.arcs, ArcKind::Inhibitor, &Arc::kind)),
                      join(std::span(cells).subspan(2, 4), " "));
        } else {
            EXPECT_THAT(linesOf(source.warnings),
                        testing::ContainsRegex("subprocess|guard|two nets"));
        }
    }
}

TEST_F(Documents, AreNotTouchedByAFailedSave) {
    const std::string target = scratch.write("old.pnml", "good");
    EXPECT_THROW(writeSource({"draft", draft()}, target), InputError);
    EXPECT_EQ(scratch.read("old.pnml"), "good");
}

TEST(Source, IsTheWholeFolderWhenOneTableIsNamed) {
    for (const char* path : {"plants/dairy/orders.csv", "plants/dairy/", "plants/dairy/."}) {
        const Source source = readSource(test::sourceDir() / path);
        EXPECT_EQ(source.name, "dairy");
        expectSame(std::get<Tables>(source.content), test::caseTables("dairy"));
    }
}

} // namespace
} // namespace batchnet
